using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Ledger.Storage;

namespace Anbima.IndexDsl.Ledger;

/// <summary>Published results by index and then date, each with the publication that says how it is printed.</summary>
internal sealed record LedgerExport(IReadOnlyList<(DayResult Result, IndexPublication Publication)> Rows)
{
    /// <summary>What stands in a ledger for some indices, or all, between two days.</summary>
    public static LedgerExport Of(LedgerReader ledger, IEnumerable<LedgerIndex> members, Day? from, Day? to, bool withPortfolios)
    {
        var results =
            members.SelectMany(member => ledger.ResultsOf(member.Name, from ?? Day.First, to ?? Day.Last, withPortfolios)).ToList();
        var publications = results.Select(result => result.Call).Distinct()
            .SelectMany(call => ledger.PublicationsBy(call).Select(publication => ((call, publication.Name), publication))).ToDictionary();
        return new LedgerExport(results.ConvertAll(result =>
            (result, publications.GetValueOrDefault((result.Call, result.Name))
                ?? throw new FormatException($"call {result.Call} has no record of {result.Name}"))));
    }

    public static LedgerExport Of(LedgerOutcome outcome) =>
        new([.. outcome.Indices.SelectMany(index => index.Results.Select(result => (result, index.Publication)))]);

    /// <summary>The ledger after a call, or after the last one that was made by the end of a day on the operator's clock.</summary>
    public static LedgerReader Known(LedgerReader ledger, int? call, Day? day)
    {
        if (call < 1 || call > ledger.Calls)
            throw new IndexDslException(LedgerCode.NotInLedger, $"there is no call {call}: the ledger has calls 1 to {ledger.Calls}");
        var numbers = Enumerable.Range(1, call ?? ledger.Calls);
        return ledger.After(numbers.LastOrDefault(number => day is null || Day.Of(ledger.Call(number).Time.Date) <= day));
    }
}
