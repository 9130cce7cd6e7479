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
    /// <summary>Among so few, a row's parent is quickly found without a list of every row's.</summary>
    private const int FewParents = 64;

    private NodeColumns columns;
    private int[]? up, keys;

    private Frame(Frame? parent, int[]? up, int[]? keys, TableSchema? universe, RowSet? rows, PortfolioView? view, bool isTimeless) =>
        (Parent, this.up, this.keys, Count, Universe, Rows, View, IsTimeless) =
            (parent, up, keys, keys?.Length ?? 0, universe, rows, view, isTimeless);

    /// <summary>The coarser frame; null for a frame of days.</summary>
    public Frame? Parent { get; }

    /// <summary>Each row's row in the parent. It may be empty when the parent has one row.</summary>
    public int[] Up => up ??= Expansion.Owners(Starts!) ?? [];

    /// <summary>Each row's day, instrument or table row.</summary>
    public int[] Keys => keys ??= KeysOfRanges();

    /// <summary>If the rows are in the order of the parent's: where those under each of them begin, and where the last end.</summary>
    public int[]? Starts { get; private init; }

    /// <summary>If the keys under each row of the parent count up by one: the first of them.</summary>
    public int[]? Firsts { get; private init; }

    /// <summary>Whether there is just one row under each of the parent's.</summary>
    public bool HasOneRowEach { get; private init; }

    /// <summary>Whether it has the same instruments on each of its days.</summary>
    public bool IsGrid { get; private init; }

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

    public int Count { get; private init; }

    public Frame Root => Parent?.Root ?? this;

    public Day[] Days
    {
        get => field ??= HasOneRowEach ? Parent!.Days : Inherited(Parent!.Days);
        private init;
    }

    public int[] Instruments => field ??= Rows is null ? Keys : Inherited(Parent!.Instruments);

    /// <summary>For a frame of an index's members, that index and its portfolio on each day.</summary>
    public (IndexPlan Index, Portfolio?[] Portfolios)? Members { get; set; }

    /// <summary>If values that no index affects are fetched from <see cref="Tiles"/>, the calendar of those.</summary>
    public BusinessCalendar? TileCalendar { get; set; }

    public TilePlaces? Places { get; set; }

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

    /// <summary>Instruments under each row in turn.</summary>
    public Frame WithInstrumentsInOrder(TableSchema universe, int[] instruments, int[] starts) =>
        new(this, null, instruments, universe, null, View, IsTimeless) { Starts = starts };

    /// <summary>One instrument under each row.</summary>
    public Frame WithOneEach(TableSchema universe, int[] instruments) =>
        new(this, AllRows(), instruments, universe, null, View, IsTimeless) { HasOneRowEach = true };

    /// <summary>The same instruments under each row.</summary>
    public Frame WithGrid(TableSchema universe, ReadOnlySpan<int> instruments)
    {
        var (all, starts) = (GC.AllocateUninitializedArray<int>(Count * instruments.Length), new int[Count + 1]);
        for (var i = 0; i < Count; i++)
        {
            instruments.CopyTo(all.AsSpan(starts[i]));
            starts[i + 1] = starts[i] + instruments.Length;
        }

        return new(this, null, all, universe, null, View, IsTimeless) { Starts = starts, IsGrid = true };
    }

    /// <summary>A range of a set's rows under each row in turn.</summary>
    public Frame WithRanges(RowSet rows, int[] firsts, int[] starts) =>
        starts[^1] == firsts.Length && HasNoEmptyRange(starts)
            ? new(this, null, firsts, Universe, rows, View, IsTimeless) { Starts = starts, HasOneRowEach = true }
            : new(this, null, null, Universe, rows, View, IsTimeless) { Starts = starts, Firsts = firsts, Count = starts[^1] };

    /// <summary>A frame of other days, seen as this one's are.</summary>
    public Frame OnDays(Day[] days)
    {
        var other = OfDays(days, View);
        (other.IsMoved, other.Carrying) = (Root.IsMoved, Root.Carrying);
        return other;
    }

    /// <summary>The same rows, with other days in the place of the root's.</summary>
    public Frame Redated(Day[] days) =>
        Parent is null ? OnDays(days)
        : new Frame(Parent.Redated(days), up, keys, Universe, Rows, View, false) { Starts = Starts, Firsts = Firsts, Count = Count };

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
            : new(Parent, Parent.Count == 1 ? [] : Array.ConvertAll(rows, ParentRow), KeysOf(rows), Universe, Rows, View, IsTimeless);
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

    public int[] AllRows() => Enumerable.Range(0, Count).ToArray();

    public Frame Single(int row) => Pick([row], [Days[row]]);

    public int ParentRow(int row) =>
        up is not null ? up.Length == 0 ? 0 : up[row]
        : Parent!.Count <= FewParents ? TableIndex.FirstAfter(Starts!, 0, Parent.Count, row) - 1
        : Up[row];

    public int RootRow(int row) => Parent?.RootRow(ParentRow(row)) ?? row;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Recall(Node node, out Column column) => columns.TryGet(node.Id, out column);

    public void Remember(Node node, Column column, BlockMemory<NodeColumns.Slot>? memory) => columns.Add(node.Id, column, memory);

    /// <summary>Gives each row the value of its row in the parent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Inherit<T>(ReadOnlySpan<T> ofParent, Span<T> values)
        where T : struct
    {
        if (Parent!.Count == 1)
        {
            values.Fill(ofParent[0]);
        }
        else if (Starts is { } starts && Count >= ofParent.Length)
        {
            for (var i = 0; i < ofParent.Length; i++)
                Runs.Fill(values, starts[i], starts[i + 1], ofParent[i]);
        }
        else
        {
            var rows = Up;
            for (var i = 0; i < values.Length; i++)
                values[i] = ofParent[rows.Length == 0 ? 0 : rows[i]];
        }
    }

    private static bool HasNoEmptyRange(int[] starts)
    {
        var i = 1;
        while (i < starts.Length && starts[i] > starts[i - 1])
            i++;
        return i == starts.Length;
    }

    private int[] KeysOf(int[] rows) => Picked(Keys, rows);

    private static int[] Picked(int[] values, int[] rows)
    {
        var picked = new int[rows.Length];
        for (var i = 0; i < picked.Length; i++)
            picked[i] = values[rows[i]];
        return picked;
    }

    private int[] KeysOfRanges()
    {
        var (all, starts, firsts) = (new int[Count], Starts!, Firsts!);
        for (int i = 0, row = 0; row < all.Length; i++)
        {
            for (var key = firsts[i]; row < starts[i + 1]; row++, key++)
                all[row] = key;
        }

        return all;
    }

    private T[] Inherited<T>(T[] ofParent)
        where T : struct
    {
        var values = new T[Count];
        Inherit<T>(ofParent, values);
        return values;
    }
}
