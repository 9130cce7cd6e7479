using System.Globalization;
using Anbima.IndexDsl.Calendars;
using NodaTime;

namespace Anbima.IndexDsl.Publishing.Reports.Layout;

/// <summary>A chart's vertical scale: round numbers, from one at or under the lowest value to one at or over the highest.</summary>
internal sealed record ValueAxis(IReadOnlyList<double> Ticks, int Decimals)
{
    private const int Intervals = 5;

    public double Low => Ticks[0];

    public double High => Ticks[^1];

    /// <summary>No step is finer than the last of the <paramref name="decimals"/> to which the values are shown.</summary>
    public static ValueAxis Covering(double low, double high, int decimals)
    {
        var finest = Math.Pow(10, -decimals);
        var rough = Math.Max(high > low ? (high - low) / Intervals : Math.Abs(high) / 100, finest);
        var power = Math.Pow(10, Math.Floor(Math.Log10(rough) + 1e-9));
        var step = power * (rough / power) switch { <= 1.001 => 1, <= 2.001 => 2, <= 5.001 => 5, _ => 10 };
        var (first, last) = (Math.Floor(low / step + 1e-9), Math.Ceiling(high / step - 1e-9));
        if (first >= last)
            (first, last) = (last - 1, last + 1);
        return new ValueAxis(
            [.. Enumerable.Range(0, (int)(last - first) + 1).Select(i => (first + i) * step)],
            Math.Max(0, -(int)Math.Floor(Math.Log10(step) + 1e-9)));
    }
}

/// <summary>A chart's dates: days, or the starts of months or years, few enough for a phone.</summary>
internal static class DateAxis
{
    private const int MostTicks = 6;

    public static List<(int Day, string Label)> Ticks(int first, int last, Words words)
    {
        if (last - first <= 62)
        {
            var days = (last - first) / (MostTicks - 1) + 1;
            return [.. Enumerable.Range(0, (last - first) / days + 1).Select(i => Days.ToDate(first + i * days))
                .Select(date => (Days.Of(date), $"{date.Day} {words.Month(date.Month)}"))];
        }

        var starts = Enumerable.Range(first, last - first + 1).Select(Days.ToDate).Where(date => date.Day == 1).ToList();
        var months = ((int[])[1, 2, 3, 6, 12, 24, 60, 120, 240, 600]).First(step => starts.Count(date => IsOn(date, step)) <= MostTicks);
        return [.. starts.Where(date => IsOn(date, months)).Select(date => (Days.Of(date),
            months >= 12 ? date.Year.ToString(CultureInfo.InvariantCulture) : $"{words.Month(date.Month)} ’{date.Year % 100:00}"))];
    }

    private static bool IsOn(LocalDate date, int months) => (12 * date.Year + date.Month - 1) % months == 0;
}
