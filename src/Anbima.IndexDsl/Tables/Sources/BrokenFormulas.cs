using System.Globalization;
using System.IO.Compression;
using System.Xml;

namespace Anbima.IndexDsl.Tables.Sources;

/// <summary>
/// Finds the cells of an XLSX sheet that show an error or were never calculated. ExcelDataReader gives them as empty, and an empty
/// cell has a meaning of its own.
/// </summary>
internal static class BrokenFormulas
{
    /// <summary>Each such cell and what is wrong with it, in the sheet's order.</summary>
    public static IEnumerable<(int Line, int Field, string Fault)> In(Func<Stream> open, string sheet)
    {
        using var zipped = open();
        using var archive = new ZipArchive(zipped, ZipArchiveMode.Read);
        var id = Attribute(archive, "xl/workbook.xml", ("name", sheet), "id");
        var target = Attribute(archive, "xl/_rels/workbook.xml.rels", ("Id", id), "Target");
        using var xml = Open(archive, target.StartsWith('/') ? target[1..] : "xl/" + target);
        var (line, field, type, hasFormula, value, parent) = (0, -1, (string?)null, false, "", "");
        while (xml.Read())
        {
            parent = xml.NodeType == XmlNodeType.Element ? xml.LocalName : parent;
            switch (xml.NodeType, xml.LocalName)
            {
                case (XmlNodeType.Element, "row"):
                    (line, field) = (int.TryParse(xml["r"], CultureInfo.InvariantCulture, out var stated) ? stated : line + 1, -1);
                    break;
                case (XmlNodeType.Element, "c"):
                    (field, type, hasFormula, value) = (xml["r"] is { } place ? FieldOf(place) : field + 1, xml["t"], false, "");
                    break;
                case (XmlNodeType.Element, "f"):
                    hasFormula = true;
                    break;
                case (XmlNodeType.Text, _) when parent is "v" or "t":
                    value = type == "e" ? xml.Value : "any";
                    break;
                case (XmlNodeType.EndElement, "c") when type == "e":
                    yield return (line, field, $"shows the error {Findings.Quote(value)}");
                    break;
                case (XmlNodeType.EndElement, "c") when hasFormula && value.Length == 0 && type != "str":
                    yield return (line, field, "has a formula that was never calculated");
                    break;
            }
        }
    }

    private static int FieldOf(string place) =>
        place.TakeWhile(char.IsAsciiLetterUpper).Aggregate(0, (sum, letter) => 26 * sum + letter - 'A' + 1) - 1;

    /// <summary>An attribute, in any namespace, of the element that has a key.</summary>
    private static string Attribute(ZipArchive archive, string part, (string Name, string Value) key, string wanted)
    {
        using var xml = Open(archive, part);
        while (xml.Read())
        {
            var isMatch = xml.NodeType == XmlNodeType.Element && xml[key.Name] == key.Value;
            while (isMatch && xml.MoveToNextAttribute())
            {
                if (xml.LocalName == wanted)
                    return xml.Value;
            }
        }

        throw new InvalidDataException($"{part} lacks {key.Value}.");
    }

    private static XmlReader Open(ZipArchive archive, string part) => XmlReader.Create(
        archive.Entries.First(entry => entry.FullName.Replace('\\', '/').Equals(part, StringComparison.OrdinalIgnoreCase)).Open(),
        new XmlReaderSettings { DtdProcessing = DtdProcessing.Prohibit, CloseInput = true });
}
