using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Data.Writing;
using Anbima.IndexDsl.Ledger.Storage;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Ledger;

/// <summary>
/// Published results, each with the stretch that says how it is printed. They are written as a run's are, by date and then index.
/// </summary>
internal sealed class LedgerExport(IReadOnlyList<(DayResult Result, IndexPublication Stretch)> byIndex)
{
    /// <summary>What stands in a ledger for some indices, or all, between two days.</summary>
    public static LedgerExport Of(LedgerReader ledger, IEnumerable<LedgerIndex> members, Day? from, Day? to, bool withPortfolios)
    {
        var results =
            members.SelectMany(member => ledger.ResultsOf(member.Name, from ?? Day.First, to ?? Day.Last, withPortfolios)).ToList();
        var stretches = results.Select(result => result.Call).Distinct()
            .SelectMany(call => ledger.StretchesOf(call).Select(stretch => ((call, stretch.Name), stretch))).ToDictionary();
        return new LedgerExport(results.ConvertAll(result =>
            (result, stretches.GetValueOrDefault((result.Call, result.Name))
                ?? throw new FormatException($"call {result.Call} has no record of {result.Name}"))));
    }

    public static LedgerExport Of(LedgerOutcome outcome) =>
        new([.. outcome.Indices.SelectMany(index => index.Results.Select(result => (result, index.Stretch)))]);

    /// <summary>The ledger after a call, or after the last one that was made by the end of a day on the operator's clock.</summary>
    public static LedgerReader Known(LedgerReader ledger, int? call, Day? day)
    {
        if (call < 1 || call > ledger.Calls)
            throw new IndexDslException(LedgerCode.NotInLedger, $"there is no call {call}: the ledger has calls 1 to {ledger.Calls}");
        var numbers = Enumerable.Range(1, call ?? ledger.Calls);
        return ledger.After(numbers.LastOrDefault(number => day is null || Day.Of(ledger.Call(number).Time.Date) <= day));
    }

    public void WriteLevels(RowWriter writer)
    {
        var stated = byIndex.Select(row => row.Stretch).Distinct().SelectMany(stretch => stretch.Decimals.Keys.Skip(1));
        var names = ResultColumns.StandardStatistics.Union(stated).ToList();
        writer.Header(["date", "index", IndexPublication.Level, .. names]);
        foreach (var (result, stretch) in byIndex.OrderBy(row => row.Result.Day))
        {
            var statistics = JsonLists.Figures(result.Statistics);
            writer.Date(result.Day);
            writer.Text(result.Name);
            writer.Number(result.Level, stretch.PlacesOf(IndexPublication.Level));
            foreach (var name in names)
                writer.Number(statistics.GetValueOrDefault(name, double.NaN), stretch.PlacesOf(name));
            writer.EndRow();
        }
    }

    public void WritePortfolios(RowWriter writer)
    {
        writer.Header(ResultColumns.PortfolioColumns);
        var changes = byIndex.Select(row => row.Result).Where(result => result.Portfolio is not null);
        foreach (var result in changes.OrderBy(result => result.Day))
        {
            foreach (var (position, weight) in JsonLists.Positions(result.Portfolio!).Zip(JsonLists.Numbers(result.Weights ?? "null")))
            {
                writer.Date(result.Day);
                writer.Text(result.Name);
                writer.Text(position.Id);
                writer.Number(position.Quantity, null);
                writer.Number(position.Holding, null);
                writer.Number(weight, null);
                writer.EndRow();
            }
        }
    }
}
