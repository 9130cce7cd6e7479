using Anbima.IndexDsl.Tools.Explain;

namespace Anbima.IndexDsl.Reports.Explain;

/// <summary>A tree as lines. Each reads <c>name: expression → value</c>, and then where the rule or the input stands.</summary>
internal static class TreeText
{
    /// <summary>A longer expression is cut short, since its parts follow it.</summary>
    private const int LongestExpression = 80;

    /// <param name="tree">The tree.</param>
    /// <param name="told">The rules' descriptions that are already shown; each is shown once.</param>
    public static IEnumerable<string> Lines(Derivation tree, HashSet<string> told)
    {
        yield return Line(tree);
        if (tree is { Rule.About: { } about } && told.Add(about))
            yield return $"{(tree.Parts.Count > 0 ? "│" : " ")}  # {about.Trim()}";

        var more = tree is { Rows: { } rows, Parts.Count: > 0 } ? rows.Counted - tree.Parts.Count : 0;
        foreach (var (i, part) in tree.Parts.Index())
        {
            var isLast = i == tree.Parts.Count - 1 && more == 0;
            foreach (var (k, line) in Lines(part, told).Index())
                yield return (k == 0 ? isLast ? "└─ " : "├─ " : isLast ? "   " : "│  ") + line;
        }

        if (more > 0)
            yield return $"└─ and {more} more";
    }

    public static string Line(Derivation step)
    {
        var expression = step.Expression.Length > LongestExpression
            ? step.Expression[..(LongestExpression - 1)].TrimEnd() + "…"
            : step.Expression;
        var name = step.Rule?.Name;
        var isSaid = expression == step.Shown || name?.EndsWith(" " + step.Expression, StringComparison.Ordinal) == true;
        string?[] head = [step.Row, name, isSaid ? null : expression];
        var subject = string.Join(": ", head.Where(word => !string.IsNullOrEmpty(word)));
        string?[] words =
        [
            subject.Length == 0 || step.Shown.Length == 0
                ? subject + step.Shown
                : expression == step.Shown ? $"{subject}: {step.Shown}" : $"{subject} → {step.Shown}",
            step.At is { } at ? $"(on {at})" : null,
            step.Rows is var (all, counted) ? $"({(counted == all ? "" : $"{counted} of ")}{ExplanationText.Count(all, "row")})" : null,
            step.Lack is null || step.Rows?.Counted == 0 ? null : $"({step.Lack})",
            step.IsRepeated ? "(as above)" : step.IsCut ? "…" : null,
            step.Rule is null ? null : ExplanationText.Cite(step.Rule),
            step.Origin is { } origin ? $"<{origin}{(step.Dated is { } dated ? $", dated {dated}" : "")}>" : null,
        ];
        return string.Join(' ', words.Where(word => !string.IsNullOrEmpty(word)));
    }
}
