using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Engine.Days;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Engine.Results;

/// <summary>What to store of a day, so that a later run can go on from it.</summary>
/// <param name="Opening">The portfolio that made the day's level.</param>
/// <param name="Closing">The portfolio after the day's close.</param>
internal sealed record FollowedDay(Day Day, Checkpoint Checkpoint, PositionList? Opening, PositionList? Closing);

/// <summary>An index that a run took through some days, whether it was chosen or only read by another.</summary>
internal sealed class FollowedIndex(IndexRun run, Dataset data)
{
    public IndexPlan Plan => run.Dates.Index;

    public bool IsChosen => run.Dates.IsChosen;

    /// <summary>The days on which it has a level; null if only its portfolio was needed.</summary>
    public LevelRange? LevelRange => run.Dates.LevelRange;

    /// <summary>Whether it failed to have a level on one of this run's days.</summary>
    public bool HasStopped => run.Stopped is not null;

    public IEnumerable<FollowedDay> Days()
    {
        var (history, chosenOn) = (run.History, run.Dates.Past?.Last.ChosenOn);
        foreach (var day in Plan.Calendar.Actual.Range(run.Dates.Origin, run.Dates.End).ToArray())
        {
            chosenOn = history.Rebalanced(day) ? day : chosenOn;
            yield return new FollowedDay(
                day,
                new Checkpoint(history.Level(day), chosenOn, IfPast(run.SwitchedOn), IfPast(run.EndedOn), IfPast(run.StoppedOn)),
                PositionList.Of(history.Opening(day), Plan, data),
                PositionList.Of(history.Closing(day), Plan, data));

            Day? IfPast(Day? other) => other <= day ? other : null;
        }
    }
}
