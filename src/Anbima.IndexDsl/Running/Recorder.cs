using Anbima.IndexDsl.Evaluation;
using Anbima.IndexDsl.Planning;
using Anbima.IndexDsl.Values;

namespace Anbima.IndexDsl.Running;

/// <summary>The portfolio after a day's close.</summary>
internal sealed record Snapshot(int Day, Portfolio Portfolio, double[] Weights, bool IsRebalancing);

/// <summary>One group's share of the portfolio after a day's close, by one of the ways under <c>composition</c>.</summary>
internal sealed record Slice(int Day, string By, string Group, double Weight, int Count);

/// <summary>Describes a chosen index as the run goes: statistics, portfolios, composition and notes.</summary>
internal sealed class Recorder(IndexRun run, Evaluator evaluator, RunOptions options, NoteLog notes)
{
    private readonly IndexPlan index = run.Course.Index;

    public IndexRun Run { get; } = run;

    public List<int> Days { get; } = [];

    public List<double>[] Statistics { get; } = [.. run.Course.Index.Statistics.Select(_ => new List<double>())];

    public List<Snapshot> Snapshots { get; } = [];

    public List<Slice> Slices { get; } = [];

    public void Record(int from, int to)
    {
        from = Math.Max(from, Math.Max(Run.First, Run.Course.Origin));
        if (from > Math.Min(to, Run.Last))
            return;
        var days = Frame.OfDays([.. index.Calendar.Actual.Range(from, Math.Min(to, Run.Last))]);
        Days.AddRange(days.Keys);
        for (var k = 0; k < Statistics.Length; k++)
            Statistics[k].AddRange(Statistic(index.Statistics[k], days));
        if (index.Universe is null)
            return;
        notes.Collect(index, evaluator.MembersOf(index, days));
        foreach (var day in days.Keys)
            RecordClose(day);
    }

    // The first day's level is given. The data may not reach back to the portfolio that made it, and its statistics are then empty.
    private double[] Statistic(Rule rule, Frame days)
    {
        var values = Column.Full(evaluator.Evaluate(rule.Node, days), days.Count);
        for (var i = 0; i < values.Length; i++)
        {
            if (double.IsNaN(values[i]) && !Absent.IsBlank(values[i]) && days.Keys[i] != Run.First)
                throw evaluator.NoValue(index, rule, days, i);
        }

        return values;
    }

    private void RecordClose(int day)
    {
        if (Run.History.Closing(day) is not { } portfolio || day == Run.EndedOn || day >= index.LastDay)
            return;
        var isChosen = day == Run.First || Run.History.Rebalanced(day);
        var isListed = options.IncludePortfolios && (isChosen || portfolio != Run.History.Closing(index.Calendar.Actual.Add(day, -1)));
        var isSliced = options.IncludeComposition && (isChosen || day == Run.Last);
        if (!isChosen && !isListed && !isSliced)
            return;

        var members = evaluator.MembersOf(index, Frame.OfDays([day], new View(index, day, portfolio)));
        if (isChosen)
            notes.Collect(index, members);
        if (!isListed && !isSliced)
            return;
        var weights = index.Weight is { } weight ? evaluator.Require(index, weight, members) : Column.Full([Absent.Blank], portfolio.Count);
        if (isListed)
            Snapshots.Add(new Snapshot(day, portfolio, weights, Run.History.Rebalanced(day)));
        foreach (var way in isSliced ? index.Composition : [])
            Slices.AddRange(Slice(day, way, Column.Full(evaluator.Evaluate(way.Node, members), members.Count), weights));
    }

    private IEnumerable<Slice> Slice(int day, Rule way, double[] groups, double[] weights)
    {
        var slices = groups.Zip(weights).GroupBy(member => member.First)
            .Select(group => (group.Key, Slice: new Slice(day, way.Name, evaluator.Show(group.Key, way.Node.Type), group.Sum(member => member.Second), group.Count())));
        var ordered = way.Node.Type == DataType.Text ? slices.OrderBy(slice => slice.Slice.Group, StringComparer.Ordinal)
            : slices.OrderBy(slice => way.Node.Type.Enumeration is { IsOrdered: true } ? -slice.Key : slice.Key);
        return ordered.Select(slice => slice.Slice);
    }
}
