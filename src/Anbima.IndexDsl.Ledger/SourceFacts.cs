using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Engine;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Ledger;

/// <summary>What is known of where the data comes from, and cannot be told from its tables.</summary>
/// <param name="HasPublishedLevels">Whether others publish an index's level, so that it is worth waiting for.</param>
/// <param name="HowToGet">What to do about a day without data.</param>
/// <param name="ExpectsLate">Whether a table's rows always come a day or two late, and an index has no use for them sooner.</param>
/// <param name="LackAt">What an index's rebalancing on a day lacks, if anything, and the day by which that should have come.</param>
internal sealed record SourceFacts(
    Func<IndexPlan, bool> HasPublishedLevels,
    Func<Day, string> HowToGet,
    Func<IndexPlan, TableSchema, bool> ExpectsLate,
    Func<Dataset, IndexPlan, Day, (string What, string Help, Day Due)?> LackAt)
{
    public static SourceFacts None { get; } = new(_ => false, _ => "add the data", (_, _) => false, (_, _, _) => null);

    /// <summary>
    /// What the rebalancings up to a target's last day lack, earliest first: its own, and those of the indices that it is made from.
    /// </summary>
    /// <param name="from">The first day to be computed.</param>
    /// <param name="withWindowInForce">Whether the rebalancing in force at that day's close counts too.</param>
    public IEnumerable<Obstacle> Lacks(Dataset data, Target target, Day from, bool withWindowInForce)
    {
        var rules = RuleEvaluation.On(data);
        return WithSources(target.Index).Distinct().SelectMany(Of).OrderBy(obstacle => obstacle.Day);

        IEnumerable<Obstacle> Of(IndexPlan index)
        {
            var next = (withWindowInForce ? rules.RebalancingBefore(index, from + 1) : null) ?? rules.RebalancingAfter(index, from - 1);
            for (; next is { } day && day <= target.Last; next = rules.RebalancingAfter(index, day))
            {
                if (LackAt(data, index, day) is var (what, help, due))
                    yield return new Obstacle(day, $"the rebalancing of {day} lacks {what}", help, due);
            }
        }
    }

    private static IEnumerable<IndexPlan> WithSources(IndexPlan index) => index.Sources.SelectMany(WithSources).Prepend(index);
}

/// <summary>Why an index cannot be published for a day.</summary>
/// <param name="Due">The first reference date on which that is a fault, and not merely data that is yet to come.</param>
internal sealed record Obstacle(Day Day, string Cause, string? Help, Day Due)
{
    public bool CanBeForced { get; init; }
}
