using System.Globalization;
using System.IO.Compression;
using System.Xml;

namespace Anbima.IndexDsl.Data.Sources;

/// <summary>
/// Finds the cells of an XLSX sheet that show an error or were never calculated. ExcelDataReader gives them as empty, or as the 0 that
/// stands in for their result, and both have a meaning of their own.
/// </summary>
internal static class BrokenFormulas
{
    /// <summary>Each such cell and what is wrong with it, in the sheet's order.</summary>
    public static IEnumerable<(int Line, int Field, string Fault)> In(Func<Stream> open, string sheet)
    {
        using var zipped = open();
        using var archive = new ZipArchive(zipped, ZipArchiveMode.Read);
        var id = Attribute(archive, "xl/workbook.xml", part => part["name"] == sheet, "id");
        var target = Attribute(archive, "xl/_rels/workbook.xml.rels", part => id is not null && part["Id"] == id, "Target")
            ?? throw new InvalidDataException($"The workbook lacks {sheet}.");

        // A program that cannot calculate stores 0 or nothing as each result, and asks whoever opens the workbook to calculate it.
        var isPending = Attribute(archive, "xl/workbook.xml", part => part.LocalName == "calcPr", "fullCalcOnLoad") is "1" or "true";
        using var xml = Open(archive, target.StartsWith('/') ? target[1..] : "xl/" + target);
        var (line, field, type, hasFormula, value, parent) = (0, -1, (string?)null, false, (string?)null, "");
        List<(int FirstField, int LastField, int LastLine)> arrays = [];
        while (xml.Read())
        {
            parent = xml.NodeType == XmlNodeType.Element ? xml.LocalName : parent;
            switch (xml.NodeType, xml.LocalName)
            {
                case (XmlNodeType.Element, "row"):
                    (line, field) = (int.TryParse(xml["r"], CultureInfo.InvariantCulture, out var stated) ? stated : line + 1, -1);
                    arrays.RemoveAll(array => array.LastLine < line);
                    break;
                case (XmlNodeType.Element, "c"):
                    (field, type, value) = (xml["r"] is { } place ? FieldOf(place) : field + 1, xml["t"], null);
                    hasFormula = arrays.Count > 0 && arrays.Exists(array => array.FirstField <= field && field <= array.LastField);
                    break;
                case (XmlNodeType.Element, "f"):
                    hasFormula = true;

                    // Only the first cell of an array holds the formula.
                    if (xml["t"] == "array" && xml["ref"]?.Split(':') is [_, var corner] && arrays.Count < TableLimits.Fields)
                        arrays.Add((field, FieldOf(corner), LineOf(corner)));
                    break;
                case (XmlNodeType.Element, "v" or "t"):
                    value ??= "";
                    break;
                case (XmlNodeType.Text, _) when parent is "v" or "t":
                    value = type == "e" || (hasFormula && type != "s") ? xml.Value : "any";
                    break;
                case (XmlNodeType.EndElement, "c") when type == "e":
                    yield return (line, field, $"shows the error {TableDiagnostics.Quote(value)}");
                    break;
                case (XmlNodeType.EndElement, "c") when hasFormula && !IsResult(value, type, isPending):
                    yield return (line, field, $"has a formula that was never calculated, so {LettersOf(field)}{line} holds no value");
                    break;
            }
        }
    }

    private static bool IsResult(string? stored, string? type, bool isPending) => stored switch
    {
        null => false,
        "" => type == "str" && !isPending,
        _ => !isPending || stored.AsSpan().ContainsAnyExcept('0', '.'),
    };

    private static string LettersOf(int field) => field < 0 ? "" : LettersOf(field / 26 - 1) + (char)('A' + field % 26);

    private static int LineOf(string place) =>
        int.TryParse(string.Concat(place.Where(char.IsAsciiDigit)), CultureInfo.InvariantCulture, out var line) ? line : 0;

    private static int FieldOf(string place) =>
        place.TakeWhile(char.IsAsciiLetterUpper).Aggregate(0, (sum, letter) => 26 * sum + letter - 'A' + 1) - 1;

    /// <summary>An attribute, in any namespace, of the first element that passes a test and has it.</summary>
    private static string? Attribute(ZipArchive archive, string part, Func<XmlReader, bool> test, string wanted)
    {
        using var xml = Open(archive, part);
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

    private static XmlReader Open(ZipArchive archive, string part) => XmlReader.Create(
        archive.Entries.First(entry => entry.FullName.Replace('\\', '/').Equals(part, StringComparison.OrdinalIgnoreCase)).Open(),
        new XmlReaderSettings { DtdProcessing = DtdProcessing.Prohibit, CloseInput = true });
}
