using System.Globalization;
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
        using var part = new SheetPart(open);

        // A program that cannot calculate stores 0 or nothing as each result, and asks whoever opens the workbook to calculate it.
        var isPending = part.Attribute("xl/workbook.xml", element => element.LocalName == "calcPr", "fullCalcOnLoad") is "1" or "true";
        using var xml = part.OpenSheet(sheet);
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
                    (field, type, value) = (xml["r"] is { } place ? SheetPart.FieldOf(place) : field + 1, xml["t"], null);
                    hasFormula = arrays.Count > 0 && arrays.Exists(array => array.FirstField <= field && field <= array.LastField);
                    break;
                case (XmlNodeType.Element, "f"):
                    hasFormula = true;

                    // Only the first cell of an array holds the formula.
                    if (xml["t"] == "array" && xml["ref"]?.Split(':') is [_, var corner] && arrays.Count < TableLimits.Fields)
                        arrays.Add((field, SheetPart.FieldOf(corner), SheetPart.LineOf(corner)));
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
}
