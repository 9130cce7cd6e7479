using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Data;

/// <summary>Picks out a sheet's rows that are dated on no business day of their table, and tells of them in one warning.</summary>
internal sealed class NonBusinessDayRows(TableSchema schema, BusinessCalendar calendar)
{
    private const int DaysListed = 5;

    private readonly BusinessDays open = calendar.Actual;
    private readonly List<(Day Day, int Line)> firstRows = [];
    private int rows;

    /// <summary>Whether a row is to be left out. It is then counted for the warning.</summary>
    public bool LeavesOut(Day day, int line) => !open.Contains(day) && Count(day, line);

    public void Report(TableDiagnostics diagnostics, int field)
    {
        if (rows == 0)
            return;
        var days = string.Join(", ", firstRows.Take(DaysListed).Select(row => $"{row.Day} (line {row.Line})"));
        var message = rows == 1 ? $"this row is left out, as {firstRows[0].Day} is no business day"
            : $"{rows} rows are left out, as they are dated on no business day: {days}{(firstRows.Count > DaysListed ? " and more" : "")}";
        var help = $"mend the date or remove the row; if the date is right, check the calendar '{calendar.Name}', "
            + $"or declare {schema.Name} with 'calendar: none'";
        diagnostics.Warning("D046", message, help, firstRows[0].Line, field + 1);
    }

    private bool Count(Day day, int line)
    {
        if (schema.OtherCalendars.Any(other => other.Actual.Contains(day)))
            return false;
        rows++;
        if (firstRows.Count <= DaysListed && !firstRows.Exists(row => row.Day == day))
            firstRows.Add((day, line));
        return true;
    }
}
