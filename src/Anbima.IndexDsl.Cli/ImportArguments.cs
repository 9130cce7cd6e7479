using System.CommandLine;
using Anbima.IndexDsl.Feeds;
using Anbima.IndexDsl.Feeds.Import;
using Anbima.IndexDsl.Plan;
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
        Description = "An index to fetch for, or report on. By default, all that are concerned.",
        HelpName = "NAME",
    };

    /// <param name="known">The files that need no mention unless something is wrong with them.</param>
    public delegate Imported Import(IReadOnlyList<string> files, IReadOnlySet<string>? known = null);

    public void AddTo(Command command)
    {
        foreach (var option in (Option[])[into, replace, assume, index, run.Decimal, run.Dates, run.Encoding])
            command.Add(option);
    }

    public string Folder(ParseResult parsed) => parsed.GetRequiredValue(into);

    public List<IndexPlan> Chosen(ParseResult parsed, Compilation rules) =>
        [.. (parsed.GetValue(index) ?? []).Select(rules.Plan.Find).Distinct()];

    /// <summary>Checks the options, and gives the import to make once the files are at hand.</summary>
    /// <param name="rules">Those whose indices are reported on.</param>
    /// <param name="adjust">Adds the command's own options.</param>
    public Import Prepare(
        ParseResult parsed, Compilation rules, Terminal terminal, Func<ImportOptions, ImportOptions> adjust)
    {
        var options = adjust(new ImportOptions(Folder(parsed), null, parsed.GetValue(replace), run.Reading(parsed))
        {
            AssumesInvestmentGrade = parsed.GetValue(assume),
        });
        var chosen = Chosen(parsed, rules);
        Importer.CheckFolder(options.Folder);
        return (files, known) =>
        {
            var imported = new Importer(BundledRules.Instance).Import(files, options);
            ImportText.Write(imported, known, terminal);
            if (imported.Tables.Count == 0)
                return imported;
            var market = MarketData.FromFolders(options.Folder).With(options.Reading);
            ImportText.Write(IndexReadiness.Of(rules, market, chosen, imported), terminal);
            return imported;
        };
    }
}
