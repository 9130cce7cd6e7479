using Anbima.IndexDsl.Calendars;
using Anbima.IndexDsl.Tables;

namespace Anbima.IndexDsl.Evaluation;

/// <summary>
/// Shares the figures of instruments between indices and days. A tile is a frame of some instruments on every day of a block of
/// about a month. The first index to hold an instrument in a block puts it in a tile; from then on a figure such as its price is
/// computed once for the whole tile, and copied out. A day that turns out not to be needed costs time, but can raise no error.
/// </summary>
internal sealed class Tiles(int firstDay, int lastDay)
{
    public const int BlockDays = 32;

    /// <summary>Keeps a tile's columns in the processor's cache, and off the large object heap.</summary>
    private const int MostInstruments = 256;

    private readonly List<Block> blocks = [];

    public static int EndOfBlock(int day) => day | (BlockDays - 1);

    public bool Covers(int[] days) => !days.AsSpan().ContainsAnyExceptInRange(firstDay, lastDay);

    /// <summary>Empty tiles over the same days.</summary>
    public Tiles Twin() => new(firstDay, lastDay);

    public void Clear() => blocks.Clear();

    /// <summary>The tile, and the place in it, of each row of a frame of instruments on business days.</summary>
    public (Frame[] Tiles, int[] Offsets) Locate(Frame frame, BusinessCalendar calendar, int universeSize)
    {
        var (tiles, offsets, instruments) = (new Frame[frame.Count], new int[frame.Count], frame.Keys);
        for (int start = 0, end; start < frame.Count; start = end)
        {
            var parentRow = frame.ParentRow(start);
            for (end = frame.Up.Length == 0 ? frame.Count : start + 1; end < frame.Count && frame.Up[end] == parentRow;)
                end++;
            var day = frame.Parent!.Keys[parentRow];
            var block = BlockOf(day, frame.Universe!, calendar, universeSize);
            var dayOffset = calendar.Actual.Between(block.Days.Keys[0], day);
            for (var i = start; i < end; i++)
            {
                ref var place = ref block.Places[instruments[i]];
                if (place.Tile is null)
                    block.AddTile(instruments.AsSpan(i..end));
                (tiles[i], offsets[i]) = (place.Tile!, place.Offset + dayOffset);
            }
        }

        return (tiles, offsets);
    }

    private Block BlockOf(int day, TableSchema universe, BusinessCalendar calendar, int universeSize)
    {
        var end = EndOfBlock(day);
        foreach (var known in blocks)
        {
            if (known.End == end && known.Universe == universe && known.Calendar == calendar)
                return known;
        }

        var days = calendar.Actual.Range(Math.Max(end - BlockDays + 1, firstDay), Math.Min(end, lastDay));
        blocks.Add(new Block(end, universe, calendar, Frame.OfDays([.. days]), new (Frame?, int)[universeSize]));
        return blocks[^1];
    }

    private sealed record Block(int End, TableSchema Universe, BusinessCalendar Calendar, Frame Days, (Frame? Tile, int Offset)[] Places)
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
