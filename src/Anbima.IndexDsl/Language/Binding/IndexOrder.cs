using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Language.Binding;

/// <summary>
/// Puts each index after those whose levels or portfolios it reads. Statistics come after all levels, so they play no part.
/// </summary>
internal static class IndexOrder
{
    public static List<IndexPlan> Of(IReadOnlyList<IndexPlan> indices, DiagnosticBag diagnostics)
    {
        foreach (var index in indices)
        {
            var read = StateReads.Of(index.Calculation).Select(state => state.Index).Where(other => other != index);
            index.Dependencies = [.. index.Sources.Concat(index.Switch is { } change ? [change.To] : []).Concat(read).Distinct()];
        }

        var (order, depths, open) = (new List<IndexPlan>(), new Dictionary<IndexPlan, int>(), new List<IndexPlan>());
        foreach (var index in indices)
            Place(index);
        return order;

        int Place(IndexPlan index)
        {
            if (open.IndexOf(index) is >= 0 and var start)
            {
                diagnostics.Error(Code.Cycle, index.Span,
                    $"these indices need each other: {string.Join(" -> ", open.Skip(start).Append(index))}",
                    "one of them must do without the next");
                return 0;
            }

            if (depths.TryGetValue(index, out var depth))
                return depth;
            open.Add(index);
            foreach (var dependency in index.Dependencies)
                depth = Math.Max(depth, open.Count <= RuleLimits.IndexDepth ? Place(dependency) : open.Count);
            open.Remove(index);
            order.Add(index);
            return (depths[index] = depth + 1) <= RuleLimits.IndexDepth ? depth + 1 : throw TooDeep(index.Span);
        }
    }

    public static IndexDslException TooDeep(SourceSpan span) =>
        SemanticModel.OverLimit(span, $"indices are made from each other deeper than the limit of {RuleLimits.IndexDepth}");
}
