using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Engine.Evaluation;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Engine.Scope;

/// <summary>The dates around one regular rebalancing. One that the rules do not give is null.</summary>
/// <param name="Rebalancing">The day at whose close the portfolio is chosen.</param>
/// <param name="CutOff">The last day whose data counts for it.</param>
/// <param name="Preview">The day on whose morning it is previewed.</param>
/// <param name="Results">The day on which the rebalancing day's results come out.</param>
/// <param name="WindowFrom">The first day whose level the portfolio makes.</param>
/// <param name="WindowTo">The last such day, which is the next rebalancing.</param>
internal sealed record RebalancingDates(Day Rebalancing, Day? CutOff, Day? Preview, Day? Results, Day WindowFrom, Day? WindowTo)
{
    /// <summary>That of the first rebalancing on a day or later; null if the index has no more.</summary>
    public static RebalancingDates? Coming(IndexPlan index, Day day, Evaluator evaluator)
    {
        if (index.Universe is null || Next(day - 1) is not { } rebalancing || rebalancing >= index.LastDay)
            return null;
        var (rules, end) = (index.Publication, Next(rebalancing));
        return new RebalancingDates(rebalancing, DayOf(rules.CutOff), DayOf(rules.Preview), DayOf(rules.Results),
            index.Calendar.Actual.Add(rebalancing, 1), end < index.LastDay ? end : index.LastDay ?? end);

        Day? Next(Day after) => index.Schedule is { } schedule ? evaluator.Scheduled(schedule, index.Calendar, after, 1) : null;

        Day? DayOf(Rule? rule) =>
            rule is not null && evaluator.Evaluate(rule.Node, Frame.OfDays([rebalancing]))[0] is not double.NaN and var value
                ? (Day)value
                : null;
    }
}
