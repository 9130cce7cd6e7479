using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Engine.Evaluation;
using Anbima.IndexDsl.Plan;
using Anbima.IndexDsl.Plan.Functions;

namespace Anbima.IndexDsl.Engine.Days;

/// <summary>
/// On most days only the level changes. This supposes that a portfolio stays as it is, computes many days' tests and levels as columns,
/// and keeps those up to the first day on which a test is true or a level is absent. They are the very numbers that single days give.
/// </summary>
internal sealed class UnchangedDays(IndexPlan index, Evaluator evaluator, IndexHistory history)
{
    private const int LongestRest = 64;

    private readonly Rule[] tests =
    [
        .. index.BeforeLevel.Concat(index.AfterLevel).Select(adjustment => adjustment.When),
        .. new[] { index.EndsWhen, index.AlsoRebalanceWhen, index.Switch?.When }.OfType<Rule>(),
    ];

    private int rest;
    private int nextRest = 1;

    // The levels of the days in hand are not there yet. That shows as an absent result, unless a rule puts something in their place.
    private bool? IsSound => field ??= !Node.Walk([index.Level.Node], node => node.ReadsState)
        .Any(node => node.Operation is Otherwise || (node.Operation is Apply apply && apply.Function == Operators.Exists));

    /// <summary>Takes the index through as many of these days as are quiet, and says how many.</summary>
    public int Pass(ReadOnlySpan<Day> days, Portfolio portfolio)
    {
        if (days.Length < 2 || --rest >= 0 || IsSound == false)
            return 0;
        foreach (var day in days)
            history.Open(day, portfolio);

        var frame = Frame.OfDays([.. days]);
        var quiet = days.Length;
        foreach (var test in tests)
        {
            if (evaluator.Read(test.Node, frame).Span.IndexOfAnyExcept(0) is >= 0 and var first)
                quiet = Math.Min(quiet, first);
        }

        var levels = quiet == 0 ? new Column([0]) : evaluator.Read(index.Level.Node, frame);
        for (var i = 0; i < days.Length; i++)
        {
            if (i < quiet && !(levels[i] > 0))
                quiet = i;
            if (i >= quiet)
            {
                history.Open(days[i], null);
                continue;
            }

            history.SetLevel(days[i], levels[i]);
            history.Close(days[i], portfolio, rebalanced: false);
        }

        // Where days are seldom quiet the attempts are wasted, so they grow rarer.
        (rest, nextRest) = 2 * quiet >= days.Length ? (0, 1) : (nextRest, Math.Min(2 * nextRest, LongestRest));
        return quiet;
    }
}
