using Anbima.IndexDsl.Core.Calendars;

namespace Anbima.IndexDsl.Tools.Explain;

/// <summary>One instrument's day in an index.</summary>
/// <param name="Label">What the index's <c>label</c> rule calls it.</param>
/// <param name="InForce">Its status in the portfolio that made the level.</param>
/// <param name="Chosen">Its status in the portfolio chosen at the close, on the day of a rebalancing.</param>
internal sealed record InstrumentExplanation(string? Label, MembershipStatus? InForce, MembershipStatus? Chosen)
{
    /// <summary>Its member statistics, such as its price, if it is in either portfolio.</summary>
    public IReadOnlyList<SourcedFigure> Figures { get; init; } = [];

    /// <summary>The rule files' <c>notes</c> that are true of it on the day.</summary>
    public IReadOnlyList<Citation> Notes { get; init; } = [];
}

/// <summary>A figure's tree, and the cells of dated tables that it rests on, at whatever depth they lie.</summary>
internal sealed record SourcedFigure(Derivation Tree, IReadOnlyList<Derivation> Inputs);

/// <summary>Whether an instrument is in one window's portfolio, and the way there.</summary>
/// <param name="Window">The window.</param>
/// <param name="IsMember">Whether it is in.</param>
/// <param name="Reason">If it is out, why. Neither holds where the rebalancing failed for another cause.</param>
/// <param name="Stages">The indices that it passes through, the furthest parent first.</param>
internal sealed record MembershipStatus(PortfolioWindow Window, bool IsMember, ExclusionReason? Reason,
    IReadOnlyList<SelectionOutcome> Stages)
{
    /// <summary>
    /// The <c>holding</c> rule, and the day on which it was applied: the rebalancing's, or the run's first if that is later.
    /// </summary>
    public (Day Day, Derivation Tree)? Investment { get; init; }

    /// <summary>The adjustments that have changed its holding or quantity since.</summary>
    public IReadOnlyList<TracedAdjustment> Adjustments { get; init; } = [];

    public double Quantity { get; init; } = double.NaN;

    public double Holding { get; init; } = double.NaN;

    public Derivation? Weight { get; init; }
}

/// <summary>What one index's rebalancing made of an instrument.</summary>
internal sealed record SelectionOutcome(string Index, Day Day, IReadOnlyList<Derivation> Tests, IReadOnlyList<QuantityStep> Steps);

/// <summary>One step from market quantity to portfolio.</summary>
/// <param name="Key"><c>quantity</c>, <c>part of</c>, <c>combines</c>, <c>switch</c>, <c>share</c>, <c>cap</c> or <c>floor</c>.</param>
/// <param name="Quantity">The instrument's quantity after it; NaN if the step failed.</param>
/// <param name="Rules">The trees of the step's rules.</param>
internal sealed record QuantityStep(string Key, double Quantity, IReadOnlyList<Derivation> Rules)
{
    /// <summary>The indices from which the quantity came.</summary>
    public IReadOnlyList<string> From { get; init; } = [];

    /// <summary>
    /// What the limit is about, before and after: for a cap, the weight of the instrument's group; for a floor, the portfolio's mean.
    /// </summary>
    public (double Before, double After)? Measure { get; init; }
}

/// <summary>
/// An adjustment's effect on the instrument; with its rules' trees if it was on the day, took it out or changed its quantity.
/// </summary>
internal sealed record TracedAdjustment(Day Day, string Key, Citation Rule, AdjustmentEffect Effect, IReadOnlyList<Derivation> Rules);
