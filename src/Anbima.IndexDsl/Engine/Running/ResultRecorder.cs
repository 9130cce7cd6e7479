using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Engine.Days;
using Anbima.IndexDsl.Engine.Evaluation;
using Anbima.IndexDsl.Engine.Results;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Engine.Running;

/// <summary>What there is to say about an index on some days.</summary>
internal sealed record RecordedDays(Day[] Days, double[][] Statistics)
{
    public List<PortfolioSnapshot> Snapshots { get; } = [];

    public List<CompositionGroup> Composition { get; } = [];
}

/// <summary>Describes a chosen index as the run goes: statistics, portfolios and composition.</summary>
internal sealed class ResultRecorder(IndexRun run, RunRequest request)
{
    private readonly IndexPlan index = run.Dates.Index;

    public IndexRun Run { get; } = run;

    public List<Day> Days { get; } = [];

    public List<double>[] Statistics { get; } = [.. run.Dates.Index.Statistics.Select(_ => new List<double>(DaysOf(run)))];

    public List<PortfolioSnapshot> Snapshots { get; } = [];

    public List<CompositionGroup> Composition { get; } = [];

    /// <summary>Describes days that the run has been through. It changes nothing, so any thread may call it.</summary>
    public RecordedDays Describe(Evaluator evaluator, Day from, Day to)
    {
        (from, to) = (Day.Max(from, Day.Max(Run.First, Run.Dates.Origin)), Day.Min(to, Run.Last));
        var days = evaluator.ClosedDays(index.Calendar.Actual.Range(from, to));
        var recorded = new RecordedDays(days.Days, [.. index.Statistics.Select(rule => Statistic(evaluator, rule, days))]);
        if (index.Universe is null || days.Count == 0)
            return recorded;
        foreach (var day in days.Days)
            DescribeClose(evaluator, day, recorded);
        return recorded;
    }

    /// <summary>Keeps the days that come next.</summary>
    public void Add(RecordedDays recorded)
    {
        Days.AddRange(recorded.Days);
        for (var k = 0; k < Statistics.Length; k++)
            Statistics[k].AddRange(recorded.Statistics[k]);
        Snapshots.AddRange(recorded.Snapshots);
        Composition.AddRange(recorded.Composition);
    }

    private static int DaysOf(IndexRun run) => run.Dates.Index.Calendar.Actual.Range(Day.Max(run.First, run.Dates.Origin), run.Last).Length;

    // The first day's level is given. The data may not reach back to the portfolio that made it, and its statistics are then empty.
    private double[] Statistic(Evaluator evaluator, Rule rule, Frame days)
    {
        var values = Column.Full(evaluator.Evaluate(rule.Node, days), days.Count);
        for (var i = 0; i < values.Length; i++)
        {
            if (double.IsNaN(values[i]) && !Absent.IsBlank(values[i]) && days.Days[i] != Run.First)
                throw evaluator.NoValue(index, rule, days, i);
        }

        return values;
    }

    private void DescribeClose(Evaluator evaluator, Day day, RecordedDays recorded)
    {
        if (Run.History.Closing(day) is not { } portfolio || day == Run.EndedOn || day >= index.LastDay)
            return;
        var isChosen = day == Run.First || Run.History.Rebalanced(day);
        var isListed = request.IncludePortfolios && (isChosen || portfolio != Run.History.Closing(index.Calendar.Actual.Add(day, -1)));
        var isGrouped = request.IncludeComposition && (isChosen || day == Run.Last);
        if (!isListed && !isGrouped)
            return;

        using var memory = evaluator.ForOneView();
        var members = evaluator.MembersOf(index, DayFrame.Viewing(index, day, portfolio));
        var weights = index.Weight is { } weight ? evaluator.Require(index, weight, members) : Column.Full([Absent.Blank], portfolio.Count);
        if (isListed)
            recorded.Snapshots.Add(new PortfolioSnapshot(day, new PositionList(portfolio, index, evaluator.Data), weights));
        foreach (var way in isGrouped ? index.Composition : [])
        {
            var (groups, type) = (Column.Full(evaluator.Evaluate(way.Node, members), members.Count), way.Node.Type);
            var shares = Group(groups, weights,
                (group, weight, count) => new CompositionGroup(day, way.Name, evaluator.Show(group, type), weight, count));
            if (type == DataType.Text)
                shares.Sort((a, b) => string.CompareOrdinal(a.Group, b.Group));
            else if (type.Enumeration is { IsOrdered: true })
                shares.Reverse();
            recorded.Composition.AddRange(shares);
        }
    }

    /// <summary>Each group's weight and size, lowest group first.</summary>
    private static List<CompositionGroup> Group(double[] groups, double[] weights, Func<double, double, int, CompositionGroup> make)
    {
        var distinct = (double[])groups.Clone();
        Array.Sort(distinct);
        var count = 0;
        foreach (var group in distinct)
        {
            if (count == 0 || !distinct[count - 1].Equals(group))
                distinct[count++] = group;
        }

        var (totals, sizes) = (new CompensatedSum[count], new int[count]);
        for (var i = 0; i < groups.Length; i++)
        {
            var place = Array.BinarySearch(distinct, 0, count, groups[i]);
            totals[place].Add(weights[i]);
            sizes[place]++;
        }

        return [.. Enumerable.Range(0, count).Select(k => make(distinct[k], totals[k].Value, sizes[k]))];
    }
}
