using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Data.Sources;
using Anbima.IndexDsl.Data.Start;
using Anbima.IndexDsl.Feeds.Formats;
using Anbima.IndexDsl.Feeds.Import.Storage;

namespace Anbima.IndexDsl.Feeds.Verify;

/// <summary>Index levels from a table of date, index and level, or from any of ANBIMA's files that has them.</summary>
internal static class PublishedLevels
{
    /// <summary>A plain table costs only a look at its first lines more than it would from <see cref="StartSource"/> itself.</summary>
    public static StartSource In(string path) => StartSource.OfFile(path, file => MayBeAnbimas(file) ? Levels(file) : null);

    /// <summary>The levels in one of ANBIMA's files; null if the file is not one.</summary>
    private static StartLevels? Levels(string path)
    {
        try
        {
            var rows = FeedReader.Read(path, null).Rows.FindAll(row => row.Table == FeedTable.Published);
            return rows.Count > 0
                ? StartLevels.Of(rows.Select(row => (row["index"].Text, row.Day, row["level"].Number)))
                : throw new IndexDslException("V020", "this file has no index numbers",
                    "use ima_completo with its totals, IMA_SH or a history", path);
        }
        catch (IndexDslException e) when (e.Diagnostics is [{ Code: "F016" or "F010" }])
        {
            return null;
        }
    }

    // A pipe has no length, and cannot be looked at twice.
    private static bool MayBeAnbimas(string path)
    {
        if (!File.Exists(path) || new FileInfo(path).Length == 0)
            return false;
        using var file = FileInUse.OpenToRead(path);
        if (!file.CanSeek)
            return false;
        var head = new byte[1024];
        head = head[..file.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
        return WorkbookArchive.IsZipped(head) || WorkbookArchive.IsCompound(head)
            || (!FileSource.IsParquet(head) && TextDecoding.Decode(head).Contains("ndice", StringComparison.OrdinalIgnoreCase));
    }
}
