using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Engine.Days;
using Anbima.IndexDsl.Engine.Evaluation;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Tools.Explain;

/// <summary>One index on one day of a run: what the explanations of the whole and of an instrument both start from.</summary>
/// <param name="Replay">The run.</param>
/// <param name="Index">The index.</param>
/// <param name="Day">The day.</param>
/// <param name="Ends">Whether this is the index's last day, whose close leads nowhere.</param>
internal sealed record ExplainedDay(RunReplay Replay, IndexPlan Index, Day Day, bool Ends)
{
    public Evaluator Evaluator => Replay.Evaluator;

    public IndexHistory History => Replay.HistoryOf(Index);

    public MembershipReasons Membership { get; } = new(Replay);

    public Day Eve => RunReplay.DayBefore(Index, Day);

    public bool IsGiven => History.Start == Day;

    /// <summary>The window of the portfolio that made the level. A run that starts on the day may not reach back to it.</summary>
    public PortfolioWindow? InForce =>
        Index.Universe is not null && Replay.LastRebalancing(Index, Eve) is { } chosenOn
            && !(IsGiven && IsRebalancing && History.Opening(Day) is null)
            ? WindowFrom(chosenOn, IsRebalancing ? Day : null)
            : null;

    /// <summary>The window that opens at the close.</summary>
    public PortfolioWindow? Chosen => IsRebalancing && !Ends ? WindowFrom(Day, null) : null;

    private bool IsRebalancing => Index.Universe is not null && Replay.IsRebalancing(Index, Day);

    /// <summary>
    /// Whether the holdings on the way into a day are worth the level. Otherwise they are right only in proportion to each other.
    /// </summary>
    public bool IsInvested(Day day) => day > History.Start && !double.IsNaN(History.Level(RunReplay.DayBefore(Index, day)));

    /// <summary>Whether a figure grows with the size of the holdings.</summary>
    public static bool ReadsHoldings(Rule rule) =>
        Node.Walk([rule.Node], node => node.ReadsState).Any(node => node.Operation is Held { Figure: HeldFigure.Holding });

    /// <summary>One instrument on a day, where the index's rules see the given portfolio.</summary>
    public Frame Point(Day day, Portfolio? portfolio, int instrument) =>
        DayFrame.Viewing(Index, day, portfolio).WithInstruments(Index.Universe!, [instrument]);

    public string? LabelOf(int instrument) =>
        Index.Label is { } rule && Evaluator.ValueOf(rule.Body, Point(Day, History.Opening(Day), instrument)) is var value
            && !double.IsNaN(value)
            ? Evaluator.Show(value, rule.Node.Type)
            : null;

    /// <summary>What an adjustment did to one member; null if nothing.</summary>
    public AdjustmentEffect? EffectOn(AdjustmentStep step, Day day, int instrument)
    {
        var (before, after) = (step.Before.PlaceOf(instrument), step.After.PlaceOf(instrument));
        if (before < 0)
            return null;
        var (holding, quantity) = after < 0 ? (0, 0) : (step.After.Holdings[after], step.After.Quantities[after]);
        return holding == step.Before.Holdings[before] && quantity == step.Before.Quantities[before] ? null : new AdjustmentEffect(
            Evaluator.IdOf(Index.Universe!, instrument), holding / step.Before.Holdings[before],
            IsInvested(day) || after < 0 ? holding : double.NaN, step.Before.Quantities[before], quantity);
    }

    private PortfolioWindow WindowFrom(Day rebalancing, Day? last)
    {
        var followed = Replay.Followed(Index, rebalancing);
        var owner = followed ?? Index;
        last ??= owner.Schedule is { } schedule ? Evaluator.Scheduled(schedule, Index.Calendar, rebalancing, 1) : null;
        var chosenOn = followed is null ? rebalancing : Replay.LastRebalancing(followed, rebalancing) ?? rebalancing;
        var cutOff = owner.Publication.CutOff is { } rule ? Evaluator.ValueOf(rule.Body, Frame.OfDays([chosenOn])) : double.NaN;
        return new PortfolioWindow(rebalancing, Index.Calendar.Actual.Add(rebalancing, 1), Ends ? Day : new[] { last, Index.LastDay }.Min(),
            double.IsNaN(cutOff) ? null : (Day)cutOff, followed?.Name);
    }
}
