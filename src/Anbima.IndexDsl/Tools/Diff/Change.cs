using Anbima.IndexDsl.Core.Calendars;

namespace Anbima.IndexDsl.Tools.Diff;

/// <summary>What a change can do to an index, from least to most.</summary>
internal enum ChangeEffect
{
    /// <summary>The notice period, the timetable or the alerts. No number changes.</summary>
    Publication,

    /// <summary>Which data is accepted. On data that both versions accept, no number changes.</summary>
    Input,

    /// <summary>What describes the index: statistics, weights, composition. Its levels and portfolios stay.</summary>
    Statistics,

    /// <summary>Its levels or portfolios.</summary>
    Calculation,
}

internal enum ChangeKind
{
    Changed,
    Added,
    Removed,
    Reordered,
    IndexAdded,
    IndexRemoved,
    IndexEnded,
}

/// <summary>An index that a change reaches.</summary>
/// <param name="Index">Its name.</param>
/// <param name="Effect">The most that the change can do to it.</param>
/// <param name="From">The first day on which it can do so; null for all of the index's history.</param>
/// <param name="Through">The index through which the change comes, where the rule is not one of its own.</param>
internal sealed record AffectedIndex(string Index, ChangeEffect Effect, Day? From, string? Through);

/// <summary>One edit that changes meaning, however many rules and indices use what was edited. It reaches at least one index.</summary>
internal sealed record Change(ChangeKind Kind, RuleFileEntry? Before, RuleFileEntry? After,
    IReadOnlyList<AffectedIndex> Reaches, string? Remark)
{
    /// <summary>The entry by which the change is named: the new one, if there is one.</summary>
    public RuleFileEntry Subject => After ?? Before!;

    public ChangeEffect Effect => Reaches.Max(reach => reach.Effect);

    public bool AffectsCalculation => Effect == ChangeEffect.Calculation;

    /// <summary>The first day on which it applies to any index; null if it has no date, and so applies to all of history.</summary>
    public Day? From => Reaches.Any(reach => reach.From is null) ? null : Reaches.Min(reach => reach.From);
}

/// <summary>A change as one index meets it.</summary>
internal sealed record IndexChange(RuleFileEntry? Before, RuleFileEntry? After, ChangeEffect Effect, Day From = default)
{
    /// <summary>A day before every other.</summary>
    public static Day Always => Day.MinValue;

    public ChangeKind Kind { get; init; } = Before is null ? ChangeKind.Added : After is null ? ChangeKind.Removed : ChangeKind.Changed;

    public string? Remark { get; init; }

    public string? Through { get; init; }

    /// <summary>Whether it leaves the portfolio alone, and so does not pass to an index that takes only that.</summary>
    public bool IsLevelOnly { get; init; }
}
