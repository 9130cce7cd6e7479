using NodaTime;

namespace Anbima.IndexDsl.Core.Calendars;

/// <summary>What happens to a holiday that falls on a weekend.</summary>
internal enum Observance
{
    OnTheDay,

    /// <summary>It moves to the closest day outside the weekend, the later of two.</summary>
    NearestWeekday,

    /// <summary>It moves to the next day that is neither weekend nor another holiday.</summary>
    NextWeekday,
}

/// <summary>Finds a holiday in a given year.</summary>
internal abstract record HolidayDate
{
    public abstract LocalDate? In(int year);

    public sealed record Once(LocalDate Date) : HolidayDate
    {
        public override LocalDate? In(int year) => Date.Year == year ? Date : null;
    }

    public sealed record Yearly(int Month, int DayOfMonth) : HolidayDate
    {
        public override LocalDate? In(int year) =>
            DayOfMonth <= CalendarSystem.Iso.GetDaysInMonth(year, Month) ? new LocalDate(year, Month, DayOfMonth) : null;
    }

    /// <summary>The first to fourth such weekday of the month; the fifth means the last.</summary>
    public sealed record NthWeekday(int Occurrence, IsoDayOfWeek Weekday, int Month) : HolidayDate
    {
        public override LocalDate? In(int year) => LocalDate.FromYearMonthWeekAndDay(year, Month, Occurrence, Weekday);
    }

    /// <summary>Days from Western Easter Sunday, by Gauss's rule with Lichtenberg's correction.</summary>
    public sealed record FromEaster(int Offset) : HolidayDate
    {
        public override LocalDate? In(int year)
        {
            var (century, golden) = (year / 100, year % 19);
            var skippedLeapDays = (3 * century + 3) / 4;
            var moon = (19 * golden + 15 + skippedLeapDays - (8 * century + 13) / 25) % 30;
            var fullMoon = new LocalDate(year, 3, 21).PlusDays(moon - (moon + golden / 11) / 29);
            return fullMoon.Next(IsoDayOfWeek.Sunday).PlusDays(Offset);
        }
    }
}

/// <summary>A holiday. A count of business days made before <paramref name="KnownFrom"/> does not know of it.</summary>
internal sealed record Holiday(
    string Name,
    HolidayDate Date,
    int FromYear = Day.FirstYear,
    int UntilYear = Day.LastYear,
    Day KnownFrom = default,
    Observance Observed = default);
