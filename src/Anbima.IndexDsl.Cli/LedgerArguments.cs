using System.CommandLine;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Feeds.Sources;
using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.Ledger;
using Anbima.IndexDsl.Ledger.Storage;
using Anbima.IndexDsl.Reports;
using Anbima.IndexDsl.Reports.Ledger;
using NodaTime;

namespace Anbima.IndexDsl.Cli;

/// <summary>The options of the commands that write to a ledger.</summary>
internal sealed class LedgerArguments(string dateDescription)
{
    private readonly RunArguments run = new();
    private readonly Option<string> ledger = File();
    private readonly Option<LocalDate?> date = Arguments.Date("--date", dateDescription);
    private readonly Option<bool> dryRun = new("--dry-run") { Description = "Shows what would be written, and writes nothing." };
    private readonly Option<bool> force =
        new("--force") { Description = "Goes on past grave alerts and days without quotes, and records each one." };
    private readonly Option<bool> ready = new("--ready")
    {
        Description = "Publishes each index as far as its data allows, and adds those that can start, from their published levels.",
    };
    private readonly FormatArguments format =
        new("What to print: a summary as a table (the default), or every level written.", "table", "csv", "json");

    public static Option<string> File() => new("--ledger")
    {
        Description = "The ledger, a SQLite file.",
        HelpName = "FILE",
        Required = true,
        Validators = { result => { if (result.Tokens is [{ Value: "" }]) result.AddError("--ledger takes the name of a file"); } },
    };

    /// <param name="command">The command.</param>
    /// <param name="mayStart">Whether it can add an index to the ledger.</param>
    public void AddTo(Command command, bool mayStart)
    {
        date.Required = true;
        run.Rules.Description =
            "Rule files, or folders of them. By default, those of the ledger's last call; at first, the bundled methodologies.";
        run.Index.Description = "An index to work on. By default, the ledger's; at first, all that have data.";
        run.From.Description = "The first day of an index that is new to the ledger. By default, the ledger's own; at first, as for 'run'.";
        run.AddTo(command);
        foreach (var unused in mayStart ? [run.To] : (Option[])[run.From, run.To, run.Start])
            command.Options.Remove(unused);
        foreach (var option in (Option[])[ledger, date, dryRun, force])
            command.Add(option);
        if (mayStart)
            command.Add(ready);
        format.AddTo(command);
    }

    /// <summary>Hands the request and its day to <paramref name="work"/>, shows what came of it, and gives the exit code.</summary>
    public int Run(ParseResult parsed, Terminal terminal, Func<LedgerRequest, Day, LedgerOutcome> work)
    {
        var (day, paths) = (parsed.GetValue(date)!.Value, parsed.GetValue(run.Rules) ?? []);
        var (file, asked) = (new LedgerFile(parsed.GetValue(ledger)!), run.Given(parsed));

        // The sample market is made to cover the days, and chooses the first if nobody has.
        var data = run.Market(parsed, asked with { From = asked.From <= day ? asked.From : null, To = day }, terminal);
        if (asked.From is null && !System.IO.File.Exists(parsed.GetValue(ledger)))
            asked = asked with { From = data.Request.From };
        var rules = paths.Length == 0 ? null : SourceSet.FromPaths(paths);
        var request = new LedgerRequest(file, rules, data.Market, asked, terminal.Clock.GetCurrentOffsetDateTime())
        {
            IsSynthetic = data.IsSynthetic,
            IsDryRun = parsed.GetValue(dryRun),
            IsForced = parsed.GetValue(force),
            TakesWhatIsReady = parsed.GetValue(ready),
            Facts = FetchedFolder.Among(parsed.GetValue(run.Data) ?? []) is { } fetched
                ? new SourceFacts(FetchedFolder.HasPublishedLevels, FetchedFolder.HowToGet, FetchedFolder.ExpectsLate, fetched.LackAt)
                : SourceFacts.None,
        };

        var outcome = work(request, Day.Of(day));
        using var rows = outcome.IsRefused ? null : format.Writer(parsed, terminal);
        LedgerText.Write(outcome, request.IsDryRun, rows, terminal);
        return outcome.IsRefused || outcome.IsHeldUp ? ExitCode.Found : ExitCode.Fine;
    }
}
