using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Data.Start;
using Anbima.IndexDsl.Engine;
using Anbima.IndexDsl.Plan;
using Anbima.IndexDsl.Reports.Html.Layout;
using Anbima.IndexDsl.Reports.Html.Methodology;
using Anbima.IndexDsl.Reports.Html.Performance;
using Anbima.IndexDsl.Tools.Explain;

namespace Anbima.IndexDsl.Reports.Html;

/// <summary>A run as a document: an overview, a factsheet for each index, and each methodology.</summary>
internal static class Report
{
    /// <summary>The run must have kept its portfolios and composition.</summary>
    public static HtmlDocument Of(
        Compilation compilation, RunRequest request, RunResult run, StartLevels? published, PageLanguage words, bool isSynthetic)
    {
        var indices = run.Indices.GroupBy(index => index.Plan.Methodology).SelectMany(family => family).ToList();
        var (anchors, membership) = (Anchors(indices), new MembershipReasons(run));
        var gaps = indices.Select(index => PublishedGap.Of(index, published)).OfType<PublishedGap>().ToList();
        var subject = indices is [var only]
            ? only.Name
            : string.Join(", ", indices.Select(index => words.Text(index.Plan.Methodology) ?? index.Name).Distinct());
        List<Page> pages =
        [
            .. indices.Count == 1 ? [] : new[] { new Overview(indices, anchors, words).ToPage(subject, gaps) },
            .. indices.Select(
                index => new Factsheet(index, run, membership, words).ToPage(anchors[index.Plan], gaps.Find(gap => gap.Index == index))),
            .. Described(compilation.Plan, indices, isWhole: request.Indices.Count == 0)
                .GroupBy(index => index.Methodology ?? index.Span.Source.Path)
                .Select((family, i) => new MethodologyPage(compilation, [.. family], $"methodology-{i + 1}", words).ToPage(run, anchors)),
        ];
        return new HtmlDocument($"{subject} · {words.Date(indices.Max(index => index.Days[^1]))}", pages, words, isSynthetic);
    }

    /// <summary>An anchor for each index that reads as its name, so that a link to a factsheet still holds in tomorrow's report.</summary>
    private static Dictionary<IndexPlan, string> Anchors(List<IndexResult> indices) => indices
        .GroupBy(index => string.Concat(
            Spelling.Fold(index.Name).Replace("+", "plus", StringComparison.Ordinal).Where(char.IsAsciiLetterOrDigit)))
        .SelectMany(alike => alike.Select((index, i) => (index.Plan, $"index-{alike.Key.ToLowerInvariant()}{(i == 0 ? "" : $"-{i + 1}")}")))
        .ToDictionary();

    /// <summary>
    /// The indices, and every other whose rules bear on their numbers, in the order of their files.
    /// Unless some were asked for by name, a file is described whole, with the indices that have ended.
    /// </summary>
    private static IEnumerable<IndexPlan> Described(EvaluationPlan plan, List<IndexResult> indices, bool isWhole)
    {
        var wanted = plan.Indices.Where(
            index => indices.Exists(shown => isWhole ? shown.Plan.Span.Source == index.Span.Source : shown.Plan == index))
            .ToHashSet();
        foreach (var index in plan.Order.Reverse().Where(wanted.Contains))
            wanted.UnionWith(index.Dependencies);
        return plan.Indices.Union(plan.Order).Where(wanted.Contains);
    }
}
