using Anbima.IndexDsl.Comparison;

namespace Anbima.IndexDsl.Cli.Diff;

/// <summary>All that <c>diff</c> found, for any format to show.</summary>
internal sealed record Review(RuleDiff Diff, int? Announced)
{
    /// <summary>What is compared with what, where names do not settle it.</summary>
    public string? Note { get; init; }

    public Impact? Impact { get; init; }

    /// <summary>Why there is no impact, though one was asked for.</summary>
    public IReadOnlyList<Diagnostic> ImpactFailure { get; init; } = [];

    public bool IsSynthetic { get; init; }

    public Governance? Judge(Change change) => Announced is { } day ? Governance.Of(Diff, change, day) : null;

    /// <summary>The number by which a change is shown, from 1.</summary>
    public int NumberOf(Change change) => Diff.Changes.TakeWhile(other => !ReferenceEquals(other, change)).Count() + 1;
}
