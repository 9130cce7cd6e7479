using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Plan;
using Anbima.IndexDsl.Plan.Functions;

namespace Anbima.IndexDsl.Engine.Evaluation;

// An aggregate expands each row of its frame into the rows of its set, computes its arguments there, and reduces them.
internal sealed partial class Evaluator
{
    /// <summary>An expansion with more rows than this is made in pieces, so that no nesting of aggregates can fill the memory.</summary>
    private const int MostRows = 1 << 20;
    private const int RowsOfAPiece = 1 << 17;

    private static readonly Column One = new([1]);

    private readonly Dictionary<TableIndex, (int From, int To)[]> eventGaps = [];

    /// <summary>The rows of a set under each row of a frame without variables. Sets of instruments go under the frame's days.</summary>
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
            _ => ExpandRows(set, frame, frame, after, until),
        };
        frame.Derived.Add((set, after, until, expansion));
        return expansion;
    }

    /// <summary>All the rows that an aggregate runs over at a point, whether they pass its filter or not.</summary>
    public Expansion RowsOf(Aggregate aggregate, Frame point) =>
        aggregate.Set is DaySet days ? DaysOf(aggregate, days, point)
        : point.Bindings is null ? Expand(aggregate.Set, point)
        : ExpandEach(new Aggregate(aggregate.Reducer, aggregate.Set), point);

    private Column Reduce(Aggregate aggregate, Frame frame)
    {
        var ordered = frame.Bindings is null ? null : OrderedFilter.Of(aggregate);
        var isByDay = aggregate.Set is Members or AllInstruments && (frame.Bindings is null || ordered is not null);
        var units = isByDay ? frame.Root.Count : frame.Count;
        var isSmall = units == 1
            || (aggregate.Set is Members members && (double)units * Universe(members.Index.Universe!).Count <= MostRows);
        var size = isSmall && frame.Bindings is null ? 0 : SizeOf(aggregate.Set, frame);
        if (!isByDay && aggregate.Set is Members or AllInstruments && frame.Bindings?.Load * size > Bindings.MostLoad)
            return new[] { Absent.TooCostly };
        if (units > 1 && units * size > MostRows)
            return ReduceInPieces(aggregate, frame, isByDay, (int)Math.Max(RowsOfAPiece / size, 1));
        if (ordered is not null)
            return ReduceInOrder(aggregate, ordered, frame);

        var expansion = frame.Bindings is null ? Expand(aggregate.Set, frame, aggregate.After, aggregate.Until)
            : ExpandEach(aggregate, frame);
        if (expansion.Frame.Bindings?.Load > Bindings.MostLoad)
            return new[] { Absent.TooCostly };
        var (reduction, result) = (ReductionOf(aggregate, expansion.Frame), New(frame.Count, frame));
        if (aggregate is { Key: null, Reducer: not Reducer.Rank })
        {
            reduction.BySegment(expansion, result.Span);
        }
        else
        {
            reduction.ByGroup(expansion, OrOne(aggregate.Key, expansion.Frame), frame, OrOne(aggregate.Key, frame),
                isByDay ? frame.ParentRow : row => row, result.Span);
        }

        return result.Collapsed();
    }

    private Reduction ReductionOf(Aggregate aggregate, Frame rows)
    {
        var filter = OrOne(aggregate.Filter, rows);
        var isNeeded = !filter.IsAll(0);
        return new Reduction(aggregate.Reducer, OrOne(aggregate.Value, rows, isNeeded), OrOne(aggregate.Weight, rows, isNeeded), filter)
        {
            IsOfNumbers = aggregate.Value?.Type.Kind == TypeKind.Number,
        };
    }

    /// <summary>About how many rows a set has for one row of a frame.</summary>
    private double SizeOf(RowSet set, Frame frame)
    {
        switch (set)
        {
            case AllInstruments all:
                return Data[all.Universe].Count;
            case CashFlows flows:
                return (double)FlowsOf(flows).Dates.Length / Math.Max(Universe(flows.Universe).Count, 1);
            case TableRows rows:
                return IndexOf(rows.Table).RowsOfAnInstrument;
            default:
                var (days, members, index) = (frame.Root, 0.0, ((Members)set).Index);
                foreach (var day in days.Days)
                    members += PortfolioOf(index, Histories.GetValueOrDefault(index), day, days.View, days.IsMoved)?.Count ?? 0;
                return members / days.Count;
        }
    }

    /// <param name="isByDay">Whether all the rows of a day share one expansion, so that a piece is some days.</param>
    /// <param name="units">How many days or rows make a piece.</param>
    private Column ReduceInPieces(Aggregate aggregate, Frame frame, bool isByDay, int units)
    {
        var result = new double[frame.Count];
        InPieces(() =>
        {
            foreach (var rows in frame.AllRows().GroupBy(row => (isByDay ? frame.RootRow(row) : row) / units, (_, rows) => rows.ToArray()))
            {
                var values = Reduce(aggregate, isByDay ? frame.Pick(rows, Array.ConvertAll(rows, row => frame.Days[row]))
                    : frame.Subset(rows));
                for (var i = 0; i < rows.Length; i++)
                    result[rows[i]] = values[i];
                if (Absent.IsTooCostly(values[0]))
                {
                    Array.Fill(result, Absent.TooCostly);
                    return;
                }
            }
        });
        return result;
    }

    private Column OrOne(Node? node, Frame frame, bool isNeeded = true) => node is null || !isNeeded ? One : Get(node, frame);

    private Expansion ExpandUniverse(AllInstruments set, Frame days)
    {
        var grid = days.WithGrid(set.Universe, Universe(set.Universe).Keys);
        return new Expansion(grid, grid.Starts!, null);
    }

    /// <summary>The cash flows or table rows under each row of a frame.</summary>
    /// <param name="bound">The same rows, with any variables that the dates need.</param>
    private Expansion ExpandRows(RowSet set, Frame frame, Frame bound, Node? after, Node? until)
    {
        Column first = after is null ? new double[] { 0 } : Get(after, bound);
        Column last = until is null ? new double[] { Day.Last } : Get(until, bound);
        if (set is CashFlows flows)
            return FlowsOf(flows).Expand(frame, first.Reader, last.Reader);
        var (rows, index) = ((TableRows)set, IndexOf(((TableRows)set).Table));
        if (rows.Table.Holds != Holds.AsEvents)
            return index.Expand(rows, frame, KnownUntil);
        if (!eventGaps.TryGetValue(index, out var gaps))
            eventGaps[index] = gaps = new (int, int)[index.Instruments];
        return index.Events(rows, frame, first.Reader, last.Reader, KnownUntil, gaps);
    }
}
