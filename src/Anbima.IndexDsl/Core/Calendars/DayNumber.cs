using System.Globalization;
using NodaTime;

namespace Anbima.IndexDsl.Core.Calendars;

/// <summary>Inside the engine a date is its day number, so that a column of dates is a column of numbers.</summary>
internal static class DayNumber
{
    public const int FirstYear = 1950;
    public const int LastYear = 2149;

    /// <summary>The first day that calendars cover: 1 January of <see cref="FirstYear"/>.</summary>
    public const int First = 711_857;

    /// <summary>The last day that calendars cover: 31 December of <see cref="LastYear"/>.</summary>
    public const int Last = 784_905;

    public static int Of(int year, int month, int day) => new DateOnly(year, month, day).DayNumber;

    public static int Of(LocalDate date) => date.ToDateOnly().DayNumber;

    /// <summary>The day that a column holds. It must be there, so the conversion need not guard against NaN.</summary>
    public static int Of(double day) => double.ConvertToIntegerNative<int>(day);

    public static LocalDate ToDate(int day) => LocalDate.FromDateOnly(DateOnly.FromDayNumber(day));

    public static bool InRange(double day) => day >= First && day <= Last;

    /// <summary>The day as yyyy-mm-dd.</summary>
    public static string Format(int day) => DateOnly.FromDayNumber(day).ToString("O", CultureInfo.InvariantCulture);

    /// <summary>Reads yyyy-mm-dd, and nothing else.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out int day)
    {
        var parsed = DateOnly.TryParseExact(text, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date);
        day = date.DayNumber;
        return parsed;
    }
}
