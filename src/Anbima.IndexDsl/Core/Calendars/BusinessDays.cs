namespace Anbima.IndexDsl.Core.Calendars;

/// <summary>
/// One version of a calendar, as two tables: for each day, how many business days came before it; and the business days in order.
/// A count is then one subtraction, and a shift two look-ups. Arguments must lie within <see cref="DayNumber.InRange"/>;
/// a result that would not is a day just outside that range.
/// </summary>
internal sealed class BusinessDays
{
    private readonly int[] before;
    private readonly int[] days;
    private readonly int count;

    public BusinessDays(bool[] closed)
    {
        (before, days) = (new int[closed.Length + 1], new int[closed.Length]);
        for (var i = 0; i < closed.Length; i++)
        {
            if (!closed[i])
                days[count++] = DayNumber.First + i;
            before[i + 1] = count;
        }
    }

    public bool Contains(int day) => before[day - DayNumber.First + 1] > before[day - DayNumber.First];

    /// <summary>Business days from one day, included, to another, excluded.</summary>
    public int Between(int from, int to) => before[to - DayNumber.First] - before[from - DayNumber.First];

    /// <summary>The day itself, or the next business day.</summary>
    public int Following(int day) => Nth(before[day - DayNumber.First]);

    /// <summary>The day itself, or the business day before.</summary>
    public int Preceding(int day) => Nth(before[day - DayNumber.First + 1] - 1);

    /// <summary>The n-th business day after a day, or before it when n is negative. The day itself need not be one.</summary>
    public int Add(int day, int n) => n == 0 ? day : Nth(n > 0 ? before[day - DayNumber.First + 1] + n - 1 : before[day - DayNumber.First] + n);

    /// <summary>The business days from one day to another, both included.</summary>
    public ReadOnlySpan<int> Range(int from, int to) =>
        from > to ? [] : days.AsSpan(before[from - DayNumber.First]..before[to - DayNumber.First + 1]);

    private int Nth(int n) => n < 0 ? DayNumber.First - 1 : n >= count ? DayNumber.Last + 1 : days[n];
}
