using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Data.Sources;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Data.Cells;

/// <summary>Reads free text.</summary>
internal sealed class SymbolReader(ColumnSchema column, int field, TableDiagnostics diagnostics, Func<string, int> codeOf)
    : NameReader(column, field, diagnostics)
{
    private bool hasWarned;

    protected override double Judge(string text, RowCursor row)
    {
        if (!hasWarned && text is [>= '1' and <= '9', '.' or ',', .., 'E', '+', >= '0' and <= '9', >= '0' and <= '9'])
        {
            hasWarned = true;
            var message = $"{Column.Name}: {TableDiagnostics.Quote(text)} looks like a long code that a spreadsheet has rounded";
            Diagnostics.GraveWarning("D043", message, "format the column as text, and enter the codes again", row.Line, Field + 1);
        }

        return codeOf(text);
    }
}

/// <summary>Reads an index's name in any spelling. One data folder may serve several rule files, so a stranger is only a warning.</summary>
internal sealed class IndexNameReader(ColumnSchema column, int field, TableDiagnostics diagnostics, Func<string, int> codeOf)
    : NameReader(column, field, diagnostics)
{
    protected override double Judge(string text, RowCursor row)
    {
        var (names, folded) = (Column.IndexNames!, Spelling.Fold(text));
        if (names.FirstOrDefault(name => Spelling.Fold(name) == folded) is { } known)
            return codeOf(known);
        if (Diagnostics.Warnings.Count < TableLimits.ErrorsReported)
        {
            Diagnostics.Warning("D045",
                $"{Column.Name}: these rule files have no index {TableDiagnostics.Quote(text)}, so its rows do nothing",
                Spelling.Nearest(text, names) is { } near ? $"did you mean '{near}'?" : "'indexdsl list' shows the names",
                row.Line, Field + 1);
        }

        return codeOf(text);
    }
}

/// <summary>Reads the id of an instrument as its row in the table of instruments.</summary>
internal sealed class InstrumentReader(ColumnSchema column, int field, TableDiagnostics diagnostics, Dictionary<string, int> rows)
    : NameReader(column, field, diagnostics)
{
    // Comparing two spellings takes the square of their length.
    private const int LongestSuggestion = 100;

    protected override double Judge(string text, RowCursor row)
    {
        if (rows.TryGetValue(text, out var found))
            return found;
        var table = Column.RefersTo!.Name;
        var near = text.Length <= LongestSuggestion ? Spelling.Nearest(text, rows.Keys) : null;
        var help = near is null ? $"add it to {table}" : $"did you mean {TableDiagnostics.Quote(near)}? If not, add it to {table}";
        return Refuse(row, "D026", $"{TableDiagnostics.Quote(text)} is not in the table {table}", help);
    }
}

/// <summary>Reads a member of an enumeration. Only case is forgiven: a sign may be all that tells two members apart.</summary>
internal sealed class MemberReader(ColumnSchema column, int field, TableDiagnostics diagnostics) : NameReader(column, field, diagnostics)
{
    protected override double Judge(string text, RowCursor row)
    {
        var members = Column.Type.Enumeration!;
        if (members.Spellings.TryGetValue(text, out var rank))
            return rank;
        var alike = members.Spellings.Where(spelling => spelling.Key.Trim().Equals(text, StringComparison.OrdinalIgnoreCase));
        if (alike.Select(spelling => spelling.Value).Distinct().ToList() is [var only])
            return only;
        var guess = Spelling.Nearest(text, members.Spellings.Keys) is { } near ? $"did you mean '{near}'? The" : "the";
        return Refuse(
            row, "D027", $"{TableDiagnostics.Quote(text)} is not {Column.Type.InWords}",
            $"{guess} values are {string.Join(", ", members.Values)}");
    }
}

/// <summary>Reads yes and no, in English and Portuguese.</summary>
internal sealed class BooleanReader(ColumnSchema column, int field, TableDiagnostics diagnostics) : NameReader(column, field, diagnostics)
{
    protected override double Judge(string text, RowCursor row) => (text.Contains('-') ? text : Spelling.Fold(text)) switch
    {
        "true" or "yes" or "t" or "y" or "1" or "verdadeiro" or "sim" or "v" or "s" => 1,
        "false" or "no" or "f" or "n" or "0" or "falso" or "nao" => 0,
        _ => RefuseAs(row, text, Column.Type.InWords, "write true or false, yes or no, sim or não"),
    };
}
