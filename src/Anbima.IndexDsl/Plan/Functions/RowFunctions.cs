using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Values;
using NodaTime;
using static Anbima.IndexDsl.Plan.Functions.Kernels;

namespace Anbima.IndexDsl.Plan.Functions;

/// <summary>The functions that work row by row.</summary>
internal static class RowFunctions
{
    private static readonly DataType N = DataType.Number;
    private static readonly DataType D = DataType.Date;

    public static readonly Function Round =
        new("round(x, places)", [N, N], N, "Rounds to some decimal places; halves go away from zero.", Binary<Rounding>);

    public static readonly Function Trunc =
        new("trunc(x, places)", [N, N], N, "Drops the digits after some decimal places.", Binary<Truncation>);

    public static readonly Function Preceding =
        new("preceding(d)", [D], D, "The date if it is a business day, or else the one before.", OnCalendar<PrecedingDay>)
        {
            UsesCalendar = true,
        };

    public static readonly IReadOnlyList<Function> All =
    [
        Round,
        Trunc,
        new("abs(x)", [N], N, "The number without its sign.", Unary<Magnitude>),
        new("sqrt(x)", [N], N, "The square root.", Of(Math.Sqrt)),
        new("exp(x)", [N], N, "e to the power of x.", Of(Math.Exp)),
        new("ln(x)", [N], N, "The natural logarithm.", Of(x => Math.Log(x))),
        new("year(d)", [D], N, "The year of a date.", OfDate(date => date.Year)),
        new("month(d)", [D], N, "The month of a date, from 1 to 12.", OfDate(date => date.Month)),
        new("day(d)", [D], N, "The day of the month.", OfDate(date => date.Day)),
        new("weekday(d)", [D], N, "The day of the week, from 1 for Monday to 7 for Sunday.", OfDate(date => (int)date.DayOfWeek)),
        new("date_of(year, month, day)", [N, N, N], D, "The date with this year, month and day.",
            OfRow((row, _) => DateOf(row[0], row[1], row[2]))),
        new("start_of_month(d)", [D], D, "The first day of the date's month.", OfDate(date => Day.Of(date) - date.Day + 1)),
        new("end_of_month(d)", [D], D, "The last day of the date's month.", OfDate(date => Day.Of(date.With(DateAdjusters.EndOfMonth)))),
        new("start_of_year(d)", [D], D, "1 January of the date's year.", OfDate(date => Day.Of(date.Year, 1, 1))),
        new("days_between(from, to)", [D, D], N, "Calendar days from one date to another.",
            (arguments, result, _) => Binary<Difference>(arguments[1].Reader, arguments[0].Reader, result)),
        new("months_between(from, to)", [D, D], N, "Calendar months from one date's month to another's; the days play no part.",
            Of((from, to) => MonthsBetween(((Day)from).ToDate(), ((Day)to).ToDate()))),
        new("business_days(from, to)", [D, D], N, "Business days from one date, included, to another, excluded.",
            OnCalendar<BusinessDaysBetween>) { UsesCalendar = true },
        new("following(d)", [D], D, "The date if it is a business day, or else the next one.",
            OnCalendar<FollowingDay>) { UsesCalendar = true },
        Preceding,
        new("is_business_day(d)", [D], DataType.Boolean, "Whether the date is a business day.",
            OnCalendar<IsBusinessDay>) { UsesCalendar = true },
    ];

    public static int MonthsBetween(LocalDate from, LocalDate to) => 12 * (to.Year - from.Year) + to.Month - from.Month;

    private static Kernel OfDate(Func<LocalDate, int> part) => Of(day => part(((Day)day).ToDate()));

    private static double DateOf(double year, double month, double day) =>
        year is >= Day.FirstYear and <= Day.LastYear && month is >= 1 and <= 12 && year % 1 + month % 1 + day % 1 == 0
        && day >= 1 && day <= CalendarSystem.Iso.GetDaysInMonth((int)year, (int)month)
            ? Day.Of((int)year, (int)month, (int)day)
            : Absent.Fault;
}
