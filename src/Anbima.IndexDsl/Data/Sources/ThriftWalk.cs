namespace Anbima.IndexDsl.Data.Sources;

/// <summary>
/// Steps through a structure in Thrift's compact protocol, in which Parquet describes itself, and allocates nothing that it asks for.
/// </summary>
/// <param name="stream">Stands at the structure's start, and is left at its end.</param>
/// <param name="end">The position that the structure may not pass.</param>
/// <param name="onNumber">Is given each whole number, and its field: 4 is field 4, and 501 is field 1 of the structure in field 5.</param>
internal sealed class ThriftWalk(Stream stream, long end, Action<long, long> onNumber)
{
    private const int Deepest = 16;

    /// <exception cref="InvalidDataException">It is not such a structure, or it runs past the end.</exception>
    public void Run() => Fields(0, 0);

    /// <summary>A number of seven bits a byte, lowest first.</summary>
    public ulong Unsigned()
    {
        ulong number = 0;
        for (var shift = 0; shift < 70; shift += 7)
        {
            var next = Byte();
            number |= (ulong)(next & 0x7F) << shift;
            if (next < 0x80)
                return number;
        }

        throw new InvalidDataException();
    }

    private void Fields(long outer, int depth)
    {
        for (long head = Byte(), id = 0; head != 0; head = Byte())
        {
            id = head >> 4 == 0 ? Signed() : id + (head >> 4);

            // A field that is true or false has its value in its type.
            if ((head & 15) is 1 or 2)
                onNumber((outer * 100) + id, head & 1);
            else
                Value((int)head & 15, (outer * 100) + id, depth);
        }
    }

    private void Value(int type, long field, int depth)
    {
        switch (depth > Deepest ? 0 : type)
        {
            case 1 or 2 or 3:
                Skip(1);
                break;
            case 4 or 5 or 6:
                onNumber(field, Signed());
                break;
            case 7:
                Skip(sizeof(double));
                break;
            case 8:
                Skip(Unsigned());
                break;
            case 9 or 10:
                var head = Byte();
                for (var left = head >> 4 == 15 ? Unsigned() : (ulong)(head >> 4); left > 0; left--)
                    Value(head & 15, field, depth + 1);
                break;
            case 12:
                Fields(field, depth + 1);
                break;
            default:
                throw new InvalidDataException();
        }
    }

    private long Signed()
    {
        var folded = Unsigned();
        return (long)(folded >> 1) ^ -(long)(folded & 1);
    }

    private int Byte() => stream.Position < end && stream.ReadByte() is >= 0 and var next ? next : throw new InvalidDataException();

    private void Skip(ulong bytes) =>
        stream.Position += bytes <= (ulong)(end - stream.Position) ? (long)bytes : throw new InvalidDataException();
}
