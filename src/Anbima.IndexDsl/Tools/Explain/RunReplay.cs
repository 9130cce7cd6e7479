using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Engine.Days;
using Anbima.IndexDsl.Engine.Evaluation;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Tools.Explain;

/// <summary>An adjustment that was due, with the portfolio before and after it.</summary>
internal sealed record AdjustmentStep(string Key, Adjustment Adjustment, Portfolio Before, Portfolio After);

/// <summary>A rebalancing done again.</summary>
/// <param name="Everyone">Every instrument of the universe, as the filters see it.</param>
/// <param name="Steps">The steps, as far as they could be taken.</param>
internal sealed record RedoneSelection(Frame Everyone, IReadOnlyList<SelectionStep> Steps);

/// <summary>
/// Does parts of a finished run again, with the run's own code, to see the steps that the run did not keep.
/// The run may have failed: each part then goes as far as it can.
/// </summary>
internal sealed class RunReplay(Evaluator evaluator)
{
    /// <summary>A selection keeps every column that it computed, so only the recent ones are held on to.</summary>
    private const int MostKept = 32;

    private readonly Dictionary<(IndexPlan, Day), RedoneSelection> selections = [];
    private readonly Dictionary<(IndexPlan, Day), List<AdjustmentStep>> adjustments = [];

    public Evaluator Evaluator => evaluator;

    public static Day DayBefore(IndexPlan index, Day day) => index.Calendar.Actual.Add(day, -1);

    public IndexHistory HistoryOf(IndexPlan index) => evaluator.Histories[index];

    /// <summary>The index whose portfolio this one takes at the day's close, if it has switched by then.</summary>
    public IndexPlan? Followed(IndexPlan index, Day day) => HistoryOf(index).SwitchedOn <= day ? index.Switch!.To : null;

    /// <summary>Whether a portfolio was chosen at the day's close, or should have been. The history marks any failed day as one.</summary>
    public bool IsRebalancing(IndexPlan index, Day day)
    {
        var history = HistoryOf(index);
        if (!history.Rebalanced(day) || history.Closing(day) is not null)
            return history.Rebalanced(day);
        if (Followed(index, day) is { } followed)
            return history.SwitchedOn == day || IsRebalancing(followed, day);
        return LastMarked(index, day - 1) is null
            || (index.Rebalance is { } rule
                ? evaluator.IsScheduled(rule.Node, index.Calendar, day)
                : index.Sources.Any(source => IsRebalancing(source, day)))
            || (index.AlsoRebalanceWhen is { } test
                && evaluator.ValueOf(test.Body, DayFrame.Viewing(index, day, history.Opening(day))) == 1);
    }

    /// <summary>The last rebalancing up to a day; null if it lies before the run.</summary>
    public Day? LastRebalancing(IndexPlan index, Day day)
    {
        var marked = LastMarked(index, day);
        while (marked is { } found && !IsRebalancing(index, found))
            marked = LastMarked(index, found - 1);
        return marked;
    }

    public RedoneSelection Selection(IndexPlan index, Day day) => Kept(selections, index, day, () =>
    {
        var selector = new PortfolioSelector(evaluator, index, day);
        UntilItFails(() => selector.Select());
        var everyone = DayFrame.Selecting(index, day)
            .WithInstruments(index.Universe!, evaluator.Universe(index.Universe!).Keys);
        return new RedoneSelection(everyone, selector.Steps);
    });

    /// <summary>The adjustments that were due on a day, in order. A rebalancing takes the place of those after the level.</summary>
    public IReadOnlyList<AdjustmentStep> Adjustments(IndexPlan index, Day day) => Kept(adjustments, index, day, () =>
    {
        var (steps, portfolio) = (new List<AdjustmentStep>(), HistoryOf(index).Closing(DayBefore(index, day)));
        var due = index.BeforeLevel.Select(adjustment => (Key: "before the level", adjustment));
        if (!HistoryOf(index).Rebalanced(day))
            due = due.Concat(index.AfterLevel.Select(adjustment => ("after the level", adjustment)));
        UntilItFails(() =>
        {
            foreach (var (key, adjustment) in due)
            {
                if (portfolio is not null && IndexRun.Adjusted(evaluator, adjustment, DayFrame.Viewing(index, day, portfolio)) is { } after)
                    steps.Add(new AdjustmentStep(key, adjustment, portfolio, portfolio = after));
            }
        });
        return steps;
    });

    private Day? LastMarked(IndexPlan index, Day day)
    {
        var history = HistoryOf(index);
        for (; day >= history.FirstDay; day--)
        {
            if (history.Rebalanced(day))
                return day;
        }

        return null;
    }

    private static T Kept<T>(Dictionary<(IndexPlan, Day), T> kept, IndexPlan index, Day day, Func<T> make)
    {
        if (kept.TryGetValue((index, day), out var known))
            return known;
        if (kept.Count >= MostKept)
            kept.Clear();
        return kept[(index, day)] = make();
    }

    private static void UntilItFails(Action work)
    {
        try
        {
            work();
        }
        catch (IndexDslException)
        {
            // The run met the same failure, and reported it if it mattered.
        }
    }
}
