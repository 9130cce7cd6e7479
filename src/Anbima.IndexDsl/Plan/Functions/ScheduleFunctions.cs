using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Values;
using NodaTime;
using static Anbima.IndexDsl.Plan.Functions.Kernels;

namespace Anbima.IndexDsl.Plan.Functions;

/// <summary>The functions behind schedule phrases. Each says whether a day is one of the schedule's.</summary>
internal static class ScheduleFunctions
{
    /// <summary>Arguments: the day of the month (a shorter month uses its last), and whether to roll back.</summary>
    public static readonly Function MonthlyOnDay = New("monthly on day", (row, known, day) => !IsWhole(row[0], 31) ? Absent.Fault :
        Rolls(known, day, row[1], date => date.Day == Math.Min(row[0], date.With(DateAdjusters.EndOfMonth).Day)));

    /// <summary>Argument: which business day of the month (a shorter month uses its last).</summary>
    public static readonly Function MonthlyOnBusinessDay = New("monthly on business day", (row, known, day) =>
    {
        var date = day.ToDate();
        var month = known.Range(day - date.Day + 1, Day.Of(date.With(DateAdjusters.EndOfMonth)));
        return !IsWhole(row[0], 31) ? Absent.Fault : Truth(!month.IsEmpty && month[Math.Min((int)row[0], month.Length) - 1] == day);
    });

    /// <summary>Arguments: which of the month (1 to 4, 5 for the last, 0 for all), the day of the week, and whether to roll back.</summary>
    public static readonly Function OnWeekday = New("on weekday", (row, known, day) => Rolls(known, day, row[2], date =>
        (int)date.DayOfWeek == row[1] && (row[0] == 0 || (row[0] == 5 ? date.PlusWeeks(1).Day <= 7 : (date.Day + 6) / 7 == row[0]))));

    /// <summary>Arguments: the months between dates, one of the dates, and whether to roll back.</summary>
    public static readonly Function EveryMonths = New("every months", (row, known, day) =>
    {
        var through = ((Day)row[1]).ToDate();
        return row[0] < 1 ? Absent.Fault : Rolls(known, day, row[2], date =>
            RowFunctions.MonthsBetween(through, date) is var months && months % row[0] == 0 && through.PlusMonths(months) == date);
    });

    /// <summary>Arguments: the days between dates, one of the dates, and whether to roll back.</summary>
    public static readonly Function EveryDays = New("every days", (row, known, day) =>
        row[0] < 1 ? Absent.Fault : Rolls(known, day, row[2], date => (Day.Of(date).Number - row[1]) % row[0] == 0));

    /// <summary>Whether a named date is this business day, or rolls onto it.</summary>
    private static double Rolls(BusinessDays known, Day day, double backwards, Func<LocalDate, bool> isNamed)
    {
        if (!known.Contains(day))
            return 0;
        var (first, last) = backwards == 1 ? (day, known.Add(day, 1) - 1) : (known.Add(day, -1) + 1, day);
        while (first <= last && !isNamed(first.ToDate()))
            first++;
        return Truth(first <= last);
    }

    private static bool IsWhole(double value, int most) => value >= 1 && value <= most && value == Math.Floor(value);

    private static Function New(string name, Func<double[], BusinessDays, Day, double> test) =>
        new(name, [], DataType.Boolean, "", OfRow((row, calendar) => test(row, calendar!.KnownOn((Day)row[^1]), (Day)row[^1])))
        {
            UsesCalendar = true,
        };
}
