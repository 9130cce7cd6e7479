using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Data.Cells;
using Anbima.IndexDsl.Data.Sources;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Data;

/// <summary>
/// Judges whether a file without a last line end was cut off. Many whole files end so too, so it takes a last cell that is unlike
/// those above it.
/// </summary>
internal sealed class TruncationCheck(TableSchema schema, Sheet sheet, Header header, DecimalMark mark)
{
    private const string Help =
        "copy or download the file again, as later rows may be lost too; if it is whole, end its last line with a line break";

    /// <summary>Enough to reach the same instrument's row of the day before.</summary>
    private const int LinesCompared = 10_000;

    /// <summary>The share of a column's cells that may be like the last one, while that still counts as unlike them.</summary>
    private const double Rare = 0.02;

    /// <summary>A lost digit divides a number by ten, and the whole number may have been twice the one before.</summary>
    private const double Shrinkage = 5;

    private readonly char markCharacter = mark == DecimalMark.Point ? '.' : ',';

    /// <summary>Warns if the file's last row, which is on that line, seems cut off.</summary>
    public void Check(int line, TableDiagnostics diagnostics)
    {
        var rows = LastRows();
        if (rows is not [_, .., var last])
            return;
        var field = last.Length - 1;
        var above = rows[..^1].FindAll(row => row.Length > field);
        if (above.Count > 0 && Evidence(last, above, field) is { } evidence)
        {
            var (name, text) = (Path.GetFileName(sheet.Path), TableDiagnostics.Quote(string.Join(sheet.Separator!.Value, last)));
            var message = $"{name} seems cut off: it ends without a line end in {text}, whose last field {evidence}";
            diagnostics.GraveWarning("D047", message, Help, line, field + 1);
        }
    }

    private static string? TextEvidence(string cell, List<string> others, bool isDate)
    {
        var shape = ShapeOf(others[0]);
        var isUniform = (isDate || others.Count > 1) && shape.Contains('9') && others.TrueForAll(other => ShapeOf(other) == shape);
        return isUniform && Starts(shape, ShapeOf(cell)) ? "is shorter than those above it"
            : !isDate && !others.Contains(cell) && others.Exists(other => Starts(other, cell)) ? "is only the start of one above it"
            : null;

        static bool Starts(string whole, string part) => whole.Length > part.Length && whole.StartsWith(part, StringComparison.Ordinal);
    }

    private static string ShapeOf(string text) => string.Concat(text.Select(c => char.IsDigit(c) ? '9' : char.IsLetter(c) ? 'A' : c));

    private List<string[]> LastRows()
    {
        List<string[]> rows = [];
        using var row = sheet.Open();
        while (row.MoveNext())
        {
            if (row.Line <= Math.Max(header.Line, sheet.Lines - LinesCompared) || row.IsEmptyFrom(0) || header.IsRepeatedBy(row))
                continue;
            rows.Add(new string[Math.Min(row.Count, header.Width)]);
            for (var field = 0; field < rows[^1].Length; field++)
                rows[^1][field] = row[field].ToString();
        }

        return rows;
    }

    private string? Evidence(string[] last, List<string[]> above, int field)
    {
        var (cell, others) = (last[field], above.ConvertAll(row => row[field]).FindAll(text => text.Length > 0));
        var keys = schema.Key.Select(header.FieldOf).Where(key => key >= 0 && key < field).ToList();
        var before = schema.DateColumn < 0 || keys.Count < schema.Key.Count ? null
            : above.FindLast(row => keys.TrueForAll(key => row[key] == last[key]))?[field];
        if (cell.Length == 0)
            return (before is null ? others.Count >= 0.9 * above.Count : before.Length > 0) ? "is empty, unlike those above it" : null;
        if (others.Count == 0)
            return null;
        var kind = header.ColumnAt(field)?.Type.Kind;
        return kind == TypeKind.Number || (kind is null && others.TrueForAll(other => !double.IsNaN(SizeOf(other))))
            ? NumberEvidence(cell, others, before)
            : TextEvidence(cell, others, kind == TypeKind.Date);
    }

    private string? NumberEvidence(string cell, List<string> others, string? before)
    {
        var (size, places) = (SizeOf(cell), PlacesOf(cell));
        var isFarSmaller = before is { Length: > 0 } ? SizeOf(before) >= Shrinkage * size
            : others.Count > 1 && IsRare(other => SizeOf(other) is > 0 and var otherSize && otherSize < Shrinkage * size);
        if (places == 0 && size > 0 && isFarSmaller && others.Exists(other => SizeOf(other) >= Shrinkage * size))
            return "is a number far shorter than those above it";

        // Where zeros at the end are dropped, one number in ten is a place short, and one in a thousand three places.
        var usual = others.Select(PlacesOf).Order().ElementAt(others.Count / 2);
        var isFixed = others.Exists(other => PlacesOf(other) == usual && other[^1] == '0')
            || (others.Count >= 5 && others.TrueForAll(other => PlacesOf(other) == usual));
        var isShort = places < usual && (isFixed || places <= usual - 3 || (places == 0 && others.Count >= 20));
        return cell[^1] == markCharacter || (isShort && IsRare(other => PlacesOf(other) <= places))
            ? "has fewer decimals than those above it" : null;

        bool IsRare(Func<string, bool> test) => others.Count(test) <= Rare * others.Count;
    }

    private double SizeOf(string number) => Math.Abs(NumberText.Parse(number, isPercentage: false).With(mark));

    private int PlacesOf(string number) =>
        number.LastIndexOf(markCharacter) is >= 0 and var at ? number.Skip(at + 1).TakeWhile(char.IsAsciiDigit).Count() : 0;
}
