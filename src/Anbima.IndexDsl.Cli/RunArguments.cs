using System.CommandLine;
using System.CommandLine.Completions;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Engine;
using Anbima.IndexDsl.Feeds.Sample;
using Anbima.IndexDsl.Feeds.Verify;
using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.Plan;
using Anbima.IndexDsl.Reports;
using NodaTime;

namespace Anbima.IndexDsl.Cli;

/// <summary>The data of a run, and whether its numbers are made up.</summary>
/// <param name="Request">What was asked for. With the sample market, and no word on the start, it starts where that market does.</param>
internal sealed record RunData(MarketData Market, bool IsSynthetic, RunRequest Request);

/// <summary>The options of <c>run</c>, which every command that computes indices shares.</summary>
internal sealed class RunArguments
{
    public RunArguments() => Index.CompletionSources.Add(IndicesOnTheLine);

    public Argument<string[]> Rules { get; } = Arguments.Rules();

    public Option<string[]> Data { get; } =
        new("--data") { Description = "A folder of tables; several merge. By default, a synthetic market.", HelpName = "DIR" };

    public Option<string[]> Index { get; } =
        new("--index") { Description = "An index to compute. By default, all that have data.", HelpName = "NAME" };

    public Option<LocalDate?> From { get; } =
        Arguments.Date("--from", "The first day. By default, the base date or the first that the data allows.");

    public Option<LocalDate?> To { get; } = Arguments.Date("--to", "The last day. By default, the last of the data.");

    public Option<string?> Start { get; } =
        Arguments.Text("--start", "FILE", "A table of date, index and level with the first day's levels.");

    public Option<string?> Decimal { get; } =
        Arguments.Choice("--decimal", "The decimal mark of tables that leave it in doubt.", "point", "comma");

    public Option<string?> Dates { get; } =
        Arguments.Choice("--dates", "Whether dates such as 03/04/2024 have the day or the month first.", "dmy", "mdy");

    public Option<string?> Encoding { get; } =
        Arguments.Text("--encoding", "NAME", "The encoding of tables that are not Unicode or Windows-1252.");

    private Compilation Bundled { get => field ??= Compilation.Bundled(); set; }

    /// <summary>Adds <see cref="Rules"/> and the options.</summary>
    public void AddTo(Command command)
    {
        command.Add(Rules);
        AddOptionsTo(command);
    }

    public void AddOptionsTo(Command command)
    {
        foreach (var option in (Option[])[Data, Index, From, To, Start, Decimal, Dates, Encoding])
            command.Add(option);
    }

    /// <summary>Compiles the rules, and shows their warnings.</summary>
    /// <exception cref="IndexDslException">They have errors.</exception>
    public Compilation Compile(ParseResult parsed, Terminal terminal) => Compile(parsed, terminal, null, null);

    /// <summary>
    /// Compiles and runs, for a command that does nothing else with the rules. Tables are loaded while they are compiled.
    /// </summary>
    public RunResult CompileAndRun(ParseResult parsed, RunRequest request, Terminal terminal)
    {
        Dataset? early = null;
        var compilation = Compile(parsed, terminal, request.Indices, LoadAhead);
        return Run(compilation, Market(parsed, request, terminal), terminal, early);

        void LoadAhead(IReadOnlyList<TableSchema> tables)
        {
            try
            {
                if (parsed.GetValue(Data) is [_, ..] folders)
                    (early ??= new Dataset(MarketData.FromFolders(folders).With(Reading(parsed)))).LoadAhead(tables);
            }
            catch (IndexDslException)
            {
                // What is wrong with the folders is told after what is wrong with the rules.
            }
        }
    }

    public ReadOptions Reading(ParseResult parsed) => new(
        parsed.GetValue(Decimal) switch { "point" => DecimalMark.Point, "comma" => DecimalMark.Comma, _ => null },
        parsed.GetValue(Dates) switch { "dmy" => DateOrder.Dmy, "mdy" => DateOrder.Mdy, _ => null },
        parsed.GetValue(Encoding) is { } name ? ReadOptions.EncodingNamed(name) : null);

    /// <summary>What the options ask for. Nothing is checked, and the start file is not opened.</summary>
    public RunRequest Given(ParseResult parsed) => new()
    {
        Indices = parsed.GetValue(Index) ?? [],
        From = parsed.GetValue(From),
        To = parsed.GetValue(To),
        Start = parsed.GetValue(Start) is { } path ? PublishedLevels.In(path) : null,
    };

    /// <summary>The same for a command that is about to run: the days are checked, and the reading of the start file begins.</summary>
    public RunRequest Request(ParseResult parsed)
    {
        var request = Given(parsed);
        request.Start?.ReadAhead(Reading(parsed), request.From is { } from ? Day.Of(from) : null);
        return request.From > request.To ? throw new IndexDslException(Code.OutsideData, "--from is after --to") : request;
    }

    /// <summary>The folders given or else a sample market that covers the request's days. The user is told if it is synthetic.</summary>
    public RunData Market(ParseResult parsed, RunRequest request, Terminal terminal)
    {
        var data = parsed.GetValue(Data) is [_, ..] folders
            ? new RunData(MarketData.FromFolders(folders), folders.Any(SampleMarket.IsSynthetic), request)
            : Sample(request);
        if (data.IsSynthetic)
        {
            terminal.Report([new Diagnostic(Severity.Note, Code.Synthetic,
                "these numbers are synthetic: they come from the sample market; give real data with --data")]);
        }

        return data with { Market = data.Market.With(Reading(parsed)) };
    }

    /// <summary>Runs with a progress bar where someone is watching, and shows the run's notes.</summary>
    public static RunResult Run(Compilation compilation, RunData data, Terminal terminal, Dataset? loading = null)
    {
        RunResult result;
        using (var progress = terminal.ErrorIsScreen ? new ProgressBar(terminal.Error) : null)
        {
            var request = data.Request with { Progress = progress is null ? null : progress.Show };
            result = IndexEngine.Run(compilation.Plan, loading ?? new Dataset(data.Market), request);
        }

        terminal.Report(result.Notes);
        return result;
    }

    private Compilation Compile(ParseResult parsed, Terminal terminal, IReadOnlyList<string>? wanted,
        Action<IReadOnlyList<TableSchema>>? willRead)
    {
        var paths = parsed.GetValue(Rules) ?? [];
        var compilation = Compilation.Compile(SourceSet.FromPaths(paths) with { Wanted = wanted }, willRead);
        if (paths.Length == 0)
            Bundled = compilation;
        if (compilation.HasErrors)
            throw new IndexDslException(compilation.Diagnostics);
        terminal.Report(compilation.Diagnostics);
        return compilation;
    }

    private IEnumerable<CompletionItem> IndicesOnTheLine(CompletionContext line)
    {
        var paths = line.ParseResult.GetResult(Rules)?.Tokens.Select(token => token.Value) ?? [];
        return Compilation.FromFiles(paths).Indices.Select(name => new CompletionItem(name));
    }

    private RunData Sample(RunRequest request)
    {
        var sample = SampleMarket.Covering(request.From, request.To, Bundled.Plan.Indices[0].Calendar.Actual);
        var hasStart = request is not { From: null, Start: null };
        return new RunData(sample.ToData(), IsSynthetic: true, hasStart ? request : request with { From = sample.Options.From });
    }
}
