using System.Globalization;
using Parquet;
using Parquet.Meta;
using Parquet.Schema;
using Stored = Parquet.Meta.Type;

namespace Anbima.IndexDsl.Data.Sources;

/// <summary>One column of a Parquet row group, which gives each value as the clean format would write it.</summary>
/// <param name="Kind">What its cells hold.</param>
/// <param name="Load">Reads it. Until then it costs nothing, so a column that no table declares is never unpacked.</param>
internal sealed record ParquetColumn(CellKind Kind, Func<ParquetColumn.CellAt> Load)
{
    /// <summary>The text of a row's cell, for which <paramref name="room"/> may be used.</summary>
    public delegate ReadOnlySpan<char> CellAt(int row, char[] room);

    private delegate ReadOnlySpan<char> Format<T>(T value, char[] room);

    public static ParquetColumn Of(Field field, ParquetRowGroupReader group, ParquetLayout layout)
    {
        if (field is not DataField { IsArray: false } data)
            return Unreadable("holds a list, a map or a structure");
        var stored = group.GetMetadata(data)!.MetaData!;
        var type = data.ClrType;

        // Parquet.Net lacks these, or misreads them: it counts a shared prefix in characters, where the file has bytes.
        if (stored.Codec is CompressionCodec.LZO or CompressionCodec.LZ4)
            return Unreadable($"is compressed with {(stored.Codec == CompressionCodec.LZO ? "LZO" : "Hadoop's LZ4")}");
        if (stored.Encodings.Contains(Encoding.DELTA_BYTE_ARRAY))
            return Unreadable("has the encoding DELTA_BYTE_ARRAY");
        if (type == typeof(DateTime) && stored.Encodings.Contains(Encoding.DELTA_BINARY_PACKED))
            return Unreadable("holds a date with the encoding DELTA_BINARY_PACKED");
        if (type == typeof(bool) && !stored.Encodings.Contains(Encoding.PLAIN))
            return Unreadable("holds true or false with the encoding RLE");

        return data is TimeDataField ? Unreadable("holds a time of day")
            : type == typeof(string) || type == typeof(ReadOnlyMemory<char>)
                ? Read<ReadOnlyMemory<char>>(CellKind.Text, (text, _) => text.Span.Trim())
            : type == typeof(bool) ? Read<bool>(CellKind.Text, (flag, _) => flag ? "true" : "false")
            : type == typeof(DateTime) ? Read<DateTime>(CellKind.Text, Date)
            : type == typeof(double) ? Number<double>()
            : type == typeof(float) ? Number<float>()
            : type == typeof(decimal) ? Number<decimal>()
            : type == typeof(long) ? Number<long>()
            : type == typeof(int) ? Number<int>()
            : type == typeof(short) ? Number<short>()
            : type == typeof(sbyte) ? Number<sbyte>()
            : type == typeof(ulong) ? Number<ulong>()
            : type == typeof(uint) ? Number<uint>()
            : type == typeof(ushort) ? Number<ushort>()
            : type == typeof(byte) ? Number<byte>()
            : Unreadable(stored.Type == Stored.BYTE_ARRAY ? "holds bytes that are not marked as text" : "is of a type that is not read");

        ParquetColumn Number<T>()
            where T : struct, ISpanFormattable => Read<T>(CellKind.Number,
            (number, room) => room.AsSpan(0, number.TryFormat(room, out var length, default, CultureInfo.InvariantCulture) ? length : 0));

        ParquetColumn Read<T>(CellKind kind, Format<T> format)
            where T : struct => new(kind, () =>
        {
            layout.CheckPages(stored, group.RowCount);
            var (values, places) = (new T[group.RowCount], new int[data.MaxDefinitionLevel > 0 ? group.RowCount : 0]);
            group.ReadRawAsync<T>(data, values, places.Length == 0 ? default(Memory<int>?) : places, null)
                .AsTask().GetAwaiter().GetResult();

            // A row that has a value comes marked with a 1, and the values come without gaps.
            for (int row = 0, next = 0; row < places.Length; row++)
                places[row] = places[row] == 0 ? -1 : next++;
            return (row, room) => (places.Length == 0 ? row : places[row]) is >= 0 and var place ? format(values[place], room) : default;
        });
    }

    private static ParquetColumn Unreadable(string why) => new(CellKind.Error, () => (_, _) => why);

    /// <summary>A time other than midnight is shown, for the reader of dates to refuse.</summary>
    private static ReadOnlySpan<char> Date(DateTime time, char[] room)
    {
        time.TryFormat(room, out var length, "s", CultureInfo.InvariantCulture);
        return room.AsSpan(0, time.TimeOfDay == TimeSpan.Zero ? "yyyy-mm-dd".Length : length);
    }
}
