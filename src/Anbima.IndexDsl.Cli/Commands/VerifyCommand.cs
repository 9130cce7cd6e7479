using System.CommandLine;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Engine;
using Anbima.IndexDsl.Feeds.Verify;
using Anbima.IndexDsl.Ledger.Storage;
using Anbima.IndexDsl.Reports;
using Anbima.IndexDsl.Reports.Results;

namespace Anbima.IndexDsl.Cli.Commands;

internal static class VerifyCommand
{
    public static Command Create(Terminal terminal)
    {
        var run = new RunArguments();
        var published = new Option<string>("--published")
        {
            Description =
                "A table of date, index and level, or one of ANBIMA's files. Without --start, it gives the first day's levels too.",
            HelpName = "FILE",
            Required = true,
        };
        var tolerance = new Option<string[]>("--tolerance")
        {
            Description = "The largest miss that passes: in points, or as 0.01bp of a day's return; IDA=2bp is for names that start so. "
                + "By default, 0.00001.",
            HelpName = "[NAME=]MISS",
        };
        var ledger = LedgerArguments.File();
        ledger.Description = "Compares what this ledger published, in the place of a run.";
        ledger.Required = false;
        var command = new Command("verify",
            "Compares a run, or a ledger, with published levels.\nExample: indexdsl verify --data market --published IMAB-HISTORICO.xls")
        {
            published, tolerance, ledger,
        };
        run.AddTo(command);
        command.SetAction(parsed =>
        {
            var (request, path) = (run.Request(parsed), parsed.GetRequiredValue(published));
            var most = new Tolerances(parsed.GetValue(tolerance) ?? []);
            var file = parsed.GetValue(ledger);
            var (indices, notes) = file is not null
                ? OfLedger(file, parsed, run, request, path)
                : OfRun(run.Compile(parsed, terminal), run.Market(parsed, request, terminal), path);
            terminal.Report(notes);
            VerificationText.Write(indices, most, isOfALedger: file is not null, Explaining, terminal);
            return indices.Exists(index => index.FirstOver(most.Of(index.Index)) is not null) ? ExitCode.Found : ExitCode.Fine;

            string[] Explaining(Verification index, Day day) => file is null
                ? Explain(parsed, run, index, day, request.Start?.Path ?? path)
                : ["indexdsl", "explain", "--ledger", file, "--index", index.Index, "--date", day.ToString()];
        });
        return command;
    }

    private static (List<Verification>, List<Diagnostic>) OfRun(Compilation compilation, RunData data, string published) =>
        Verification.Of(compilation.Plan, data.Market, data.Request, published);

    private static (List<Verification>, List<Diagnostic>) OfLedger(
        string file, ParseResult parsed, RunArguments run, RunRequest request, string published)
    {
        if (parsed.GetValue(run.Rules) is [_, ..] || parsed.GetValue(run.Data) is [_, ..] || request.Start is not null)
            throw new IndexDslException("C001", "a ledger's levels are compared as they stand", "leave out RULES, --data and --start");
        var (from, to) = (request.From is { } first ? Day.Of(first) : Day.First, request.To is { } last ? Day.Of(last) : Day.Last);
        return new LedgerFile(file).ReadChecked(ledger =>
        {
            var members = request.Indices.Count > 0 ? request.Indices.Select(ledger.Require).Distinct() : ledger.Members;
            var levels = members.Select(member => (member.Name,
                ledger.ResultsOf(member.Name, from, to, withPortfolios: false).ConvertAll(result => (result.Day, result.Level))));
            var (indices, notes) = Verification.Of(levels, areNamed: request.Indices.Count > 0, run.Reading(parsed), published);
            if (ledger.Last is { IsSynthetic: true })
                notes.Add(new Diagnostic(Severity.Note, Code.Synthetic, "the ledger's numbers are synthetic"));
            indices = indices.ConvertAll(index => ledger.Require(index.Index).First < from ? index with { RatioBefore = null } : index);
            return (indices, notes);
        });
    }

    /// <summary>The command that repeats this run, and explains one day of it.</summary>
    private static string[] Explain(ParseResult parsed, RunArguments run, Verification index, Day day, string start) =>
    [
        "indexdsl", "explain", .. parsed.GetValue(run.Rules) ?? [], "--index", index.Index, "--date", day.ToString(),
        .. (parsed.GetValue(run.Data) ?? []).SelectMany(folder => (string[])["--data", folder]),
        "--start", start, "--from", index.Start.ToString(),
        .. new[] { run.Decimal, run.Dates, run.Encoding }
            .SelectMany(option => parsed.GetValue(option) is { } value ? [option.Name, value] : (string[])[]),
    ];
}
