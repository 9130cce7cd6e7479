using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Engine.Evaluation;

/// <summary>Where a frame's rows are in the tiles.</summary>
/// <param name="Tiles">The tiles that hold any of them.</param>
/// <param name="Runs">The frame's rows in stretches that lie in one tile: which of those it is, and where the stretch ends.</param>
/// <param name="Offsets">Each row's row in its tile.</param>
internal sealed record TilePlaces(Frame[] Tiles, (int Tile, int End)[] Runs, ushort[] Offsets);

/// <summary>
/// Shares the figures of instruments between indices and days. A tile is a frame of some instruments on every day of a block.
/// The first index to hold an instrument in a block puts it in a tile; from then on a figure such as its price is
/// computed once for the whole tile, and copied out. A day that turns out not to be needed costs time, but can raise no error.
/// </summary>
internal sealed class Tiles(Day firstDay, Day lastDay, int blockDays)
{
    public const int MostBlockDays = 64;
    public const int FewestBlockDays = 8;

    private const int CellsOfABlock = 1 << 18;

    /// <summary>A tile has at most 2 to this power rows, which keeps its columns in the processor's cache.</summary>
    private const int RowBits = 13;

    private readonly List<Block> blocks = [];
    private readonly Stack<int[]> spareSlots = [];
    private readonly List<Frame> tilesMet = [];
    private readonly List<(int Tile, int End)> runs = [];

    /// <summary>The calendar days in a block. The larger the universe the fewer they are, so that a block's memory stays small.</summary>
    public static int BlockDaysFor(int instruments) =>
        Math.Clamp(1 << BitOperations.Log2((uint)(CellsOfABlock / Math.Max(instruments, 1))), FewestBlockDays, MostBlockDays);

    public Day EndOfBlock(Day day) => new(day | (blockDays - 1));

    /// <summary>Whether some days are of the run, and begin in the block at hand. A look at another is not worth its tiles.</summary>
    public bool Covers(Day[] days) => !MemoryMarshal.Cast<Day, int>(days).ContainsAnyExceptInRange(firstDay.Number, lastDay.Number)
        && (blocks.Count == 0 || days.Length == 0 || EndOfBlock(days[0]) == blocks[0].End);

    /// <summary>Empty tiles over the same days.</summary>
    public Tiles Twin() => new(firstDay, lastDay, blockDays);

    public void Clear()
    {
        blocks.ForEach(block => spareSlots.Push(block.Slots));
        blocks.Clear();
    }

    /// <summary>Finds the rows of a frame that has instruments in order under business days, and makes the tiles that they lack.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TilePlaces Locate(Frame frame, BusinessCalendar calendar, int universeSize)
    {
        var (offsets, instruments, starts) = (GC.AllocateUninitializedArray<ushort>(frame.Count), frame.Keys, frame.Starts!);
        var (block, days) = ((Block?)null, calendar.Actual);
        for (int parentRow = 0, i = 0; i < offsets.Length; parentRow++)
        {
            var (day, end) = (frame.Parent!.Days[parentRow], starts[parentRow + 1]);
            if (i < end && block?.End != EndOfBlock(day))
                block = BlockOf(day, frame.Universe!, calendar, universeSize);
            while (i < end)
            {
                var slots = block!.Slots;
                if (slots[instruments[i]] < 0)
                    block.AddTile(instruments.AsSpan(i));
                var number = slots[instruments[i]] >> RowBits;
                var tile = block.Tiles[number];
                var shift = tile.Starts![days.Between(block.Days.Days[0], day)] - (number << RowBits);
                for (; i < end && slots[instruments[i]] is var slot && slot >> RowBits == number; i++)
                    offsets[i] = (ushort)(slot + shift);
                AddRun(tile, i);
            }
        }

        var places = new TilePlaces([.. tilesMet], [.. runs], offsets);
        tilesMet.Clear();
        runs.Clear();
        return places;
    }

    private void AddRun(Frame tile, int end)
    {
        var met = tilesMet.Count - 1;
        while (met >= 0 && tilesMet[met] != tile)
            met--;
        if (met < 0)
        {
            met = tilesMet.Count;
            tilesMet.Add(tile);
        }

        if (runs.Count > 0 && runs[^1].Tile == met)
            runs[^1] = (met, end);
        else
            runs.Add((met, end));
    }

    private Block BlockOf(Day day, TableSchema universe, BusinessCalendar calendar, int universeSize)
    {
        var end = EndOfBlock(day);
        foreach (var known in blocks)
        {
            if (known.End == end && known.Universe == universe && known.Calendar == calendar)
                return known;
        }

        var days = calendar.Actual.Range(Day.Max(end - blockDays + 1, firstDay), Day.Min(end, lastDay));
        var slots = spareSlots.TryPop(out var spare) && spare.Length >= universeSize ? spare : new int[universeSize];
        Array.Fill(slots, -1);
        blocks.Add(new Block(end, universe, calendar, Frame.OfDays([.. days]), slots));
        return blocks[^1];
    }

    /// <param name="Slots">For each instrument its tile's number, shifted by <see cref="RowBits"/>, and its place there; or -1.</param>
    private sealed record Block(Day End, TableSchema Universe, BusinessCalendar Calendar, Frame Days, int[] Slots)
    {
        public List<Frame> Tiles { get; } = [];

        // A day's rows lie together, as they are read together. Those who join on later days come in now, to spare each a tile of its own.
        public void AddTile(ReadOnlySpan<int> candidates)
        {
            var instruments = new List<int>();
            for (var i = 0; i < candidates.Length && instruments.Count < (1 << RowBits) / Days.Count; i++)
            {
                if (Slots[candidates[i]] >= 0)
                    continue;
                Slots[candidates[i]] = (Tiles.Count << RowBits) + instruments.Count;
                instruments.Add(candidates[i]);
            }

            Tiles.Add(Days.WithGrid(Universe, CollectionsMarshal.AsSpan(instruments)));
        }
    }
}
