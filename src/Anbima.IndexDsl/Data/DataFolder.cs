using Anbima.IndexDsl.Core.Text;

namespace Anbima.IndexDsl.Data;

/// <summary>A data folder and its files, in order of name.</summary>
internal sealed record DataFolder(string Root, IReadOnlyList<string> Files)
{
    public static DataFolder Open(string folder)
    {
        if (File.Exists(folder))
            throw new IndexDslException("D001", "this is a file, where a data folder is due", "give the tables' folder", folder);
        if (!Directory.Exists(folder))
            throw new IndexDslException("D001", $"the data folder '{folder}' does not exist");
        try
        {
            var files = FolderJournal.SettledFiles(folder);
            Array.Sort(files, StringComparer.Ordinal);
            return new DataFolder(folder, files);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new IndexDslException("D002", $"this folder cannot be read: {e.Message}", file: folder);
        }
    }

    /// <summary>The folded name of the table as which a file is read; null if its extension is not one that is read.</summary>
    public static string? TableOf(string file) =>
        Path.GetExtension(file).ToLowerInvariant() is ".csv" or ".tsv" or ".txt" or ".xlsx" or ".xls" or ".parquet"
            ? Spelling.Fold(Path.GetFileNameWithoutExtension(file))
            : null;
}
