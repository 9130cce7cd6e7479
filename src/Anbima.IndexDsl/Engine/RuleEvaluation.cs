using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Engine.Days;
using Anbima.IndexDsl.Engine.Evaluation;
using Anbima.IndexDsl.Engine.Results;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Engine;

/// <summary>
/// Evaluates single rules: on some data, or on a finished run, whose levels and portfolios they can then read.
/// A value that is not there is NaN. One thread at a time may use it.
/// </summary>
internal sealed class RuleEvaluation(Evaluator evaluator)
{
    /// <param name="knownUntil">The last day whose rows are seen; by default, all are.</param>
    public static RuleEvaluation On(Dataset data, Day? knownUntil = null) =>
        new(new Evaluator(data) { KnownUntil = knownUntil ?? Day.MaxValue });

    /// <summary>For rules that read only the calendar.</summary>
    public static RuleEvaluation WithoutData() => On(new Dataset(MarketData.Empty));

    public double[] OnDays(Rule rule, Day[] days) => Values(rule, Frame.OfDays(days));

    /// <summary>The date that a rule gives on a day; null if there is no rule, or it gives none.</summary>
    public Day? DateOn(Rule? rule, Day day) => rule is not null && OnDays(rule, [day]) is [not double.NaN and var date] ? (Day)date : null;

    /// <summary>Each id's row in a table of instruments, for <see cref="ForInstruments"/>.</summary>
    public int[] RowsOf(TableSchema universe, IEnumerable<string> ids)
    {
        var rows = evaluator.Universe(universe).Keys.ToDictionary(row => evaluator.IdOf(universe, row));
        return [.. ids.Select(id => rows[id])];
    }

    /// <summary>Each rule's value for the instrument in <c>rows[i]</c> on <c>days[i]</c>. What the rules share is computed once.</summary>
    public double[][] ForInstruments(Rule[] rules, TableSchema universe, Day[] days, int[] rows)
    {
        double[][] values = [];
        var frame = Frame.OfDays(days).WithOneEach(universe, rows);
        evaluator.InBlock(() => values = Array.ConvertAll(rules, rule => Values(rule, frame)));
        return values;
    }

    /// <summary>A rule's value for each member of the run's portfolio after a day's close, in the order of its positions.</summary>
    public double[] ForMembers(Rule rule, IndexPlan index, Day day) =>
        Values(rule, evaluator.MembersOf(index, DayFrame.Viewing(index, day, evaluator.Histories[index].Closing(day))));

    /// <summary>A value as an author would write it, without the quotes of text.</summary>
    public string Show(double value, DataType type) => evaluator.Show(value, type);

    /// <summary>The index's first regular rebalancing after a day; null if there is none.</summary>
    public Day? RebalancingAfter(IndexPlan index, Day day) => Scheduled(index, day, 1);

    /// <summary>The index's last regular rebalancing before a day; null if there is none.</summary>
    public Day? RebalancingBefore(IndexPlan index, Day day) => Scheduled(index, day, -1);

    /// <summary>The dates around the first regular rebalancing on a day or later; null if the index has no more.</summary>
    public RebalancingDates? ComingRebalancing(IndexPlan index, Day day)
    {
        if (index.Universe is null || RebalancingAfter(index, day - 1) is not { } rebalancing || rebalancing >= index.LastDay)
            return null;
        var (rules, next) = (index.Publication, RebalancingAfter(index, rebalancing));
        return new RebalancingDates(
            rebalancing,
            DateOn(rules.CutOff, rebalancing),
            DateOn(rules.Preview, rebalancing),
            DateOn(rules.Results, rebalancing),
            index.Calendar.Actual.Add(rebalancing, 1),
            next < index.LastDay ? next : index.LastDay ?? next);
    }

    private Day? Scheduled(IndexPlan index, Day day, int direction) =>
        index.Schedule is { } schedule ? evaluator.Scheduled(schedule, index.Calendar, day, direction) : null;

    private double[] Values(Rule rule, Frame frame) => Column.Full(evaluator.Evaluate(rule.Node, frame), frame.Count);
}
