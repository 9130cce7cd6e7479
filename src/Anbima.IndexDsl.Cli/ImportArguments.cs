using System.CommandLine;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Feeds;
using Anbima.IndexDsl.Feeds.Formats;
using Anbima.IndexDsl.Feeds.Import;
using Anbima.IndexDsl.Reports;

namespace Anbima.IndexDsl.Cli;

/// <summary>The options that <c>import</c> and <c>fetch</c> share, and the account that both give of an import.</summary>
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

    private readonly Option<string[]> index = new("--index")
    {
        Description = "An index to report on. By default, those that the files concern.",
        HelpName = "NAME",
    };

    public void AddTo(Command command)
    {
        foreach (var option in (Option[])[into, replace, index, run.Decimal, run.Dates, run.Encoding])
            command.Add(option);
    }

    public string Folder(ParseResult parsed) => parsed.GetRequiredValue(into);

    /// <summary>Checks the options, and gives the import to make once the files are at hand.</summary>
    public Action<IReadOnlyList<string>> Prepare(ParseResult parsed, BundledRules rules, Day? date, Terminal terminal)
    {
        var options = new ImportOptions(Folder(parsed), date, parsed.GetValue(replace), run.Reading(parsed));
        var chosen = (parsed.GetValue(index) ?? []).Select(rules.Compilation.Plan.Find).Distinct().ToList();
        Importer.CheckFolder(options.Folder);
        return files =>
        {
            var imported = new Importer(rules).Import(files, options);
            terminal.Report(imported.Remarks);
            Show(imported, terminal);
            var states =
                IndexReadiness.Of(rules.Compilation, MarketData.FromFolders(options.Folder).With(options.Reading), chosen, imported);
            foreach (var alike in states.GroupBy(state => (state.Day, state.Lack), state => state.Index)
                .OrderBy(alike => alike.Key.Lack is not null))
            {
                var names = string.Join(", ", alike);
                terminal.Out.WriteLine(alike.Key is ({ } day, null)
                    ? $"Can start on {day}: {names}"
                    : $"Cannot run {names} yet: {alike.Key.Lack}");
            }
        };
    }

    private static void Show(Imported imported, Terminal terminal)
    {
        foreach (var file in imported.Files)
        {
            var dates = file.Dates is var (first, last)
                ? first.ToString() + (first == last ? "" : $" to {last}")
                : "no date";
            terminal.Out.WriteLine($"{file.Path}: {Describe(file.Kind)}, {dates}");
        }

        if (imported.Changes.Count == 0)
        {
            terminal.Out.WriteLine("Nothing new: the folder already has all of it.");
            return;
        }

        var table = new TextTable().Left("Table").Right("Rows added", "Of them inferred", "Rows changed");
        foreach (var change in imported.Changes)
            table.Row(change.Table, $"{change.Added}", $"{change.Inferred}", $"{change.Changed}");
        table.WriteTo(terminal);
    }

    private static string Describe(FileKind kind) => kind switch
    {
        FileKind.TreasuryPrices => "treasury prices",
        FileKind.DebenturePrices => "debenture prices",
        FileKind.IndexNumbers => "index numbers",
        FileKind.ImaPortfolios => "IMA's portfolios",
        FileKind.MarketQuantities => "market quantities",
        FileKind.Curves => "curve parameters",
        FileKind.Indicators => "the IPCA",
        _ => "the debenture registry",
    };
}
