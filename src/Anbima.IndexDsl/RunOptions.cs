using NodaTime;

namespace Anbima.IndexDsl;

/// <summary>What to compute, and over which days.</summary>
public sealed class RunOptions
{
    /// <summary>The indices, by name; case, accents, spaces and hyphens do not matter. With none, all that have data.</summary>
    public IReadOnlyList<string> Indices { get; set; } = [];

    /// <summary>The first day, whose level is given, not computed. By default, the base date or the first that the data allows.</summary>
    public LocalDate? From { get; set; }

    /// <summary>The last day, included. By default, the last of the data.</summary>
    public LocalDate? To { get; set; }

    /// <summary>
    /// A table of date, index and level with the levels on <see cref="From"/>. Earlier rows are history; later ones are not read.
    /// </summary>
    public string? StartFile { get; set; }

    /// <summary>Whether to keep each portfolio, for <see cref="IndexResult.Portfolios"/>.</summary>
    public bool IncludePortfolios { get; set; }
}
