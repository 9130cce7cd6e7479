using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Engine.Days;
using Anbima.IndexDsl.Engine.Evaluation;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Tools.Preview;

/// <summary>
/// A preview carries the last known quotes forward, and an instrument that is about to be quoted has none to carry. This finds those
/// that come to pass the other tests just in time for a rebalancing, and fail only tests of daily tables in which they have no row yet.
/// </summary>
/// <param name="evaluator">That of a run which went through the rebalancing.</param>
/// <param name="known">The last day whose data is known.</param>
internal sealed class PreviewEntrants(Evaluator evaluator, Day known)
{
    /// <summary>Their rows in the index's universe.</summary>
    public IEnumerable<int> Of(IndexPlan index, Day rebalancing)
    {
        if (evaluator.Histories[index].SwitchedOn <= rebalancing)
            return Of(index.Switch!.To, rebalancing);
        var all = evaluator.Universe(index.Universe!).Keys;
        var inherited = index.Sources.Where(source => evaluator.Histories[source].Rebalanced(rebalancing))
            .SelectMany(source => Of(source, rebalancing)).ToHashSet();
        var offered = index.Sources.SelectMany(source => evaluator.Histories[source].Closing(rebalancing)?.Instruments ?? []).ToHashSet();
        var tests = index.Filters.Select(filter => (Then: On(filter, rebalancing), Now: On(filter, known), Quoted: Quoted(filter)))
            .ToList();
        return all.Where(row => inherited.Contains(row) ? CouldPass(row)
            : (index.Sources.Count == 0 || offered.Contains(row)) && CouldPass(row)
                && tests.Exists(test => test.Then[row] != 1) && tests.Exists(test => test.Then[row] == 1 && test.Now[row] == 0));

        double[] On(Rule test, Day day) =>
            Column.Full(evaluator.Evaluate(test.Node, DayFrame.Selecting(index, day).WithInstruments(index.Universe!, all)), all.Length);

        bool CouldPass(int row) => tests.TrueForAll(test => test.Then[row] == 1 || test.Quoted?.Contains(row) == false);

        // The instruments with a row in the daily tables that a test reads; null if it reads none.
        HashSet<int>? Quoted(Rule test) =>
            DataNeeds.ReadBy([test]).Where(table => table.IsDaily && table.Instruments == index.Universe).ToList() is [_, ..] tables
                ? [.. tables.SelectMany(table => evaluator.Data[table].Columns[table.Key[0]]).Select(row => (int)row)]
                : null;
    }
}
