using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Data.Cells;
using Anbima.IndexDsl.Data.Sources;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Data;

/// <summary>Reads one table from its sources.</summary>
internal sealed class TableLoader(TableSchema schema, TextCodes symbols, ReadOptions options)
{
    private readonly RowBuffer buffer = new(schema);
    private readonly TableDiagnostics diagnostics = new();

    /// <summary>Gives the table of instruments that a column refers to.</summary>
    public Func<TableSchema, Table>? Instruments { get; init; }

    /// <summary>Gives a text its code, in the order of the rows; by default the run's own codes do.</summary>
    public Func<string, int>? CodeOf { get; init; }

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
        buffer.End();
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
        buffer.Begin(sheet.Path, sheet.Lines - header.Line);
        if (!ReadInParts(sheet, header))
            ReadRows(sheet, header, row, buffer, diagnostics, mark => CheckLastRow(sheet, header, row.Line, mark));
    }

    /// <summary>
    /// Reads a large file on several threads. What is told of a file depends on the order of its rows, so if any part has something to
    /// tell, or the parts write their numbers differently, nothing is kept and this is false.
    /// </summary>
    private bool ReadInParts(Sheet sheet, Header header)
    {
        if (sheet.Parts is not [var top, _, ..] parts || top.Lines <= header.Line || LastDay is not null || CodeOf is not null)
            return false;
        var (buffers, marks) = (buffer.Split([.. parts.Select(part => part.Lines - (part == top ? header.Line : 0))]),
            new DecimalMark?[parts.Count]);
        var isQuiet = true;
        SideBySide.For(parts.Count, i =>
        {
            if (Volatile.Read(ref isQuiet) && !IsQuiet(parts[i], buffers[i], out marks[i]))
                Volatile.Write(ref isQuiet, false);
        });
        if (!isQuiet || marks.OfType<DecimalMark>().Distinct().ToList() is not ([] or [_]))
            return false;
        Array.ForEach(buffers, buffer.Join);
        CheckLastRow(sheet, header, sheet.Lines, marks.Max());
        return true;

        bool IsQuiet(TextPart part, RowBuffer rows, out DecimalMark? mark)
        {
            var told = new TableDiagnostics { Path = sheet.Path };
            using var row = part.Open();
            try
            {
                for (var line = 0; part == top && line < header.Line; line++)
                    row.MoveNext();
                mark = ReadRows(sheet, header, row, rows, told, null);
                return told is { Errors: [], Warnings: [] } && row.Line == part.FirstLine + part.Lines - 1;
            }
            catch (IndexDslException)
            {
                mark = null;
                return false;
            }
        }
    }

    /// <summary>Reads the rest of a cursor, and gives the decimal mark if its numbers show one.</summary>
    private DecimalMark? ReadRows(Sheet sheet, Header header, RowCursor row, RowBuffer rows, TableDiagnostics told,
        Action<DecimalMark?>? atLastRow)
    {
        var notation = new Notation(sheet, header, options, told);
        var readers = new CellReader?[schema.Columns.Count];
        for (var column = 0; column < readers.Length; column++)
        {
            readers[column] =
                header.FieldOf(column) is var field and >= 0 ? ReaderOf(schema.Columns[column], field, notation, told) : null;
        }

        var closed = KeepsClosedDays || schema.Calendar is null ? null : new NonBusinessDayRows(schema, schema.Calendar);
        new SheetReader(sheet, header, readers, told).ReadInto(rows, row, schema.DateColumn, LastDay, closed);
        closed?.Report(told, header.FieldOf(schema.DateColumn));
        atLastRow?.Invoke(notation.Mark);
        notation.Finish();
        foreach (var reader in readers)
            reader?.Finish();
        return notation.Mark;
    }

    private void CheckLastRow(Sheet sheet, Header header, int line, DecimalMark? mark)
    {
        if (!sheet.LacksLineEnd)
            return;
        if (diagnostics.Errors is [.., var error] && (error.File, error.Line) == (sheet.Path, line))
        {
            var help = $"{error.Help}{(error.Help is null ? "" : "; ")}the file ends here without a line end, so it may be cut off";
            diagnostics.Errors[^1] = new Diagnostic(Severity.Error, error.Code, error.Message, help, error.File, line, error.Column);
        }
        else if (buffer.Count > 0 && buffer.OriginOf(buffer.Count - 1) == new RowOrigin(sheet.Path, line))
        {
            var usual = sheet.Separator == ';' ? DecimalMark.Comma : DecimalMark.Point;
            new TruncationCheck(schema, sheet, header, mark ?? usual).Check(line, diagnostics);
        }
    }

    private CellReader ReaderOf(ColumnSchema column, int field, Notation notation, TableDiagnostics told) => column.Type.Kind switch
    {
        _ when column.RefersTo is { } target => new InstrumentReader(column, field, told, Instruments!(target).RowsById(symbols)),
        _ when column.IndexNames is not null => new IndexNameReader(column, field, told, CodeOf ?? symbols.CodeOf),
        TypeKind.Text => new SymbolReader(column, field, told, CodeOf ?? symbols.CodeOf),
        TypeKind.Enumeration => new MemberReader(column, field, told),
        TypeKind.Boolean => new BooleanReader(column, field, told),
        TypeKind.Date => new DateReader(column, field, told, notation),
        _ => new NumberReader(column, field, told, notation),
    };
}
