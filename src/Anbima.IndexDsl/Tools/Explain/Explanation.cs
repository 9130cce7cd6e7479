using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Engine.Results;

namespace Anbima.IndexDsl.Tools.Explain;

/// <summary>What is asked about an index on a day: the whole of it, an instrument, or a value.</summary>
/// <param name="Index">The index's name, in any spelling.</param>
/// <param name="Day">A business day.</param>
/// <param name="Id">An instrument.</param>
/// <param name="Value">A rule's name, or an expression.</param>
/// <param name="Depth">The levels of each tree under its root; by default, as many as its place calls for.</param>
internal sealed record Question(string Index, Day Day, string? Id = null, string? Value = null, int? Depth = null);

/// <summary>
/// The answer: one of <see cref="Whole"/>, <see cref="Instrument"/> and <see cref="Value"/>. A number that is not there is NaN.
/// </summary>
internal sealed record Explanation(string Index, string? Title, Day Day, double Level, double PreviousLevel)
{
    /// <summary>The places to which the level's rule rounds it.</summary>
    public int? Decimals { get; init; }

    /// <summary>The day's return in %, from the two levels, unrounded.</summary>
    public double Return => 100 * (Level / PreviousLevel - 1);

    /// <summary>Whether the run starts on the day, so that its level is given and not computed.</summary>
    public bool IsGiven { get; init; }

    /// <summary>What stopped the run. The rest is then as much as can be told.</summary>
    public Diagnostic? Failure { get; init; }

    public string? Id { get; init; }

    /// <summary>The day's alerts in the index or, with <see cref="Id"/>, those of that instrument.</summary>
    public IReadOnlyList<RaisedAlert> Alerts { get; init; } = [];

    public IndexExplanation? Whole { get; init; }

    public InstrumentExplanation? Instrument { get; init; }

    public Derivation? Value { get; init; }
}

/// <summary>The days on which one rebalancing's portfolio makes the level.</summary>
/// <param name="Rebalancing">The day at whose close it was chosen.</param>
/// <param name="First">The business day after.</param>
/// <param name="Last">The next rebalancing, as far as is known.</param>
/// <param name="CutOff">The last day whose data counted, if the rules name one.</param>
/// <param name="Follows">The index whose portfolio it is, after a <c>switch</c>.</param>
internal sealed record PortfolioWindow(Day Rebalancing, Day First, Day? Last, Day? CutOff, string? Follows);

/// <summary>An adjustment that was due, and the members that it changed.</summary>
internal sealed record AppliedAdjustment(Day Day, string Key, Citation Rule, IReadOnlyList<AdjustmentEffect> Effects);

/// <summary>What an adjustment did to a member.</summary>
/// <param name="Id">The member.</param>
/// <param name="Factor">What its holding was multiplied by; 0 takes it out.</param>
/// <param name="Holding">Its holding afterwards.</param>
/// <param name="QuantityBefore">Its market quantity before.</param>
/// <param name="Quantity">Its market quantity afterwards.</param>
internal sealed record AdjustmentEffect(string Id, double Factor, double Holding, double QuantityBefore, double Quantity);
