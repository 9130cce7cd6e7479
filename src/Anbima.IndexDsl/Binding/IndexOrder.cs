using Anbima.IndexDsl.Diagnostics;
using Anbima.IndexDsl.Planning;
using Anbima.IndexDsl.Syntax;

namespace Anbima.IndexDsl.Binding;

/// <summary>Puts each index after those whose levels or portfolios it reads. Statistics come after all levels, so they play no part.</summary>
internal static class IndexOrder
{
    public static List<IndexPlan> Of(IReadOnlyList<IndexPlan> indices, DiagnosticBag diagnostics)
    {
        foreach (var index in indices)
        {
            var read = StateReads.Of(index.Calculation).Select(state => state.Index).Where(other => other != index);
            index.Dependencies = [.. index.Sources.Concat(index.Switch is { } change ? [change.To] : []).Concat(read).Distinct()];
        }

        var (order, placed, open) = (new List<IndexPlan>(), new HashSet<IndexPlan>(), new List<IndexPlan>());
        foreach (var index in indices)
            Place(index);
        return order;

        void Place(IndexPlan index)
        {
            if (open.IndexOf(index) is >= 0 and var start)
            {
                // A circle of 'part of' alone is reported where it is written.
                if (!open.Skip(start).All(member => member.IsPart))
                    diagnostics.Error(Code.Cycle, index.Span, $"these indices need each other: {string.Join(" -> ", open.Skip(start).Append(index))}");
            }
            else if (open.Count >= RuleLimits.RuleDepth)
            {
                diagnostics.Error(Code.OverLimit, open[0].Span, $"indices are nested deeper than the limit of {RuleLimits.RuleDepth}");
            }
            else if (placed.Add(index))
            {
                open.Add(index);
                foreach (var dependency in index.Dependencies)
                    Place(dependency);
                open.Remove(index);
                order.Add(index);
            }
        }
    }
}
