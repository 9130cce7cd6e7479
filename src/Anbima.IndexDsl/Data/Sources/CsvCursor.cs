using System.Runtime.CompilerServices;
using nietras.SeparatedValues;

namespace Anbima.IndexDsl.Data.Sources;

/// <summary>Rows of separated text.</summary>
internal sealed class CsvCursor : RowCursor
{
    private readonly string path;
    private readonly char separator;
    private readonly TextReader text;
    private SepReader? reader;
    private char[] unquoted = [];
    private bool hasQuotes;
    private int nextLine;

    public CsvCursor(string path, TextReader text, char separator, int firstLine = 1) =>
        (this.path, this.text, this.separator, nextLine) = (path, text, separator, firstLine);

    public override ReadOnlySpan<char> this[int field]
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        get
        {
            if (field >= Count)
                return default;
            var cell = reader!.Current[field].Span;
            return cell.IsEmpty || (cell[0] is > '\'' and < '\u007f' && cell[^1] is > ' ' and < '\u007f') ? cell : Unwrap(cell);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool MoveNext()
    {
        try
        {
            reader ??= new SepReaderOptions(new Sep(separator)) { HasHeader = false, DisableColCountCheck = true }.From(text);
            if (!reader.MoveNext())
                return false;
        }
        catch (NotSupportedException)
        {
            throw TooLong(nextLine);
        }

        // Lines are counted here, as Sep misnumbers the first row of a text without a header.
        var row = reader.Current;
        (Line, Count) = (nextLine++, row.ColCount);
        if (row.Span.Length > TableLimits.LineLength)
            throw TooLong(Line);
        if (Count > TableLimits.Fields)
            throw TableLimits.Exceeded("the number of fields in this row", $"{TableLimits.Fields}", path, Line);
        hasQuotes = row.Span.Contains('"');
        BadQuote = hasQuotes ? FindBadQuote() : 0;
        if (hasQuotes)
            nextLine += row.Span.Count('\n') + row.Span.Count('\r') - row.Span.Count("\r\n");
        return true;
    }

    public override void Dispose()
    {
        reader?.Dispose();
        text.Dispose();
    }

    // A byte-order mark is left inside a file that was joined from several; a zero-width space comes from a web page.
    private static ReadOnlySpan<char> Trim(ReadOnlySpan<char> cell) => cell.Trim().Trim("\uFEFF\u200B").Trim();

    private IndexDslException TooLong(int line) =>
        TableLimits.Exceeded("the length of this line (or of a quote left open on it)", $"{TableLimits.LineLength} characters", path, line);

    private ReadOnlySpan<char> Unwrap(ReadOnlySpan<char> cell)
    {
        cell = Trim(cell);
        if (hasQuotes && cell is ['"', .. var inner, '"'])
            cell = Trim(inner.Contains('"') ? Unescape(inner) : inner);
        return FormulaGuard.Remove(cell);
    }

    private ReadOnlySpan<char> Unescape(ReadOnlySpan<char> inner)
    {
        if (unquoted.Length < inner.Length)
            unquoted = new char[inner.Length];
        var length = 0;
        for (var i = 0; i < inner.Length; i += inner[i..] is ['"', '"', ..] ? 2 : 1)
            unquoted[length++] = inner[i];
        return unquoted.AsSpan(0, length);
    }

    /// <summary>
    /// A stray quote would swallow the fields and lines up to the next one, so a field that spans them must be quoted whole.
    /// </summary>
    private int FindBadQuote()
    {
        for (var field = 0; field < Count; field++)
        {
            var cell = Trim(reader!.Current[field].Span);
            var isSound = cell is ['"', .. var inner, '"']
                ? inner.Count('"') == 2 * inner.Count("\"\"")
                : cell.Count('"') % 2 == 0 && !cell.ContainsAny(separator, '\n', '\r');
            if (!isSound)
                return field + 1;
        }

        return 0;
    }
}
