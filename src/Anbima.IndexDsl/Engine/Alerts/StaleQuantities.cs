using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Engine.Days;
using Anbima.IndexDsl.Engine.Evaluation;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Engine.Alerts;

/// <summary>
/// Quantities hold until the next row, so a table that nobody brought up to date still gives numbers. This tells of each rebalancing
/// for which no member had a row since the cut-off before. It may be that nothing changed, so it is only a note.
/// </summary>
internal static class StaleQuantities
{
    public static IEnumerable<Diagnostic> Notes(IReadOnlyList<IndexRun> runs, Evaluator evaluator)
    {
        var (first, feeding) = (Day.MaxValue, new HashSet<IndexPlan>());
        foreach (var run in runs.Reverse().Where(run => run.Dates.IsChosen || feeding.Contains(run.Dates.Index)))
        {
            first = run.Dates.IsChosen ? Day.Min(first, run.First) : first;
            feeding.UnionWith(run.Dates.Index.Dependencies.Append(run.Dates.Index)
                .Where(other => run.SwitchedOn is not null || other != run.Dates.Index.Switch?.To));
        }

        // An index that only a statistic reads, or that is yet to be switched to, has no part in the levels.
        foreach (var run in runs.Where(run => feeding.Contains(run.Dates.Index)))
        {
            var index = run.Dates.Index;
            if (QuantityTable(index) is not { } table
                || Find(run, first, evaluator.Data[table], evaluator) is not [var (day, since, cutOff), .. var more])
                continue;
            var when = day.ToString() + (more.Count == 0 ? "" : $" (and {more.Count} more)");
            yield return new Diagnostic(Severity.Note, Code.OldQuantities, $"{index.Name} was rebalanced on {when} with old quantities: "
                + $"{table.Name} has no row for any member from {since + 1} to {cutOff}");
        }
    }

    /// <summary>The one table from which an index with a cut-off takes its quantities, if its rows hold until the next.</summary>
    private static TableSchema? QuantityTable(IndexPlan index)
    {
        if (index is not { Sources.Count: 0, Quantity: { } quantity, Schedule: not null, Publication.CutOff: not null })
            return null;
        var tables = Node.Walk([quantity.Node]).Select(node => node.Operation).OfType<FindRow>().Select(find => find.Table).Distinct();
        return tables.ToList() is [{ Holds: Holds.UntilNextRow, Key.Count: 1 } table] && table.Instruments == index.Universe ? table : null;
    }

    private static List<(Day Day, Day Since, Day CutOff)> Find(IndexRun run, Day first, Table table, Evaluator evaluator)
    {
        var (index, found) = (run.Dates.Index, new List<(Day, Day, Day)>());
        foreach (var (day, members) in run.Choices)
        {
            // The quantity of an only member plays no part in the level, nor does a portfolio that is gone by the first day's close.
            if (members.Length <= 1 || (day < first && evaluator.Scheduled(index.Schedule!, index.Calendar, day, 1) <= first)
                || evaluator.Scheduled(index.Schedule!, index.Calendar, day, -1) is not { } before)
                continue;
            var (since, cutOff) = (CutOff(before), CutOff(day));
            if (since < cutOff && IsOutOfDate(table, members, since, cutOff))
                found.Add((day, (Day)since, (Day)cutOff));
        }

        return found;

        double CutOff(Day day) => evaluator.Evaluate(index.Publication.CutOff!.Node, Frame.OfDays([day]))[0];
    }

    // A table of changes may well have none for a while. One that has stopped, or that gives all members at once, has missed a window.
    private static bool IsOutOfDate(Table table, int[] members, double since, double cutOff)
    {
        var latest = new double[members.Length];
        for (var i = 0; i < members.Length; i++)
        {
            if ((latest[i] = LatestRow(table, members[i], cutOff)) > since)
                return false;
        }

        return Array.TrueForAll(latest, day => day == latest[0])
            || Array.TrueForAll(table.Dates, day => day <= since);
    }

    /// <summary>The date of an instrument's last row up to a day; 0 if it has none. Rows are sorted by instrument, and then date.</summary>
    private static double LatestRow(Table table, int instrument, double day)
    {
        var (instruments, dates) = (table.Columns[table.Schema.Key[0]], table.Columns[table.Schema.DateColumn]);
        var (low, high) = (0, table.Count);
        while (low < high)
        {
            var middle = (low + high) / 2;
            var isBefore = instruments[middle] < instrument || (instruments[middle] == instrument && dates[middle] <= day);
            (low, high) = isBefore ? (middle + 1, high) : (low, middle);
        }

        return low > 0 && instruments[low - 1] == instrument ? dates[low - 1] : 0;
    }
}
