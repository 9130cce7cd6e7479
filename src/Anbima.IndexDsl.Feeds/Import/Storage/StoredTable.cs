using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Data;

namespace Anbima.IndexDsl.Feeds.Import.Storage;

/// <summary>A table of a data folder, with the changes that an import has made so far. Only the dates asked for become objects.</summary>
internal sealed class StoredTable(FeedTable table, MarketData data)
{
    private readonly Dictionary<Day, Dictionary<string, FeedRow>> days = [];

    /// <summary>The rows that the files have on each day that was written to.</summary>
    private readonly SortedDictionary<Day, Dictionary<string, FeedRow>> before = [];

    /// <summary>One string for each key, however many days have it.</summary>
    private readonly HashSet<string> keys = [];

    public FeedTable Table { get; } = table;

    public IReadOnlyList<StoredFile> Files { get; } =
        [.. data.SourcesOf(table.Name).Select(source => new StoredFile(table, source, data.Options))];

    /// <summary>Whether the folder must have the table, even with no rows.</summary>
    public bool IsRequired { get; set; }

    public bool MustBeWritten => (IsRequired && Files.Count == 0) || Added.Any() || Changed.Any() || Removed.Any();

    public IEnumerable<FeedRow> All => Dates.SelectMany(day => On(day).Values);

    public Day[] Dates =>
    [
        .. Files.SelectMany(file => file.Dates).Concat(before.Keys).Distinct()
            .Where(day => !days.TryGetValue(day, out var rows) || rows.Count > 0).Order(),
    ];

    /// <summary>The new rows, by date and key.</summary>
    public IEnumerable<FeedRow> Added => before.SelectMany(day =>
        days[day.Key].Where(row => !day.Value.ContainsKey(row.Key)).OrderBy(row => row.Key, StringComparer.Ordinal)
            .Select(row => row.Value));

    public IEnumerable<FeedRow> Changed => before.SelectMany(day => day.Value
        .Select(old => days[day.Key].TryGetValue(old.Key, out var row) && !row.HasCellsOf(old.Value) ? row : null).OfType<FeedRow>());

    public IEnumerable<FeedRow> Removed =>
        before.SelectMany(day => day.Value.Where(old => !days[day.Key].ContainsKey(old.Key)).Select(old => old.Value));

    /// <summary>The rows of a date by key; of a table without dates, those of day 0.</summary>
    public IReadOnlyDictionary<string, FeedRow> On(Day day)
    {
        if (!days.TryGetValue(day, out var rows))
        {
            days[day] = rows = [];
            foreach (var row in Files.SelectMany(file => file.On(day)))
                rows.TryAdd(Shared(row.Key), row);
        }

        return rows;
    }

    /// <summary>The row that has the date and key of another.</summary>
    public FeedRow? Like(FeedRow row) => On(row.Day).GetValueOrDefault(row.Key);

    /// <summary>Merges a row in, and describes the conflict if it took the place of a value that had the same standing.</summary>
    public string? Put(FeedRow row)
    {
        if (Like(row) is not { } stored)
        {
            Set(row);
            return null;
        }

        var (merged, conflict) = RowMerge.Of(stored, row);
        if (merged != stored)
            Set(merged);
        return Describe(conflict, stored, row);
    }

    /// <summary>What <see cref="Put"/> would say of a row.</summary>
    public string? ConflictOf(FeedRow row) => Like(row) is { } stored ? Describe(RowMerge.Of(stored, row).Conflict, stored, row) : null;

    /// <summary>Puts a row in the place of any with its date and key.</summary>
    public void Set(FeedRow row) => Writable(row.Day)[Shared(row.Key)] = row;

    public void Remove(FeedRow row) => Writable(row.Day).Remove(row.Key);

    /// <summary>Whether a stored row has changed, and what it has become: null if it is removed.</summary>
    public bool HasChanged(StoredFile file, int row, out FeedRow? change)
    {
        change = null;
        return before.ContainsKey(file.DayOf(row)) && HasChanged(file.RowAt(row), out change);
    }

    public bool HasChangesIn(StoredFile file) => before.Keys.SelectMany(file.On).Any(row => HasChanged(row, out _));

    private bool HasChanged(FeedRow stored, out FeedRow? change) =>
        (change = Like(stored)) is null || !change.HasCellsOf(before[stored.Day][stored.Key]);

    private Dictionary<string, FeedRow> Writable(Day day)
    {
        if (!before.ContainsKey(day))
            before[day] = new Dictionary<string, FeedRow>(On(day));
        return days[day];
    }

    private string Shared(string key) => !keys.Add(key) && keys.TryGetValue(key, out var first) ? first : key;

    private string? Describe(int? conflict, FeedRow stored, FeedRow row)
    {
        if (conflict is not { } column)
            return null;
        var identity = string.Join(" on ", row.Cells[..Table.KeyLength].Reverse().Select(cell => cell.Text));
        return $"{Table.Name}: the {Table.Columns[column].Name} of {identity} is {TableDiagnostics.Quote(row[column].Text)} here, " +
            $"but {TableDiagnostics.Quote(stored[column].Text)} at {stored.Origin}";
    }
}
