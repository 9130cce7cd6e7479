using Anbima.IndexDsl.Core.Calendars;

namespace Anbima.IndexDsl.Feeds.Import;

/// <summary>
/// The rebalancing that set the portfolio shown in a day's <c>ima_completo</c>, and the day whose quantities it took (IMA §2.b, §2.c).
/// </summary>
internal readonly record struct ImaWindow(int Rebalancing, int CutOff)
{
    /// <summary>A rebalancing comes after its day's close, so that day's file still shows the window before.</summary>
    public static ImaWindow InForce(string type, int day, BusinessDays calendar)
    {
        for (var month = DayNumber.ToDate(day).ToYearMonth(); ; month = month.PlusMonths(-1))
        {
            var rebalancing = calendar.Following(DayNumber.Of(month.OnDayOfMonth(type == "NTN-B" ? 15 : 1)));
            if (rebalancing < day)
                return new ImaWindow(rebalancing, calendar.Add(rebalancing, -3));
        }
    }
}
