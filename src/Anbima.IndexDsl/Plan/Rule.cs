using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Diagnostics;

namespace Anbima.IndexDsl.Plan;

/// <summary>One wording of a rule, in force from a day, or from the beginning, until the next.</summary>
/// <param name="IsNone">Whether it is just <c>none</c>.</param>
internal abstract record RuleVersion(Day? From, Term Body, bool IsNone);

/// <summary>A named expression as one index sees it: a definition, or the value of a key such as <c>level</c>.</summary>
internal sealed class Rule(string name, SourceSpan span, Term body, IReadOnlyList<RuleVersion> versions)
{
    public string Name { get; } = name;

    /// <summary>Where its name stands.</summary>
    public SourceSpan Span { get; } = span;

    /// <summary>All its versions as one term.</summary>
    public Term Body { get; } = body;

    public IReadOnlyList<RuleVersion> Versions { get; } = versions;

    /// <summary>For a carried value, its <c>starts on</c> and <c>starts at</c>; otherwise empty.</summary>
    public IReadOnlyList<RuleVersion> Start { get; init; } = [];

    /// <summary>The clause that it cites.</summary>
    public string? Source { get; init; }

    public string? About { get; init; }

    public Node Node => Body.Node;

    /// <summary>Whether the rule is just <c>none</c>, which takes an inherited rule away.</summary>
    public bool IsNone => Versions is [{ From: null, IsNone: true }];
}
