using System.Buffers.Binary;
using System.IO.Hashing;
using Parquet.Meta;

namespace Anbima.IndexDsl.Data.Sources;

/// <summary>
/// Holds a Parquet file's footer and pages to each other and to the limits, before anything is unpacked. Parquet.Net believes every size
/// and count that it reads, and tests no checksum.
/// </summary>
/// <remarks>What does not add up is an <see cref="InvalidDataException"/>. The numbers of fields are those of parquet.thrift.</remarks>
internal sealed class ParquetLayout(Stream stream, string path)
{
    private const int SchemaChildren = 205;
    private const int PageKind = 1, Unpacked = 2, Packed = 3, Checksum = 4;
    private const int Values = 501, ValuesEncoding = 502, DictionaryValues = 701;
    private const int ValuesV2 = 801, ValuesEncodingV2 = 804, DefinitionBytes = 805, RepetitionBytes = 806, IsPackedV2 = 807;

    private readonly long length = stream.Length;
    private long unpackedSoFar;

    public void CheckFooter()
    {
        Span<byte> tail = stackalloc byte[8];
        stream.Position = length - tail.Length;
        stream.ReadExactly(tail);
        if (tail.EndsWith("PARE"u8))
            throw new IndexDslException("D002", "this Parquet file is encrypted", "write a copy that is not", path);
        if (!tail.EndsWith("PAR1"u8))
            throw new IndexDslException("D002", "this Parquet file lacks its end, so it is cut off or damaged", "copy it again", path);
        var size = BinaryPrimitives.ReadUInt32LittleEndian(tail);
        Require(size <= length - tail.Length);
        if (size > TableLimits.ParquetFooterBytes)
            throw TableLimits.Exceeded("the size of this Parquet file's footer", TableLimits.ParquetFooterBytes, path);

        stream.Position = length - tail.Length - size;
        var (groups, fields) = (0L, 0L);
        new ThriftWalk(stream, length, (field, children) =>
        {
            if (field == SchemaChildren && children > 0)
                (groups, fields) = (groups + 1, fields + children);
        }).Run();
        if (fields > TableLimits.Fields || groups > TableLimits.ParquetNestedColumns)
            throw TableLimits.Exceeded("the number of columns",
                $"{TableLimits.Fields}, or {TableLimits.ParquetNestedColumns} nested", path);
    }

    public void CheckRows(FileMetaData file)
    {
        Require(file.RowGroups.TrueForAll(group => group.NumRows >= 0) && file.RowGroups.Sum(group => group.NumRows) == file.NumRows);
        if (file.NumRows > TableLimits.Rows)
            throw TableLimits.Exceeded("the number of rows", $"{TableLimits.Rows}", path);
        if (file.RowGroups.Exists(group => group.NumRows > TableLimits.ParquetGroupRows))
            throw TableLimits.Exceeded("the number of rows in a row group", $"{TableLimits.ParquetGroupRows}", path);
        if (file.NumRows > Math.Max(1_000_000, TableLimits.ParquetRowsInAByte * length))
            throw TableLimits.Exceeded("the number of rows", $"{TableLimits.ParquetRowsInAByte} for each byte of the file", path);
    }

    /// <summary>Checks the pages of one column in one row group.</summary>
    public void CheckPages(ColumnMetaData column, long rows)
    {
        Require(column.NumValues == rows);
        stream.Position = new[] { column.DictionaryPageOffset ?? 0, column.DataPageOffset, column.IndexPageOffset ?? 0 }
            .Where(offset => offset != 0).Min();
        var (page, before) = (new Dictionary<long, long>(), unpackedSoFar);
        while (rows > 0)
        {
            page.Clear();
            new ThriftWalk(stream, length, (field, number) => page[field] = number).Run();
            var (start, packed, unpacked) = (stream.Position, page[Packed], page[Unpacked]);
            Require(packed >= 0 && packed <= length - start && unpacked is >= 0 and <= int.MaxValue);
            Require(column.Codec != CompressionCodec.UNCOMPRESSED || packed == unpacked);
            unpackedSoFar += unpacked;
            if (Math.Max(unpackedSoFar - before, packed) > TableLimits.ParquetColumnBytes)
                throw TableLimits.Exceeded("the unpacked size of a column in a row group", TableLimits.ParquetColumnBytes, path);
            if (unpackedSoFar > Math.Max(32 * TableLimits.Megabyte, TableLimits.Packing * length))
                throw TableLimits.Exceeded("the unpacked size of this Parquet file", $"{TableLimits.Packing} times the file's", path);

            if ((PageType)page[PageKind] == PageType.DICTIONARY_PAGE)
            {
                Require(page[DictionaryValues] >= 0 && page[DictionaryValues] <= unpacked);
            }
            else
            {
                var isFirstVersion = (PageType)page[PageKind] == PageType.DATA_PAGE;
                var values = page[isFirstVersion ? Values : ValuesV2];
                var encoding = (Encoding)page[isFirstVersion ? ValuesEncoding : ValuesEncodingV2];
                Require(values >= 0 && values <= rows && encoding != Encoding.RLE && column.Encodings.Contains(encoding));
                rows -= values;
            }

            var body = new byte[packed];
            stream.ReadExactly(body);
            Require(!page.TryGetValue(Checksum, out var checksum) || (uint)checksum == Crc32.HashToUInt32(body));
            var levels = (int)(page.GetValueOrDefault(DefinitionBytes) + page.GetValueOrDefault(RepetitionBytes));

            // A Zstandard frame that does not state its size is reckoned in whole blocks.
            Require(page.GetValueOrDefault(IsPackedV2, 1) == 0
                || OwnSize(column.Codec, body, levels) <= (ulong)((2 * unpacked) + (1 << 18)));
        }
    }

    private static void Require(bool isSound)
    {
        if (!isSound)
            throw new InvalidDataException();
    }

    /// <summary>Snappy and Zstandard are unpacked to the size that they state themselves, whatever the page's header says.</summary>
    private static ulong OwnSize(CompressionCodec codec, byte[] body, int start) => codec switch
    {
        _ when start == body.Length => 0,
        CompressionCodec.SNAPPY => new ThriftWalk(new MemoryStream(body) { Position = start }, body.Length, (_, _) => { }).Unsigned(),
        CompressionCodec.ZSTD => ZstdSharp.Decompressor.GetDecompressedSize(body.AsSpan(start)),
        _ => 0,
    };
}
