using System.Runtime.CompilerServices;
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

    /// <summary>For a frame of days, the carried value whose own earlier values are read on it.</summary>
    public CarriedValues? Carrying { get; set; }

    /// <summary>The values of variables in its rows, if it is inside a <c>let</c> or a <c>solve</c>.</summary>
    public Bindings? Bindings { get; private set; }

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

    /// <summary>The windows of days that aggregates made from this one.</summary>
    public List<(DayWindows.Key Key, DayWindows Result)> Windows => field ??= [];

    public static Frame OfDays(Day[] days, PortfolioView? view = null) =>
        new(null, [], MemoryMarshal.Cast<Day, int>(days).ToArray(), null, null, view, isTimeless: false) { Days = days };

    public static Frame Timeless() => new(null, [], [Day.Last], null, null, null, isTimeless: true) { Days = [Day.Last] };

    public Frame WithInstruments(TableSchema universe, int[] instruments, int[]? up = null) =>
        new(this, up ?? [], instruments, universe, null, View, IsTimeless);

    public Frame WithRows(RowSet rows, int[] keys, int[]? up = null) => new(this, up ?? [], keys, Universe, rows, View, IsTimeless);

    /// <summary>A frame of other days, seen as this one's are.</summary>
    public Frame OnDays(Day[] days)
    {
        var other = OfDays(days, View);
        (other.IsMoved, other.Carrying) = (Root.IsMoved, Root.Carrying);
        return other;
    }

    /// <summary>The same rows, with other days in the place of the root's.</summary>
    public Frame Redated(Day[] days) =>
        Parent is null ? OnDays(days) : new Frame(Parent.Redated(days), Up, Keys, Universe, Rows, View, false);

    /// <summary>Some of the rows, each on a day of its own, in a frame that shares no column with this one.</summary>
    public Frame Pick(int[] rows, Day[] days)
    {
        Frame picked;
        if (Parent is null)
        {
            picked = OnDays(days);
        }
        else if (Parent.Parent is null)
        {
            // Rows on one day share it, so that what is computed across instruments is computed once.
            var places = new OrderedDictionary<int, int>();
            var up = Array.ConvertAll(days, day => places.TryAdd(day, places.Count) ? places.Count - 1 : places[day]);
            picked = new Frame(OnDays([.. places.Keys.Select(day => new Day(day))]), up, KeysOf(rows), Universe, Rows, View, false);
        }
        else
        {
            var parent = Parent.Pick(Array.ConvertAll(rows, ParentRow), days);
            picked = new Frame(parent, [.. Enumerable.Range(0, rows.Length)], KeysOf(rows), Universe, Rows, View, false);
        }

        return Bindings is null ? picked : picked.Holding(Bindings.Of(rows) with { Source = picked, Rows = null });
    }

    /// <summary>Some of the rows, under the same parent.</summary>
    public Frame Subset(int[] rows)
    {
        var subset = Parent is null ? OnDays(Array.ConvertAll(rows, row => Days[row]))
            : new(Parent, Up.Length == 0 ? [] : Array.ConvertAll(rows, ParentRow), KeysOf(rows), Universe, Rows, View, IsTimeless);
        subset.Bindings = Bindings?.Of(rows);
        return subset;
    }

    /// <summary>The same rows, with variables.</summary>
    public Frame Holding(Bindings bindings) => new(Parent, Up, Keys, Universe, Rows, View, IsTimeless)
    {
        Days = Days,
        IsMoved = IsMoved,
        Carrying = Carrying,
        Bindings = bindings,
    };

    /// <summary>The same rows, with one more variable.</summary>
    public Frame Holding(int slot, Column values) => Holding((Bindings ?? Bindings.None(this)).With(slot, values));

    public int[] AllRows() => [.. Enumerable.Range(0, Count)];

    public Frame Single(int row) => Pick([row], [Days[row]]);

    public int ParentRow(int row) => Up.Length == 0 ? 0 : Up[row];

    public int RootRow(int row) => Parent?.RootRow(ParentRow(row)) ?? row;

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
internal sealed record Expansion(Frame Frame, int[] Starts, double[]? Absences)
{
    /// <summary>The row that gave each new row, or null if there is only one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[]? Owners(int[] starts)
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
