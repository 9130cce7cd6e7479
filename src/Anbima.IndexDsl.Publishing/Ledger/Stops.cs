using Anbima.IndexDsl.Calendars;
using Anbima.IndexDsl.Evaluation;
using Anbima.IndexDsl.Output;
using Anbima.IndexDsl.Planning;
using Anbima.IndexDsl.Running;
using Anbima.IndexDsl.Values;

namespace Anbima.IndexDsl.Publishing.Ledger;

/// <summary>What an operator must look at before it is published for good.</summary>
internal static class Stops
{
    private const int MostDaysShown = 10;
    private const string GoOn = "give --force to publish all the same";

    /// <summary>One message for each set of indices that lack the same days.</summary>
    public static IEnumerable<Diagnostic> NoQuotes(Quotes quotes, IEnumerable<(IndexPlan Index, int From, int To)> ranges) =>
        from range in ranges
        let days = range.Index.Calendar.Actual.Range(range.From, range.To).ToArray().Where(day => quotes.Lacks(range.Index, day)).ToList()
        where days.Count > 0
        let tables = string.Join(" or ", quotes.TablesOf(range.Index).Select(table => table.Name))
        group range.Index.Name by $"{List(days)} in {tables}" into alike
        select new Diagnostic(Severity.Error, LedgerCode.NoQuotes,
            $"there are no quotes at all on {alike.Key}, for {string.Join(", ", alike)}",
            $"add the data; or name the other indices with --index; or {GoOn}");

    public static Diagnostic Of(Diagnostic grave) =>
        new(Severity.Error, grave.Code, grave.Message, $"{grave.Help}; if the data is right, {GoOn}", grave.File, grave.Line, grave.Column);

    public static Diagnostic Overridden(Diagnostic stop) => new(Severity.Warning, stop.Code, $"passed by --force: {stop.Message}");

    private static string List(List<int> days) =>
        string.Join(", ", days.Take(MostDaysShown).Select(Days.Format))
            + (days.Count > MostDaysShown ? $" and {days.Count - MostDaysShown} more days" : "");
}
