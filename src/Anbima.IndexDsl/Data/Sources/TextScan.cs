using System.Buffers;
using System.Text;

namespace Anbima.IndexDsl.Data.Sources;

/// <summary>
/// One quick pass over a file's bytes. The last byte can change the encoding, and counted lines spare columns from growing.
/// </summary>
internal sealed class TextScan
{
    private long wellFormed, stray;

    public TextScan(Stream stream, string path)
    {
        var block = ArrayPool<byte>.Shared.Rent(1 << 16);
        var (line, kept, unbroken) = (1, 0, 0);
        while (stream.Read(block.AsSpan(kept)) is var count and > 0)
        {
            var bytes = block.AsSpan(0, kept + count);
            var end = bytes.Contains((byte)'\n') ? (byte)'\n' : (byte)'\r';
            kept = Tally(bytes, line, end);
            var ends = bytes.Count(end);
            HasQuotes = HasQuotes || bytes.Contains((byte)'"');
            if (ends > 0 && end == '\n')
                LineStarts.Add((stream.Position - bytes.Length + bytes.LastIndexOf(end) + 1, line + ends));
            (line, unbroken) = (line + ends, ends > 0 ? 0 : unbroken + count);
            Lines = bytes[^1] == end ? line - 1 : line;
            if (Lines > TableLimits.Rows)
                throw TableLimits.Exceeded("the length of this file", $"{TableLimits.Rows} lines", path);
            if (unbroken > 4 * TableLimits.LineLength)
                throw TableLimits.Exceeded("the length of this line", $"{TableLimits.LineLength} characters", path, line);
            bytes[^kept..].CopyTo(block);
        }

        ArrayPool<byte>.Shared.Return(block);
        if (kept > 0 && stray++ == 0)
            StrayLine = line;
    }

    public int Lines { get; }

    public bool HasQuotes { get; }

    /// <summary>Where a line begins, and its number, for one line in each block of the file.</summary>
    public List<(long Offset, int Line)> LineStarts { get; } = [];

    public bool IsUtf8 => stray == 0;

    /// <summary>Whether it is UTF-8 for the most part. Text in a code page is seldom well-formed UTF-8 by chance.</summary>
    public bool IsMixed => stray > 0 && wellFormed >= stray;

    /// <summary>The first line that is not UTF-8.</summary>
    public int StrayLine { get; private set; }

    /// <summary>Counts the characters beyond ASCII, and gives the length of one that the block's end cuts short.</summary>
    private int Tally(ReadOnlySpan<byte> block, int line, byte lineEnd)
    {
        var rest = block;
        while (rest.IndexOfAnyExceptInRange((byte)0, (byte)127) is var next and >= 0)
        {
            rest = rest[next..];
            var status = Rune.DecodeFromUtf8(rest, out _, out var length);
            if (status == OperationStatus.NeedMoreData)
                return rest.Length;
            if (status == OperationStatus.Done)
                wellFormed++;
            else if (stray++ == 0)
                StrayLine = line + block[..^rest.Length].Count(lineEnd);
            rest = rest[length..];
        }

        return 0;
    }
}
