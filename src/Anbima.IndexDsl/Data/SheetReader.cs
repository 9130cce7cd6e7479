using System.Runtime.CompilerServices;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Data.Cells;
using Anbima.IndexDsl.Data.Sources;

namespace Anbima.IndexDsl.Data;

/// <summary>Reads the rows under a sheet's header.</summary>
/// <param name="sheet">Where the rows are.</param>
/// <param name="header">Its header.</param>
/// <param name="readers">The reader of each of the table's columns; null for one that the sheet lacks.</param>
/// <param name="diagnostics">Where mistakes go.</param>
internal sealed class SheetReader(Sheet sheet, Header header, CellReader?[] readers, TableDiagnostics diagnostics)
{
    /// <summary>Adds the rows to a buffer. One dated after the last day, or on a closed day, is read no further than its date.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ReadInto(RowBuffer buffer, RowCursor row, int dateColumn, Day? lastDay, NonBusinessDayRows? closed)
    {
        var cutoff = (lastDay is null && closed is null) || dateColumn < 0 ? null : readers[dateColumn];
        while (!diagnostics.IsFull && row.MoveNext())
        {
            var first = row[0];
            if ((first.IsEmpty || first.SequenceEqual(header.FirstName)) && (row.IsEmptyFrom(0) || header.IsRepeatedBy(row)))
                continue;

            // A row of the wrong shape is excused only by a date after the last day.
            var isOdd = row.Count != header.Width || row.BadQuote > 0;
            if (isOdd && lastDay is null && !IsWellFormed(row))
                continue;
            var day = cutoff is null || row.BadQuote > 0 ? 0 : Read(cutoff, row);
            if (day > lastDay || (isOdd && lastDay is not null && !IsWellFormed(row)))
                continue;
            if (closed is not null && day > 0 && closed.LeavesOut((Day)day, row.Line))
                continue;
            var place = buffer.Add(row.Line);
            for (var column = 0; column < readers.Length; column++)
            {
                var reader = readers[column];
                buffer.Columns[column][place] = reader is null ? Absent.Missing : reader == cutoff ? day : Read(reader, row);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Read(CellReader reader, RowCursor row)
    {
        var text = row[reader.Field];
        return text.IsEmpty || row.KindOf(reader.Field) == CellKind.Error ? ReadAbsent(reader, row) : reader.Read(text, row);
    }

    private double ReadAbsent(CellReader reader, RowCursor row)
    {
        var (name, field) = (reader.Column.Name, reader.Field);
        if (row.KindOf(field) == CellKind.Error)
            diagnostics.Error("D021", $"{name}: the cell {row[field]}", row.ErrorHelp, row.Line, field + 1);
        else if (!reader.Column.IsOptional)
            diagnostics.Error("D020", $"{name} is empty", "fill it in, or remove the row", row.Line, field + 1);
        return Absent.Missing;
    }

    private bool IsWellFormed(RowCursor row)
    {
        if (row.BadQuote > 0)
        {
            diagnostics.BadQuote(row.Line, row.BadQuote);
            return false;
        }

        // Between commas even an empty field too many is refused: it is what 6,5 before an empty cell looks like.
        if (sheet.Separator is null || (sheet.Separator != ',' && row.Count >= header.NamedWidth && row.IsEmptyFrom(header.Width)))
            return true;
        var help = row.Count < header.Width ? "keep the separators around an empty cell, and remove any note below the table"
            : sheet.Separator == ',' ? "a decimal comma, or a comma in text, needs quotes around its field: \"6,5\""
            : "a separator inside text needs quotes around its field";
        var message = $"this row has {row.Count} field{(row.Count == 1 ? "" : "s")}, but the header has {header.Width}";
        diagnostics.Error("D012", message, help, row.Line, Math.Min(row.Count, header.Width) + 1);
        return false;
    }
}
