using Anbima.IndexDsl.Data.Sources;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Data.Unread;

/// <summary>
/// Decides whether a file that was not read holds rows of one table. The less its name says, the more its content must: tables often
/// share a header, as <c>date,id,price</c>.
/// </summary>
internal sealed class LookalikeCheck(Dataset data, Table table, Func<string, FileStart?> startOf)
{
    private const int RowsSampled = 2000;

    private RowComparison? comparison;
    private HashSet<string>? ids;

    private TableSchema Schema => table.Schema;

    public Diagnostic? OfFile(string path, Likeness likeness)
    {
        if (likeness != Likeness.Copy && !FileName.IsReadable(path))
            return null;
        var start = FileName.IsOpaque(path) ? null : startOf(path);
        if (start is not null && Fits(start, likeness))
            return Compare(TableSource.OfFile(path), likeness, Advice());
        return likeness != Likeness.Copy ? null
            : start is null ? Warning(path, 0, "and may hold rows that the table lacks", Advice(), isGrave: true)
            : Warning(path, 0, "but lacks its header", Advice(), isGrave: false);
    }

    public Diagnostic? OfFileInSubfolder(string path) =>
        FileName.IsReadable(path) && startOf(path) is { } start && Fits(start, Likeness.Starts)
            ? Compare(TableSource.OfFile(path), Likeness.Starts, $"subfolders are not searched: {Advice()}")
            : null;

    public Diagnostic? OfSheet(Sheet sheet, Likeness likeness) => new SheetSource(sheet) is var source && Fits(source, likeness)
        ? Compare(source, likeness, $"if its rows count, name the sheet '{Schema.Name} 2'; if not, hide or remove it")
        : null;

    private string Advice() =>
        $"if its rows count, put them in {Path.GetFileName(table.Files is [var own, ..] ? own : $"{Schema.Name}.csv")}; "
        + "if not, move it out of the data folder";

    private bool Fits(FileStart start, Likeness likeness) =>
        (likeness == Likeness.Copy || Schema.Columns.All(column => column.IsOptional || start.Has(column.Name)))
        && Fits(start.Source, likeness);

    private bool Fits(TableSource source, Likeness likeness)
    {
        try
        {
            foreach (var sheet in source.Sheets(Schema.Name, data.Options))
            {
                using var row = sheet.Open();
                if (Header.Find(Schema, sheet.Path, row) is { IsComplete: true } header
                    && (likeness == Likeness.Copy || ((likeness > Likeness.None || IsDistinctive(header)) && HasKnownId(header, row))))
                    return true;
            }

            return false;
        }
        catch (Exception e) when (e is IndexDslException or IOException or UnauthorizedAccessException)
        {
            return likeness == Likeness.Copy;
        }
    }

    /// <summary>Whether a header is mostly the table's, leaving aside the other columns that the table's own file has too.</summary>
    private bool IsDistinctive(Header header)
    {
        var own = table.Files is [var file, ..] ? startOf(file) : null;
        var strangers = header.OtherNames.Count(name => own?.Has(name) != true);
        return header.Matches >= 3 ? strangers < header.Matches : header.Matches == Schema.Columns.Count && strangers == 0;
    }

    private bool HasKnownId(Header header, RowCursor row)
    {
        if (Schema.Instruments is not { } instruments)
            return true;
        ids ??= [.. data[instruments].Columns[instruments.Key[0]].Select(code => data.Symbols[code])];
        var field = header.FieldOf(Schema.Key[0]);
        for (var seen = 0; seen < RowsSampled && row.MoveNext(); seen++)
        {
            if (ids.Contains(row[field].ToString()))
                return true;
        }

        return false;
    }

    private Diagnostic? Compare(TableSource source, Likeness likeness, string advice)
    {
        // A date and a figure are the header of any series.
        var mayBeAnother = likeness < Likeness.Starts && Schema.Key.Count == 0;
        RowBuffer rows;
        try
        {
            rows = data.LoaderOf(Schema).ReadRows([source]);
        }
        catch (IndexDslException)
        {
            return mayBeAnother ? null : Warning(source.Path, 0, "and may hold rows that the table lacks", advice, isGrave: true);
        }

        comparison ??= new RowComparison(table);
        return mayBeAnother && !comparison.IsSameSeries(rows) ? null
            : comparison.FirstLacking(rows) is { } first
                ? Warning(first.File, first.Line, "and holds rows that the table lacks", advice, isGrave: true)
                : Warning(source.Path, 0, "but holds no row that the table lacks", advice, isGrave: false);
    }

    private Diagnostic Warning(string path, int line, string finding, string advice, bool isGrave)
    {
        var message = $"{TableDiagnostics.Quote(Path.GetFileName(path))} was not read: it looks like the table {Schema.Name}, {finding}";
        return new Diagnostic(Severity.Warning, "D048", message, advice, path, line) { IsGrave = isGrave };
    }

    private sealed class SheetSource(Sheet sheet) : TableSource(sheet.Path)
    {
        public override IEnumerable<Sheet> Sheets(string table, ReadOptions options) => [sheet];
    }
}
