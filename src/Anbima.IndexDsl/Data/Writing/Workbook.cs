using System.Globalization;
using Anbima.IndexDsl.Core.Calendars;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace Anbima.IndexDsl.Data.Writing;

/// <summary>
/// Writes an XLSX workbook, one sheet after another, without holding it in memory. Disposing completes it, and leaves the stream open.
/// </summary>
/// <param name="stream">Where the workbook goes.</param>
/// <param name="rowsPerSheet">The rows that a sheet holds, with its header. More go on to "name 2", and so on.</param>
internal sealed class Workbook(Stream stream, int rowsPerSheet = Workbook.ExcelRows) : IDisposable
{
    private const int ExcelRows = 1 << 20;
    private const int LongestSheetName = 31;

    private readonly Spreadsheet book =
        Spreadsheet.CreateNewAsync(stream, new() { DocumentProperties = null }).AsTask().GetAwaiter().GetResult();
    private readonly Dictionary<string, StyleId> formats = [];
    private readonly HashSet<string> names = new(StringComparer.OrdinalIgnoreCase);
    private bool isClosed;

    /// <summary>A writer for the next sheet, which ends the one before.</summary>
    public RowWriter AddSheet(string name) => new SheetWriter(this, name, rowsPerSheet);

    public void Dispose()
    {
        if (isClosed)
            return;
        isClosed = true;
        using (book)
        {
            if (names.Count == 0)
                StartSheet("empty", []);
            Wait(book.FinishAsync());
        }
    }

    // The library only has an asynchronous form, and never needs the caller's thread.
    private static void Wait(ValueTask task) => task.AsTask().GetAwaiter().GetResult();

    private StyleId StyleOf(string format) => formats.TryGetValue(format, out var style)
        ? style
        : formats[format] = book.AddStyle(new Style { Format = SpreadCheetah.Styling.NumberFormat.Custom(format) });

    private void StartSheet(string wanted, IReadOnlyList<string> columns)
    {
        var stem = string.Concat(wanted.Take(LongestSheetName - 4).Select(letter => @"/\?*[]:'".Contains(letter) ? '_' : letter));
        var name = stem;
        for (var number = 2; !names.Add(name); number++)
            name = string.Create(CultureInfo.InvariantCulture, $"{stem} {number}");

        var options = new WorksheetOptions { FrozenRows = 1 };
        for (var column = 0; column < columns.Count; column++)
            options.Column(column + 1).Width = Math.Clamp(columns[column].Length + 3, 18, 60);
        Wait(book.StartWorksheetAsync(name, options));
        Wait(book.AddHeaderRowAsync(columns.ToArray(), book.AddStyle(new Style { Font = { Bold = true } })));
    }

    private sealed class SheetWriter(Workbook workbook, string name, int rowsPerSheet) : RowWriter
    {
        private readonly List<StyledCell> cells = [];
        private readonly char[] digits = new char[Core.Text.NumberFormat.Longest];
        private IReadOnlyList<string> columns = [];

        public override void Header(IReadOnlyList<OutputColumn> columns) =>
            workbook.StartSheet(name, this.columns = [.. columns.Select(column => column.Name)]);

        // The text format keeps a cell from turning into a formula when someone edits it.
        public override void Text(string? text) => cells.Add(new StyledCell(text, workbook.StyleOf("@")));

        public override void Date(Day day) =>
            cells.Add(new StyledCell(DateOnly.FromDayNumber(day).ToDateTime(default), workbook.StyleOf("yyyy-mm-dd")));

        public override void Number(double value, int? decimals)
        {
            var format = decimals > 0
                ? "0." + new string('0', Math.Min(decimals.Value, 30))
                : decimals == 0 || Math.Abs(value) >= 1e10 ? "0" : null;
            cells.Add(new StyledCell(AsShown(value, decimals, digits), format is null ? null : workbook.StyleOf(format)));
        }

        public override void EndRow()
        {
            if (workbook.book.NextRowNumber > rowsPerSheet)
                workbook.StartSheet(name, columns);
            Wait(workbook.book.AddRowAsync(cells));
            cells.Clear();
        }

        public override void Dispose()
        {
        }
    }
}
