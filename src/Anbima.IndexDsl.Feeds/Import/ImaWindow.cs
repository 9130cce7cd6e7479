using Anbima.IndexDsl.Core.Calendars;

namespace Anbima.IndexDsl.Feeds.Import;

/// <summary>
/// The rebalancing that set the portfolio shown in a day's <c>ima_completo</c>, and the day whose quantities it took (IMA §2.b, §2.c).
/// </summary>
internal readonly record struct ImaWindow(Day Rebalancing, Day CutOff)
{
    /// <summary>IDA keeps the same dates as the bonds that are rebalanced at the start of the month (IDA §3.b, §3.c).</summary>
    public static ImaWindow OfIda(Day day, BusinessDays calendar) => InForce("LTN", day, calendar);

    /// <summary>A rebalancing comes after its day's close, so that day's file still shows the window before.</summary>
    public static ImaWindow InForce(string type, Day day, BusinessDays calendar)
    {
        for (var month = day.ToDate().ToYearMonth(); ; month = month.PlusMonths(-1))
        {
            var rebalancing = calendar.Following(Day.Of(month.OnDayOfMonth(type == "NTN-B" ? 15 : 1)));
            if (rebalancing < day)
                return new ImaWindow(rebalancing, calendar.Add(rebalancing, -3));
        }
    }
}
