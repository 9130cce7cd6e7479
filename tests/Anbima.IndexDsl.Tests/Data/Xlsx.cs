using System.IO.Compression;
using System.Text;

namespace Anbima.IndexDsl.Tests.Data;

/// <summary>Builds workbooks from their XML, without the product's writer.</summary>
internal static class Xlsx
{
    public const int DateStyle = 1, PercentStyle = 2, QuotedPercentStyle = 3, ZerosStyle = 4;

    private const string Main = "xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/2006/main\"";
    private const string Package = "http://schemas.openxmlformats.org/package/2006/relationships";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    /// <summary>A number in a style.</summary>
    public static string Number(string value, int style = 0) => $" s=\"{style}\"><v>{value}</v>";

    public static string Text(string text) => $" t=\"inlineStr\"><is><t>{text}</t></is>";

    /// <summary>A row of cells, of which null is absent.</summary>
    public static string Row(int line, params string[] cells) =>
        $"<row r=\"{line}\">"
        + string.Concat(cells.Select((cell, i) => cell is null ? "" : $"<c r=\"{(char)('A' + i)}{line}\"{cell}</c>"))
        + "</row>";

    public static string Header(int line, params string[] names) => Row(line, [.. names.Select(Text)]);

    public static byte[] Of(params (string Name, string Rows)[] sheets) => Zip(Parts(sheets));

    /// <summary>The parts of a workbook, in which a sheet whose name starts with a dot is hidden.</summary>
    public static Dictionary<string, string> Parts(params (string Name, string Rows)[] sheets)
    {
        var listed = sheets.Select((sheet, i) =>
            $"<sheet name=\"{sheet.Name}\" sheetId=\"{i + 1}\" state=\"{(sheet.Name[0] == '.' ? "hidden" : "visible")}\" r:id=\"r{i}\"/>");
        var related =
            sheets.Select((_, i) => $"<Relationship Id=\"r{i}\" Type=\"{Relations}/worksheet\" Target=\"worksheets/sheet{i}.xml\"/>");
        var styles = new[] { 0, 14, 10, 164, 165 }.Select(id => $"<xf numFmtId=\"{id}\" xfId=\"0\" applyNumberFormat=\"1\"/>");
        var parts = new Dictionary<string, string>
        {
            ["xl/workbook.xml"] = $"<workbook {Main} xmlns:r=\"{Relations}\"><sheets>{string.Concat(listed)}</sheets></workbook>",
            ["xl/_rels/workbook.xml.rels"] =
                $"<Relationships xmlns=\"{Package}\">{string.Concat(related)}</Relationships>",
            ["xl/styles.xml"] = $"""
                <styleSheet {Main}>
                <numFmts><numFmt numFmtId="164" formatCode="0.0&quot;%&quot;"/><numFmt numFmtId="165" formatCode="000"/></numFmts>
                <cellXfs>{string.Concat(styles)}</cellXfs>
                </styleSheet>
                """,
        };
        for (var i = 0; i < sheets.Length; i++)
            parts[$"xl/worksheets/sheet{i}.xml"] = $"<worksheet {Main}><sheetData>{sheets[i].Rows}</sheetData></worksheet>";
        return parts;
    }

    public static byte[] Zip(Dictionary<string, string> parts)
    {
        var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, xml) in parts)
            {
                using var part = archive.CreateEntry(name).Open();
                part.Write(Encoding.UTF8.GetBytes(xml));
            }
        }

        return bytes.ToArray();
    }
}
