using System.Text;

namespace Anbima.IndexDsl.Data.Sources;

/// <summary>The text of a stream, from where it stands up to some byte.</summary>
internal sealed class FileText(Stream stream, Encoding encoding, long end) : TextReader
{
    private readonly Decoder decoder = encoding.GetDecoder();
    private readonly byte[] bytes = new byte[(int)Math.Clamp(end - stream.Position, 1, 1 << 15)];
    private long left = end - stream.Position;
    private int start, count;
    private int spare = -1;

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        if (buffer.IsEmpty)
            return 0;
        if (spare >= 0)
        {
            (buffer[0], spare) = ((char)spare, -1);
            return 1;
        }

        // One character may take two places.
        if (buffer.Length > 1)
            return Decode(buffer);
        Span<char> pair = stackalloc char[2];
        var length = Decode(pair);
        (buffer[0], spare) = (pair[0], length == 2 ? pair[1] : -1);
        return Math.Min(length, 1);
    }

    protected override void Dispose(bool disposing)
    {
        stream.Dispose();
        base.Dispose(disposing);
    }

    private int Decode(Span<char> buffer)
    {
        while (true)
        {
            if (count == 0)
                (start, left) = (0, left - (count = stream.Read(bytes, 0, (int)Math.Min(bytes.Length, left))));
            var isEnd = count == 0;
            decoder.Convert(bytes.AsSpan(start, count), buffer, isEnd, out var used, out var length, out _);
            (start, count) = (start + used, count - used);
            if (length > 0 || isEnd)
                return length;
        }
    }
}
