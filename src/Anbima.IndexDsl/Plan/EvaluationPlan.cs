using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Core.Text;

namespace Anbima.IndexDsl.Plan;

/// <summary>What the compiler makes and the engine runs.</summary>
/// <param name="Indices">The listed indices, in the order of their files.</param>
/// <param name="Order">Every index, listed or not, each after those that it depends on.</param>
/// <param name="Tables">Every declared table, and the checks on its rows.</param>
internal sealed record EvaluationPlan(
    IReadOnlyList<IndexPlan> Indices, IReadOnlyList<IndexPlan> Order, IReadOnlyDictionary<TableSchema, IReadOnlyList<Rule>> Tables)
{
    /// <summary>The listed index with this name, whatever its case, accents, spaces and hyphens.</summary>
    public IndexPlan Find(string name)
    {
        var folded = Spelling.Fold(name);
        if (Indices.FirstOrDefault(index => Spelling.Fold(index.Name) == folded) is { } found)
            return found;
        var nearest = Spelling.Nearest(name, Indices.Select(index => index.Name));
        throw new IndexDslException(Code.UnknownIndex, $"the rule files have no index '{name}'",
            nearest is null ? "'indexdsl list' shows their names" : $"did you mean '{nearest}'?");
    }
}
