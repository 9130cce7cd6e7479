using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Engine.Solvers;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Engine.Evaluation;

// Aggregates that read a held value, which each row of the frame has for itself; and the search for an unknown.
internal sealed partial class Evaluator
{
    /// <summary>About how many values of its unknown a search tries.</summary>
    private const int UsualTries = 20;

    /// <summary>The rows of a set under each row of a frame with variables, which they take from it.</summary>
    private Expansion ExpandEach(Aggregate aggregate, Frame frame)
    {
        var (set, source) = (aggregate.Set, frame.Bindings!.Source);
        var (isByDay, hasOpenEnds) = (set is Members or AllInstruments, aggregate is { After.IsOpen: true } or { Until.IsOpen: true });
        if (hasOpenEnds || (isByDay ? source.Root : source).Count * SizeOf(set, source) > MostRows)
            frame = frame.Pick(frame.AllRows(), frame.Days);
        var bindings = frame.Bindings!;
        var whole = hasOpenEnds
            ? ExpandRows(set, bindings.Source, frame, aggregate.After, aggregate.Until)
            : Expand(set, bindings.Source, aggregate.After, aggregate.Until);
        if (!isByDay && bindings.Rows is null)
            return whole with { Frame = bindings.Spread(whole.Frame, null, whole.Starts) };

        var segments = Array.ConvertAll(frame.AllRows(), row => isByDay ? bindings.Source.RootRow(bindings.SourceRow(row))
            : bindings.SourceRow(row));
        var (rows, starts) = Stretches(frame.Count, row => (whole.Starts[segments[row]], whole.Starts[segments[row] + 1]));
        return new Expansion(bindings.Spread(whole.Frame, rows, starts), starts,
            whole.Absences is { } absences ? Array.ConvertAll(segments, segment => absences[segment]) : null);
    }

    /// <summary>Ranges of row numbers, one after another, and where each begins.</summary>
    private static (int[] Rows, int[] Starts) Stretches(int count, Func<int, (int Start, int End)> rangeOf)
    {
        var starts = new int[count + 1];
        for (var i = 0; i < count; i++)
            starts[i + 1] = starts[i] + rangeOf(i).End - rangeOf(i).Start;
        var rows = GC.AllocateUninitializedArray<int>(starts[^1]);
        for (var i = 0; i < count; i++)
        {
            for (int place = starts[i], row = rangeOf(i).Start; place < starts[i + 1]; place++, row++)
                rows[place] = row;
        }

        return (rows, starts);
    }

    private Column ReduceInOrder(Aggregate aggregate, OrderedFilter filter, Frame frame)
    {
        var (bindings, limits, result) = (frame.Bindings!, Get(filter.Limit, frame), new double[frame.Count]);
        var source = bindings.Source.Root.Count * SizeOf(aggregate.Set, bindings.Source) > MostRows
            ? (bindings = frame.Pick(frame.AllRows(), frame.Days).Bindings!).Source
            : bindings.Source;
        var all = Expand(aggregate.Set, source);
        var (figures, values, weights) = (Get(filter.Figure, all.Frame), OrOne(aggregate.Value, all.Frame),
            OrOne(aggregate.Weight, all.Frame));
        var others = filter.Others.ConvertAll(test => Get(test, all.Frame));
        foreach (var day in frame.AllRows().GroupBy(row => source.RootRow(bindings.SourceRow(row))))
        {
            var counting = Enumerable.Range(all.Starts[day.Key], all.Starts[day.Key + 1] - all.Starts[day.Key])
                .Where(row => Passes(row) != 0).OrderBy(row => filter.IsAbove ? -figures[row] : figures[row]).ToArray();
            var sorted = Array.ConvertAll(counting, row => figures[row]);
            var absence = (all.Absences?[day.Key] ?? 0) + (sorted is [double.NaN and var lacking, ..] ? lacking : 0);
            var (byStart, none) = (new Dictionary<int, (Accumulator Sum, List<double> Totals)>(), new Accumulator(aggregate.Reducer));
            foreach (var row in day)
            {
                if (absence + (sorted.Length == 0 ? 0 : limits[row]) is var lack && double.IsNaN(lack))
                {
                    result[row] = lack;
                    continue;
                }

                var (start, end) = filter.Passing(sorted, limits[row]);
                var (sum, totals) = byStart.TryGetValue(start, out var known) ? known : (none, [none.Value]);
                for (var next = start + totals.Count - 1; next < end; next++)
                {
                    sum.Add(values[counting[next]], weights[counting[next]], Passes(counting[next]));
                    totals.Add(sum.Value);
                }

                (byStart[start], result[row]) = ((sum, totals), totals[end - start]);
            }
        }

        return result;

        double Passes(int row) => others.Exists(test => test[row] == 0) ? 0 : others.Aggregate(1.0, (both, test) => both * test[row]);
    }

    /// <summary>Each row has a search of its own, so its result does not depend on the others. All take their steps together.</summary>
    private Column Solve(int slot, Node[] arguments, Frame frame)
    {
        var (bindings, lows, highs) = (frame.Bindings ?? Bindings.None(frame), Get(arguments[2], frame), Get(arguments[3], frame));
        if (bindings.Load * UsualTries > Bindings.MostLoad)
            return new[] { Absent.TooCostly };
        var all = frame.Holding(bindings with { Load = bindings.Load * UsualTries });
        var searches = Array.ConvertAll(frame.AllRows(), row => new RootSearch(lows[row], highs[row]));
        for (var open = frame.AllRows(); (open = Array.FindAll(open, row => searches[row].Advance())).Length > 0;)
        {
            var trial = (open.Length == all.Count ? all : all.Subset(open))
                .Holding(slot, Array.ConvertAll(open, row => searches[row].Trial));
            Column left = Get(arguments[0], trial), right = Get(arguments[1], trial);
            for (var i = 0; i < open.Length; i++)
                searches[open[i]].Sides = (left[i], right[i]);
        }

        return Array.ConvertAll(searches, search => search.Root);
    }
}
