using System.Diagnostics;
using System.Runtime.CompilerServices;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Plan;
using Anbima.IndexDsl.Plan.Functions;

namespace Anbima.IndexDsl.Engine.Evaluation;

/// <summary>
/// Computes a node for all rows of a frame at once, and each node only at its own grain. It never throws for want of a value:
/// a cell is then absent, and <see cref="CauseFinder"/> finds out why if that matters. One thread at a time may use it.
/// </summary>
internal sealed partial class Evaluator(Dataset data)
{
    private readonly Frame timeless = Frame.Timeless();
    private readonly Dictionary<TableSchema, Frame> universes = [];
    private readonly Dictionary<CashFlows, CashFlowTable> flowTables = [];
    private readonly Dictionary<TableSchema, TableIndex> ownIndexes = [];
    private readonly List<Frame> closedDays = [];
    private readonly FrameMemory blockMemory = new(1 << 17);
    private readonly FrameMemory viewMemory = new(1 << 16);
    private bool isInBlock;
    private bool isInPieces;

    public Dataset Data { get; } = data;

    public Dictionary<IndexPlan, IndexHistory> Histories { get; private init; } = [];

    public Tiles Tiles { get; set; } = new(Day.MinValue, Day.MinValue, Tiles.MostBlockDays);

    /// <summary>Data is read as it stood on this day: later rows are not seen, and this day's stand in for those of later days.</summary>
    public Day KnownUntil { get; init; } = Day.MaxValue;

    /// <summary>Whether its values go into levels and portfolios, which unlike statistics cannot do without an unknown level.</summary>
    public bool IsCalculating { get; set; }

    private Dictionary<TableSchema, TableIndex> Indexes { get; init; } = [];

    /// <summary>An evaluator for another thread, on the same data and histories.</summary>
    public Evaluator Twin() =>
        new(Data) { Histories = Histories, Indexes = Indexes, Schedules = Schedules, Tiles = Tiles.Twin(), KnownUntil = KnownUntil };

    /// <summary>Does work whose frames are not used after it, so that their memory can be.</summary>
    public void InBlock(Action work)
    {
        Tiles.Clear();
        isInBlock = true;
        using FrameMemory.Loan ofBlock = blockMemory.Borrow(), ofViews = viewMemory.Borrow();
        try
        {
            work();
        }
        finally
        {
            isInBlock = false;
            Tiles.Clear();
            closedDays.Clear();
        }
    }

    /// <summary>
    /// Within a block, frames with a <see cref="PortfolioView"/> that are first evaluated from now on are not used after this is disposed
    /// of, and no earlier one is used until then.
    /// </summary>
    public FrameMemory.Loan ForOneView() => viewMemory.Borrow();

    /// <summary>The node's value in each row, or its one value for all (see <see cref="Column"/>).</summary>
    public double[] Evaluate(Node node, Frame frame)
    {
        var column = Get(node, frame);
        var copy = GC.AllocateUninitializedArray<double>(column.Length);
        column.CopyTo(copy);
        return copy;
    }

    /// <summary>The same without a copy: it must not be changed, or kept past the block.</summary>
    public Column Read(Node node, Frame frame) => Get(node, frame);

    /// <summary>A frame of days that every index has been through. Within a block, all who ask for the same days share it.</summary>
    public Frame ClosedDays(ReadOnlySpan<Day> days)
    {
        foreach (var known in closedDays)
        {
            if (days.SequenceEqual(known.Days))
                return known;
        }

        closedDays.Add(Frame.OfDays([.. days]));
        return closedDays[^1];
    }

    /// <summary>Every instrument of a universe.</summary>
    public Frame Universe(TableSchema universe)
    {
        if (!universes.TryGetValue(universe, out var frame))
            universes[universe] = frame = timeless.WithInstruments(universe, [.. Enumerable.Range(0, Data[universe].Count)]);
        return frame;
    }

    public string IdOf(TableSchema universe, int instrument) => Data.Symbols[Data[universe].Columns[universe.Key[0]][instrument]];

    public CashFlowTable FlowsOf(CashFlows flows)
    {
        if (flowTables.TryGetValue(flows, out var table))
            return table;
        var all = Universe(flows.Universe);
        return flowTables[flows] = CashFlowTable.Of(
            flows, all, Get(flows.Last, all), Get(flows.Every, all), Get(flows.After, all), Get(flows.EndOfMonth, all));
    }

    private Column Get(Node node, Frame frame) =>
        frame.Count == 0 ? Array.Empty<double>()
        : node.Column is { } constant ? constant
        : frame.Recall(node, out var known) ? known
        : GetAnew(node, frame);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Column GetAnew(Node node, Frame frame)
    {
        var grain = node.Grain;
        Column column;
        if (frame.Bindings is { } bindings)
        {
            column = node.IsOpen ? Compute(node, frame)
                : bindings.Rows is null ? Get(node, bindings.Source)
                : Gather(Get(node, bindings.Source), bindings.Rows, frame);
        }
        else if (frame.Rows is not null ? grain.Rows is null : frame.Parent is not null && grain.Universe is null)
        {
            column = Inherit(Get(node, frame.Parent!), frame);
        }
        else if (!grain.PerDay && !frame.IsTimeless && grain.Rows is not TableRows)
        {
            column = ByKey(Get(node, TimelessFor(grain)), frame).Collapsed();
        }
        else if (frame.TileCalendar is not null && !node.ReadsState)
        {
            column = FromTiles(node, frame);
        }
        else
        {
            column = node.Kernel is { } kernel ? Apply(kernel, null, node.Arguments, frame) : Compute(node, frame);
            if (node.IsBoolean)
                column = column.Collapsed();
        }

        frame.Remember(node, column, MemoryOf(frame)?.Slots);
        return column;
    }

    private Frame TimelessFor(Grain grain) =>
        grain.Rows is CashFlows flows ? FlowsOf(flows).Frame : grain.Universe is { } universe ? Universe(universe) : timeless;

    private Column Compute(Node node, Frame frame) => node.Operation switch
    {
        Apply apply => Apply(apply.Function.Kernel, apply.Calendar, node.Arguments, frame),
        Plan.Choose => Choose(node.Arguments, frame),
        Logic logic => Logic(logic.Decisive ? 1 : 0, node.Arguments, frame),
        Plan.Otherwise => Otherwise(node.Arguments, frame),
        Aggregate { Set: DaySet days } aggregate => ReduceDays(node, aggregate, days, frame),
        Aggregate aggregate => Reduce(aggregate, frame),
        Variable variable => frame.Bindings!.Values[variable.Slot],
        Let let => Get(node.Arguments[1], frame.Holding(let.Slot, Get(node.Arguments[0], frame))),
        Solve solve => Solve(solve.Slot, node.Arguments, frame),
        Carried => Carry(node, frame),
        OwnValue => frame.Root.Carrying!.On(frame),
        Shifted => Shift(node.Arguments[0], node.Arguments[1], frame),
        Today => EachDay(frame, day => day),
        TextConstant text => new double[] { Data.Symbols.CodeOf(text.Text) },
        InstrumentField field => ByKey(Data[field.Table].Columns[field.Column], frame),
        RowField { Rows: CashFlows flows } => ByKey(FlowsOf(flows).Dates, frame),
        RowField { Rows: TableRows rows } field => ByKey(Data[rows.Table].Columns[field.Column], frame),
        FindRow find => FindRows(find, node.Arguments, frame),
        CellOfRow cell => Cells(IndexOf(cell.Table).Table.Columns[cell.Column], Get(node.Arguments[0], frame), frame),
        LevelOf level => Histories.TryGetValue(level.Index, out var history)
            ? EachDay(frame, IsCalculating ? history.LevelOrUnknown : history.Level)
            : new[] { Absent.Blank },
        Held held => HeldFigures(held, frame),
        ScheduleDate date => ScheduleDates(date, node.Arguments[0], frame),
        _ => throw new UnreachableException(),
    };

    private Column New(int length, Frame frame)
    {
        if (MemoryOf(frame) is not { } memory)
            return GC.AllocateUninitializedArray<double>(length);
        var (store, start) = memory.Columns.New(length);
        return new Column(store, start, length);
    }

    /// <summary>What does not change with the day outlives the block, and what is soon done with must not be kept until its end.</summary>
    private FrameMemory? MemoryOf(Frame frame) =>
        !isInBlock || isInPieces || frame is not { IsTimeless: false, Bindings: null } ? null : frame.View is null ? blockMemory
            : viewMemory;

    /// <summary>Does work that makes many frames, one after another, so that nothing keeps their columns.</summary>
    private void InPieces(Action work)
    {
        (var outer, isInPieces) = (isInPieces, true);
        work();
        isInPieces = outer;
    }

    private Column Apply(Kernel kernel, BusinessCalendar? calendar, Node[] nodes, Frame frame)
    {
        ReadOnlySpan<Column> arguments = nodes.Length switch
        {
            1 => [Get(nodes[0], frame)],
            2 => [Get(nodes[0], frame), Get(nodes[1], frame)],
            3 => [Get(nodes[0], frame), Get(nodes[1], frame), Get(nodes[2], frame)],
            _ => GetAll(nodes, frame),
        };
        var result = New(Kernels.LengthFor(arguments), frame);
        kernel(arguments, result.Span, calendar?.AsOf(HolidaysKnownOn));
        return result;
    }

    private Column[] GetAll(Node[] nodes, Frame frame)
    {
        var columns = new Column[nodes.Length];
        for (var i = 0; i < nodes.Length; i++)
            columns[i] = Get(nodes[i], frame);
        return columns;
    }

    private Column EachDay(Frame frame, Func<Day, double> valueOf)
    {
        var result = New(frame.Count, frame);
        var to = result.Span;
        for (var i = 0; i < to.Length; i++)
            to[i] = valueOf(frame.Days[i]);
        return result;
    }
}
