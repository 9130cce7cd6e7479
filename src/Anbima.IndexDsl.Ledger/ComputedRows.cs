using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Engine;
using Anbima.IndexDsl.Ledger.Storage;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Ledger;

/// <summary>What one run gave, as the ledger's rows.</summary>
internal sealed class ComputedRows(IReadOnlyList<Target> targets, ResumeState resumed, RunResult run, bool isAgain)
{
    public RunResult Run => run;

    /// <summary>The targets that were not skipped.</summary>
    public IEnumerable<Target> Targets =>
        targets.Where(target => run.Followed.Any(index => index.IsChosen && index.Plan == target.Index && !index.HasStopped));

    public IReadOnlyList<DayResult> Results => field ??= [.. run.Indices.SelectMany(ResultsOf)];

    /// <summary>
    /// The checkpoints of the targets and, on new days, of the indices that are only ever read, as far as their data goes.
    /// </summary>
    public IEnumerable<DayState> States(Func<IndexPlan, Day?> endOfData) =>
        from index in run.Followed
        where index.IsChosen || !(isAgain || resumed.LevelRanges.ContainsKey(index.Plan))
        let last = (index.IsChosen ? HeldAt(index.Plan) : endOfData(index.Plan)) ?? Day.Last
        from day in index.Days()
        where day.Day <= last
        select new DayState(targets[0].Member.Cohort, Spelling.Fold(index.Plan.Name), day.Day, day.Checkpoint,
            JsonList.Of(day.Opening), JsonList.Of(day.Closing));

    // The run follows a portfolio for as long as another index reads it. Checkpoints of those days would pass for published ones,
    // which matters unless the index has ended.
    private Day? HeldAt(IndexPlan index) =>
        targets.FirstOrDefault(target => target.Index == index) is { } held && Target.Of(held.Member, index, Day.Last).Last > held.Last
            ? held.Last
            : null;

    private IEnumerable<DayResult> ResultsOf(IndexResult index)
    {
        var name = targets.First(target => target.Index == index.Plan).Member.Name;
        var snapshots = index.Snapshots.ToDictionary(snapshot => snapshot.Day);
        return index.Days.Select((day, row) => new DayResult(
            name,
            day,
            index.Level(day),
            JsonLists.Of(index.Plan.Statistics.Select((rule, k) => (rule.Name, index.Statistics[k][row]))),
            JsonList.Of(snapshots.GetValueOrDefault(day)?.Positions),
            JsonList.Of(snapshots.GetValueOrDefault(day)?.Weights)));
    }
}
