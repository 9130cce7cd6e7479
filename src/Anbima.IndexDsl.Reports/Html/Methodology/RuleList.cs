using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Plan;
using Anbima.IndexDsl.Reports.Html.Layout;

namespace Anbima.IndexDsl.Reports.Html.Methodology;

/// <summary>A rule under its name. <paramref name="Kind"/> says what sort of rule it is, where the name does not.</summary>
internal sealed record RuleItem(string? Anchor, string Name, string? Kind, IReadOnlyList<RuleText> Texts)
{
    public IReadOnlyList<Fact> Facts { get; init; } = [];
}

/// <summary>
/// One wording of a rule, and the places where it stands. <paramref name="Scope"/> says where it applies, if not everywhere.
/// </summary>
internal sealed record RuleText(string? Scope, Rule? Rule, string? Clause, IReadOnlyList<SourceSpan> Places)
{
    /// <summary>Gives the anchor of the definition that a name stands for, if the page has it.</summary>
    public Func<string, string?> AnchorOf { get; init; } = _ => null;

    /// <summary>What is shown as written, for a part of a file that is not an expression.</summary>
    public string? Verbatim { get; init; }

    // A file goes by its name alone, so that the page is the same wherever the files are kept.
    public TemplateFields Describe(PageLanguage words) => new()
    {
        { "scope", Scope }, { "about", words.Text(Rule?.About) }, { "clause", words.Clause(Clause) }, { "verbatim", Verbatim },
        {
            "place", string.Join("; ", Places.GroupBy(place => Path.GetFileName(place.Source.Path), place => place.Line)
                .Select(file => $"{file.Key}:{string.Join(", ", file.Distinct().Order())}"))
        },
        {
            "versions", (Rule?.Start ?? [])
                .Zip<RuleVersion, string?>([words.Of("Starts on", "Começa em"), words.Of("Starts at", "Valor inicial")])
                .Concat((Rule?.Versions ?? []).Select((version, i) => (First: version, Second: When(i, words))))
                .Select(line => new TemplateFields { { "when", line.Second }, { "formula", Formula.Of(line.First, AnchorOf, words) } })
        },
    };

    private string? When(int i, PageLanguage words) =>
        Rule!.Versions[i].From is { } from ? words.Of("From ", "A partir de ") + words.Date(from)
        : Rule.Versions.ElementAtOrDefault(i + 1)?.From is { } next ? words.Of("Before ", "Antes de ") + words.Date(next)
        : Rule.Start.Count > 0 ? words.Of("On each later day", "A cada dia seguinte")
        : null;
}

/// <summary>Rules with their formulas, dates, clauses and places in the files.</summary>
internal sealed record RuleList(string Title, IReadOnlyList<RuleItem> Items) : Block("rules", Title)
{
    protected override TemplateFields Content(PageLanguage words) => new()
    {
        {
            "rules", Items.Select(item => new TemplateFields
            {
                { "id", item.Anchor }, { "name", item.Name }, { "key", item.Kind },
                { "wordings", item.Texts.Select(text => text.Describe(words)) }, { "items", item.Facts.Select(fact => fact.Describe()) },
            })
        },
    };
}
