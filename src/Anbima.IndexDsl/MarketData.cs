using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Data.Sources;

namespace Anbima.IndexDsl;

/// <summary>
/// The tables that rule files read, from folders or from memory. It is immutable. Files are read when a run needs them, and
/// several sources of one table merge.
/// </summary>
public sealed class MarketData
{
    private readonly IReadOnlyList<Entry> entries;

    private MarketData(IReadOnlyList<Entry> entries, IReadOnlyList<DataFolder> folders, ReadOptions options) =>
        (this.entries, Folders, Options) = (entries, folders, options);

    /// <summary>No tables.</summary>
    public static MarketData Empty { get; } = new([], [], ReadOptions.Default);

    internal ReadOptions Options { get; }

    internal IReadOnlyList<DataFolder> Folders { get; }

    /// <summary>The tables in some folders, where each is a CSV, TSV, TXT, XLSX, XLS or Parquet file with the table's name.</summary>
    /// <param name="folders">The folders; their subfolders are not searched.</param>
    /// <exception cref="IndexDslException">A folder does not exist or cannot be read.</exception>
    public static MarketData FromFolders(params IEnumerable<string> folders)
    {
        ArgumentNullException.ThrowIfNull(folders);
        (List<Entry> entries, List<DataFolder> listed) = ([], []);
        foreach (var folder in folders)
        {
            listed.Add(DataFolder.Open(folder));
            foreach (var file in listed[^1].Files)
            {
                if (DataFolder.TableOf(file) is { } table)
                    entries.Add(new Entry(table, TableSource.OfFile(file)));
            }
        }

        return new MarketData(entries, listed, ReadOptions.Default);
    }

    /// <summary>This data and some rows, which are copied. Messages count the rows from 1.</summary>
    /// <param name="name">The table's name, as rule files declare it.</param>
    /// <param name="columns">The names of the columns.</param>
    /// <param name="rows">
    /// A value for each column: a string, a number, a <see cref="bool"/>, a <see cref="NodaTime.LocalDate"/>, a <see cref="DateOnly"/>, or
    /// null for an empty cell. Units are those of the files, so 6.5 in a column of percentages is 6.5%.
    /// </param>
    /// <exception cref="ArgumentException">A value is of another type.</exception>
    public MarketData WithTable(string name, IReadOnlyList<string> columns, IEnumerable<IReadOnlyList<object?>> rows)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(columns);
        ArgumentNullException.ThrowIfNull(rows);
        return With(name, name, columns, rows.Select((row, i) => (i + 1, row.Select(value => CellOf(value, i)).ToArray())));

        Cell CellOf(object? value, int row) => Cell.Of(value)
            ?? throw new ArgumentException(
                $"Row {row + 1} of {name} has a {value!.GetType().Name}, which no column can hold.", nameof(rows));
    }

    internal MarketData With(ReadOptions options) => new(entries, Folders, options);

    internal MarketData WithText(string table, string displayPath, string csv) => With(table, new TextSource(displayPath, csv));

    internal MarketData WithRows(
        string table, string displayPath, IReadOnlyList<string> header, IReadOnlyList<(int Line, string[] Cells)> rows) =>
        With(table, displayPath, header, rows.Select(row => (row.Line, Array.ConvertAll(row.Cells, text => new Cell(text)))));

    /// <summary>The tables of both, read with this one's options unless only the other has any.</summary>
    internal MarketData Merge(MarketData other) =>
        new([.. entries, .. other.entries], [.. Folders, .. other.Folders], Options == ReadOptions.Default ? other.Options : Options);

    internal bool Has(string table) => SourcesOf(table).Count > 0;

    internal List<TableSource> SourcesOf(string table)
    {
        var (name, sources) = (Spelling.Fold(table), new List<TableSource>());
        foreach (var entry in entries)
        {
            if (entry.Table == name)
                sources.Add(entry.Source);
        }

        return sources;
    }

    private MarketData With(string table, TableSource source) =>
        new([.. entries, new Entry(Spelling.Fold(table), source)], Folders, Options);

    private MarketData With(string table, string path, IReadOnlyList<string> header, IEnumerable<(int Line, Cell[] Cells)> rows) =>
        With(table, new RowsSource(path, [(0, [.. header.Select(name => new Cell(name))]), .. rows]));

    private sealed record Entry(string Table, TableSource Source);
}
