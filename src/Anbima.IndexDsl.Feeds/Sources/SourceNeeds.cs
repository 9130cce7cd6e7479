using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Engine;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Feeds.Sources;

/// <summary>A source that some indices need.</summary>
/// <param name="Readers">The indices that read one of its tables.</param>
/// <param name="Since">The first day whose data they need in order to start: the cut-off of the oldest portfolio in force.</param>
internal sealed record SourceNeed(Source Source, IReadOnlyList<string> Readers, Day Since);

/// <summary>Finds the sources of the tables that some indices read, and of those indices' published levels.</summary>
internal static class SourceNeeds
{
    public static List<SourceNeed> Of(IReadOnlyList<IndexPlan> indices, IReadOnlyCollection<Server> servers, Day day)
    {
        var (needs, rules) = (new DataNeeds(_ => true), RuleEvaluation.WithoutData());
        var names = indices.SelectMany(WithDependencies).Select(index => Spelling.Fold(index.Name)).ToHashSet();
        var reads = indices.Select(index => (
            index.Name,
            Tables: needs.Tables(index).Select(table => Spelling.Fold(table.Name)).ToHashSet(),
            Since: WithDependencies(index).Min(part => CutOffInForce(rules, part, day)))).ToList();
        List<SourceNeed> found =
        [
            .. from source in SourceList.All
               where servers.Contains(source.Server)
               let readers = reads.FindAll(index => index.Tables.Overlaps(source.Tables.Select(table => Spelling.Fold(table))))
               where readers.Count > 0 || names.Overlaps(source.Levels)
               select new SourceNeed(source, readers.ConvertAll(index => index.Name), readers.Min(index => (Day?)index.Since) ?? day),
        ];
        return found.Count > 0 ? found : throw new IndexDslException("F045",
            $"none of the sources has a table that {(indices is [var only] ? $"{only.Name} reads" : "these indices read")}",
            "check --index and --source; a table of your own goes straight into the data folder");
    }

    private static IEnumerable<IndexPlan> WithDependencies(IndexPlan index) =>
        index.Dependencies.SelectMany(WithDependencies).Prepend(index).Distinct();

    private static Day CutOffInForce(RuleEvaluation rules, IndexPlan index, Day day) =>
        rules.RebalancingBefore(index, day) is { } rebalancing && !(rebalancing < index.BaseDay)
            ? Day.Min(rules.DateOn(index.Publication.CutOff, rebalancing) ?? rebalancing, rebalancing)
            : day;
}
