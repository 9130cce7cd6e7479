using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Data.Start;
using Anbima.IndexDsl.Engine.Scope;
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
    public string? StartFile
    {
        get => StartReader?.Path;
        set => StartReader = value is null ? null : new StartFile(value);
    }

    /// <summary>Whether to keep each portfolio, for <see cref="IndexResult.Portfolios"/>.</summary>
    public bool IncludePortfolios { get; set; }

    internal bool IncludeComposition { get; set; }

    /// <summary>Stands in for <see cref="StartFile"/>.</summary>
    internal StartLevels? Start { get; set; }

    /// <summary>Reads <see cref="StartFile"/>. Copies of the options share it.</summary>
    internal StartFile? StartReader { get; private set; }

    /// <summary>Lets each day's portfolios go once its statistics are known, for a caller that will evaluate nothing afterwards.</summary>
    internal bool ForgetsPortfolios { get; set; }

    /// <summary>Runs on past the data, as it stood on this day. The results are estimates.</summary>
    internal Day? KnownUntil { get; set; }

    /// <summary>Goes on from earlier runs, and stands in for <see cref="From"/> and <see cref="To"/>.</summary>
    internal ResumeState? Resume { get; set; }

    /// <summary>Is told, as the run goes, the part that is done.</summary>
    internal Action<double>? Progress { get; set; }

    internal RunOptions Copy() => (RunOptions)MemberwiseClone();
}
