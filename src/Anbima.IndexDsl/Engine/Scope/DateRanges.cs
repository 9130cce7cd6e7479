using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Data.Start;
using Anbima.IndexDsl.Engine.Days;
using Anbima.IndexDsl.Engine.Evaluation;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Engine.Scope;

/// <summary>Settles the first and last day of an index, from the request and what its data covers.</summary>
/// <param name="scope">Knows the data's dates.</param>
/// <param name="evaluator">Finds the rebalancings.</param>
/// <param name="start">The given levels.</param>
/// <param name="request">The days asked for.</param>
/// <param name="trial">Takes indices through some days, to see how far they come.</param>
internal sealed class DateRanges(
    RunScope scope, Evaluator evaluator, StartLevels start, RunRequest request,
    Func<Dictionary<IndexPlan, LevelRange>, List<IndexRun>> trial)
{
    /// <summary>How many rebalancings to wait for the data to be enough, when no first day is given.</summary>
    private const int MostTries = 4;

    /// <summary>Whether the index's first day is the first that its data allows, which only a trial shows.</summary>
    public bool IsOpen(IndexPlan index, (Day From, Day To) range) =>
        request.From is null && (start[index.Name].Count > 0 || !(index.BaseDay >= range.From && index.BaseDay <= range.To));

    /// <summary>The days of an index that is only read. Without daily data of its own, it takes its readers'.</summary>
    public (Day From, Day To) OfRead(IndexPlan index, (Day From, Day To) readers)
    {
        var (days, data) = (index.Calendar.Actual, scope.Coverage(index));
        return (days.Following(DayOf(request.From) ?? data?.First ?? index.BaseDay ?? readers.From),
            days.Preceding(DayOf(request.To) ?? data?.Last ?? readers.To));
    }

    /// <summary>The days of a chosen index; or why it has none within its data.</summary>
    public Diagnostic? OfChosen(IndexPlan index, IReadOnlyList<IndexPlan> chosen, out (Day From, Day To) range)
    {
        var (days, data) = (index.Calendar.Actual, scope.Coverage(index));
        var from = DayOf(request.From) ?? data?.First ?? index.BaseDay;
        var to = DayOf(request.To) ?? data?.Last ?? (scope.LastDated(index) is { } last && last >= from ? last : null);
        range = from is null || to is null ? default : (days.Following(from.Value), days.Preceding(to.Value));
        var covers = data is { } dates ? $"its data covers {dates.First} to {dates.Last}" : "";

        if (range == default)
            return Outside($"{index.Name} has no daily data to say when it starts and ends", "add the data, or give --from and --to");
        if (range.From > index.LastDay)
            return Ended(index, index.LastDay.Value);
        if (range.From > data?.Last || range.To < data?.First)
            return Outside($"{index.Name} cannot be computed on these days: {covers}", "choose days within that range, or add data");
        if (range.From > range.To)
            throw Refusal($"there is no business day from {from!.Value} to {to!.Value}");

        // The days before an index's base need no data. A first day that no index's data has is a mistake, and no reason to skip one.
        if (request.From is not null && range.From < data?.First && scope.LevelRangeOf(index, range.From, range.To).First < data?.First)
        {
            var late = Outside($"{index.Name} cannot start on {range.From}: {covers}", "start later, or add data");
            var day = range.From;
            var othersCan = chosen.Any(other => scope.Coverage(other) is { } its && its.First <= day && its.Last >= day);
            return othersCan ? late : throw new IndexDslException(late);
        }

        if (request.KnownUntil is null && Day.Min(range.To, index.LastDay ?? range.To) > data?.Last)
            throw Refusal($"{index.Name} cannot go on to {range.To}: {covers}", "stop earlier, or add data");
        return null;
    }

    /// <summary>
    /// Moves each start to the first day from which the index can be computed, trying the data's first and then its rebalancings.
    /// If none will do, it stays at the last that was tried, whose error is not merely that the data had only just begun.
    /// </summary>
    public void FindFirstDays(List<IndexPlan> open, Dictionary<IndexPlan, (Day From, Day To)> ranges)
    {
        var tried = open.ToDictionary(index => index, index => GivenFrom(index, ranges[index].From));
        for (var attempt = 0; attempt < MostTries && tried.Count > 0; attempt++)
        {
            var levelRanges = tried.Where(pair => pair.Value <= Day.Min(ranges[pair.Key].To, pair.Key.LastDay ?? Day.MaxValue))
                .ToDictionary(pair => pair.Key, pair => TrialRange(pair.Key, pair.Value, ranges[pair.Key].To));
            tried.Clear();
            if (levelRanges.Count == 0)
                break;
            foreach (var run in trial(levelRanges))
            {
                var index = run.Dates.Index;
                ranges[index] = (run.First, ranges[index].To);
                if (RunLoop.CouldNotStart(run) && index.Schedule is { } schedule
                    && evaluator.Scheduled(schedule, index.Calendar, run.First, 1) is { } next && !IsPastGiven(index, run.First, next))
                    tried[index] = GivenFrom(index, next);
            }
        }
    }

    /// <summary>Just long enough to compute one level.</summary>
    private LevelRange TrialRange(IndexPlan index, Day first, Day last) => new(first, Day.Min(index.Calendar.Actual.Add(first, 1), last),
        [.. start[index.Name].Where(row => row.Day == first).DefaultIfEmpty((first, RunScope.NominalLevel))]);

    /// <summary>Whether a level is given for one day, and for none from another on.</summary>
    private bool IsPastGiven(IndexPlan index, Day given, Day day) =>
        start[index.Name] is [.., var last] && last.Day >= given && last.Day < day;

    /// <summary>The first business day from this one on for which a level is given; or this one, if there is none.</summary>
    private Day GivenFrom(IndexPlan index, Day day) =>
        start[index.Name].Select(row => row.Day).FirstOrDefault(given => given >= day && index.Calendar.Actual.Contains(given), day);

    private static Day? DayOf(NodaTime.LocalDate? date) => date switch
    {
        null => null,
        { Year: > Day.FirstYear and < Day.LastYear } given => Day.Of(given),
        { Year: var year } =>
            throw Refusal($"the year {year} is outside the limit of a run's dates, {Day.FirstYear + 1} to {Day.LastYear - 1}"),
    };

    /// <summary>Why an index has no level in a run that starts after its last day.</summary>
    public static Diagnostic Ended(IndexPlan index, Day day) =>
        new(Severity.Error, Code.Ended, $"{index.Name} ended on {day}", "choose earlier days");

    /// <summary>The same of an index that a run has taken to its end.</summary>
    public static Diagnostic Ended(IndexRun run) => run.EndedOn is not null && !run.SawItGoOn
        ? new(Severity.Error, Code.Ended, $"{run.Dates.Index.Name} has ended, perhaps before the data begins", "add earlier data")
        : Ended(run.Dates.Index, run.Last);

    public static Diagnostic Outside(string message, string? help) => new(Severity.Error, Code.OutsideData, message, help);

    private static IndexDslException Refusal(string message, string? help = null) => new(Outside(message, help));
}
