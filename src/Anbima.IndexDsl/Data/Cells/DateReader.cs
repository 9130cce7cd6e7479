using System.Runtime.CompilerServices;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Data.Sources;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Data.Cells;

/// <summary>
/// Reads dates. The day comes before the month unless the options say otherwise; one date that disagrees never turns the others round.
/// </summary>
internal sealed class DateReader(ColumnSchema column, int field, TableDiagnostics diagnostics, Notation notation)
    : CellReader(column, field, diagnostics)
{
    private readonly Day first = Day.First, last = Day.Last;
    private bool hasReportedOrder;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Read(ReadOnlySpan<char> text, RowCursor row) =>
        DateText.Iso(text) is var day && day >= first && day <= last ? day : ReadAnyForm(text, row);

    private double ReadAnyForm(ReadOnlySpan<char> text, RowCursor row)
    {
        var date = DateText.Parse(text);
        var isDayFirst = notation.Options.DateOrder != DateOrder.Mdy;
        var (day, turned) = isDayFirst ? (date.DayFirst, date.MonthFirst) : (date.MonthFirst, date.DayFirst);
        if (text.Length == 5 && !text.ContainsAnyExceptInRange('0', '9'))
            return RefuseAs(row, text, "a date", "it looks like a spreadsheet's count of days: format the column as dates");
        if (day == DateText.None && turned == DateText.None)
            return RefuseAs(row, text, "a date", "write it as 2024-03-15 or 15/03/2024, with four digits for the year and no time of day");
        if (day == DateText.None)
            return RefuseOrder(text, row, isDayFirst);
        if (!Day.InRange(day))
            return Refuse(row, "D022", $"{TableDiagnostics.Quote(text)} is outside the years {Day.FirstYear} to {Day.LastYear}");
        if (day != turned)
            notation.SawDate(text, row.Line, Field, provesOrder: turned == DateText.None);
        return day;
    }

    private double RefuseOrder(ReadOnlySpan<char> text, RowCursor row, bool isDayFirst)
    {
        if (hasReportedOrder)
            return double.NaN;
        hasReportedOrder = true;
        var (read, other, option) = isDayFirst ? ("day", "month", "mdy") : ("month", "day", "dmy");
        var message = $"{TableDiagnostics.Quote(text)} has the {other} first, but dates are read with the {read} first";
        return Refuse(
            row, "D023", message, $"if every date has the {other} first, pass --dates {option}; otherwise write dates as 2024-03-15");
    }
}
