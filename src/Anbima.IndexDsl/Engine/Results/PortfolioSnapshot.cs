using Anbima.IndexDsl.Core.Calendars;

namespace Anbima.IndexDsl.Engine.Results;

/// <summary>The portfolio after a day's close, with a weight for each position.</summary>
internal sealed record PortfolioSnapshot(Day Day, PositionList Positions, double[] Weights);

/// <summary>One group's share of the portfolio after a day's close, by one of the ways under <c>composition</c>.</summary>
internal sealed record CompositionGroup(Day Day, string By, string Group, double Weight, int Count);
