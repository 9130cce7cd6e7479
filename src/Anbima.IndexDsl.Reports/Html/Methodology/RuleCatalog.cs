using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Language.Binding;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Reports.Html.Methodology;

/// <summary>A rule as it is written, at one place or alike at several, and the indices to which it applies.</summary>
internal sealed record RuleWording(Rule Rule, IReadOnlyList<SourceSpan> Places, IReadOnlyList<IndexPlan> Indices);

/// <summary>A key, such as <c>cap/at</c>, or a definition's name, with each wording that some index has for it.</summary>
internal sealed record RuleEntry(string Key, string Anchor, IReadOnlyList<RuleWording> Wordings);

/// <summary>The rules of some indices, and the definitions that those rules reach, each once.</summary>
internal sealed class RuleCatalog
{
    private readonly SemanticModel model;
    private readonly Dictionary<Rule, IndexPlan> owners = [];
    private readonly HashSet<Term> seen = [];
    private readonly HashSet<Rule> shown;
    private readonly List<(string Key, Rule Rule, IndexPlan Index)> reached = [];

    public RuleCatalog(SemanticModel model, IReadOnlyList<IndexPlan> indices, string anchor)
    {
        this.model = model;
        foreach (var scope in model.Scopes.Values)
        {
            foreach (var rule in scope.Bound.Values)
                owners[rule] = scope.Plan;
        }

        // An index's several 'where' add up, and are one entry.
        var rules = indices.SelectMany(index => index.Rules.Select(
            rule => (Key: rule.Key.StartsWith("where/", StringComparison.Ordinal) ? "where" : rule.Key, Rule: rule.Value, Index: index)))
                .ToList();
        shown = [.. indices.SelectMany(index => index.Alerts).SelectMany(alert => alert.Shown).Select(value => value.Rule)];
        rules.ForEach(use => Visit(use.Rule.Body, use.Index));
        Rules = Entries(rules, $"{anchor}-rule");
        Definitions = Entries(reached.GroupBy(use => use.Rule.Span.Source)
            .SelectMany(file => file.OrderBy(use => use.Rule.Span.Start)), $"{anchor}-definition");
    }

    public IReadOnlyList<RuleEntry> Rules { get; }

    /// <summary>File by file, in the order in which their author wrote them.</summary>
    public IReadOnlyList<RuleEntry> Definitions { get; }

    /// <summary>The names of a definition's arguments.</summary>
    public IReadOnlyList<string> ParametersOf(Rule rule) =>
        model.References.Find(use => use.Symbol.Entry.Key.Span == rule.Span).Symbol?.Parameters ?? [];

    private static List<RuleEntry> Entries(IEnumerable<(string Key, Rule Rule, IndexPlan Index)> uses, string anchor) =>
    [
        .. uses.GroupBy(use => use.Key).Select((named, i) => new RuleEntry(named.Key, $"{anchor}-{i + 1}",
        [
            .. named.GroupBy(use => TextOf(use.Rule)).Select(same => new RuleWording(
                same.First().Rule, [.. same.Select(use => use.Rule.Span).Distinct()], [.. same.Select(use => use.Index).Distinct()])),
        ])),
    ];

    private static (string, string, string?, string?) TextOf(Rule rule) =>
        (rule.Span.Text, string.Join('\n', rule.Versions.Concat(rule.Start).Select(version => $"{version.From}: {version.Scalar.Text}")),
            rule.Source,
            rule.About);

    private void Visit(Term term, IndexPlan index)
    {
        if (!seen.Add(term))
            return;
        if (term is ReferenceTerm { Rule: var rule } && !shown.Contains(rule))
        {
            // After 'of' or 'over parts', a definition is another index's.
            index = owners.GetValueOrDefault(rule, index);
            reached.Add((rule.Name, rule, index));
        }

        // The dates of cash flows are rules that no expression names.
        if (term is AggregateTerm { Aggregate.Set: CashFlows flows })
        {
            var keys = model.Files.SelectMany(file => file.Own).Where(table => table.IsCashFlows && table.Name == flows.Name)
                .SelectMany(table => table.Members);
            var bound = model.Scopes.Values.First(scope => scope.Plan == index).Bound;
            foreach (var dates in keys.Where(bound.ContainsKey))
                Visit(new ReferenceTerm(term.Span, bound[dates]), index);
        }

        foreach (var operand in term.Operands)
            Visit(operand, index);
    }
}
