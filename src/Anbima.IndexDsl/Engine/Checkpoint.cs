using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Data.Start;
using Anbima.IndexDsl.Engine.Days;
using Anbima.IndexDsl.Engine.Evaluation;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Engine.Scope;

/// <summary>A member of a portfolio by its id, as its row number changes when the table of instruments grows.</summary>
internal readonly record struct Position(string Id, double Quantity, double Holding)
{
    public static Position[] Of(Portfolio portfolio, IndexPlan index, Evaluator evaluator) =>
    [
        .. portfolio.Instruments.Select((row, i) =>
            new Position(evaluator.IdOf(index.Universe!, row), portfolio.Quantities[i], portfolio.Holdings[i])),
    ];
}

/// <summary>Where an index stands after a day's close, its portfolios aside.</summary>
/// <param name="Level">The day's level; absent outside the index's life.</param>
/// <param name="ChosenOn">The day of the last rebalancing, which may be this one.</param>
/// <param name="SwitchedOn">The day from whose close it follows another index.</param>
/// <param name="EndedOn">The day at whose close <c>ends when</c> came true.</param>
/// <param name="StoppedOn">The day on which it failed to have a level. Only an index that is merely read outlives that.</param>
internal sealed record Checkpoint(double Level, Day? ChosenOn, Day? SwitchedOn, Day? EndedOn, Day? StoppedOn)
{
    /// <summary>One for each day that a run took an index through.</summary>
    public static IEnumerable<(Day Day, Checkpoint Checkpoint)> Of(IndexRun run)
    {
        var chosenOn = run.Dates.Past?.Last.ChosenOn;
        foreach (var day in run.Dates.Index.Calendar.Actual.Range(run.Dates.Origin, run.Dates.End).ToArray())
        {
            chosenOn = run.History.Rebalanced(day) ? day : chosenOn;
            yield return (day, new Checkpoint(run.History.Level(day), chosenOn, By(run.SwitchedOn), By(run.EndedOn), By(run.StoppedOn)));

            Day? By(Day? other) => other <= day ? other : null;
        }
    }
}

/// <summary>The days that earlier runs took an index through. Each is fetched only if a rule reads it, so a long past is free.</summary>
/// <param name="First">The first of them.</param>
/// <param name="Day">The last of them.</param>
/// <param name="On">A day's checkpoint, if it has one.</param>
/// <param name="Opening">The portfolio that made a day's level.</param>
/// <param name="Closing">The portfolio after a day's close.</param>
internal sealed record StoredDays(Day First, Day Day, Func<Day, Checkpoint?> On, Func<Day, Position[]?> Opening,
    Func<Day, Position[]?> Closing)
{
    public Checkpoint Last => On(Day)!;

    /// <summary>Makes these days readable through an index's history.</summary>
    public EarlierDays For(IndexPlan index, Evaluator evaluator)
    {
        var portfolios = new Dictionary<Position[], Portfolio>();
        Dictionary<string, int>? rows = null;
        return new EarlierDays(
            First,
            day => On(day)?.Level,
            day => Resolve(Opening(day), day),
            day => Resolve(Closing(day), day),
            day => On(day)?.ChosenOn == day);

        Portfolio? Resolve(Position[]? positions, Day day)
        {
            if (positions is null || index.Universe is not { } universe)
                return null;
            if (portfolios.TryGetValue(positions, out var known))
                return known;
            rows ??= evaluator.Universe(universe).Keys.ToDictionary(row => evaluator.IdOf(universe, row), StringComparer.Ordinal);
            return portfolios[positions] = new Portfolio(
                Array.ConvertAll(positions, RowOf),
                Array.ConvertAll(positions, position => position.Quantity),
                Array.ConvertAll(positions, position => position.Holding));

            int RowOf(Position position) => rows.TryGetValue(position.Id, out var row) ? row : throw new IndexDslException(Code.NoValue,
                $"{index.Name} held {position.Id} on {day}, which is no longer in the table {universe.Name}",
                "put its row back");
        }
    }
}

/// <summary>How a run that is to be made in stretches starts.</summary>
/// <param name="LevelRanges">Those of the chosen indices.</param>
/// <param name="ReadRanges">Those of the indices whose levels a rule reads, be they chosen or not.</param>
/// <param name="Start">The levels that were given.</param>
/// <param name="Notes">What the user should know.</param>
internal sealed record RunStart(
    Dictionary<IndexPlan, LevelRange> LevelRanges, Dictionary<IndexPlan, LevelRange> ReadRanges, StartLevels Start,
    IReadOnlyList<Diagnostic> Notes);

/// <summary>Makes a run one stretch of a longer one, with the same numbers. An index whose base is still to come waits for it.</summary>
/// <param name="LevelRanges">The indices' lives, each from its very first day to the last of this stretch.</param>
/// <param name="PastOf">What earlier stretches left of an index, be it chosen or only read.</param>
internal sealed record ResumeState(IReadOnlyDictionary<IndexPlan, LevelRange> LevelRanges, Func<IndexPlan, StoredDays?> PastOf)
{
    /// <summary>For settling the lives, before any stretch.</summary>
    public static ResumeState Beginning => new(new Dictionary<IndexPlan, LevelRange>(), _ => null);

    /// <summary>The lives of the indices that are only read, as the first stretch settled them.</summary>
    public IReadOnlyDictionary<IndexPlan, LevelRange> ReadRanges { get; init; } = new Dictionary<IndexPlan, LevelRange>();

    /// <summary>
    /// Whether release 1.0 began the stretches. They are followed from the days that it chose, so that its checkpoints come out again.
    /// </summary>
    public bool IsOfRelease1 { get; init; }

    /// <summary>What is left of a course. An index whose levels are now read, but were not kept, starts again.</summary>
    public IndexDates Remainder(IndexDates dates)
    {
        if (PastOf(dates.Index) is not { } past)
            return dates;
        var isAlive = past.Day >= dates.LevelRange?.Start && past.Day <= dates.LevelRange.Last;
        var lacksLevel = isAlive && past.Last is { Level: double.NaN, EndedOn: null, StoppedOn: null };
        return lacksLevel && !LevelRanges.ContainsKey(dates.Index) ? dates : dates with { Origin = past.Day + 1, Past = past };
    }
}
