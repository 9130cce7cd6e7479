using System.Runtime.InteropServices;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Engine.Evaluation;

/// <summary>
/// The rows for which a column is computed: some days; under those, instruments; under those, rows of a table or cash flows.
/// A frame keeps each column computed on it, so it must not outlive a change to the state that it read.
/// </summary>
internal sealed class Frame
{
    private Dictionary<int, Column>? columns;

    private Frame(Frame? parent, int[] up, int[] keys, TableSchema? universe, RowSet? rows, PortfolioView? view, bool isTimeless)
    {
        (Parent, Up, Keys, Universe, Rows, View, IsTimeless) = (parent, up, keys, universe, rows, view, isTimeless);
    }

    /// <summary>The coarser frame; null for a frame of days.</summary>
    public Frame? Parent { get; }

    /// <summary>Each row's row in the parent. It may be empty when the parent has one row.</summary>
    public int[] Up { get; }

    /// <summary>Each row's day, instrument or table row.</summary>
    public int[] Keys { get; }

    public TableSchema? Universe { get; }

    public RowSet? Rows { get; }

    public PortfolioView? View { get; }

    /// <summary>Whether it serves values that never change with the day.</summary>
    public bool IsTimeless { get; }

    /// <summary>For a frame of days, whether a rule looks back at them from another.</summary>
    public bool IsMoved { get; set; }

    public int Count => Keys.Length;

    public Frame Root => Parent?.Root ?? this;

    public Day[] Days
    {
        get => field ??= Inherit(Parent!.Days);
        private init;
    }

    public int[] Instruments => field ??= Rows is null ? Keys : Inherit(Parent!.Instruments);

    /// <summary>For a frame of an index's members, that index and its portfolio on each day.</summary>
    public (IndexPlan Index, Portfolio?[] Portfolios)? Members { get; set; }

    /// <summary>Whether values that no index affects are fetched from <see cref="Tiles"/>.</summary>
    public bool UsesTiles { get; set; }

    public (Frame[] Tiles, int[] Places)? Places { get; set; }

    /// <summary>The finer frames that aggregates made from this one, and its copies at other dates.</summary>
    public List<(RowSet? Set, Node? First, Node? Second, Expansion Result)> Derived => field ??= [];

    public static Frame OfDays(Day[] days, PortfolioView? view = null) =>
        new(null, [], MemoryMarshal.Cast<Day, int>(days).ToArray(), null, null, view, isTimeless: false) { Days = days };

    public static Frame Timeless() => new(null, [], [Day.Last], null, null, null, isTimeless: true) { Days = [Day.Last] };

    public Frame WithInstruments(TableSchema universe, int[] instruments, int[]? up = null) =>
        new(this, up ?? [], instruments, universe, null, View, IsTimeless);

    public Frame WithRows(RowSet rows, int[] keys, int[]? up = null) => new(this, up ?? [], keys, Universe, rows, View, IsTimeless);

    /// <summary>The same rows, with other days in the place of the root's.</summary>
    public Frame Redated(Day[] days) =>
        Parent is null ? OfDays(days, View) : new Frame(Parent.Redated(days), Up, Keys, Universe, Rows, View, false);

    /// <summary>Some of the rows, each on a day of its own.</summary>
    public Frame Pick(int[] rows, Day[] days)
    {
        if (Parent is null)
        {
            var root = OfDays(days, View);
            root.IsMoved = IsMoved;
            return root;
        }

        var parent = Parent.Pick(Array.ConvertAll(rows, ParentRow), days);
        return new Frame(parent, [.. Enumerable.Range(0, rows.Length)], KeysOf(rows), Universe, Rows, View, false);
    }

    /// <summary>Some of the rows, under the same parent.</summary>
    public Frame Subset(int[] rows) =>
        new(Parent, Up.Length == 0 ? [] : Array.ConvertAll(rows, ParentRow), KeysOf(rows), Universe, Rows, View, IsTimeless);

    public Frame Single(int row) => Pick([row], [Days[row]]);

    public int ParentRow(int row) => Up.Length == 0 ? 0 : Up[row];

    public bool Recall(Node node, out Column column)
    {
        column = default;
        return columns is not null && columns.TryGetValue(node.Id, out column);
    }

    public Column Remember(Node node, Column column) => (columns ??= new(Parent is null ? 3 : 11))[node.Id] = column;

    private int[] KeysOf(int[] rows) => Array.ConvertAll(rows, row => Keys[row]);

    private T[] Inherit<T>(T[] ofParent)
    {
        var values = GC.AllocateUninitializedArray<T>(Count);
        if (Up.Length == 0 && Count > 0)
            Array.Fill(values, ofParent[0]);
        for (var i = 0; i < Up.Length; i++)
            values[i] = ofParent[Up[i]];
        return values;
    }
}

/// <summary>A frame made from another, whose row i gave the rows from <c>Starts[i]</c> up to <c>Starts[i + 1]</c>.</summary>
/// <param name="Frame">The new frame.</param>
/// <param name="Starts">One more than the other frame has rows.</param>
/// <param name="Absences">If some row of the other frame could give no rows, the absence for each such row, and 0 for the rest.</param>
internal sealed record Expansion(Frame Frame, int[] Starts, double[]? Absences);
