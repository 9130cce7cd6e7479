using Anbima.IndexDsl.Data.Sources;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Data.Cells;

/// <summary>Turns the cells of one column of one sheet into values.</summary>
internal abstract class CellReader(ColumnSchema column, int field, TableDiagnostics diagnostics)
{
    public ColumnSchema Column { get; } = column;

    /// <summary>The column's place in the sheet, from 0.</summary>
    public int Field { get; } = field;

    protected TableDiagnostics Diagnostics { get; } = diagnostics;

    /// <summary>The value of a cell that is not empty. A cell that has none is reported, and gives NaN.</summary>
    public abstract double Read(ReadOnlySpan<char> text, RowCursor row);

    /// <summary>Reports what only the column as a whole shows.</summary>
    public virtual void Finish()
    {
    }

    protected double Refuse(RowCursor row, string code, string message, string? help = null)
    {
        Diagnostics.Error(code, $"{Column.Name}: {message}", help, row.Line, Field + 1);
        return double.NaN;
    }

    /// <summary>Refuses a cell of the wrong type.</summary>
    protected double RefuseAs(RowCursor row, ReadOnlySpan<char> text, string due, string help) =>
        Refuse(row, "D021", $"{TableDiagnostics.Quote(text)} is not {due}", Column.IsOptional ? $"{help}, or leave the cell empty" : help);
}
