using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Data.Sources;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Data;

/// <summary>A row of a sheet, matched by name with a table's columns.</summary>
internal sealed class Header
{
    private readonly TableSchema schema;
    private readonly string path;
    private readonly string[] names;
    private readonly int badQuote;

    /// <summary>The schema's column in each field, or -1.</summary>
    private readonly int[] columns;

    private Header(TableSchema schema, string path, RowCursor row)
    {
        (this.schema, this.path, Line, badQuote) = (schema, path, row.Line, row.BadQuote);
        (names, columns) = (new string[row.Count], new int[row.Count]);
        Dictionary<string, int> wanted = [];
        for (var column = 0; column < schema.Columns.Count; column++)
            wanted[Spelling.Fold(schema.Columns[column].Name)] = column;
        for (var field = 0; field < names.Length; field++)
        {
            var name = Spelling.Fold(names[field] = row[field].ToString());
            columns[field] = wanted.TryGetValue(name, out var column) ? column
                : name.IndexOf('%') is var sign and > 0 && wanted.TryGetValue(name[..sign].TrimEnd('(', '['), out column)
                    && schema.Columns[column].IsPercent && name[(sign + 1)..] is "" or ")" or "]" ? column : -1;
            NamedWidth = name.Length > 0 ? field + 1 : NamedWidth;
        }

        IsComplete = true;
        for (var column = 0; column < schema.Columns.Count; column++)
        {
            Matches += FieldOf(column) >= 0 ? 1 : 0;
            IsComplete &= FieldOf(column) >= 0 || schema.Columns[column].IsOptional;
        }

        IsComplete &= Matches > 0 && badQuote == 0;
    }

    public int Line { get; }

    public string FirstName => names[0];

    public int Width => names.Length;

    /// <summary>The width without the unnamed fields at the end.</summary>
    public int NamedWidth { get; }

    /// <summary>Whether it has every column that is not optional.</summary>
    public bool IsComplete { get; }

    /// <summary>How many of the table's columns it has.</summary>
    public int Matches { get; }

    /// <summary>The names in it that are no column of the table.</summary>
    public List<string> OtherNames => [.. names.Where((name, place) => columns[place] < 0 && name.Length > 0)];

    /// <summary>Moves past any titles to the header. Failing that, gives the row most like one, or null in an empty sheet.</summary>
    public static Header? Find(TableSchema schema, string path, RowCursor row)
    {
        Header? best = null;
        for (var seen = 0; seen < TableLimits.RowsToHeader && row.MoveNext();)
        {
            if (row.IsEmptyFrom(0))
                continue;
            seen++;
            var header = new Header(schema, path, row);
            if (header.IsComplete)
                return header;
            best = Closer(best, header);
        }

        return best;
    }

    public static Header? Closer(Header? a, Header? b) => a is null || b?.Matches > a.Matches ? b : a;

    public int FieldOf(int column) => columns.AsSpan().IndexOf(column);

    public ColumnSchema? ColumnAt(int field) => columns[field] < 0 ? null : schema.Columns[columns[field]];

    /// <summary>Whether a row is this header again, as in a file joined from several.</summary>
    public bool IsRepeatedBy(RowCursor row)
    {
        for (var field = 0; field < NamedWidth; field++)
        {
            if (!row[field].SequenceEqual(names[field]))
                return false;
        }

        return true;
    }

    /// <summary>Reports columns that are missing or named twice, and optional ones that seem misspelt.</summary>
    public void Check(TableDiagnostics diagnostics)
    {
        diagnostics.Path = path;
        if (badQuote > 0)
        {
            diagnostics.BadQuote(Line, badQuote);
            return;
        }

        for (var column = 0; column < schema.Columns.Count; column++)
        {
            var (first, last) = (FieldOf(column), columns.AsSpan().LastIndexOf(column));
            var declared = schema.Columns[column];
            if (first < 0)
                ReportAbsent(declared, diagnostics);
            else if (first != last)
                diagnostics.Error("D011", $"fields {first + 1} and {last + 1} are both named {declared.Name}",
                    "remove one", Line, last + 1);
        }

        if (Matches == 0)
            diagnostics.Error("D010", "this file has no header", Expected(), Line);
    }

    private void ReportAbsent(ColumnSchema column, TableDiagnostics diagnostics)
    {
        var others = OtherNames;
        var near = Spelling.Nearest(column.Name, others)
            ?? others.Find(name => Spelling.Fold(name).StartsWith(Spelling.Fold(column.Name) + "(", StringComparison.Ordinal));
        var rename = near is null ? null : $"if {TableDiagnostics.Quote(near)} is that column, rename it to {column.Name}";
        var place = Array.IndexOf(names, near) + 1;
        if (column.IsOptional && near is not null && IsComplete)
            diagnostics.Warning("D044", $"there is no column {column.Name}, so it is read as empty", rename, Line, place);
        else if (!column.IsOptional && Matches > 0)
            diagnostics.Error("D010", $"the header has no column {column.Name}", rename ?? Expected(), Line);
    }

    private string Expected() =>
        $"the table {schema.Name} has the columns "
        + string.Join(", ", schema.Columns.Select(column => column.IsOptional ? $"{column.Name} (optional)" : column.Name));
}
