using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Feeds.Import.Storage;

namespace Anbima.IndexDsl.Feeds.Import;

/// <summary>
/// What a publisher has corrected: the rows in which a file differs from its earlier copies, which lie beside it as NAME.1.old and so on.
/// A value of an earlier copy is outdated wherever it stands, in the folder or in another file. A value of the user's own is not.
/// </summary>
internal sealed class Corrections
{
    private readonly Dictionary<(string Table, Day Day, string Key), Correction> byRow = [];

    /// <summary>Compares a file with its earlier copies, if it has any.</summary>
    public void Find(string path, Func<string, List<FeedRow>> read)
    {
        var copies = Enumerable.Range(1, int.MaxValue).Select(n => $"{path}.{n}.old").TakeWhile(File.Exists).ToList();
        if (copies.Count == 0 || RowsOrNone(path, read) is not [_, ..] rows)
            return;
        var current = rows.DistinctBy(PlaceOf).ToDictionary(PlaceOf);
        var days = rows.Select(row => (row.Table.Name, row.Day)).ToHashSet();
        foreach (var earlier in copies.SelectMany(copy => RowsOrNone(copy, read)).GroupBy(PlaceOf))
        {
            // A day's quotes come whole, so one that is gone was withdrawn. Other files may cover more days or fewer.
            var table = earlier.First().Table;
            var isCorrected = current.TryGetValue(earlier.Key, out var row) ? earlier.Any(old => Differ(old, row))
                : (table == FeedTable.BondQuotes || table == FeedTable.DebentureQuotes) && days.Contains((table.Name, earlier.Key.Day));
            if (isCorrected)
                byRow[earlier.Key] = new Correction(path, [.. earlier], row);
        }
    }

    /// <summary>Whether a row has the values that a correction changed.</summary>
    public bool IsOutdated(FeedRow row) =>
        byRow.Count > 0 && byRow.TryGetValue(PlaceOf(row), out var correction)
        && (correction.Row is null || Differ(row, correction.Row)) && correction.Earlier.Exists(old => !Differ(old, row));

    /// <summary>Mends the folder's rows by the corrections of some files, and gives a note for each file that changed any.</summary>
    public List<Diagnostic> Apply(FolderTables store, IEnumerable<string> paths)
    {
        var (taken, mended) = (paths.ToHashSet(), new List<string>());
        foreach (var (path, earlier, row) in byRow.Values.Where(correction => taken.Contains(correction.Path)))
        {
            var table = store[earlier[0].Table];
            if (table.Like(earlier[0]) is not { } stored || !IsOutdated(stored))
                continue;
            if (row is null)
                table.Remove(stored);
            else
                table.Put(row);
            mended.Add(path);
        }

        return [.. mended.CountBy(path => path).Select(file => new Diagnostic(Severity.Note, "F033",
            $"this is a corrected copy; stored rows that it replaced: {file.Value}", file: file.Key))];
    }

    private static (string Table, Day Day, string Key) PlaceOf(FeedRow row) => (row.Table.Name, row.Day, row.Key);

    private static bool Differ(FeedRow a, FeedRow b) => RowMerge.Of(a, b).Conflict is not null;

    /// <summary>A copy that cannot be read was never imported; and if it is the current one, the import says why.</summary>
    private static List<FeedRow> RowsOrNone(string path, Func<string, List<FeedRow>> read)
    {
        try
        {
            return read(path);
        }
        catch (IndexDslException)
        {
            return [];
        }
    }

    /// <summary>A row as the earlier copies had it, and as the file has it now, if it still does.</summary>
    private sealed record Correction(string Path, List<FeedRow> Earlier, FeedRow? Row);
}
