using System.Runtime.CompilerServices;

namespace Anbima.IndexDsl.Core.Calendars;

/// <summary>
/// One version of a calendar, as two tables: for each day, how many business days came before it; and the business days in order.
/// A count is then one subtraction, and a shift two look-ups. Arguments must lie within <see cref="Day.InRange"/>;
/// a result that would not is a day just outside that range.
/// </summary>
internal sealed class BusinessDays
{
    private readonly int[] before;
    private readonly Day[] days;
    private readonly int count;

    public BusinessDays(bool[] closed)
    {
        (before, days) = (new int[closed.Length + 1], new Day[closed.Length]);
        for (var i = 0; i < closed.Length; i++)
        {
            if (!closed[i])
                days[count++] = Day.First + i;
            before[i + 1] = count;
        }
    }

    public bool Contains(Day day) => before[day - Day.First + 1] > before[day - Day.First];

    /// <summary>Business days from one day, included, to another, excluded.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Between(Day from, Day to) => before[to - Day.First] - before[from - Day.First];

    /// <summary>The day itself, or the next business day.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Day Following(Day day) => Nth(before[day - Day.First]);

    /// <summary>The day itself, or the business day before.</summary>
    public Day Preceding(Day day) => Nth(before[day - Day.First + 1] - 1);

    /// <summary>The n-th business day after a day, or before it when n is negative. The day itself need not be one.</summary>
    public Day Add(Day day, int n) => n == 0 ? day : Nth(n > 0 ? before[day - Day.First + 1] + n - 1 : before[day - Day.First] + n);

    /// <summary>The business days from one day to another, both included.</summary>
    public ReadOnlySpan<Day> Range(Day from, Day to) =>
        from > to ? [] : days.AsSpan(before[from - Day.First]..before[to - Day.First + 1]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Day Nth(int n) => n < 0 ? Day.First - 1 : n >= count ? Day.Last + 1 : days[n];
}
