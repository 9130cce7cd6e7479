using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Data;

namespace Anbima.IndexDsl.Feeds.Import.Storage;

/// <summary>A table of a data folder, with the changes that an import has made so far. Only the dates asked for become objects.</summary>
internal sealed class StoredTable(FeedTable table, MarketData data)
{
    private readonly Dictionary<Day, Dictionary<string, FeedRow>> days = [];
    private readonly HashSet<(Day Day, string Key)> added = [];
    private readonly Dictionary<Day, HashSet<string>> changed = [];

    public FeedTable Table { get; } = table;

    public IReadOnlyList<StoredFile> Files { get; } =
        [.. data.SourcesOf(table.Name).Select(source => new StoredFile(table, source, data.Options))];

    public IEnumerable<FeedRow> All => Dates.SelectMany(day => On(day).Values);

    public Day[] Dates => [.. Files.SelectMany(file => file.Dates).Concat(added.Select(row => row.Day)).Distinct().Order()];

    /// <summary>The new rows, by date and key.</summary>
    public IEnumerable<FeedRow> Added =>
        added.OrderBy(row => row.Day).ThenBy(row => row.Key, StringComparer.Ordinal).Select(row => days[row.Day][row.Key]);

    public IEnumerable<FeedRow> Changed => changed.SelectMany(day => day.Value.Select(key => days[day.Key][key]));

    /// <summary>The rows of a date by key; of a table without dates, those of day 0.</summary>
    public IReadOnlyDictionary<string, FeedRow> On(Day day)
    {
        if (!days.TryGetValue(day, out var rows))
            days[day] = rows = Files.SelectMany(file => file.On(day)).DistinctBy(row => row.Key).ToDictionary(row => row.Key);
        return rows;
    }

    /// <summary>Merges a row in, and describes the conflict if it took the place of a value that had the same standing.</summary>
    public string? Put(FeedRow row)
    {
        var (day, key) = (row.Day, row.Key);
        if (!On(day).TryGetValue(key, out var stored))
        {
            days[day][key] = row;
            added.Add((day, key));
            return null;
        }

        (days[day][key], var conflict) = RowMerge.Of(stored, row);
        if (!ReferenceEquals(days[day][key], stored) && !added.Contains((day, key)))
            (changed.TryGetValue(day, out var keys) ? keys : changed[day] = []).Add(key);
        if (conflict is not { } column)
            return null;
        var identity = string.Join(" on ", row.Cells[..Table.KeyLength].Reverse().Select(cell => cell.Text));
        return $"{Table.Name}: the {Table.Columns[column].Name} of {identity} is {TableDiagnostics.Quote(row.Cells[column].Text)} here, " +
            $"but {TableDiagnostics.Quote(stored.Cells[column].Text)} at {stored.Origin}";
    }

    /// <summary>What a stored row has become, if it has changed.</summary>
    public FeedRow? ChangeOf(StoredFile file, int row) =>
        changed.TryGetValue(file.DayOf(row), out var keys) && file.RowAt(row) is var stored && keys.Contains(stored.Key)
            ? days[stored.Day][stored.Key] : null;

    public bool HasChangesIn(StoredFile file) => changed.Any(day => file.On(day.Key).Any(row => day.Value.Contains(row.Key)));
}
