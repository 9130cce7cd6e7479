using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Data.Sources;

namespace Anbima.IndexDsl.Feeds.Formats.Raw;

/// <summary>Turns a file into rows of cells, telling its form by its content: workbook, XML, HTML or separated text.</summary>
internal sealed class RawFile(string path)
{
    private const int LinesInAField = 10;

    /// <summary>The file's text; null for a workbook.</summary>
    public string? Text { get; } =
        Load(path) is var bytes and not ([0xD0, 0xCF, 0x11, 0xE0, ..] or [(byte)'P', (byte)'K', 3, 4, ..])
            ? TextDecoding.Decode(bytes)
            : null;

    /// <summary>The ways to read the file, likeliest first. Only separated text has more than one.</summary>
    public IEnumerable<IEnumerable<RawRow>> Readings()
    {
        if (Text is not { } text)
            return [TableSource.OfFile(path).Sheets("", ReadOptions.Default).SelectMany(sheet => Rows(path, sheet))];

        if (text.AsSpan().TrimStart() is ['<', ..])
        {
            var isPage = text.Contains("<html", StringComparison.OrdinalIgnoreCase)
                || text.Contains("<table", StringComparison.OrdinalIgnoreCase);
            return [isPage ? HtmlRows.Of(path, text) : XmlRows.Of(path, text)];
        }

        var head = text[..Math.Min(text.Length, 4096)];
        return "@;\t,|".Where(head.Contains).OrderByDescending(separator => head.AsSpan().Count(separator))
            .Select(separator => Split(path, text, separator));
    }

    private static byte[] Load(string path)
    {
        if (!File.Exists(path))
            throw new IndexDslException("F011", "there is no such file", file: path);
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        var (all, block) = (new MemoryStream(), new byte[1 << 16]);
        while (file.Read(block) is var count and > 0)
        {
            if (all.Length + count > RawLimits.FileBytes)
                throw RawLimits.TooLarge(path);
            all.Write(block, 0, count);
        }

        return all.Length > 0 ? all.ToArray() : throw new IndexDslException("F012", "this file is empty", "download it again", path);
    }

    private static IEnumerable<RawRow> Rows(string path, Sheet sheet)
    {
        using var row = sheet.Open();
        while (row.MoveNext())
        {
            var cells = new string[row.Count];
            for (var field = 0; field < cells.Length; field++)
                cells[field] = row.KindOf(field) == CellKind.Text ? row[field].ToString() : row[field].ToString().Replace('.', ',');
            yield return new RawRow(new RowOrigin(sheet.Path, row.Line), cells) { Sheet = sheet.Path[path.Length..].Trim('[', ']') };
        }
    }

    /// <summary>ANBIMA never quotes, so a stray quote in a name is text. Only a field that is properly quoted may span lines.</summary>
    private static IEnumerable<RawRow> Split(string path, string text, char separator)
    {
        var lines = text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n').Split('\n', RawLimits.Rows + 2);
        for (var (i, taken) = (0, 1); i < lines.Length; i += taken)
        {
            if (lines[i].Length > TableLimits.LineLength)
                throw RawLimits.Exceeded("the length of this line", $"{TableLimits.LineLength} characters", path, i + 1);
            var closing = lines[i].AsSpan().Count('"') % 2 == 0
                || !$"{separator}{lines[i]}".Contains($"{separator}\"", StringComparison.Ordinal)
                ? -1
                : Array.FindIndex(lines, i + 1, Math.Min(LinesInAField, lines.Length - i - 1), line => line.AsSpan().Count('"') % 2 == 1);
            taken = Math.Max(1, closing - i + 1);
            var quoted = lines[i].Contains('"') ? Unquote(path, string.Join(' ', lines, i, taken), separator) : null;
            taken = quoted is null ? 1 : taken;
            yield return new RawRow(new RowOrigin(path, i + 1), quoted ?? lines[i].Split(separator, StringSplitOptions.TrimEntries))
            {
                IsUnterminated = i + taken == lines.Length,
            };
        }
    }

    private static string[]? Unquote(string path, string line, char separator)
    {
        using var row = new CsvCursor(path, new StringReader(line), separator);
        return row.MoveNext() && row.BadQuote == 0 ? [.. Enumerable.Range(0, row.Count).Select(field => row[field].ToString())] : null;
    }
}
