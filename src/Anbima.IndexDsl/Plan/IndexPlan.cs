using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Diagnostics;

namespace Anbima.IndexDsl.Plan;

/// <param name="Name">Its name under <c>caps</c>; null for the one under <c>cap</c>.</param>
internal sealed record Cap(string? Name, Rule At, Rule? Per, Rule Price)
{
    /// <summary>The members that it limits, where that is not all.</summary>
    public Rule? Where { get; init; }

    /// <summary>The members that share what it cuts, where that is not all. It limits no others, and they keep their weights.</summary>
    public Rule? Among { get; init; }

    public IEnumerable<Rule> Rules => new[] { At, Per, Where, Among, Price }.OfType<Rule>();
}

internal sealed record Floor(Rule At, Rule Of, Rule Price);

internal sealed record Adjustment(string Name, Rule When, Rule Holding, Rule? Quantity);

internal sealed record Switch(Rule When, IndexPlan To);

/// <summary>The rules about publication. Each is per day; any may be absent.</summary>
internal sealed record Publication(Rule? CutOff, Rule? Preview, Rule? Results, Rule? LargestMove, Rule? Corrections);

/// <summary>An index with its templates and definitions written out. The binder fills it in; after that it does not change.</summary>
internal sealed class IndexPlan(string name, SourceSpan span)
{
    public string Name { get; } = name;

    public SourceSpan Span { get; } = span;

    /// <summary>Whether it is in a file that was asked for, and not only in one that such a file uses.</summary>
    public bool IsListed { get; set; }

    public string? Methodology { get; set; }

    public string? Title { get; set; }

    public string? About { get; set; }

    public string? Source { get; set; }

    public BusinessCalendar Calendar { get; set; } = null!;

    /// <summary>The table of instruments; null for an index without a portfolio.</summary>
    public TableSchema? Universe { get; set; }

    /// <summary>The indices whose market quantities this one starts from: the one that it is part of, or those that it combines.</summary>
    public IReadOnlyList<IndexPlan> Sources { get; set; } = [];

    public bool IsPart { get; set; }

    /// <summary>True on the days of its regular rebalancings, whether by its own rule or its sources'.</summary>
    public Node? Schedule { get; set; }

    /// <summary>Every rule by its path of keys, such as <c>cap/at</c> or <c>eligible/has a price</c>, in the order of a day.</summary>
    public OrderedDictionary<string, Rule> Rules { get; } = [];

    public Rule? Notice => Rules.GetValueOrDefault("notice");

    public Day? BaseDay => (Day?)Rules.GetValueOrDefault("base/date")?.Node.Value;

    public double? BaseLevel => Rules.GetValueOrDefault("base/level")?.Node.Value;

    public Day? LastDay => (Day?)Rules.GetValueOrDefault("until")?.Node.Value;

    public Rule? EndsWhen { get; set; }

    public Rule? Rebalance { get; set; }

    public Rule? AlsoRebalanceWhen { get; set; }

    /// <summary>Each <c>where</c>, then each test of <c>eligible</c>.</summary>
    public IReadOnlyList<Rule> Filters { get; set; } = [];

    public Rule? Quantity { get; set; }

    public Rule? Share { get; set; }

    /// <summary>Steps, in order, each of caps that hold together.</summary>
    public IReadOnlyList<Cap[]> CapSteps { get; set; } = [];

    public Floor? Floor { get; set; }

    public Rule? Holding { get; set; }

    public IReadOnlyList<Adjustment> BeforeLevel { get; set; } = [];

    public Rule Level { get; set; } = null!;

    public IReadOnlyList<Adjustment> AfterLevel { get; set; } = [];

    public Switch? Switch { get; set; }

    public Rule? Weight { get; set; }

    public IReadOnlyList<Rule> Statistics { get; set; } = [];

    public IReadOnlyList<Rule> MemberStatistics { get; set; } = [];

    public Rule? Label { get; set; }

    public IReadOnlyList<Rule> Composition { get; set; } = [];

    public IReadOnlyList<Alert> Alerts { get; set; } = [];

    public Publication Publication { get; set; } = new(null, null, null, null, null);

    /// <summary>The rules that decide its portfolio and level, as against those that only describe them.</summary>
    public IReadOnlyList<Rule> Calculation { get; set; } = [];

    /// <summary>The other indices that must be computed before it on each day.</summary>
    public IReadOnlyList<IndexPlan> Dependencies { get; set; } = [];

    public override string ToString() => Name;
}
