using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Engine;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Feeds.Sources;

/// <summary>
/// What a rebalancing lacks in a folder that fetch fills. A table of quantities holds each row until the next, so the rules cannot tell
/// a day on which nothing changed from one whose file never came.
/// </summary>
internal sealed class FetchedFolder(RawArchive archive)
{
    private readonly Dictionary<IndexPlan, List<TableSchema>> readBy = [];
    private Day? firstDay;

    private Day FirstDay => firstDay ??= archive.Days.FirstOrDefault(
        day => SourceList.All.Any(source => source.Coverage == Coverage.EachDay && archive.Has(source, day)), Day.MaxValue);

    /// <summary>The first of some data folders that has downloads; null if none has.</summary>
    public static FetchedFolder? Among(IEnumerable<string> folders) =>
        folders.Select(folder => new RawArchive(folder)).FirstOrDefault(raw => raw.Days.Count > 0) is { } found ? new(found) : null;

    public static bool HasPublishedLevels(IndexPlan index) => SourceList.HasLevelsOf(Spelling.Fold(index.Name));

    /// <summary>IDkA's rate of purchase comes with the next day's results. The other tables are read only for earlier days.</summary>
    public static bool ExpectsLate(IndexPlan index, TableSchema table) =>
        table.Name == "vertices" || (index.Publication.CutOff is not null && table.Name is "bond_quantities" or "ima_standings" or "selic");

    public static string HowToGet(Day day) =>
        $"get it with 'indexdsl fetch --from {day}', and --source feed if the portal no longer has that day";

    /// <summary>What an index's rebalancing on a day lacks, if anything, and the day by which that should have come.</summary>
    public (string What, string Help, Day Due)? LackAt(Dataset data, IndexPlan index, Day day)
    {
        if (RuleEvaluation.On(data).DateOn(index.Publication.CutOff, day) is not { } cutOff)
            return null;
        var tables = readBy.TryGetValue(index, out var known) ? known : readBy[index] = [.. DataNeeds.ReadBy(index.Calculation)];
        var (next, second) = (index.Calendar.Actual.Add(day, 1), index.Calendar.Actual.Add(day, 2));

        // Feed has quantities only within portfolios, and a new portfolio shows on the next day.
        if (Fetched("bond_quantities") is { } quantities && !HasRowsOn(quantities, cutOff))
        {
            return ($"the market quantities of {cutOff}",
                $"the next fetch asks for them again, and any ima_completo of the window from {next} shows them",
                archive.Has(SourceList.FeedImaPortfolios, day) ? next : day);
        }

        if (index.Floor is not null && Fetched("bond_quotes") is { } quotes && !HasRowsOn(quotes, cutOff))
            return ($"the rates of {cutOff}", HowToGet(cutOff), day);
        if (Fetched("ida_members") is { } members && Filled("ratings") is null && !HasRowsOn(members, day))
            return ($"ANBIMA's portfolio of {next} or later, for who is eligible", $"{HowToGet(next)}; or add the table ratings", second);

        if (Fetched("debenture_quantities") is not { } stocks || Filled("debenture_quotes") is not { } prices || HasRowsOn(stocks, cutOff)
            || KnowsTheRegistry(stocks, prices, cutOff, day))
            return null;
        return archive.LastOf(SourceList.FeedIdaPortfolios, day) >= cutOff
            ? ($"the quantities of {cutOff}, which come with Feed's portfolio of {next}", HowToGet(next), second)
            : ($"the registry of {cutOff}", "it cannot be had again: add that day's rows to debenture_quantities", day);

        Table? Filled(string name) =>
            tables.Find(table => table.Name == name && table.DateColumn >= 0) is { } schema && data[schema].Count > 0 ? data[schema] : null;

        // Rows from before the first download are the user's own history, which may well list only changes.
        Table? Fetched(string name) => Filled(name) is { } table && !(day < FirstDay && DatesOf(table).Min() <= cutOff) ? table : null;
    }

    private static TableColumn DatesOf(Table table) => table.Columns[table.Schema.DateColumn];

    private static bool HasRowsOn(Table table, Day day) => DatesOf(table).Contains(day.Number);

    /// <summary>
    /// A registry that was missed is known all the same, if no priced series changed between those before and after it. In a folder that
    /// has no source of quantities, they are the user's own.
    /// </summary>
    private bool KnowsTheRegistry(Table stocks, Table prices, Day cutOff, Day day)
    {
        var kept = archive.Days.Where(date => archive.Has(SourceList.Registry, date)).ToList();
        if (kept.Count == 0)
            return archive.FirstOf(SourceList.FeedIdaPortfolios) is null;
        if (kept.Contains(cutOff))
            return true;
        if (kept[0] > cutOff || kept[^1] < cutOff || stocks.Schema.Key is not [var key] || prices.Schema.Key is not [var priceKey])
            return false;
        var (after, dates, ids) = (kept.First(date => date > cutOff), DatesOf(stocks), stocks.Columns[key]);
        var priced = prices.Columns[priceKey].Where((_, row) => DatesOf(prices)[row] == day.Number).ToHashSet();
        var figures = stocks.Columns.Where((_, column) => column != stocks.Schema.DateColumn).ToList();

        // Rows are in order of id, and then of date.
        return after <= day && !Enumerable.Range(0, stocks.Count).Any(row => dates[row] == after.Number && priced.Contains(ids[row])
            && (row == 0 || figures.Exists(values => !values[row].Equals(values[row - 1]))));
    }
}
