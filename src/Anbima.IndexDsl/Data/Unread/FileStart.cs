using System.IO.Compression;
using System.Text;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Data.Sources;

namespace Anbima.IndexDsl.Data.Unread;

/// <summary>The start of a file: enough to tell whether it may hold a table, at a cost that does not grow with the file.</summary>
/// <param name="Words">Text in which any header stands, folded.</param>
/// <param name="Source">A text's first rows, or the whole of another file.</param>
internal sealed record FileStart(string Words, TableSource Source)
{
    private const int TextBytes = 1 << 16, HeaderLength = 1 << 12, CompoundBytes = 1 << 20;

    /// <summary>Null if the file cannot be read.</summary>
    public static FileStart? Of(string path)
    {
        try
        {
            // A pipe has no length, and opening it would wait for a writer.
            var info = new FileInfo(path);
            if ((info.ResolveLinkTarget(returnFinalTarget: true) as FileInfo ?? info).Length == 0)
                return new FileStart("", new TextSource(path, ""));
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
            var bytes = Read(file, TextBytes);
            if (WorkbookArchive.IsZipped(bytes) || WorkbookArchive.IsCompound(bytes))
                return new FileStart(Spelling.Fold(WorkbookText(file, WorkbookArchive.IsZipped(bytes))), TableSource.OfFile(path));
            if (FileSource.IsParquet(bytes))
            {
                // The names of the columns are in the footer.
                file.Position = Math.Max(0, file.Length - CompoundBytes);
                return new FileStart(Spelling.Fold(Encoding.UTF8.GetString(Read(file, CompoundBytes))), TableSource.OfFile(path));
            }

            // A character that is cut in two would pass for another encoding's.
            var whole = bytes.Length < TextBytes ? bytes : bytes[..(bytes.AsSpan().LastIndexOfAnyInRange((byte)0, (byte)127) + 1)];
            var text = TextDecoding.Decode(whole);
            return new FileStart(Spelling.Fold(text.AsSpan(0, Math.Min(text.Length, HeaderLength))), new TextSource(path, text));
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or InvalidDataException)
        {
            return null;
        }
    }

    public bool Has(string name) => Words.Contains(Spelling.Fold(name), StringComparison.Ordinal);

    private static string WorkbookText(FileStream file, bool isZipped)
    {
        file.Position = 0;
        if (!isZipped)
            return Encoding.Latin1.GetString(Read(file, CompoundBytes)).Replace("\0", "", StringComparison.Ordinal);
        using var archive = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true);
        var text = new StringBuilder();
        var parts = archive.Entries.Where(part => part.Name.StartsWith("sh", StringComparison.OrdinalIgnoreCase));
        foreach (var part in parts.Take(TableLimits.WorkbookSheets))
        {
            // The parts are sharedStrings and sheet1, sheet2 and so on; a header is in the first, or at the top of its sheet.
            using var xml = part.Open();
            var isShared = part.Name.StartsWith("shared", StringComparison.OrdinalIgnoreCase);
            text.Append(Encoding.UTF8.GetString(Read(xml, isShared ? 4 * TextBytes : 2 * HeaderLength)));
        }

        return System.Net.WebUtility.HtmlDecode(text.ToString());
    }

    private static byte[] Read(Stream stream, int most)
    {
        var bytes = new byte[most];
        return bytes[..stream.ReadAtLeast(bytes, most, throwOnEndOfStream: false)];
    }
}
