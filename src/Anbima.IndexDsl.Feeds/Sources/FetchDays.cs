using Anbima.IndexDsl.Core.Calendars;
using NodaTime;

namespace Anbima.IndexDsl.Feeds.Sources;

/// <summary>The days that a fetch is about.</summary>
/// <param name="Asked">The business days asked for, earliest first.</param>
/// <param name="Earlier">The days before those on which it may catch up, latest first. There are none if a first day was given.</param>
/// <param name="Settled">The last day that a working source is sure to have by now.</param>
internal sealed record FetchDays(IReadOnlyList<Day> Asked, IReadOnlyList<Day> Earlier, Day Settled)
{
    /// <summary>The portal is sure to have so many days, and may correct them.</summary>
    private const int Recent = 5;

    private const int MostDays = 3000;
    private const int MostCaughtUp = 250;

    public Day First => Asked[0];

    public Day Last => Asked[^1];

    public bool CatchesUp => Earlier.Count > 0;

    public static FetchDays Of(LocalDate? from, LocalDate to, LocalDate today, BusinessDays calendar)
    {
        var last = Day.Of(to);
        var first = from is { } given ? Day.Of(given) : calendar.Add(calendar.Preceding(last), 1 - Recent);
        var range = $"from {first} to {last}";
        var asked = calendar.Range(first, last) switch
        {
            [] => throw new IndexDslException("F043", $"there is no business day {range}", "check --from and --to"),
            { Length: > MostDays } =>
                throw new IndexDslException("F043", $"the range {range} is over the limit of {MostDays} business days"),
            var days => days.ToArray(),
        };
        var earlier = from is null ? calendar.Range(Day.Max(Day.First, calendar.Add(first, -MostCaughtUp)), first - 1).ToArray() : [];
        var settled = calendar.Add(calendar.Preceding(Day.Min(last, Day.Of(today))), -1);
        return new FetchDays(asked, [.. Enumerable.Reverse(earlier)], from is null ? settled : Day.Min(settled, asked[0]));
    }

    public bool MayBeCorrected(Day day) => day >= Asked[Math.Max(0, Asked.Count - Recent)];
}
