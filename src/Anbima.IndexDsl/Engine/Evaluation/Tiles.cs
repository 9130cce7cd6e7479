using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Engine.Evaluation;

/// <summary>
/// Shares the figures of instruments between indices and days. A tile is a frame of some instruments on every day of a block of
/// about a month. The first index to hold an instrument in a block puts it in a tile; from then on a figure such as its price is
/// computed once for the whole tile, and copied out. A day that turns out not to be needed costs time, but can raise no error.
/// </summary>
internal sealed class Tiles(Day firstDay, Day lastDay)
{
    public const int BlockDays = 32;

    /// <summary>A tile has at most 2 to this power rows, which keeps its columns in the processor's cache.</summary>
    public const int OffsetBits = 13;
    public const int OffsetMask = (1 << OffsetBits) - 1;

    private const int MostInstruments = (1 << OffsetBits) / BlockDays;

    private readonly List<Block> blocks = [];

    public static Day EndOfBlock(Day day) => new(day | (BlockDays - 1));

    public bool Covers(Day[] days) => !MemoryMarshal.Cast<Day, int>(days).ContainsAnyExceptInRange(firstDay.Number, lastDay.Number);

    /// <summary>Empty tiles over the same days.</summary>
    public Tiles Twin() => new(firstDay, lastDay);

    public void Clear() => blocks.Clear();

    /// <summary>
    /// The tiles that a frame of instruments on business days draws on, and each row's place: its tile's number among those, shifted
    /// by <see cref="OffsetBits"/>, and its row in that tile.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (Frame[] Tiles, int[] Places) Locate(Frame frame, BusinessCalendar calendar, int universeSize)
    {
        var (tiles, places, instruments, up) = (new List<Frame>(), GC.AllocateUninitializedArray<int>(frame.Count), frame.Keys, frame.Up);
        var (block, last, number, days) = ((Block?)null, (Frame?)null, 0, calendar.Actual);
        for (int start = 0, end; start < places.Length; start = end)
        {
            var parentRow = frame.ParentRow(start);
            end = up.Length > 0 && up.AsSpan(start).IndexOfAnyExcept(parentRow) is >= 0 and var length ? start + length : places.Length;
            var day = frame.Parent!.Days[parentRow];
            block = block?.End == EndOfBlock(day) ? block : BlockOf(day, frame.Universe!, calendar, universeSize);
            var dayOffset = days.Between(block.Days.Days[0], day);
            for (var i = start; i < end; i++)
            {
                ref var place = ref block.Places[instruments[i]];
                if (place.Tile is null)
                    block.AddTile(instruments.AsSpan(i..end));
                if (place.Tile != last)
                    number = NumberOf(last = place.Tile!, tiles);
                places[i] = (number << OffsetBits) + place.Offset + dayOffset;
            }
        }

        return ([.. tiles], places);
    }

    private static int NumberOf(Frame tile, List<Frame> tiles)
    {
        for (var number = tiles.Count - 1; number >= 0; number--)
        {
            if (tiles[number] == tile)
                return number;
        }

        tiles.Add(tile);
        return tiles.Count - 1;
    }

    private Block BlockOf(Day day, TableSchema universe, BusinessCalendar calendar, int universeSize)
    {
        var end = EndOfBlock(day);
        foreach (var known in blocks)
        {
            if (known.End == end && known.Universe == universe && known.Calendar == calendar)
                return known;
        }

        var days = calendar.Actual.Range(Day.Max(end - BlockDays + 1, firstDay), Day.Min(end, lastDay));
        blocks.Add(new Block(end, universe, calendar, Frame.OfDays([.. days]), new (Frame?, int)[universeSize]));
        return blocks[^1];
    }

    private sealed record Block(Day End, TableSchema Universe, BusinessCalendar Calendar, Frame Days, (Frame? Tile, int Offset)[] Places)
    {
        public void AddTile(ReadOnlySpan<int> candidates)
        {
            var instruments = new List<int>();
            for (var i = 0; i < candidates.Length && instruments.Count < MostInstruments; i++)
            {
                if (Places[candidates[i]].Tile is null)
                    instruments.Add(candidates[i]);
            }

            var (keys, up) = (new int[instruments.Count * Days.Count], new int[instruments.Count * Days.Count]);
            var tile = Days.WithInstruments(Universe, keys, up);
            for (int i = 0, row = 0; i < instruments.Count; i++)
            {
                Places[instruments[i]] = (tile, row);
                for (var day = 0; day < Days.Count; day++, row++)
                    (keys[row], up[row]) = (instruments[i], day);
            }
        }
    }
}
