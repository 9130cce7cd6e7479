using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Engine.Evaluation;
using Anbima.IndexDsl.Engine.Scope;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Engine.Days;

/// <summary>Takes all indices through a run together, a block of days at a time, so that they share what they compute.</summary>
internal sealed class RunLoop
{
    private readonly Evaluator evaluator;
    private readonly Day first;
    private readonly Day last;
    private readonly int blockDays;

    public RunLoop(Evaluator evaluator, IReadOnlyList<IndexDates> allDates)
    {
        this.evaluator = evaluator;
        first = allDates.Min(dates => dates.Origin);
        last = allDates.Max(dates => dates.End);
        evaluator.Histories.Clear();
        var instruments = allDates.Max(dates => dates.Index.Universe is { } universe ? evaluator.Data[universe].Count : 0);
        evaluator.Tiles = new Tiles(first, last, blockDays = Tiles.BlockDaysFor(instruments));
        Runs = [.. allDates.Select(dates => new IndexRun(dates, evaluator))];
    }

    public IReadOnlyList<IndexRun> Runs { get; }

    /// <summary>Whether the run has enough blocks to be worth sharing between threads.</summary>
    public bool IsLong => last - first > 2 * blockDays;

    /// <summary>Whether its universe is so large that blocks are as short as they can be.</summary>
    public bool IsLarge => blockDays == Tiles.FewestBlockDays;

    /// <summary>Whether any rule looks at a portfolio of another day than its own.</summary>
    public bool ReadsEarlierPortfolios => Runs.Any(run => run.ReadsEarlierPortfolios);

    /// <summary>Whether an index was stopped for want of data before it had computed one level.</summary>
    public static bool CouldNotStart(IndexRun run) =>
        run.Stopped is ({ } day, { Code: Code.NoValue or Code.NoMembers }) && day <= run.Dates.Index.Calendar.Actual.Add(run.First, 1);

    /// <param name="afterBlock">
    /// Is given a block's first and last days, and the part of the run that is done, when every index has been through it.
    /// </param>
    public void Run(Action<Day, Day, double>? afterBlock = null)
    {
        for (Day from = first, to; from <= last; from = to + 1)
        {
            to = Day.Min(evaluator.Tiles.EndOfBlock(from), last);
            var (start, end) = (from, to);
            evaluator.InBlock(() =>
            {
                evaluator.IsCalculating = true;
                foreach (var run in Runs)
                    run.Advance(end);
                evaluator.IsCalculating = false;
                afterBlock?.Invoke(start, end, (end - first + 1.0) / (last - first + 1));
            });
        }
    }
}
