using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Data.Cells;
using Anbima.IndexDsl.Data.Sources;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Data;

/// <summary>Reads one table from its sources.</summary>
internal sealed class TableLoader(TableSchema schema, TextCodes symbols, ReadOptions options)
{
    private readonly RowBuffer buffer = new(schema.Columns.Count);
    private readonly TableDiagnostics diagnostics = new();

    /// <summary>Gives the table of instruments that a column refers to.</summary>
    public Func<TableSchema, Table>? Instruments { get; init; }

    /// <summary>Gives a text its code.</summary>
    public Func<string, int> CodeOf { get; init; } = symbols.CodeOf;

    /// <summary>Rows dated after this day are left out, whatever else they hold.</summary>
    public Day? LastDay { get; init; }

    /// <summary>Whether rows stay that are dated on no business day of the table's calendar.</summary>
    public bool KeepsClosedDays { get; init; }

    public IReadOnlyList<Diagnostic> Warnings => diagnostics.Warnings;

    /// <summary>The sheets of the workbooks read that were left aside, by name.</summary>
    public List<(string Name, Sheet Sheet)> SkippedSheets { get; } = [];

    public Table Load(IReadOnlyList<TableSource> sources)
    {
        List<string> files = [];
        foreach (var source in sources)
            files.Add(source.Path);
        return new TableAssembler(schema, symbols, ReadRows(sources), diagnostics) { Instruments = Instruments }.Assemble(files);
    }

    /// <summary>The rows as they stand in the sources: in their order, duplicates included.</summary>
    public RowBuffer ReadRows(IReadOnlyList<TableSource> sources)
    {
        foreach (var source in sources)
        {
            try
            {
                Read(source);
            }
            catch (IndexDslException e)
            {
                diagnostics.Errors.AddRange(e.Diagnostics);
            }
            catch (Exception e) when (e is IOException or UnauthorizedAccessException)
            {
                diagnostics.Errors.Add(new Diagnostic(Severity.Error, "D002", $"this file cannot be read: {e.Message}", file: source.Path));
            }
        }

        diagnostics.ThrowIfAny();
        diagnostics.IsEncodingAssumed = false;
        return buffer;
    }

    private void Read(TableSource source)
    {
        var (closest, isFound) = ((Header?)null, false);
        foreach (var sheet in source.Sheets(schema.Name, options))
        {
            diagnostics.IsEncodingAssumed = sheet.IsEncodingAssumed;
            if (sheet.Skipped is [var first, ..] && !SkippedSheets.Contains(first))
                SkippedSheets.AddRange(sheet.Skipped);
            using var row = sheet.Open();
            var header = Header.Find(schema, sheet.Path, row);
            closest = Header.Closer(closest, header);
            if (header is not { IsComplete: true })
                continue;
            isFound = true;
            Read(sheet, header, row);

            // A text has one separator, but a workbook may hold the table on several sheets.
            if (sheet.Separator is not null)
                break;
        }

        if (closest is null)
            throw new IndexDslException("D010", "this file is empty", "a table without rows still needs its header", source.Path);
        if (!isFound)
            closest.Check(diagnostics);
    }

    private void Read(Sheet sheet, Header header, RowCursor row)
    {
        header.Check(diagnostics);
        var notation = new Notation(sheet, header, options, diagnostics);
        var readers = new CellReader?[schema.Columns.Count];
        for (var column = 0; column < readers.Length; column++)
            readers[column] = header.FieldOf(column) is var field and >= 0 ? ReaderOf(schema.Columns[column], field, notation) : null;

        buffer.Begin(sheet.Path, sheet.Lines - header.Line);
        var closed = KeepsClosedDays || schema.Calendar is null ? null : new NonBusinessDayRows(schema, schema.Calendar);
        new SheetReader(sheet, header, readers, diagnostics).ReadInto(buffer, row, schema.DateColumn, LastDay, closed);
        closed?.Report(diagnostics, header.FieldOf(schema.DateColumn));
        if (sheet.LacksLineEnd)
            CheckLastRow(sheet, header, row.Line, notation);
        notation.Finish();
        foreach (var reader in readers)
            reader?.Finish();
    }

    private void CheckLastRow(Sheet sheet, Header header, int line, Notation notation)
    {
        if (diagnostics.Errors is [.., var error] && (error.File, error.Line) == (sheet.Path, line))
        {
            var help = $"{error.Help}{(error.Help is null ? "" : "; ")}the file ends here without a line end, so it may be cut off";
            diagnostics.Errors[^1] = new Diagnostic(Severity.Error, error.Code, error.Message, help, error.File, line, error.Column);
        }
        else if (buffer.Count > 0 && buffer.OriginOf(buffer.Count - 1) == new RowOrigin(sheet.Path, line))
        {
            new TruncationCheck(schema, sheet, header, notation.Mark).Check(line, diagnostics);
        }
    }

    private CellReader ReaderOf(ColumnSchema column, int field, Notation notation) => column.Type.Kind switch
    {
        _ when column.RefersTo is { } target => new InstrumentReader(column, field, diagnostics, RowsById(Instruments!(target))),
        _ when column.IndexNames is not null => new IndexNameReader(column, field, diagnostics, CodeOf),
        TypeKind.Text => new SymbolReader(column, field, diagnostics, CodeOf),
        TypeKind.Enumeration => new MemberReader(column, field, diagnostics),
        TypeKind.Boolean => new BooleanReader(column, field, diagnostics),
        TypeKind.Date => new DateReader(column, field, diagnostics, notation),
        _ => new NumberReader(column, field, diagnostics, notation),
    };

    private Dictionary<string, int> RowsById(Table instruments)
    {
        var ids = instruments.Columns[instruments.Schema.Key[0]];
        var rows = new Dictionary<string, int>(ids.Length, StringComparer.Ordinal);
        for (var row = 0; row < ids.Length; row++)
            rows[symbols[ids[row]]] = row;
        return rows;
    }
}
