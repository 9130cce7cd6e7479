using System.Xml.Linq;
using Anbima.IndexDsl.Planning;
using Anbima.IndexDsl.Publishing.Reports.Layout;

namespace Anbima.IndexDsl.Publishing.Reports.Methodology;

/// <summary>A rule under its name. <paramref name="Kind"/> says what sort of rule it is, where the name does not.</summary>
internal sealed record RuleItem(string? Anchor, string Name, string? Kind, IReadOnlyList<Passage> Passages);

/// <summary>One wording of a rule, typeset. <paramref name="Scope"/> says where it applies, if not everywhere.</summary>
internal sealed record Passage(string? Scope, Rule? Rule, Func<string, string?> AnchorOf);

/// <summary>Rules with their formulas, dates, clauses and places in the files.</summary>
internal sealed record RuleList(string Title, IReadOnlyList<RuleItem> Items) : Block("rules", Title)
{
    protected override Fields Content(Words words) => new()
    {
        {
            "rules", Items.Select(item => new Fields
            {
                { "id", item.Anchor }, { "name", item.Name }, { "key", item.Kind },
                { "wordings", item.Passages.Select(passage => Describe(passage, words)) },
            })
        },
    };

    // A file goes by its name alone, so that the page is the same wherever the files are kept.
    private static Fields Describe(Passage passage, Words words) => passage.Rule is not { } rule ? new() { { "scope", passage.Scope } } : new()
    {
        { "scope", passage.Scope }, { "about", rule.About }, { "clause", words.Clause(rule.Source) },
        { "place", $"{Path.GetFileName(rule.Span.Source.Path)}:{rule.Span.Line}" },
        { "versions", rule.Versions.Select((version, i) => Describe(When(rule, i, words), Formula.Of(version, passage.AnchorOf, words))) },
    };

    private static Fields Describe(string? when, XElement formula) => new() { { "when", when }, { "formula", formula } };

    private static string? When(Rule rule, int i, Words words) =>
        rule.Versions[i].From is { } from ? words.Of("From ", "A partir de ") + words.Date(from)
        : rule.Versions.ElementAtOrDefault(i + 1)?.From is { } next ? words.Of("Before ", "Antes de ") + words.Date(next)
        : null;
}
