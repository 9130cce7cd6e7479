using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Engine.Days;
using Anbima.IndexDsl.Engine.Evaluation;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Tools.Explain;

/// <summary>Explains an index's day: its members and their figures, its adjustments, and who is left out.</summary>
internal sealed class IndexExplainer(ExplainedDay subject, int? depth)
{
    /// <summary>The member statistic that is taken to add up to the day's return.</summary>
    private const string Contribution = "contribution";

    /// <summary>
    /// How many business days before its rebalancing an instrument may last have been seen, and still count as in the market.
    /// </summary>
    private const int RecentDays = 5;

    /// <summary>An index without a portfolio has nothing to show but its level's tree.</summary>
    private const int FormulaDepth = 7;

    private readonly Evaluator evaluator = subject.Evaluator;
    private readonly IndexPlan index = subject.Index;
    private readonly Day day = subject.Day;

    public IndexExplanation Explain(Explanation heading)
    {
        var today = Frame.OfDays([day]);
        var statistics = index.Statistics.Select(rule => new Figure(rule.Name, evaluator.ValueOf(rule.Body, today)))
            .Where(figure => !double.IsNaN(figure.Value));

        // The members' table says what the rows under a portfolio's level would.
        var level = subject.IsGiven
            ? null
            : ValueTracer.Trace(evaluator, index.Level, today, depth ?? (index.Universe is null ? FormulaDepth : 1));
        var explanation = new IndexExplanation(level, double.IsNaN(heading.Level) ? [] : [.. statistics]);
        if (index.Universe is null)
            return explanation;

        var inForce = subject.InForce is not { } window
            ? null
            : Describe(window, subject.History.Opening(day), subject.IsInvested(day), index.MemberStatistics,
                instrument => subject.Membership.WhyOutOfLevel(index, instrument, day));
        return explanation with
        {
            InForce = inForce,
            Reconciliation = Reconcile(inForce, heading),
            Adjustments = [.. subject.Replay.Adjustments(index, day).Select(Applied)],
            Chosen = subject.Chosen is not { } next
                ? null
                : Describe(next, subject.History.Closing(day), subject.IsInvested(next.First), [],
                    instrument => subject.Membership.WhyOut(index, instrument, day)),
            Moves = subject.Ends ? [] : subject.Membership.Moves(index, day),
        };
    }

    private AppliedAdjustment Applied(AdjustmentStep step) => new(day, step.Key, Citation.Of(step.Adjustment),
        [.. step.Before.Instruments.Select(instrument => subject.EffectOn(step, day, instrument)).OfType<AdjustmentEffect>()]);

    private PortfolioExplanation Describe(
        PortfolioWindow window, Portfolio? portfolio, bool isInvested, IReadOnlyList<Rule> statistics, Func<int, ExclusionReason?> whyOut)
    {
        var rows = evaluator.MembersOf(index, DayFrame.Viewing(index, day, portfolio));
        var columns = statistics.Select(rule => (rule.Name, Scales: ExplainedDay.ReadsHoldings(rule), rule.Body))
            .Select(rule => (rule.Name, rule.Scales, Values: Values(rule.Scales && !isInvested ? null : rule.Body))).ToList();
        var weights = Values(index.Weight?.Body);
        var members = rows.Keys.Select((instrument, i) => new ExplainedMember(
            IdOf(instrument), subject.LabelOf(instrument), portfolio!.Quantities[i], isInvested ? portfolio.Holdings[i] : double.NaN,
            weights[i], [.. columns.Select(column => new Figure(column.Name, column.Values[i]))]));

        var current = InTheMarket(window.Rebalancing);
        var leftOut = evaluator.Universe(index.Universe!).Keys.Select(instrument =>
            whyOut(instrument) is { } reason ? new NonMember(IdOf(instrument), reason, current?.Contains(instrument) != false) : null);
        return new PortfolioExplanation(window,
            [.. columns.Select(column => new Figure(column.Name, column.Scales && rows.Count > 0 ? Sum(column.Values) : double.NaN))],
            [.. members], [.. leftOut.OfType<NonMember>()]);

        double[] Values(Term? term) => Column.Full(term is null ? [double.NaN] : evaluator.Evaluate(term.Node, rows), rows.Count);
    }

    // Each of the two levels may be off by one unit in its last place.
    private static Reconciliation? Reconcile(PortfolioExplanation? portfolio, Explanation heading)
    {
        if (portfolio?.Totals.FirstOrDefault(total => total.Name == Contribution) is not { Value: var sum }
            || double.IsNaN(heading.Return - sum))
            return null;
        var (remainder, unit) = (heading.Return - sum, heading.Decimals is { } places ? Math.Pow(10, -places) : 0);
        return new Reconciliation(sum, remainder, Math.Abs(remainder) <= 100 * 2 * unit / heading.PreviousLevel + 1e-11);
    }

    /// <summary>
    /// Last window's members, and whatever a daily table has from shortly before the rebalancing to the day. Null without such a table.
    /// </summary>
    private HashSet<int>? InTheMarket(Day rebalancing)
    {
        var daily = new DataNeeds(evaluator.Data.Has).Tables(index).Where(table => table.IsDaily && table.Instruments == index.Universe)
            .ToList();
        if (daily.Count == 0)
            return null;
        var (since, found) = (index.Calendar.Actual.Add(rebalancing, -RecentDays),
            new HashSet<int>(subject.History.Opening(rebalancing)?.Instruments ?? []));
        foreach (var schema in daily)
        {
            var (dates, instruments) = (evaluator.Data[schema].Columns[schema.DateColumn], evaluator.Data[schema].Columns[schema.Key[0]]);
            for (var row = 0; row < dates.Length; row++)
            {
                if (dates[row] >= since && dates[row] <= day)
                    found.Add((int)instruments[row]);
            }
        }

        return found;
    }

    private static double Sum(double[] values)
    {
        var total = default(CompensatedSum);
        foreach (var value in values)
            total.Add(value);
        return total.Value;
    }

    private string IdOf(int instrument) => evaluator.IdOf(index.Universe!, instrument);
}
