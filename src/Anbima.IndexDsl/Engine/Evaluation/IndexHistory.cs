using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Values;

namespace Anbima.IndexDsl.Engine.Evaluation;

/// <summary>An index's days before a run, each as <see cref="IndexHistory"/> gives it.</summary>
internal sealed record EarlierDays(
    Day First, Func<Day, double?> Level, Func<Day, Portfolio?> Opening, Func<Day, Portfolio?> Closing, Func<Day, bool> Rebalanced);

/// <summary>What a run knows of one index, day by day. Rules read it; the index's own run writes it.</summary>
internal sealed class IndexHistory
{
    private readonly Day firstLevel;
    private readonly Day firstDay;
    private readonly double[] levels;
    private readonly Entry[] entries;

    /// <param name="firstDay">The first day with a portfolio.</param>
    /// <param name="lastDay">The last day of the run.</param>
    /// <param name="earlier">Levels that are given, not computed, by day.</param>
    public IndexHistory(Day firstDay, Day lastDay, IReadOnlyList<(Day Day, double Level)> earlier)
    {
        (this.firstDay, firstLevel) = (firstDay, earlier.Count == 0 ? firstDay : Day.Min(firstDay, earlier[0].Day));
        (entries, levels) = (new Entry[Math.Max(lastDay - firstDay + 1, 0)], new double[Math.Max(lastDay - firstLevel + 1, 0)]);
        Start = earlier.Count == 0 ? null : earlier[^1].Day;
        Closed = firstDay - 1;
        Array.Fill(levels, Absent.Blank);
        foreach (var (day, level) in earlier.TakeWhile(row => row.Day <= lastDay))
            SetLevel(day, level);
    }

    /// <summary>The first day with a portfolio.</summary>
    public Day FirstDay => Before?.First ?? firstDay;

    /// <summary>The last day whose level is given; null for an index that is followed without a level.</summary>
    public Day? Start { get; }

    /// <summary>The last day of which nothing will change any more.</summary>
    public Day Closed { get; private set; }

    /// <summary>The day from whose close it holds another index's portfolio.</summary>
    public Day? SwitchedOn { get; set; }

    /// <summary>Why the index has no level, or no portfolio, where it should have one.</summary>
    public Diagnostic? Failure { get; set; }

    /// <summary>The days before the first, in a run that goes on from another.</summary>
    public EarlierDays? Before { get; init; }

    /// <summary>
    /// The rebalancings at which it has no member yet, whatever portfolio was kept for other indices; the earliest first.
    /// </summary>
    public IReadOnlyList<Day> FreshStarts { get; init; } = [];

    /// <summary>A rule that looks back finds no portfolio up to this day, as only some runs have one there.</summary>
    public Day? RememberedAfter { get; init; }

    /// <summary>On these business days, up to <see cref="Start"/>, the index had levels, given or not.</summary>
    public (Day From, BusinessDays Days)? Unknown { get; init; }

    /// <summary>The days on which it should have had levels, and could not be computed.</summary>
    public (Day From, Day To)? Lost { get; set; }

    /// <summary>As <see cref="Level"/>, but one that the index had, and the run lacks, is <see cref="Absent.Unknown"/>.</summary>
    public double LevelOrUnknown(Day day) => Level(day) is var level && !double.IsNaN(level) ? level
        : Unknown is var (from, days) && days.Contains(day) && ((day >= from && day < Start) || (day >= Lost?.From && day <= Lost?.To))
            ? Absent.Unknown
        : level;

    /// <summary>The last fresh start up to a rebalancing. Before the first, each rebalancing is one.</summary>
    public Day FreshOn(Day day) => FreshStarts.Count == 0 ? Day.MinValue : FreshStarts.LastOrDefault(start => start <= day, day);

    public double Level(Day day) => day < firstDay && Before?.Level(day) is { } level and not double.NaN ? level
        : (uint)(day - firstLevel) < levels.Length ? levels[day - firstLevel] : Absent.Blank;

    /// <summary>The portfolio that made the day's level.</summary>
    public Portfolio? Opening(Day day) => day < firstDay ? Before?.Opening(day) : On(day).Opening;

    /// <summary>The portfolio after the day's close.</summary>
    public Portfolio? Closing(Day day) => day < firstDay ? Before?.Closing(day) : On(day).Closing;

    /// <summary>Whether the portfolio was chosen anew at the day's close.</summary>
    public bool Rebalanced(Day day) => day < firstDay ? Before?.Rebalanced(day) == true : On(day).Rebalanced;

    public void SetLevel(Day day, double level) => levels[day - firstLevel] = level;

    public void Open(Day day, Portfolio? portfolio) => entries[day - firstDay].Opening = portfolio;

    public void Close(Day day, Portfolio? portfolio, bool rebalanced) =>
        (entries[day - firstDay].Closing, entries[day - firstDay].Rebalanced, Closed) = (portfolio, rebalanced, day);

    /// <summary>Lets go of some days' portfolios. An empty one is kept, as it is worth a warning.</summary>
    public void Forget(Day from, Day to)
    {
        for (var i = Math.Max(from - firstDay, 0); i <= to - firstDay && i < entries.Length; i++)
            (entries[i].Opening, entries[i].Closing) = (null, entries[i].Closing is { Count: 0 } empty ? empty : null);
    }

    private Entry On(Day day) => (uint)(day - firstDay) < entries.Length ? entries[day - firstDay] : default;

    private record struct Entry(Portfolio? Opening, Portfolio? Closing, bool Rebalanced);
}
