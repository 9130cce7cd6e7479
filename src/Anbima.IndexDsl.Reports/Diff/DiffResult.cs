using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Tools.Diff;

namespace Anbima.IndexDsl.Reports.Diff;

/// <summary>All that <c>diff</c> found, for any format to show.</summary>
internal sealed record DiffResult(RuleDiff Diff, Day? Announced)
{
    /// <summary>What is compared with what, where names do not settle it.</summary>
    public string? Note { get; init; }

    public Impact? Impact { get; init; }

    /// <summary>Why there is no impact, though one was asked for.</summary>
    public IReadOnlyList<Diagnostic> ImpactFailure { get; init; } = [];

    public bool IsSynthetic { get; init; }

    public NoticeCheck? Judge(Change change) => Announced is { } day ? NoticeCheck.Of(Diff, change, day) : null;

    /// <summary>The number by which a change is shown, from 1.</summary>
    public int NumberOf(Change change) => Diff.Changes.TakeWhile(other => !ReferenceEquals(other, change)).Count() + 1;
}
