using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Engine.Results;

namespace Anbima.IndexDsl.Tools.Preview;

/// <summary>An instrument that is in the coming portfolio, or leaves it. A quantity is 0 on the side where it is no member.</summary>
internal sealed record PreviewLine(string Id, double QuantityNow, double Quantity, double Weight)
{
    /// <summary>Whether it enters if its first quotes, which are still to come, allow. It then has no figures.</summary>
    public bool MayEnter { get; init; }

    public string Change => MayEnter ? "may enter" : QuantityNow == 0 ? "enters" : Quantity == 0 ? "leaves" : "stays";
}

/// <summary>The portfolio that an index's coming rebalancing will choose, if nothing changes. Its weights are estimates.</summary>
/// <param name="Index">The index's name.</param>
/// <param name="Dates">The rebalancing's dates.</param>
/// <param name="KnownUntil">The last day of the data that it comes from.</param>
/// <param name="Lines">The instruments, by id.</param>
internal sealed record PortfolioPreview(string Index, RebalancingDates Dates, Day KnownUntil, IReadOnlyList<PreviewLine> Lines)
{
    /// <summary>Whether data that counts is still to come. With no cut-off, that is any before the preview's own day.</summary>
    public required bool IsProvisional { get; init; }
}
