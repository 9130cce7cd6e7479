using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Tools.Diff;

/// <summary>A statistic whose values differ: its mean and its last value under each version, null where it has none.</summary>
internal sealed record StatisticShift(string Name, double? OldMean, double? NewMean, double? OldLast, double? NewLast);

/// <summary>One index under both versions, on the days that both computed. Gaps and returns are fractions, new against old.</summary>
internal sealed class IndexImpact
{
    private const int FourYears = 1461;

    private readonly double[] excessReturns;
    private readonly Lazy<PortfolioImpact> portfolios;

    public IndexImpact(RunResult oldRun, RunResult newRun, IndexResult old, IndexResult @new, Day[] days)
    {
        (Old, New, Days) = (old, @new, days);
        IsRebased = old.Days[0] != @new.Days[0];
        var scale = IsRebased ? old.Level(days[0]) / @new.History.Level(days[0]) : 1;
        OldLevels = Array.ConvertAll(days, old.Level);
        NewLevels = Array.ConvertAll(days, day => scale * @new.History.Level(day));
        Gaps = [.. NewLevels.Zip(OldLevels, (after, before) => after / before - 1)];
        excessReturns = [.. Enumerable.Range(1, days.Length - 1)
            .Select(i => NewLevels[i] / NewLevels[i - 1] - OldLevels[i] / OldLevels[i - 1])];
        DaysThatDiffer = [.. days.Skip(1).Where((day, i) => Math.Abs(excessReturns[i]) > Rounding(old, day) + Rounding(@new, day))];
        FirstDifference = (IsRebased ? DaysThatDiffer : days.Where((_, i) => OldLevels[i] != NewLevels[i])).Cast<Day?>().FirstOrDefault();
        portfolios = new(() => new PortfolioImpact(oldRun.Evaluator, newRun.Evaluator, old, @new, days));
    }

    public string Name => New.Name;

    public IndexResult Old { get; }

    public IndexResult New { get; }

    /// <summary>At least one day, earliest first.</summary>
    public IReadOnlyList<Day> Days { get; }

    public IReadOnlyList<double> OldLevels { get; }

    public IReadOnlyList<double> NewLevels { get; }

    /// <summary>
    /// Whether the two began on different days, so that the new levels were scaled to meet the old on the first common one.
    /// </summary>
    public bool IsRebased { get; }

    /// <summary>For each day, the new level over the old, less one.</summary>
    public IReadOnlyList<double> Gaps { get; }

    /// <summary>The first day on which the levels differ; null if they never do.</summary>
    public Day? FirstDifference { get; }

    /// <summary>The days whose returns differ by more than the rounding of the levels can explain.</summary>
    public IReadOnlyList<Day> DaysThatDiffer { get; }

    public (Day Day, double Gap) LargestGap => Days.Zip(Gaps).MaxBy(pair => Math.Abs(pair.Second));

    public double FinalGap => Gaps[^1];

    /// <summary>
    /// The sample standard deviation of the difference in daily returns, for a year of the index's business days; null with under two
    /// returns.
    /// </summary>
    public double? TrackingError
    {
        get
        {
            if (excessReturns.Length < 2)
                return null;
            var (mean, start) = (excessReturns.Average(), Day.Max(Days[^1] - FourYears, Day.First));
            var daysInAYear = New.Plan.Calendar.Actual.Between(start, start + FourYears) / 4.0;
            return Math.Sqrt(excessReturns.Sum(excess => (excess - mean) * (excess - mean)) / (excessReturns.Length - 1) * daysInAYear);
        }
    }

    public IReadOnlyList<StatisticShift> Statistics => field ??=
        [.. New.Plan.Statistics.Concat(Old.Plan.Statistics).Select(rule => rule.Name).Distinct().Select(Shift).OfType<StatisticShift>()];

    public PortfolioImpact Portfolios => portfolios.Value;

    /// <summary>The months, each by its first day, in which some day's return differs.</summary>
    public IEnumerable<Day> MonthsThatDiffer => DaysThatDiffer.Select(day => day - day.ToDate().Day + 1).Distinct();

    /// <summary>The mean of a statistic under each version, whether or not it differs; null unless both have it.</summary>
    public (double Old, double New)? Mean(string statistic) =>
        (Values(Old, statistic).Average(), Values(New, statistic).Average()) is ({ } before, { } after) ? (before, after) : null;

    // A return is the ratio of two levels, and each may be short by one unit of its last decimal place.
    private static double Rounding(IndexResult index, Day day) =>
        1e-13 + (ResultColumns.Decimals(index.Plan.Level.Node) is { } places ? 2 * Math.Pow(10, -places) / index.Level(day) : 0);

    private StatisticShift? Shift(string name)
    {
        var (before, after) = (Values(Old, name), Values(New, name));
        return before.SequenceEqual(after) ? null : new StatisticShift(name, before.Average(), after.Average(), before[^1], after[^1]);
    }

    private List<double?> Values(IndexResult index, string statistic)
    {
        var values = index.Statistic(statistic);
        return [.. Days.Select(day => values?[index.Days.BinarySearch(day)] is { } value and not double.NaN ? value
            : (double?)null)];
    }
}
