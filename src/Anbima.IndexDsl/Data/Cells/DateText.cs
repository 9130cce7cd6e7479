using System.Runtime.CompilerServices;
using Anbima.IndexDsl.Core.Text;

namespace Anbima.IndexDsl.Data.Cells;

/// <summary>
/// A date as a person wrote it, as a day number under each order: <see cref="None"/> under an order that it does not fit.
/// </summary>
internal readonly record struct DateText(int DayFirst, int MonthFirst)
{
    public const int None = -1;

    // A line for each month: in English, then in Portuguese.
    private static readonly string[] Months =
    [
        "january janeiro", "february fevereiro", "march marco", "april abril", "may maio", "june junho",
        "july julho", "august agosto", "september setembro", "october outubro", "november novembro", "december dezembro",
    ];

    /// <summary>The day that yyyy-mm-dd names, or <see cref="None"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Iso(ReadOnlySpan<char> text) =>
        text.Length == 10 && text[4] == '-' && text[7] == '-' ? DayOf(Digits(text[..4]), Digits(text[5..7]), Digits(text[8..])) : None;

    /// <summary>Reads a date with a four-digit year, first or last. Two digits are refused: 60 may be a birth or a maturity.</summary>
    public static DateText Parse(ReadOnlySpan<char> text)
    {
        text = WithoutMidnight(text);
        if (text.Length == 8 && Digits(text) >= 0)
            return Certain(DayOf(Digits(text[..4]), Digits(text[4..6]), Digits(text[6..])));

        Span<Range> parts = stackalloc Range[4];
        if (text.SplitAny(parts, "/-., ", StringSplitOptions.RemoveEmptyEntries) != 3)
            return Certain(None);
        ReadOnlySpan<char> first = text[parts[0]], second = text[parts[1]], third = text[parts[2]];
        if (first.Length == 4 && Digits(first) >= 0)
            return Certain(DayOf(Digits(first), Month(second), Digits(third)));
        var year = third.Length == 4 ? Digits(third) : None;
        var (dayFirst, monthFirst) = (DayOf(year, Month(second), Digits(first)), DayOf(year, Month(first), Digits(second)));
        return Digits(first) < 0 || Digits(second) < 0 ? Certain(Math.Max(dayFirst, monthFirst)) : new DateText(dayFirst, monthFirst);
    }

    private static DateText Certain(int day) => new(day, day);

    private static ReadOnlySpan<char> WithoutMidnight(ReadOnlySpan<char> text)
    {
        var colon = text.IndexOf(':');
        var start = colon < 0 ? -1 : text[..colon].LastIndexOfAny(' ', 'T');
        var time = text[(start + 1)..];
        return start > 0 && (time.TrimEnd('Z').Trim("0:.+").IsEmpty || time is "12:00:00 AM" or "12:00 AM") ? text[..start] : text;
    }

    private static int Month(ReadOnlySpan<char> text)
    {
        if (Digits(text) is var number and >= 0)
            return number;
        var name = " " + Spelling.Fold(text);
        return name.Length > 3 ? Array.FindIndex(Months, names => (" " + names).Contains(name, StringComparison.Ordinal)) + 1 : None;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Digits(ReadOnlySpan<char> text)
    {
        var number = 0;
        foreach (var digit in text)
        {
            if (!char.IsAsciiDigit(digit) || text.Length > 8)
                return None;
            number = number * 10 + (digit - '0');
        }

        return number;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int DayOf(int year, int month, int day) =>
        year >= 1 && month is >= 1 and <= 12 && day >= 1 && (day <= 28 || day <= DateTime.DaysInMonth(year, month))
            ? new DateOnly(year, month, day).DayNumber
            : None;
}
