using System.Globalization;
using Anbima.IndexDsl.Core.Calendars;
using NodaTime;

namespace Anbima.IndexDsl.Reports.Html.Layout;

/// <summary>A chart's vertical scale, and the round numbers on it.</summary>
internal sealed record ValueAxis(double Low, double High, IReadOnlyList<double> Ticks, int Decimals)
{
    private const int MostIntervals = 7;
    private const double Margin = 0.05;

    /// <summary>
    /// The scale spans at least ten units of the last decimal shown, so that a difference in rounding does not fill a chart.
    /// Where zero is the highest value, as in a drawdown, the scale ends there.
    /// </summary>
    public static ValueAxis Covering(double lowest, double highest, int decimals)
    {
        var least = Math.Max(10 * Math.Pow(10, -decimals), 1e-9 * Math.Abs(highest));
        var slack = Math.Max(Margin * (highest - lowest), (least - (highest - lowest)) / 2);
        var (low, high) = (lowest - slack, highest + slack);
        if (lowest < 0 && highest == 0)
            (low, high) = (Math.Min(low, -least), 0);
        else if (lowest >= 0 && low < 0 && highest > 0)
            (low, high) = (0, Math.Max(high, least));

        var rough = (high - low) / MostIntervals;
        var power = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        var step = power * (rough / power) switch { <= 1 => 1, <= 2 => 2, <= 5 => 5, _ => 10 };
        var (first, last) = (Math.Ceiling(low / step - 1e-9), Math.Floor(high / step + 1e-9));
        var ticks = Enumerable.Range(0, (int)(last - first) + 1).Select(i => (first + i) * step);
        return new ValueAxis(low, high, [.. ticks], Math.Max(0, -(int)Math.Floor(Math.Log10(step) + 1e-9)));
    }
}

/// <summary>A chart's dates: days, or the starts of months or years, few enough for a phone.</summary>
internal static class DateAxis
{
    private const int MostTicks = 6;

    public static List<(Day Day, string Label)> Ticks(Day first, Day last, PageLanguage words)
    {
        if (last - first <= 62)
        {
            var days = (last - first) / (MostTicks - 1) + 1;
            return [.. Enumerable.Range(0, (last - first) / days + 1).Select(i => (first + i * days).ToDate())
                .Select(date => (Day.Of(date), $"{date.Day} {words.Month(date.Month)}"))];
        }

        var starts = Day.Range(first, last).Select(day => day.ToDate()).Where(date => date.Day == 1).ToList();
        var months = ((int[])[1, 2, 3, 6, 12, 24, 60, 120, 240, 600])
            .First(step => starts.Count(date => IsOn(date, step)) <= (step < 12 ? MostTicks - 1 : MostTicks));
        return [.. starts.Where(date => IsOn(date, months)).Select(date => (Day.Of(date),
            months >= 12 ? date.Year.ToString(CultureInfo.InvariantCulture) : $"{words.Month(date.Month)} ’{date.Year % 100:00}"))];
    }

    private static bool IsOn(LocalDate date, int months) => (12 * date.Year + date.Month - 1) % months == 0;
}
