using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Engine.Evaluation;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Engine.Days;

/// <summary>Frames of days on which an index's rules see a given portfolio and not the one in its history.</summary>
internal static class DayFrame
{
    public static Frame Viewing(IndexPlan index, Day day, Portfolio? portfolio) =>
        Frame.OfDays([day], new PortfolioView(index, day, portfolio));

    /// <summary>Some rebalancings, each with its new portfolio. With more than one, no rule may look back at a portfolio.</summary>
    public static Frame Chosen(IndexPlan index, Day[] days, IndexHistory history) => Frame.OfDays(days,
        new PortfolioView(index, days[0], history.Closing(days[0])) { UsesTiles = false, IsOfEveryClose = days.Length > 1 });

    /// <summary>During a rebalancing, with the quantities chosen so far.</summary>
    public static Frame Selecting(IndexPlan index, Day day, Portfolio? chosen = null) =>
        Frame.OfDays([day], new PortfolioView(index, day, chosen, IsSelection: true));
}
