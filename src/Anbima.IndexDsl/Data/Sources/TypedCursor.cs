using System.Globalization;
using NodaTime;

namespace Anbima.IndexDsl.Data.Sources;

/// <summary>A cell from a workbook or a program.</summary>
internal readonly record struct Cell(string Text, CellKind Kind = CellKind.Text)
{
    /// <summary>The cell that holds a value, or null if no column could.</summary>
    public static Cell? Of(object? value) => value switch
    {
        null or DBNull => new Cell(""),
        string text => new Cell(text),
        bool flag => new Cell(flag ? "true" : "false"),
        LocalDate date => new Cell(date.WithCalendar(CalendarSystem.Iso).ToString("uuuu-MM-dd", CultureInfo.InvariantCulture)),
        DateOnly date => new Cell(date.ToString("O", CultureInfo.InvariantCulture)),
        DateTime time => new Cell(time.ToString("s", CultureInfo.InvariantCulture).Replace("T00:00:00", "", StringComparison.Ordinal)),
        double or float or decimal or long or int or short or sbyte or ulong or uint or ushort or byte =>
            new Cell(((IFormattable)value).ToString(null, CultureInfo.InvariantCulture), CellKind.Number),
        _ => null,
    };
}

/// <summary>Rows whose cells are already apart.</summary>
internal sealed class TypedCursor(IEnumerable<(int Line, Cell[] Cells)> rows) : RowCursor
{
    private readonly IEnumerator<(int Line, Cell[] Cells)> row = rows.GetEnumerator();
    private Cell[] cells = [];

    public override ReadOnlySpan<char> this[int field] => field < Count ? cells[field].Text.AsSpan().Trim() : default;

    public override bool MoveNext()
    {
        if (!row.MoveNext())
            return false;
        (Line, cells) = row.Current;
        Count = cells.Length;
        Kinds = Array.ConvertAll(cells, cell => cell.Kind);
        return true;
    }

    public override void Dispose() => row.Dispose();
}
