using Anbima.IndexDsl.Core.Calendars;

namespace Anbima.IndexDsl.Engine.Results;

/// <summary>The dates around one regular rebalancing. One that the rules do not give is null.</summary>
/// <param name="Rebalancing">The day at whose close the portfolio is chosen.</param>
/// <param name="CutOff">The last day whose data counts for it.</param>
/// <param name="Preview">The day on whose morning it is previewed.</param>
/// <param name="Results">The day on which the rebalancing day's results come out.</param>
/// <param name="WindowFrom">The first day whose level the portfolio makes.</param>
/// <param name="WindowTo">The last such day, which is the next rebalancing.</param>
internal sealed record RebalancingDates(Day Rebalancing, Day? CutOff, Day? Preview, Day? Results, Day WindowFrom, Day? WindowTo);
