namespace Anbima.IndexDsl.Data.Sources;

/// <summary>Separated text in memory.</summary>
internal sealed class TextSource(string path, string text) : TableSource(path)
{
    private const string Separators = ",;\t|";

    public override IEnumerable<Sheet> Sheets(string table, ReadOptions options) =>
        BySeparator(Path, text, () => new StringReader(text), 0);

    /// <summary>
    /// The text under each separator, from the one that its first line has most of. Excel's <c>sep=;</c> line counts as any other.
    /// </summary>
    public static IEnumerable<Sheet> BySeparator(string path, string head, Func<TextReader> open, int lines)
    {
        var first = head.AsSpan().TrimStart("\r\n");
        first = first.IndexOfAny('\r', '\n') is var end and >= 0 ? first[..end] : first;
        var likeliest = Separators[0];
        foreach (var separator in Separators)
            likeliest = first.Count(separator) > first.Count(likeliest) ? separator : likeliest;

        List<Sheet> sheets = [];
        foreach (var separator in Separators)
        {
            var sheet = new Sheet(path, () => new CsvCursor(path, open(), separator), separator, lines);
            sheets.Insert(separator == likeliest ? 0 : sheets.Count, sheet);
        }

        return sheets;
    }
}
