using System.Buffers;
using System.Globalization;
using System.Runtime.CompilerServices;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Text;

namespace Anbima.IndexDsl.Data.Writing;

internal enum OutputLocale
{
    /// <summary>Commas, decimal points, yyyy-mm-dd and LF.</summary>
    Invariant,

    /// <summary>Semicolons, decimal commas, dd/mm/yyyy and CRLF, after the byte-order mark by which Excel knows UTF-8.</summary>
    Brazilian,
}

/// <summary>Writes CSV. The text writer must add no byte-order mark of its own; it is flushed at the end, and left open.</summary>
internal sealed class CsvRowWriter(TextWriter output, OutputLocale locale) : RowWriter
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    private readonly bool isInvariant = locale == OutputLocale.Invariant;
    private char[] line = new char[256];
    private int length, cells;
    private Day lastDay = Day.MaxValue;
    private string lastDate = "";

    public override void Header(IReadOnlyList<OutputColumn> columns)
    {
        if (!isInvariant)
            output.Write('\uFEFF');
        foreach (var column in columns)
            Text(column.Name);
        EndRow();
    }

    public override void Text(string? text)
    {
        text = FormulaGuard.Add(text ?? "");

        // Either separator is quoted in both locales, as a spreadsheet splits by its own, and the rest could start a formula.
        Cell(text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text);
    }

    public override void Date(Day day)
    {
        if (day != lastDay)
            lastDate = isInvariant ? day.ToString() : DateOnly.FromDayNumber(day).ToString("dd/MM/yyyy", CultureInfo.InvariantCulture);
        lastDay = day;
        Cell(lastDate);
    }

    public override void Number(double value, int? decimals)
    {
        OpenCell(NumberFormat.Longest);
        if (double.IsFinite(value))
            length += NumberFormat.Write(value, decimals, isInvariant ? '.' : ',', line.AsSpan(length));
    }

    public override void EndRow()
    {
        if (!isInvariant)
            line[length++] = '\r';
        line[length++] = '\n';
        output.Write(line, 0, length);
        (length, cells) = (0, 0);
    }

    public override void Dispose() => output.Flush();

    private void Cell(ReadOnlySpan<char> text)
    {
        OpenCell(text.Length);
        text.CopyTo(line.AsSpan(length));
        length += text.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void OpenCell(int longest)
    {
        // Room for a separator and the line's end, too.
        if (length + longest + 3 > line.Length)
            Array.Resize(ref line, 2 * (length + longest + 3));
        if (cells++ > 0)
            line[length++] = isInvariant ? ',' : ';';
    }
}
