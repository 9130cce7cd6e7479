using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Engine.Evaluation;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Tools.Explain;

/// <summary>Explains one instrument: whether it is in, the way from its market quantity to its weight, and its figures.</summary>
internal sealed class InstrumentExplainer(ExplainedDay subject, int instrument, int? depth)
{
    private const int FigureDepth = 2;
    private const int AdjustmentDepth = 6;

    private readonly Evaluator evaluator = subject.Evaluator;
    private readonly IndexPlan index = subject.Index;
    private readonly IndexHistory history = subject.History;
    private readonly Day day = subject.Day;

    public InstrumentExplanation Explain()
    {
        var membership = subject.Membership;
        var explanation = new InstrumentExplanation(subject.LabelOf(instrument),
            subject.InForce is { } window
                ? StatusIn(window, history.Opening(day), membership.WhyOutOfLevel(index, instrument, day))
                : null,
            subject.Chosen is { } next ? StatusIn(next, history.Closing(day), membership.WhyOut(index, instrument, day)) : null);
        if (explanation is not ({ InForce.IsMember: true } or { Chosen.IsMember: true }))
            return explanation;

        var point = subject.Point(day, history.Opening(day), instrument);
        var madeTheLevel = explanation.InForce is { IsMember: true } && subject.IsInvested(day);
        return explanation with
        {
            Figures = [.. index.MemberStatistics.Where(rule => madeTheLevel || !ExplainedDay.ReadsHoldings(rule))
                .Select(rule => Sourced(rule, point))],
            Notes = [.. index.Alerts.Where(alert => alert.IsShortForm && evaluator.ValueOf(alert.When.Body, point) == 1)
                .Select(note => Citation.Of(note.When, day))],
        };
    }

    private MembershipStatus StatusIn(PortfolioWindow window, Portfolio? portfolio, ExclusionReason? reason)
    {
        var (place, isNew) = (portfolio?.PlaceOf(instrument) ?? -1, window.Rebalancing == day);
        var stages = new SelectionTracer(subject.Replay, subject.Membership, instrument, depth).Stages(index, window.Rebalancing);
        var status = new MembershipStatus(window, place >= 0, reason, stages)
        {
            Investment = Investment(window.Rebalancing, isNew),
            Adjustments = [.. index.Calendar.Actual.Range(window.First, day).ToArray().SelectMany(Adjustments)],
        };
        return place < 0 ? status : status with
        {
            Quantity = portfolio!.Quantities[place],
            Holding = subject.IsInvested(isNew ? window.First : day) ? portfolio.Holdings[place] : double.NaN,
            Weight = index.Weight is { } weight ? Trace(weight, subject.Point(day, portfolio, instrument), 1) : null,
        };
    }

    /// <summary>The <c>holding</c> rule sees, as quantities, the holdings that it is to scale.</summary>
    private (Day, Derivation)? Investment(Day rebalancing, bool isNew)
    {
        var on = Day.Max(rebalancing, history.Start ?? rebalancing);
        if ((on == day && !isNew) || double.IsNaN(history.Level(on)) || !(history.Closing(on)?.PlaceOf(instrument) >= 0))
            return null;
        var scaled = on > rebalancing ? subject.Replay.Adjustments(index, on) is [.., var last] ? last.After : history.Opening(on)
            : subject.Replay.Followed(index, on) is { } followed ? subject.Replay.HistoryOf(followed).Closing(on)
            : subject.Replay.Selection(index, on).Steps[^1].Result;
        return (on, Trace(index.Holding!, subject.Point(on, Portfolio.Of(scaled!.Instruments, scaled.Holdings), instrument), 1));
    }

    private IEnumerable<TracedAdjustment> Adjustments(Day on)
    {
        foreach (var step in subject.Replay.Adjustments(index, on))
        {
            if (subject.EffectOn(step, on, instrument) is not { } effect)
                continue;
            var isMarked = effect.Quantity != effect.QuantityBefore;
            Rule?[] rules = isMarked || on == day
                ? [step.Adjustment.Holding, effect.Factor != 0 && isMarked ? step.Adjustment.Quantity : null] : [];
            yield return new TracedAdjustment(on, step.Key, Citation.Of(step.Adjustment), effect,
                [.. rules.OfType<Rule>()
                    .Select(rule => Trace(rule, subject.Point(on, step.Before, instrument), isMarked ? AdjustmentDepth : FigureDepth))]);
        }
    }

    // A figure that is made of others, as points are of the price, would only repeat their inputs.
    private SourcedFigure Sourced(Rule rule, Frame point) => ExplainedDay.ReadsHoldings(rule)
        ? new SourcedFigure(Trace(rule, point, 1), [])
        : new SourcedFigure(Trace(rule, point, FigureDepth), [.. ValueTracer.Trace(evaluator, rule, point, int.MaxValue).Steps()
            .Where(step => step is { Dated: not null, Parts: [] } && !double.IsNaN(step.Value))
                .DistinctBy(step => (step.Origin, step.Value))]);

    private Derivation Trace(Rule rule, Frame point, int usual) => ValueTracer.Trace(evaluator, rule, point, depth ?? usual);
}
