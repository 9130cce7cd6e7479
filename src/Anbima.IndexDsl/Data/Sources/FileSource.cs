using System.Text;
using Anbima.IndexDsl.Core.Text;

namespace Anbima.IndexDsl.Data.Sources;

/// <summary>A file of separated text, in any encoding, a workbook, or Parquet.</summary>
internal sealed class FileSource(string path) : TableSource(path)
{
    private const int Block = 1 << 15;
    private const int BytesOfAPart = 1 << 20;

    private byte[]? piped;

    /// <summary>Knows Parquet by its first bytes. No text has the control character with which its first structure starts.</summary>
    public static bool IsParquet(ReadOnlySpan<byte> head) =>
        head.StartsWith("PAR1\x15"u8) || (head.StartsWith("PAR"u8) && head.Contains((byte)0));

    public override IEnumerable<Sheet> Sheets(string table, ReadOptions options)
    {
        using var stream = Open();
        if (stream.Length > TableLimits.TextFileBytes)
            throw TableLimits.Exceeded("the size of this file", TableLimits.TextFileBytes, Path);
        var head = new byte[1024];
        head = head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
        if (WorkbookArchive.IsZipped(head) || WorkbookArchive.IsCompound(head))
            return new WorkbookSheets(Path, Open, WorkbookArchive.IsZipped(head)).For(table);
        if (IsParquet(head))
            return [new Sheet(Path, () => ParquetCursor.Open(Path, Open()))];

        var (shown, mark) = TextDecoding.Detect(head);
        stream.Position = 0;
        var scan = new TextScan(stream, Path);
        var encoding = shown ?? (scan.IsUtf8 ? Encoding.UTF8 : options.Encoding ?? TextDecoding.Windows1252);
        var isAssumed = shown is null && !scan.IsUtf8 && options.Encoding is null;
        var start = encoding.GetString(head.AsSpan(mark));
        var last = LastCharacter(stream, encoding);
        if (last == '\0' && !start.AsSpan().TrimEnd('\0').Contains('\0'))
        {
            throw new IndexDslException("D002", "this file ends in NUL bytes, as one does that was not written to its end",
                "copy or download it again", Path, scan.Lines);
        }

        if (start.Contains('\0'))
            throw new IndexDslException("D002", "this file has NUL bytes, so it is not text",
                "save the table as CSV, XLSX or Parquet", Path);
        if ((shown is UTF8Encoding && !scan.IsUtf8) || (isAssumed && scan.IsMixed))
        {
            var help = "type the line's accented letters again" + (isAssumed ? ", or pass --encoding NAME if the file is not UTF-8" : "");
            throw new IndexDslException("D002", "this line is not in UTF-8, as others are", help, Path, scan.StrayLine);
        }

        var lacksLineEnd = last is not ('\n' or '\r' or '"');
        var size = stream.Length;
        return TextSource.BySeparator(Path, start, () => OpenText(encoding, mark, size), scan.Lines).Select(sheet => sheet with
        {
            IsEncodingAssumed = isAssumed,
            LacksLineEnd = lacksLineEnd,
            Parts = encoding is UTF8Encoding or { IsSingleByte: true } ? Parts(scan, encoding, mark, size, sheet.Separator!.Value) : [],
        });
    }

    // Between quotes a line end may be part of a field. Lines that are nearly empty would be given room that they never fill.
    private List<TextPart> Parts(TextScan scan, Encoding encoding, int mark, long size, char separator)
    {
        var count = (int)Math.Min(size / BytesOfAPart, Environment.ProcessorCount);
        if (count < 2 || scan.HasQuotes || scan.LineStarts.Count < 2 * count || size < 12L * scan.Lines)
            return [];
        var cuts = Enumerable.Range(1, count - 1).Select(i => scan.LineStarts[scan.LineStarts.Count * i / count - 1])
            .Prepend((Offset: mark, Line: 1)).Append((Offset: size, Line: scan.Lines + 1)).ToList();
        return
        [
            .. cuts.Zip(cuts.Skip(1), (from, to) => new TextPart(from.Line, to.Line - from.Line,
                () => new CsvCursor(Path, OpenText(encoding, from.Offset, to.Offset), separator, from.Line))),
        ];
    }

    private static char LastCharacter(Stream stream, Encoding encoding)
    {
        var tail = new byte[Math.Min(stream.Length, 4)];
        stream.Position = stream.Length - tail.Length;
        stream.ReadExactly(tail);
        return encoding.GetString(tail) is [.., var last] ? last : '\n';
    }

    private FileText OpenText(Encoding encoding, long start, long end)
    {
        var stream = Open();
        stream.Position = start;
        return new FileText(stream, encoding, end);
    }

    private Stream Open()
    {
        if (piped is null)
        {
            if (!File.Exists(Path))
                throw new IndexDslException("D001", Directory.Exists(Path) ? "this is a folder" : "there is no such file", file: Path);

            var file = FileInUse.OpenToRead(Path);
            if (file.CanSeek)
                return file;
            using (file)
                piped = Drain(file);
        }

        return new MemoryStream(piped, writable: false);
    }

    private byte[] Drain(Stream pipe)
    {
        var (all, block) = (new MemoryStream(), new byte[Block]);
        while (pipe.Read(block) is var count and > 0)
        {
            if (all.Length + count > TableLimits.PipeBytes)
                throw TableLimits.Exceeded("the size of a table read from a pipe", TableLimits.PipeBytes, Path);
            all.Write(block, 0, count);
        }

        return all.ToArray();
    }
}
