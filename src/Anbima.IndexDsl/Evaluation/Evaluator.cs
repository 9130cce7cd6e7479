using System.Diagnostics;
using Anbima.IndexDsl.Functions;
using Anbima.IndexDsl.Planning;
using Anbima.IndexDsl.Tables;
using Anbima.IndexDsl.Values;

namespace Anbima.IndexDsl.Evaluation;

/// <summary>
/// Computes a node for all rows of a frame at once, and each node only at its own grain. It never throws for want of a value:
/// a cell is then absent, and <see cref="CauseFinder"/> finds out why if that matters. One thread at a time may use it.
/// </summary>
internal sealed partial class Evaluator(Dataset data)
{
    private readonly Frame timeless = Frame.Timeless();
    private readonly Dictionary<TableSchema, Frame> universes = [];
    private readonly Dictionary<CashFlows, FlowTable> flowTables = [];

    public Dataset Data { get; } = data;

    public Dictionary<IndexPlan, History> Histories { get; private init; } = [];

    public Tiles Tiles { get; set; } = new(0, 0);

    /// <summary>Data is read as it stood on this day: later rows are not seen, and this day's stand in for those of later days.</summary>
    public int KnownUntil { get; init; } = int.MaxValue;

    private Dictionary<TableSchema, TableIndex> Indexes { get; init; } = [];

    /// <summary>An evaluator for another thread, on the same data and histories.</summary>
    public Evaluator Twin() => new(Data) { Histories = Histories, Indexes = Indexes, Tiles = Tiles.Twin(), KnownUntil = KnownUntil };

    /// <summary>The node's value in each row, as a <see cref="Column"/>, which the caller must not change.</summary>
    public double[] Evaluate(Node node, Frame frame)
    {
        if (frame.Count == 0)
            return [];
        if ((node.Column ?? frame.Recall(node)) is { } known)
            return known;

        var grain = node.Grain;
        var isCoarser = frame.Rows is not null ? grain.Rows is null : frame.Parent is not null && grain.Universe is null;
        return frame.Remember(node,
            isCoarser ? Column.Gather(Evaluate(node, frame.Parent!), frame.Up)
            : !grain.PerDay && !frame.IsTimeless && grain.Rows is not TableRows ? Column.Collapse(Column.Gather(Evaluate(node, TimelessFor(grain)), frame.Keys))
            : frame.UsesTiles && !node.ReadsState ? FromTiles(node, frame)
            : Compute(node, frame));
    }

    /// <summary>Every instrument of a universe.</summary>
    public Frame Universe(TableSchema universe)
    {
        if (!universes.TryGetValue(universe, out var frame))
            universes[universe] = frame = timeless.WithInstruments(universe, [.. Enumerable.Range(0, Data[universe].Count)]);
        return frame;
    }

    public string IdOf(TableSchema universe, int instrument) => Data.Symbols[Data[universe].Columns[universe.Key[0]][instrument]];

    private Frame TimelessFor(Grain grain) => grain.Rows is CashFlows flows ? FlowsOf(flows).Frame : grain.Universe is { } universe ? Universe(universe) : timeless;

    private double[] Compute(Node node, Frame frame) => node.Operation switch
    {
        Apply apply => apply.Function.Kernel(EvaluateAll(node.Arguments, frame), apply.Calendar),
        Planning.Choose => Choose(node.Arguments, frame),
        Logic logic => Logic(logic.Decisive ? 1 : 0, node.Arguments, frame),
        Planning.Otherwise => Otherwise(node.Arguments, frame),
        Aggregate aggregate => Reduce(aggregate, frame),
        Shifted => Shift(node.Arguments[0], node.Arguments[1], frame),
        Today => Column.Of(frame.Keys),
        TextConstant text => [Data.Symbols.CodeOf(text.Text)],
        InstrumentField field => Column.Gather(Data[field.Table].Columns[field.Column], frame.Keys),
        RowField { Rows: CashFlows flows } => Column.Gather(FlowsOf(flows).Dates, frame.Keys),
        RowField { Rows: TableRows rows } field => Column.Gather(Data[rows.Table].Columns[field.Column], frame.Keys),
        FindRow find => IndexOf(find.Table).Find(frame, EvaluateAll(node.Arguments, frame), find.LatestOf, KnownUntil),
        Cell cell => Cells(Data[cell.Table].Columns[cell.Column], Evaluate(node.Arguments[0], frame)),
        LevelOf level => Histories.TryGetValue(level.Index, out var history) ? Array.ConvertAll(frame.Keys, history.Level) : [Absent.Blank],
        Held held => HeldFigures(held, frame),
        ScheduleDate date => Array.ConvertAll(frame.Keys, day => Scheduled(node.Arguments[0], date.Calendar, day, date.IsNext ? 1 : -1) ?? Absent.Missing),
        _ => throw new UnreachableException(),
    };

    private double[][] EvaluateAll(Node[] nodes, Frame frame)
    {
        var columns = new double[nodes.Length][];
        for (var i = 0; i < nodes.Length; i++)
            columns[i] = Evaluate(nodes[i], frame);
        return columns;
    }

    // A branch that no row takes is not computed. Otherwise it is computed for every row, which keeps its parts shareable.
    private double[] Choose(Node[] arguments, Frame frame)
    {
        var test = Evaluate(arguments[0], frame);
        if (Column.IsAll(test, test[0]))
            return double.IsNaN(test[0]) ? test : Evaluate(arguments[test[0] == 1 ? 1 : 2], frame);
        Column then = Evaluate(arguments[1], frame), other = Evaluate(arguments[2], frame);
        var result = Column.New(test.Length);
        for (var i = 0; i < result.Length; i++)
            result[i] = test[i] == 1 ? then[i] : test[i] == 0 ? other[i] : test[i];
        return result;
    }

    private double[] Logic(double decisive, Node[] arguments, Frame frame)
    {
        var first = Evaluate(arguments[0], frame);
        if (Column.IsAll(first, decisive))
            return first;
        var second = Evaluate(arguments[1], frame);
        if (Column.IsAll(first, 1 - decisive))
            return second;
        Column a = first, b = second;
        var result = Kernels.NewFor([first, second]);
        for (var i = 0; i < result.Length; i++)
            result[i] = a[i] == decisive || b[i] == decisive ? decisive : double.IsNaN(a[i]) ? a[i] : b[i];
        return result;
    }

    private double[] Otherwise(Node[] arguments, Frame frame)
    {
        var first = Evaluate(arguments[0], frame);
        if (Column.FirstAbsent(first) < 0)
            return first;
        var second = Evaluate(arguments[1], frame);
        Column a = first, b = second;
        var result = Kernels.NewFor([first, second]);
        for (var i = 0; i < result.Length; i++)
            result[i] = Absent.IsReplaceable(a[i]) ? b[i] : a[i];
        return result;
    }

    private static double[] Cells(double[] values, double[] rows)
    {
        var result = Column.New(rows.Length);
        for (var i = 0; i < result.Length; i++)
            result[i] = double.IsNaN(rows[i]) ? rows[i] : values[double.ConvertToIntegerNative<int>(rows[i])];
        return result;
    }

    private double[] FromTiles(Node node, Frame frame)
    {
        var (tiles, offsets) = frame.Places ??= Tiles.Locate(frame, frame.Members!.Value.Index.Calendar, Universe(frame.Universe!).Count);
        var result = Column.New(frame.Count);
        for (var i = 0; i < result.Length;)
        {
            var tile = tiles[i];
            for (Column values = Evaluate(node, tile); i < result.Length && tiles[i] == tile; i++)
                result[i] = values[offsets[i]];
        }

        return result;
    }

    private double[] HeldFigures(Held held, Frame frame)
    {
        if (held.Figure != HeldFigure.Member && frame.Members is { } members && members.Index == held.Index)
            return held.Figure == HeldFigure.Holding ? members.Holdings : members.Quantities;
        var result = Column.New(frame.Count);
        for (var i = 0; i < result.Length; i++)
        {
            var portfolio = PortfolioOf(held.Index, frame.Days[i], held.Figure == HeldFigure.Member ? null : frame.View);
            var place = portfolio?.PlaceOf(frame.Keys[i]) ?? -1;
            result[i] = held.Figure == HeldFigure.Member ? Kernels.Truth(place >= 0)
                : portfolio is null ? Absent.Missing
                : place < 0 ? 0
                : (held.Figure == HeldFigure.Holding ? portfolio.Holdings : portfolio.Quantities)[place];
        }

        return result;
    }

    private Portfolio? PortfolioOf(IndexPlan index, int day, View? view) =>
        view is not null && view.Index == index && view.Day == day ? view.Portfolio : Histories.GetValueOrDefault(index)?.Opening(day);

    private TableIndex IndexOf(TableSchema table)
    {
        lock (Indexes)
        {
            if (!Indexes.TryGetValue(table, out var index))
                Indexes[table] = index = new TableIndex(Data[table], table.Instruments is { } universe ? Data[universe].Count : 0);
            return index;
        }
    }

    public FlowTable FlowsOf(CashFlows flows)
    {
        if (flowTables.TryGetValue(flows, out var table))
            return table;
        var all = Universe(flows.Universe);
        return flowTables[flows] = FlowTable.Of(flows, all, Evaluate(flows.Last, all), Evaluate(flows.Every, all), Evaluate(flows.After, all));
    }
}
