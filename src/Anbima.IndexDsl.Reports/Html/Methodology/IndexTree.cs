using Anbima.IndexDsl.Plan;
using Anbima.IndexDsl.Reports.Html.Layout;

namespace Anbima.IndexDsl.Reports.Html.Methodology;

/// <summary>Indices under those that they are part of, which may belong to another methodology.</summary>
internal sealed record IndexTree(string Title, IReadOnlyList<IndexPlan> Indices, IReadOnlyDictionary<IndexPlan, string> Anchors)
    : Block("tree", Title)
{
    protected override TemplateFields Content(PageLanguage words)
    {
        var children = Indices.SelectMany(Lineage).Distinct().ToLookup(Parent);
        IEnumerable<TemplateFields> Branches(IndexPlan? parent) => children[parent].Select(index => new TemplateFields
        {
            { "name", index.Name }, { "link", Anchors.GetValueOrDefault(index) },
            { "text", string.Join(" · ", Remarks(index, words).OfType<string>()) }, { "branches", Branches(index) },
        });
        return new() { { "branches", Branches(null) } };
    }

    private static IndexPlan? Parent(IndexPlan index) => index is { IsPart: true, Sources: [var parent] } ? parent : null;

    private static IEnumerable<IndexPlan> Lineage(IndexPlan index) => Parent(index) is { } parent ? Lineage(parent).Append(index) : [index];

    private static string?[] Remarks(IndexPlan index, PageLanguage words) =>
    [
        words.Text(index.Title),
        index is { IsPart: false, Sources.Count: > 0 } ? words.Of("combines ", "combina ") + string.Join(", ", index.Sources) : null,
        index.Switch is { To: var other } ? words.Of($"may switch to {other}", $"pode passar a seguir {other}") : null,
        index.LastDay is { } day ? words.Of("until ", "até ") + words.Date(day) : null,
        words.Clause(index.Source),
    ];
}
