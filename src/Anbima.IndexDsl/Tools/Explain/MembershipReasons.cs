using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Engine.Evaluation;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Tools.Explain;

/// <summary>Finds the rule that really put an instrument in or out, through <c>part of</c>, <c>combines</c> and <c>switch</c>.</summary>
internal sealed class MembershipReasons(RunReplay replay)
{
    private readonly Evaluator evaluator = replay.Evaluator;

    /// <summary>One of these can serve all the indices and days of a run.</summary>
    public MembershipReasons(RunResult result)
        : this(new RunReplay(result.Evaluator))
    {
    }

    /// <summary>
    /// Who entered and who left between the close of the business day before and this day's, entries first, each kind in order of id.
    /// The day need not be a rebalancing. There are none where the run lacks either portfolio.
    /// </summary>
    public IReadOnlyList<MembershipChange> Moves(IndexPlan index, Day day)
    {
        var (history, eve) = (replay.HistoryOf(index), RunReplay.DayBefore(index, day));
        if (history.Closing(eve) is not { } before || history.Closing(day) is not { } after || before.Instruments == after.Instruments)
            return [];
        return
        [
            .. after.Instruments.Except(before.Instruments).Select(i => new MembershipChange(IdOf(i), Enters: true, WhyOut(index, i, eve))),
            .. before.Instruments.Except(after.Instruments)
                .Select(i => new MembershipChange(IdOf(i), Enters: false, TakenOut(index, i, day) ?? WhyOut(index, i, day))),
        ];

        string IdOf(int instrument) => evaluator.IdOf(index.Universe!, instrument);
    }

    /// <summary>Why an instrument is not in the portfolio after a day's close; null if it is, or if the run cannot tell.</summary>
    public ExclusionReason? WhyOut(IndexPlan index, int instrument, Day day)
    {
        var history = replay.HistoryOf(index);
        if (history.Closing(day)?.PlaceOf(instrument) >= 0 || replay.LastRebalancing(index, day) is not { } chosenOn)
            return null;
        if (!(history.Closing(chosenOn)?.PlaceOf(instrument) >= 0))
            return replay.Followed(index, chosenOn) is { } followed
                ? WhyOut(followed, instrument, chosenOn)
                : NotChosen(index, instrument, chosenOn);
        foreach (var later in index.Calendar.Actual.Range(chosenOn + 1, day))
        {
            if (!(history.Closing(later)?.PlaceOf(instrument) >= 0))
                return TakenOut(index, instrument, later);
        }

        return null;
    }

    /// <summary>Why an instrument is not in the portfolio that made a day's level.</summary>
    public ExclusionReason? WhyOutOfLevel(IndexPlan index, int instrument, Day day) =>
        replay.HistoryOf(index).Opening(day)?.PlaceOf(instrument) >= 0
        ? null
        : WhyOut(index, instrument, RunReplay.DayBefore(index, day)) ?? TakenOut(index, instrument, day);

    /// <summary>The sources that bear on an instrument: those that hold it; else those that are about its kind; else all.</summary>
    public IReadOnlyList<IndexPlan> SourcesFor(IndexPlan index, int instrument, Day day) =>
        index.Sources.Where(source => replay.HistoryOf(source).Closing(day)?.PlaceOf(instrument) >= 0).ToList() is [_, ..] holders ? holders
        : index.Sources.Where(source => WhyOut(source, instrument, day) is not { IsOutOfScope: true }).ToList() is [_, ..] near ? near
        : index.Sources;

    /// <summary>Whether an instrument was put to an index's own filters on a day.</summary>
    public bool IsCandidate(IndexPlan index, int instrument, Day day) =>
        index.Sources.Count == 0 || index.Sources.Any(source => replay.HistoryOf(source).Closing(day)?.PlaceOf(instrument) >= 0);

    private ExclusionReason? TakenOut(IndexPlan index, int instrument, Day day) =>
        replay.Adjustments(index, day)
            .FirstOrDefault(step => step.Before.PlaceOf(instrument) >= 0 && step.After.PlaceOf(instrument) < 0) is { } cause
            ? new ExclusionReason(index.Name, day, cause.Key, Citation.Of(cause.Adjustment))
            : null;

    private ExclusionReason? NotChosen(IndexPlan index, int instrument, Day day)
    {
        if (!IsCandidate(index, instrument, day))
        {
            var sources = SourcesFor(index, instrument, day);
            var reason = WhyOut(sources[0], instrument, day);
            return reason is { IsOutOfScope: true } && sources.Count > 1
                ? new ExclusionReason(index.Name, day, "combines",
                    new Citation("combines", index.Span, index.Source))
                { IsOutOfScope = true }
                : reason;
        }

        var selection = replay.Selection(index, day);
        var failed = index.Filters.FirstOrDefault(filter => Result(filter) == 0)
            ?? index.Filters.FirstOrDefault(filter => double.IsNaN(Result(filter)));
        if (failed is not null)
        {
            var isWhere = failed.Name == "where";
            return By(isWhere ? "where" : "eligible", failed) with
            {
                IsOutOfScope = isWhere && index.Sources.Count == 0 && Result(failed) == 0,
                IsUndecided = Result(failed) != 0,
            };
        }

        if (selection.Steps.FirstOrDefault(step => step.Result.PlaceOf(instrument) < 0) is { Rule: { } rule } cut)
            return By(cut.Key, rule);
        return replay.HistoryOf(index).Closing(day) is null ? null : By("holding", index.Holding!);

        double Result(Rule filter) => evaluator.ValueOf(filter.Body, selection.Everyone, instrument);

        ExclusionReason By(string key, Rule cause) => new(index.Name, day, key, Citation.Of(cause, day));
    }
}
