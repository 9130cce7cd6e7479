using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Engine.Evaluation;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Engine.Scope;

/// <summary>
/// How an index is replayed whose state depends on its history: it has a buffer, a switch or an end, or is never rebalanced.
/// It follows from the rules and the data alone, so every run goes through the same states, whatever its first day.
/// </summary>
/// <param name="Origin">The earliest day on which the data may allow a portfolio to be chosen.</param>
/// <param name="FreshOn">The day on which it chooses its first portfolio, with no members yet; null if the data begins later.</param>
/// <param name="EndsFrom">The first day on which <c>ends when</c> is tested.</param>
/// <param name="SwitchesFrom">The first day on which the switch is tested.</param>
/// <param name="DataFrom">The first day of its daily data.</param>
internal sealed record HistoryReplay(Day Origin, Day? FreshOn, Day EndsFrom, Day SwitchesFrom, Day DataFrom)
{
    /// <summary>Whether each of the index's portfolios depends on the one before, or it has only one.</summary>
    public bool KeepsMembers { get; init; }

    /// <summary>The days on which it chooses with no members yet, in order.</summary>
    public Day[] FreshStarts => FreshOn is not { } fresh ? [Origin] : Origin < fresh ? [Origin, fresh] : [fresh];

    public static bool MembersDependOnPast(IndexPlan index, IndexReads reads) =>
        HasBufferOrOnePortfolio(index)
        || reads.Of(index).Any(read => read is { Role: RuleRole.Portfolio, IsOfEarlierPortfolio: true } && read.Index == index);

    public static bool HasBufferOrOnePortfolio(IndexPlan index) => index.Schedule?.Value == 0
        || Node.Walk(index.Calculation.Select(rule => rule.Node), node => node.ReadsState)
            .Any(node => node.Operation is Held { Figure: HeldFigure.Member });

    public static bool IsNeeded(IndexPlan index, IndexReads reads) =>
        index.EndsWhen is not null || MaySwitch(index) || MembersDependOnPast(index, reads);

    /// <param name="index">The index.</param>
    /// <param name="baseDay">Its base date; null if it has levels before that, or no base.</param>
    /// <param name="dataFrom">The first day of its daily data.</param>
    /// <param name="firstDayOf">The date of a table's first row.</param>
    /// <param name="evaluator">Finds the rebalancings.</param>
    public static HistoryReplay Of(IndexPlan index, Day? baseDay, Day dataFrom, Func<TableSchema, Day?> firstDayOf, Evaluator evaluator)
    {
        // Adjustments are left out: one that fails loses the portfolio only until the next rebalancing.
        Rule?[] all =
        [
            .. index.Filters, index.Quantity, index.Share, .. index.CapSteps.SelectMany(step => step).SelectMany(cap => cap.Rules),
            index.Floor?.At, index.Floor?.Of, index.Floor?.Price, index.AlsoRebalanceWhen,
            .. new[] { index.EndsWhen, index.Switch?.When }.Where(test => test is { Node.ReadsState: true }),
        ];
        var needsDailyData = index.Universe is null || index.Schedule?.Value == 0
            || index.Dependencies.Any(other => other != index.Switch?.To);
        var from = needsDailyData ? Day.Max(dataFrom, baseDay ?? Day.MinValue) : KnownFrom(all);
        Day? freshOn = from != baseDay ? null
            : index.Schedule is { } schedule && evaluator.IsScheduled(schedule, index.Calendar, from) ? from
            : RunScope.RebalancingBefore(index, from, evaluator) ?? from;
        var first = index.Calendar.Actual.Following(Day.Min(from, dataFrom));
        return new HistoryReplay(RunScope.RebalancingBefore(index, first, evaluator) ?? first, freshOn, TestedFrom(index.EndsWhen),
            TestedFrom(index.Switch?.When), dataFrom);

        Day TestedFrom(Rule? test) => freshOn ?? (test is { Node.ReadsState: false } ? KnownFrom([test]) : from);

        // Before a table's first row, a rule would take the want of data for a fact. Events, and optional tables, have no such edge.
        Day KnownFrom(Rule?[] rules)
        {
            var tables = DataNeeds.ReadBy(rules.OfType<Rule>())
                .Where(table => table.IsDaily || table is { IsOptional: false, Holds: Holds.OnItsDate or Holds.UntilNextRow });
            var begun = tables.Max(table => (Day?)(firstDayOf(table) ?? dataFrom)) ?? baseDay ?? dataFrom;
            return Day.Max(Day.Min(begun, dataFrom), baseDay ?? Day.MinValue);
        }
    }

    // A part that follows its source's rebalancings follows them through a switch too.
    private static bool MaySwitch(IndexPlan index) => index.Switch is not null || (index.Rebalance is null && index.Sources.Any(MaySwitch));
}
