using System.Runtime.CompilerServices;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Plan;
using Anbima.IndexDsl.Plan.Functions;

namespace Anbima.IndexDsl.Engine.Evaluation;

// An aggregate expands each row of its frame into the rows of its set, computes its arguments there, and reduces them.
internal sealed partial class Evaluator
{
    private static readonly Column One = new([1]);

    /// <summary>The rows of a set under each row of a frame. Sets of instruments go under the frame's days.</summary>
    public Expansion Expand(RowSet set, Frame frame, Node? after = null, Node? until = null)
    {
        frame = set is Members or AllInstruments ? frame.Root : frame;
        foreach (var derived in frame.Derived)
        {
            if (derived.First == after && derived.Second == until && derived.Set == set)
                return derived.Result;
        }

        var expansion = set switch
        {
            Members members => ExpandMembers(members.Index, frame),
            AllInstruments all => ExpandUniverse(all, frame),
            PastDays past => ExpandDays(past, frame),
            CashFlows flows => FlowsOf(flows).Expand(frame, Bound(after, 0), Bound(until, Day.Last)),
            _ => ExpandRows((TableRows)set, frame, Bound(after, 0), Bound(until, Day.Last)),
        };
        frame.Derived.Add((set, after, until, expansion));
        return expansion;

        ColumnReader Bound(Node? date, int open) => (date is null ? new Column([open]) : Get(date, frame)).Reader;
    }

    private Column Reduce(Aggregate aggregate, Frame frame)
    {
        var expansion = Expand(aggregate.Set, frame, aggregate.After, aggregate.Until);
        var rows = expansion.Frame;
        var filter = aggregate.Filter is null ? One : Get(aggregate.Filter, rows);
        var isNeeded = !filter.IsAll(0);
        var (values, weights) = (OrOne(aggregate.Value, rows, isNeeded), OrOne(aggregate.Weight, rows, isNeeded));
        var reduction = new Reduction(aggregate.Reducer, values, weights, filter);
        var result = New(frame.Count, frame);
        if (aggregate is { Key: null, Reducer: not Reducer.Rank })
            reduction.BySegment(expansion, result.Span);
        else
            reduction.ByGroup(expansion, OrOne(aggregate.Key, rows), frame, OrOne(aggregate.Key, frame), result.Span);
        return result.Collapsed();
    }

    private Column OrOne(Node? node, Frame frame, bool isNeeded = true) => node is null || !isNeeded ? One : Get(node, frame);

    private Expansion ExpandUniverse(AllInstruments set, Frame days)
    {
        var all = Universe(set.Universe).Keys;
        var (starts, instruments) = (new int[days.Count + 1], new int[days.Count * all.Length]);
        for (var i = 0; i < days.Count; i++)
        {
            all.CopyTo(instruments, starts[i]);
            starts[i + 1] = starts[i] + all.Length;
        }

        return new Expansion(days.WithInstruments(set.Universe, instruments, Owners(starts)), starts, null);
    }

    private static Expansion ExpandDays(PastDays past, Frame frame)
    {
        var (starts, rows, days) = (new int[frame.Count + 1], new int[frame.Count * past.Count], new Day[frame.Count * past.Count]);
        for (var i = 0; i < frame.Count; i++)
        {
            var known = past.Calendar.KnownOn(frame.Days[i]);
            for (var k = 0; k < past.Count; k++)
                (rows[starts[i] + k], days[starts[i] + k]) = (i, Day.Max(known.Add(frame.Days[i], k + 1 - past.Count), Day.First));
            starts[i + 1] = starts[i] + past.Count;
        }

        var moved = frame.Pick(rows, days);
        moved.Root.IsMoved = true;
        return new Expansion(moved, starts, null);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Expansion ExpandRows(TableRows set, Frame frame, ColumnReader after, ColumnReader until)
    {
        var (table, days, instruments) = (IndexOf(set.Table), frame.Days, set.Table.Instruments is null ? null : frame.Instruments);
        var (starts, rows, absences) = (new int[frame.Count + 1], new List<int>(), (double[]?)null);
        for (var i = 0; i < frame.Count; i++)
        {
            if (after[i] + until[i] is var absence && double.IsNaN(absence))
                (absences ??= new double[frame.Count])[i] = absence;
            else
                table.AddRows(instruments?[i] ?? 0, Day.Min(days[i], KnownUntil), after[i], until[i], rows);
            starts[i + 1] = rows.Count;
        }

        return new Expansion(frame.WithRows(set, [.. rows], Owners(starts)), starts, absences);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[]? Owners(int[] starts)
    {
        if (starts.Length == 2)
            return null;
        var owners = GC.AllocateUninitializedArray<int>(starts[^1]);
        for (int i = 0, row = 0; row < owners.Length; i++)
        {
            while (row < starts[i + 1])
                owners[row++] = i;
        }

        return owners;
    }
}
