using System.Buffers;
using System.Text;
using System.Text.Unicode;
using Anbima.IndexDsl.Diagnostics;

namespace Anbima.IndexDsl.Tables.Sources;

/// <summary>A file of separated text, in any encoding, or a workbook.</summary>
internal sealed class FileSource(string path) : TableSource(path)
{
    private const int Block = 1 << 15;

    private byte[]? piped;

    public override IEnumerable<Sheet> Sheets(string table, ReadOptions options)
    {
        using var stream = Open();
        if (stream.Length > TableLimits.TextFileBytes)
            throw TableLimits.Exceeded("the size of this file", TableLimits.TextFileBytes, Path);
        var head = new byte[1024];
        head = head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
        if (WorkbookArchive.IsZipped(head) || WorkbookArchive.IsCompound(head))
            return new WorkbookSheets(Path, Open, WorkbookArchive.IsZipped(head)).For(table);

        var (shown, mark) = TextDecoding.Detect(head);
        stream.Position = 0;
        var (isUtf8, lines) = Scan(stream);
        var encoding = shown ?? (isUtf8 ? Encoding.UTF8 : options.Encoding ?? TextDecoding.Windows1252);
        if (shown is UTF8Encoding && !isUtf8)
            throw new IndexDslException("D002", "this file mixes UTF-8 with another encoding", "save it again as CSV UTF-8", Path);
        var start = encoding.GetString(head.AsSpan(mark));
        if (start.Contains('\0'))
            throw new IndexDslException("D002", "this file is neither text nor a workbook", "save the table as CSV or XLSX", Path);

        var sheets = TextSource.BySeparator(Path, start, () => OpenText(encoding, mark), lines);
        return shown is null && !isUtf8 && options.Encoding is null
            ? sheets.Select(sheet => sheet with { IsEncodingAssumed = true })
            : sheets;
    }

    private StreamReader OpenText(Encoding encoding, int mark)
    {
        var stream = Open();
        stream.Position = mark;
        return new StreamReader(stream, encoding, detectEncodingFromByteOrderMarks: false, Block);
    }

    private Stream Open()
    {
        if (piped is null)
        {
            if (!File.Exists(Path))
                throw new IndexDslException("D001", Directory.Exists(Path) ? "this is a folder" : "there is no such file", file: Path);

            // A spreadsheet program keeps the file that it shows open for writing.
            var file = new FileStream(Path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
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

    /// <summary>
    /// One quick pass settles the encoding, which the last byte can change, and counts lines so that columns need not grow.
    /// </summary>
    private (bool IsUtf8, int Lines) Scan(Stream stream)
    {
        var block = ArrayPool<byte>.Shared.Rent(Block);
        var (isUtf8, lines, kept, unbroken, isEnded) = (true, 1, 0, 0, true);
        while (stream.Read(block.AsSpan(kept)) is var count and > 0)
        {
            var fresh = block.AsSpan(kept, count);
            var feeds = fresh.Count((byte)'\n');
            var ends = feeds > 0 ? feeds : fresh.Count((byte)'\r');
            (lines, unbroken) = (lines + ends, ends > 0 ? 0 : unbroken + count);
            isEnded = fresh[^1] is (byte)'\n' or (byte)'\r';
            if (lines > TableLimits.Rows)
                throw TableLimits.Exceeded("the length of this file", $"{TableLimits.Rows} lines", Path);
            if (unbroken > 4 * TableLimits.LineLength)
                throw TableLimits.Exceeded("the length of this line", $"{TableLimits.LineLength} characters", Path, lines);

            // A character cut by the end of the block waits for the next one.
            var bytes = block.AsSpan(0, kept + count);
            kept = Rune.DecodeLastFromUtf8(bytes, out _, out var last) == OperationStatus.NeedMoreData ? last : 0;
            isUtf8 = isUtf8 && Utf8.IsValid(bytes[..^kept]);
            bytes[^kept..].CopyTo(block);
        }

        ArrayPool<byte>.Shared.Return(block);
        return (isUtf8 && kept == 0, isEnded ? lines - 1 : lines);
    }
}
