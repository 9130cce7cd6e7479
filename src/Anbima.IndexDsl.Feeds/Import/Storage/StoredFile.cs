using System.Globalization;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Data.Sources;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Feeds.Import.Storage;

/// <summary>One file of a table in a data folder, in any form, read exactly as a run would read it.</summary>
internal sealed class StoredFile
{
    public const string InferredColumn = "inferred";

    private readonly FeedTable table;
    private readonly TableSource source;
    private readonly ReadOptions options;
    private readonly TextCodes symbols = new();
    private readonly RowBuffer rows;
    private readonly ILookup<Day, int> byDay;

    public StoredFile(FeedTable table, TableSource source, ReadOptions options)
    {
        (this.table, this.source, this.options) = (table, source, options);
        var columns = table.Columns.Select((column, i) =>
            new ColumnSchema(column.Name, column.Type, IsOptional: i >= table.KeyLength, column.IsPercent));
        Schema = new TableSchema(table.Name, Holds.Always, [.. columns, new(InferredColumn, DataType.Text, IsOptional: true)], []);
        var loader = new TableLoader(Schema, symbols, options);
        rows = loader.ReadRows([source]);

        // Written again, a file that was cut off would look whole.
        if (loader.Warnings.FirstOrDefault(warning => warning.Code == "D047") is { } cut)
            throw new IndexDslException(cut.Code, cut.Message, cut.Help, cut.File, cut.Line, cut.Column);
        byDay = Enumerable.Range(0, rows.Count).ToLookup(DayOf);
    }

    public string Path => source.Path;

    /// <summary>The table's columns, and then <see cref="InferredColumn"/>.</summary>
    public TableSchema Schema { get; }

    public IEnumerable<Day> Dates => byDay.Select(day => day.Key);

    public IEnumerable<FeedRow> On(Day day) => byDay[day].Select(RowAt);

    public Day DayOf(int row) => table.IsDated ? (Day)rows.Columns[0][row] : Day.MinValue;

    public FeedRow RowAt(int row) =>
        new FeedRow(table, rows.OriginOf(row), [.. table.Columns.Select((_, column) => new FeedCell(CleanText(row, column)))])
            .Marked(CleanText(row, table.Columns.Length));

    /// <summary>A cell as the clean format writes it. Text that already is so, such as 1000.00, stays as it was typed.</summary>
    public string CleanText(int row, int column, ReadOnlySpan<char> typed = default)
    {
        var (value, schema) = (rows.Columns[column][row], Schema.Columns[column]);
        return schema.Type.Kind switch
        {
            _ when double.IsNaN(value) => "",
            TypeKind.Text => symbols[value],
            TypeKind.Date => ((Day)value).ToString(),
            TypeKind.Boolean => value == 0 ? "false" : "true",
            _ when double.TryParse(typed, NumberStyles.Float, CultureInfo.InvariantCulture, out var plain)
                && (schema.IsPercent ? plain / 100 : plain) == value =>
                typed.ToString(),
            _ when schema.IsPercent => (100 * value).ToString("G15", CultureInfo.InvariantCulture),
            _ => value.ToString(CultureInfo.InvariantCulture),
        };
    }

    /// <summary>Each sheet that holds the table, with its header, and with the cursor on that header.</summary>
    public IEnumerable<(Sheet Sheet, Header Header, RowCursor Cursor)> Sheets()
    {
        foreach (var sheet in source.Sheets(table.Name, options))
        {
            using var cursor = sheet.Open();
            if (Header.Find(Schema, sheet.Path, cursor) is not { IsComplete: true } header)
                continue;
            yield return (sheet, header, cursor);
            if (sheet.Separator is not null)
                break;
        }
    }

    /// <summary>Whether a line of a sheet is the row at that place in the file's order.</summary>
    public bool IsAt(int row, Sheet sheet, int line) => row < rows.Count && rows.OriginOf(row) == new RowOrigin(sheet.Path, line);

    public int Count => rows.Count;
}
