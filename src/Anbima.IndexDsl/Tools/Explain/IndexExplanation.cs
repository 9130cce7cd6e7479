namespace Anbima.IndexDsl.Tools.Explain;

/// <summary>An index's day.</summary>
/// <param name="Level">The level's tree; null where the level is given.</param>
/// <param name="Statistics">Those that apply on the day.</param>
internal sealed record IndexExplanation(Derivation? Level, IReadOnlyList<Figure> Statistics)
{
    /// <summary>The portfolio that made the level.</summary>
    public PortfolioExplanation? InForce { get; init; }

    public Reconciliation? Reconciliation { get; init; }

    public IReadOnlyList<AppliedAdjustment> Adjustments { get; init; } = [];

    /// <summary>The portfolio chosen at the close, on the day of a rebalancing.</summary>
    public PortfolioExplanation? Chosen { get; init; }

    /// <summary>Entries and exits since the close of the business day before.</summary>
    public IReadOnlyList<MembershipChange> Moves { get; init; } = [];
}

internal sealed record Figure(string Name, double Value);

/// <summary>A portfolio, and who is not in it.</summary>
/// <param name="Window">Its window.</param>
/// <param name="Totals">
/// One for each member statistic: its sum if it scales with the holding, as points do and a price does not; else NaN.
/// </param>
/// <param name="Members">In order of id.</param>
/// <param name="LeftOut">In order of id.</param>
internal sealed record PortfolioExplanation(PortfolioWindow Window, IReadOnlyList<Figure> Totals, IReadOnlyList<ExplainedMember> Members,
    IReadOnlyList<NonMember> LeftOut);

internal sealed record ExplainedMember(string Id, string? Label, double Quantity, double Holding, double Weight,
    IReadOnlyList<Figure> Figures);

/// <summary>An instrument that is left out.</summary>
/// <param name="Id">The instrument.</param>
/// <param name="Reason">The first rule that it failed.</param>
/// <param name="IsInTheMarket">
/// Whether a daily table has it around the window; one long redeemed, or not yet issued, is of little interest.
/// </param>
internal sealed record NonMember(string Id, ExclusionReason Reason, bool IsInTheMarket);

/// <summary>The members' contributions against the day's return, all in %.</summary>
/// <param name="Contributions">Their sum.</param>
/// <param name="Remainder">The return less that sum.</param>
/// <param name="IsRounding">Whether the rounding of the two levels can account for the remainder.</param>
internal sealed record Reconciliation(double Contributions, double Remainder, bool IsRounding);
