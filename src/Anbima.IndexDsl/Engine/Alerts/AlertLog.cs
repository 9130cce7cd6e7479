using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Engine.Days;
using Anbima.IndexDsl.Engine.Evaluation;
using Anbima.IndexDsl.Engine.Results;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Engine.Alerts;

/// <summary>
/// Gathers a run's alerts: those of the chosen indices, and those of every index whose levels or portfolios go into theirs.
/// </summary>
internal sealed class AlertLog
{
    private readonly List<RaisedAlert> found = [];
    private List<(IndexRun Run, bool HasLevels)> watched = [];

    /// <param name="runs">Each after those that it depends on.</param>
    public void Watch(IReadOnlyList<IndexRun> runs)
    {
        var (feeding, levelsRead) = (new HashSet<IndexPlan>(), new HashSet<IndexPlan>());
        watched = [];
        foreach (var run in runs.Reverse().Where(run => run.Dates.IsChosen || feeding.Contains(run.Dates.Index)))
        {
            var index = run.Dates.Index;
            var hasLevels = run.Dates.IsChosen || levelsRead.Contains(index);
            watched.Add((run, hasLevels));
            feeding.UnionWith(index.Dependencies);
            if (hasLevels && index.Dependencies.Count > 0)
                levelsRead.UnionWith(StateReads.Of(index.Calculation).Where(read => read.IsLevel).Select(read => read.Index));
        }
    }

    /// <summary>Tests days that the run has been through. It changes nothing, so any thread may call it.</summary>
    public List<RaisedAlert> Test(Evaluator evaluator, Day from, Day to)
    {
        var raised = new List<RaisedAlert>();
        foreach (var (run, hasLevels) in watched)
            new AlertTester(evaluator, run, raised).Test(from, to, hasLevels);
        return raised;
    }

    public void Add(IEnumerable<RaisedAlert> raised) => found.AddRange(raised);

    /// <summary>Keeps what bears on the indices that have results, and drops what is about a portfolio gone by their first day.</summary>
    public RunAlerts Close(IReadOnlyCollection<IndexRun> computed)
    {
        var (needed, since) = (new Dictionary<IndexPlan, Day>(), new Dictionary<IndexPlan, Day>());
        foreach (var (run, hasLevels) in watched)
        {
            var index = run.Dates.Index;
            var day = needed.GetValueOrDefault(index, Day.MaxValue);
            if (computed.Contains(run) || (hasLevels && day < Day.MaxValue))
                day = Day.Min(day, Day.Max(run.Dates.LevelRange?.Start ?? day, run.Dates.Origin));
            if (day == Day.MaxValue)
                continue;
            var chosenOn = since[index] = LastRebalancing(run, day);
            foreach (var other in index.Dependencies)
            {
                var isFollowed = other == index.Switch?.To && !index.Sources.Contains(other);
                var from = isFollowed ? Day.Max(chosenOn, run.SwitchedOn ?? Day.MaxValue) : chosenOn;
                needed[other] = Day.Min(needed.GetValueOrDefault(other, Day.MaxValue), from);
            }
        }

        return new RunAlerts(
        [
            .. found.Where(alert => since.TryGetValue(alert.Index, out var day) && alert.Day >= day)
                .OrderBy(alert => alert.Day).ThenBy(alert => alert.Id, StringComparer.Ordinal)
                .ThenBy(alert => alert.Name, StringComparer.Ordinal).ThenBy(alert => alert.Index.Name, StringComparer.Ordinal),
        ]);
    }

    // A run that goes on from an earlier one may have none of its own; that one has told of it.
    private static Day LastRebalancing(IndexRun run, Day day)
    {
        for (var earlier = day; earlier >= run.Dates.Origin; earlier--)
        {
            if (run.History.Rebalanced(earlier))
                return earlier;
        }

        return Day.Min(day, run.Dates.Origin);
    }
}
