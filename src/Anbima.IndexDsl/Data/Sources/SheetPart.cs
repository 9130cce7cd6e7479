using System.Globalization;
using System.IO.Compression;
using System.Xml;

namespace Anbima.IndexDsl.Data.Sources;

/// <summary>The XML of an XLSX workbook's sheets, for what ExcelDataReader does not tell.</summary>
internal sealed class SheetPart(Func<Stream> open) : IDisposable
{
    private readonly ZipArchive archive = new(open(), ZipArchiveMode.Read);

    /// <summary>The last line and the last column that hold a value or a formula. A cell that only has a format does not count.</summary>
    public static (int Lines, int Fields) FilledRange(Func<Stream> open, string sheet)
    {
        using var part = new SheetPart(open);
        using var xml = part.OpenSheet(sheet);
        var (line, field, lines, fields) = (0, -1, 0, 0);
        while (xml.Read())
        {
            var element = xml.NodeType == XmlNodeType.Element ? xml.LocalName : "";
            if (element == "row")
                (line, field) = (int.TryParse(xml["r"], CultureInfo.InvariantCulture, out var stated) ? stated : line + 1, -1);
            else if (element == "c")
                field = xml["r"] is { } place ? FieldOf(place) : field + 1;
            else if (element is "v" or "is" or "f")
                (lines, fields) = (Math.Max(lines, line), Math.Max(fields, field + 1));
        }

        return (lines, fields);
    }

    public XmlReader OpenSheet(string sheet)
    {
        var id = Attribute("xl/workbook.xml", part => part["name"] == sheet, "id");
        var target = Attribute("xl/_rels/workbook.xml.rels", part => id is not null && part["Id"] == id, "Target")
            ?? throw new InvalidDataException($"The workbook lacks {sheet}.");
        return Open(target.StartsWith('/') ? target[1..] : "xl/" + target);
    }

    public static int LineOf(string place) =>
        int.TryParse(string.Concat(place.Where(char.IsAsciiDigit)), CultureInfo.InvariantCulture, out var line) ? line : 0;

    public static int FieldOf(string place) =>
        place.TakeWhile(char.IsAsciiLetterUpper).Aggregate(0, (sum, letter) => 26 * sum + letter - 'A' + 1) - 1;

    /// <summary>An attribute, in any namespace, of the first element that passes a test and has it.</summary>
    public string? Attribute(string part, Func<XmlReader, bool> test, string wanted)
    {
        using var xml = Open(part);
        while (xml.Read())
        {
            var isMatch = xml.NodeType == XmlNodeType.Element && test(xml);
            while (isMatch && xml.MoveToNextAttribute())
            {
                if (xml.LocalName == wanted)
                    return xml.Value;
            }
        }

        return null;
    }

    public void Dispose() => archive.Dispose();

    private XmlReader Open(string part) => XmlReader.Create(
        archive.Entries.First(entry => entry.FullName.Replace('\\', '/').Equals(part, StringComparison.OrdinalIgnoreCase)).Open(),
        new XmlReaderSettings { DtdProcessing = DtdProcessing.Prohibit, CloseInput = true });
}
