using System.Text.Encodings.Web;
using System.Text.Json;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Text;

namespace Anbima.IndexDsl.Data.Writing;

/// <summary>Writes a JSON array with an object for each row, one to a line. The text writer is flushed at the end, and left open.</summary>
internal sealed class JsonRowWriter(TextWriter output) : RowWriter
{
    private readonly char[] number = new char[NumberFormat.Longest];
    private string[] names = [];
    private int cells;
    private bool hasRows, isClosed;

    public override void Header(IReadOnlyList<OutputColumn> columns) => names = [.. columns.Select(column => Quote(column.Name) + ": ")];

    public override void Text(string? text) => Cell(text is null ? "null" : Quote(text));

    public override void Date(Day day) => Cell($"\"{day}\"");

    public override void Number(double value, int? decimals) =>
        Cell(double.IsFinite(value) ? number.AsSpan(0, NumberFormat.Write(value, decimals, '.', number)) : "null");

    public override void EndRow()
    {
        output.Write('}');
        (cells, hasRows) = (0, true);
    }

    public override void Dispose()
    {
        if (!isClosed)
            output.Write(hasRows ? "\n]\n" : "[]\n");
        isClosed = true;
        output.Flush();
    }

    // Relaxed, so that accents and + stay readable: this is a file of its own, never part of a page.
    private static string Quote(string text) =>
        $"\"{JsonEncodedText.Encode(System.Text.Encoding.UTF8.GetBytes(text), JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";

    private void Cell(ReadOnlySpan<char> json)
    {
        output.Write(cells > 0 ? ", " : hasRows ? ",\n  {" : "[\n  {");
        output.Write(names[cells++]);
        output.Write(json);
    }
}
