using System.Globalization;
using System.Runtime.CompilerServices;
using NodaTime;

namespace Anbima.IndexDsl.Core.Calendars;

/// <summary>
/// A date, held as its day number. It converts to that number, so that a column of dates is a column of numbers; a number becomes a
/// day only through <see cref="Of(double)"/>.
/// </summary>
internal readonly struct Day(int number) : IEquatable<Day>, IComparable<Day>, IComparable
{
    public const int FirstYear = 1950;
    public const int LastYear = 2149;

    /// <summary>The first day that calendars cover: 1 January of <see cref="FirstYear"/>.</summary>
    public static Day First => new(711_857);

    /// <summary>The last day that calendars cover: 31 December of <see cref="LastYear"/>.</summary>
    public static Day Last => new(784_905);

    /// <summary>Before every date.</summary>
    public static Day MinValue => default;

    /// <summary>After every date.</summary>
    public static Day MaxValue => new(int.MaxValue);

    public int Number { get; } = number;

    public static implicit operator int(Day day) => day.Number;

    public static explicit operator Day(double number) => Of(number);

    public static Day operator +(Day day, int days) => new(day.Number + days);

    public static Day operator -(Day day, int days) => new(day.Number - days);

    public static int operator -(Day later, Day earlier) => later.Number - earlier.Number;

    public static Day operator ++(Day day) => day + 1;

    public static Day operator --(Day day) => day - 1;

    public static bool operator ==(Day a, Day b) => a.Number == b.Number;

    public static bool operator !=(Day a, Day b) => a.Number != b.Number;

    public static bool operator <(Day a, Day b) => a.Number < b.Number;

    public static bool operator >(Day a, Day b) => a.Number > b.Number;

    public static bool operator <=(Day a, Day b) => a.Number <= b.Number;

    public static bool operator >=(Day a, Day b) => a.Number >= b.Number;

    public static Day Of(int year, int month, int day) => new(new DateOnly(year, month, day).DayNumber);

    public static Day Of(LocalDate date) => new(date.ToDateOnly().DayNumber);

    /// <summary>The day that a column holds. It must be there, so the conversion need not guard against NaN.</summary>
    public static Day Of(double number) => new(double.ConvertToIntegerNative<int>(number));

    public static Day Min(Day a, Day b) => a < b ? a : b;

    public static Day Max(Day a, Day b) => a > b ? a : b;

    /// <summary>Every day from one to another, both included.</summary>
    public static IEnumerable<Day> Range(Day from, Day to) => Enumerable.Range(from, to - from + 1).Select(number => new Day(number));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool InRange(double number) => number >= First && number <= Last;

    /// <summary>Reads yyyy-mm-dd, and nothing else.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out Day day)
    {
        var parsed = DateOnly.TryParseExact(text, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date);
        day = new Day(date.DayNumber);
        return parsed;
    }

    public LocalDate ToDate() => LocalDate.FromDateOnly(DateOnly.FromDayNumber(Number));

    public bool Equals(Day other) => Number == other.Number;

    public override bool Equals(object? other) => other is Day day && Equals(day);

    public override int GetHashCode() => Number;

    public int CompareTo(Day other) => Number.CompareTo(other.Number);

    int IComparable.CompareTo(object? other) => other is Day day ? CompareTo(day) : 1;

    /// <summary>The day as yyyy-mm-dd.</summary>
    public override string ToString() => DateOnly.FromDayNumber(Number).ToString("O", CultureInfo.InvariantCulture);
}
