using System.CommandLine;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Feeds;
using Anbima.IndexDsl.Feeds.Import;
using Anbima.IndexDsl.Reports;
using Anbima.IndexDsl.Reports.Import;

namespace Anbima.IndexDsl.Cli;

/// <summary>The options that <c>import</c> and <c>fetch</c> share.</summary>
internal sealed class ImportArguments
{
    private readonly RunArguments run = new();

    private readonly Option<string> into = new("--into")
    {
        Description = "The data folder, which is made if need be.",
        HelpName = "DIR",
        Required = true,
    };

    private readonly Option<bool> replace = new("--replace")
    {
        Description = "Lets a new value take the place of a stored one that differs.",
    };

    private readonly Option<bool> assume = new("--assume-investment-grade")
    {
        Description = "Lets IDA be estimated without ratings, by taking every series as investment grade. The folder remembers it.",
    };

    private readonly Option<string[]> index = new("--index")
    {
        Description = "An index to report on. By default, those that the files concern.",
        HelpName = "NAME",
    };

    public void AddTo(Command command)
    {
        foreach (var option in (Option[])[into, replace, assume, index, run.Decimal, run.Dates, run.Encoding])
            command.Add(option);
    }

    public string Folder(ParseResult parsed) => parsed.GetRequiredValue(into);

    /// <summary>Checks the options, and gives the import to make once the files are at hand.</summary>
    public Action<IReadOnlyList<string>> Prepare(ParseResult parsed, BundledRules rules, Day? date, Terminal terminal,
        string? series = null)
    {
        var options = new ImportOptions(Folder(parsed), date, parsed.GetValue(replace), run.Reading(parsed))
        {
            Series = series,
            AssumesInvestmentGrade = parsed.GetValue(assume),
        };
        var chosen = (parsed.GetValue(index) ?? []).Select(rules.Compilation.Plan.Find).Distinct().ToList();
        Importer.CheckFolder(options.Folder);
        return files =>
        {
            var imported = new Importer(rules).Import(files, options);
            ImportText.Write(imported, terminal);
            if (imported.Tables.Count == 0)
                return;
            var market = MarketData.FromFolders(options.Folder).With(options.Reading);
            ImportText.Write(IndexReadiness.Of(rules.Compilation, market, chosen, imported), terminal);
        };
    }
}
