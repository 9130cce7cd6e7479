using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Data.Start;
using NodaTime;

namespace Anbima.IndexDsl.Engine;

/// <summary>What a run is to compute and keep: the public <see cref="RunOptions"/>, and what only the commands ask for.</summary>
internal sealed record RunRequest
{
    /// <inheritdoc cref="RunOptions.Indices"/>
    public IReadOnlyList<string> Indices { get; init; } = [];

    /// <inheritdoc cref="RunOptions.From"/>
    public LocalDate? From { get; init; }

    /// <inheritdoc cref="RunOptions.To"/>
    public LocalDate? To { get; init; }

    /// <summary>The levels on the first day, and any before it.</summary>
    public StartSource? Start { get; init; }

    /// <inheritdoc cref="RunOptions.IncludePortfolios"/>
    public bool IncludePortfolios { get; init; }

    /// <summary>Whether to group the portfolio as <c>composition</c> says, at each rebalancing and on the last day.</summary>
    public bool IncludeComposition { get; init; }

    /// <summary>Lets each day's portfolios go once its statistics are known, for a caller that will evaluate nothing afterwards.</summary>
    public bool ForgetsPortfolios { get; init; }

    /// <summary>Reads the data as it stood on this day, and may run on past it. The results of later days are estimates.</summary>
    public Day? KnownUntil { get; init; }

    /// <summary>Is told, as the run goes, the part that is done.</summary>
    public Action<double>? Progress { get; init; }
}
