using System.Globalization;
using System.Runtime.CompilerServices;
using Anbima.IndexDsl.Data.Sources;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Data.Cells;

/// <summary>Reads numbers and percentages.</summary>
internal sealed class NumberReader(ColumnSchema column, int field, TableDiagnostics diagnostics, Notation notation)
    : CellReader(column, field, diagnostics)
{
    /// <summary>Single yearly rates are often this small, but a whole column of them was probably not written in %.</summary>
    private const double LargestFraction = 0.25;

    private readonly bool isPercent = column.IsPercent;
    private double largest;
    private int largestLine, percentSignLine;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Read(ReadOnlySpan<char> text, RowCursor row)
    {
        if (row.KindOf(Field) != CellKind.Text || !NumberText.TryPlain(text, notation.MarkCharacter, out var value))
            value = ReadAnyForm(text, row);
        if (!isPercent)
            return value;
        if (Math.Abs(value) > largest)
            (largest, largestLine) = (Math.Abs(value), row.Line);
        return value / 100;
    }

    public override void Finish()
    {
        if (isPercent && percentSignLine == 0 && largest > 0 && largest < LargestFraction / (Column.IsMonthly ? 12 : 1))
        {
            var written = largest.ToString(CultureInfo.InvariantCulture);
            var meant = (largest * 100).ToString("G15", CultureInfo.InvariantCulture);
            var message = $"{Column.Name} is in %, but its values look like fractions: the largest, {written}, is read as {written}%";
            Diagnostics.GraveWarning(
                "D040", message, $"write {meant}% as {meant}; if the values are right, a % sign after one says so", largestLine, Field + 1);
        }
        else if (!isPercent && percentSignLine > 0)
        {
            Diagnostics.Warning(
                "D041", $"{Column.Name} is not in %, so a value such as 25% is read as 0.25", null, percentSignLine, Field + 1);
        }
    }

    private double ReadAnyForm(ReadOnlySpan<char> text, RowCursor row)
    {
        var kind = row.KindOf(Field);
        var number = NumberText.Parse(text, isPercent);
        if (!number.IsNumber)
            return RefuseAs(row, text, "a number", "write it as 1234.56 or 1.234,56");
        var value = kind == CellKind.Text ? notation.Resolve(number, text, row.Line, Field) : number.WithPoint;
        if (!number.HasPercentSign && kind != CellKind.Percent)
            return value;
        if (percentSignLine == 0)
            percentSignLine = row.Line;

        // Dividing the decimal digits gives the same number as writing the fraction would.
        return isPercent ? value : Math.Abs(value) < 1e15 ? (double)((decimal)value / 100) : value / 100;
    }
}
