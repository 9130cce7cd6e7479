using Anbima.IndexDsl.Calendars;
using Anbima.IndexDsl.Diagnostics;
using Anbima.IndexDsl.Evaluation;
using Anbima.IndexDsl.Planning;
using Anbima.IndexDsl.Tables;

namespace Anbima.IndexDsl.Running;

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
internal sealed record Checkpoint(double Level, int? ChosenOn, int? SwitchedOn, int? EndedOn, int? StoppedOn)
{
    /// <summary>One for each day that a run took an index through.</summary>
    public static IEnumerable<(int Day, Checkpoint Checkpoint)> Of(IndexRun run)
    {
        var chosenOn = run.Course.Past?.Last.ChosenOn;
        foreach (var day in run.Course.Index.Calendar.Actual.Range(run.Course.Origin, run.Course.End).ToArray())
        {
            chosenOn = run.History.Rebalanced(day) ? day : chosenOn;
            yield return (day, new Checkpoint(run.History.Level(day), chosenOn, By(run.SwitchedOn), By(run.EndedOn), By(run.StoppedOn)));

            int? By(int? other) => other <= day ? other : null;
        }
    }
}

/// <summary>The days that earlier runs took an index through. Each is fetched only if a rule reads it, so a long past is free.</summary>
/// <param name="First">The first of them.</param>
/// <param name="Day">The last of them.</param>
/// <param name="On">A day's checkpoint, if it has one.</param>
/// <param name="Opening">The portfolio that made a day's level.</param>
/// <param name="Closing">The portfolio after a day's close.</param>
internal sealed record Past(int First, int Day, Func<int, Checkpoint?> On, Func<int, Position[]?> Opening, Func<int, Position[]?> Closing)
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

        Portfolio? Resolve(Position[]? positions, int day)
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
                $"{index.Name} held {position.Id} on {Days.Format(day)}, which is no longer in the table {universe.Name}",
                "put its row back");
        }
    }
}

/// <summary>How a run that is to be made in stretches starts.</summary>
/// <param name="Lives">Those of the chosen indices.</param>
/// <param name="ReadLives">Those of the indices whose levels a rule reads, be they chosen or not.</param>
/// <param name="Start">The levels that were given.</param>
/// <param name="Notes">What the user should know.</param>
internal sealed record Beginning(
    Dictionary<IndexPlan, Life> Lives, Dictionary<IndexPlan, Life> ReadLives, StartLevels Start, IReadOnlyList<Diagnostic> Notes);

/// <summary>Makes a run one stretch of a longer one, with the same numbers. An index whose base is still to come waits for it.</summary>
/// <param name="Lives">The indices' lives, each from its very first day to the last of this stretch.</param>
/// <param name="PastOf">What earlier stretches left of an index, be it chosen or only read.</param>
internal sealed record Resumption(IReadOnlyDictionary<IndexPlan, Life> Lives, Func<IndexPlan, Past?> PastOf)
{
    /// <summary>For settling the lives, before any stretch.</summary>
    public static Resumption Beginning => new(new Dictionary<IndexPlan, Life>(), _ => null);

    /// <summary>The lives of the indices that are only read, as the first stretch settled them.</summary>
    public IReadOnlyDictionary<IndexPlan, Life> ReadLives { get; init; } = new Dictionary<IndexPlan, Life>();

    /// <summary>
    /// Whether release 1.0 began the stretches. They are followed from the days that it chose, so that its checkpoints come out again.
    /// </summary>
    public bool IsOfRelease1 { get; init; }

    /// <summary>What is left of a course. An index whose levels are now read, but were not kept, starts again.</summary>
    public Course Remainder(Course course)
    {
        if (PastOf(course.Index) is not { } past)
            return course;
        var isAlive = past.Day >= course.Life?.Start && past.Day <= course.Life.Last;
        var lacksLevel = isAlive && past.Last is { Level: double.NaN, EndedOn: null, StoppedOn: null };
        return lacksLevel && !Lives.ContainsKey(course.Index) ? course : course with { Origin = past.Day + 1, Past = past };
    }
}
