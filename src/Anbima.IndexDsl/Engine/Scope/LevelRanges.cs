using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Data.Start;
using Anbima.IndexDsl.Engine.Days;
using Anbima.IndexDsl.Engine.Evaluation;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Engine.Scope;

/// <summary>Settles the day and level from which each index is computed. They are the same whether it is chosen or only read.</summary>
internal sealed class LevelRanges
{
    private readonly EvaluationPlan plan;
    private readonly RunScope scope;
    private readonly Evaluator evaluator;
    private readonly StartLevels start;
    private readonly RunRequest request;
    private readonly DateRanges ranges;
    private readonly Dictionary<IndexPlan, (Day From, Day To)> days = [];
    private readonly HashSet<IndexPlan> open = [];
    private readonly Dictionary<IndexPlan, LevelRange?> settled = [];
    private readonly Dictionary<IndexPlan, Diagnostic> whyNotFromBase = [];
    private (Day From, Day To) allDays;

    public LevelRanges(EvaluationPlan plan, RunScope scope, Evaluator evaluator, StartLevels start, RunRequest request)
    {
        (this.plan, this.scope, this.evaluator, this.start, this.request) = (plan, scope, evaluator, start, request);
        ranges = new DateRanges(scope, evaluator, start, request, Trial);
    }

    /// <summary>Of numbers that rest on a nominal level, where an earlier release has published them.</summary>
    public List<Diagnostic> Warnings { get; } = [];

    private HistoryNeeds Needs => field ??= new HistoryNeeds(plan, scope, start, request.From is { } from ? Day.Of(from) : null);

    /// <summary>The state that this run goes on from, if earlier runs have settled the indices' days.</summary>
    private ResumeState? Resumed => scope.Resume is { LevelRanges.Count: > 0 } resume ? resume : null;

    /// <summary>The chosen indices' ranges. One that has none is handed to <paramref name="skip"/>, with the reason.</summary>
    public Dictionary<IndexPlan, LevelRange> OfChosen(IReadOnlyList<IndexPlan> indices, Action<IndexPlan, Diagnostic> skip)
    {
        var levelRanges = Resumed is { } resume ? indices.ToDictionary(index => index, index => resume.LevelRanges[index])
            : Settle(indices, skip);
        if (!plan.Order.SelectMany(index => scope.Reads.OfOtherLevels(index)).Any(UnknownLevels.MayMatter))
            return levelRanges;
        var unknown = new UnknownLevels(scope, whyNotFromBase, IsRebasedAlike);
        foreach (var (index, levelRange) in levelRanges.ToList())
        {
            if (unknown.Find(DatesOfAll(new Dictionary<IndexPlan, LevelRange> { [index] = levelRange })) is not { } reason)
                continue;

            // What was published must still come out again.
            if (Resumed is { IsOfRelease1: true })
            {
                Warnings.Add(new Diagnostic(Severity.Warning, reason.Code, $"{reason.Message}; it was started at {RunScope.NominalLevel}",
                    "publish the index in a new ledger, which starts what it reads rightly")
                { IsGrave = true });
                continue;
            }

            skip(index, reason);
            levelRanges.Remove(index);
        }

        return levelRanges;
    }

    public List<IndexDates> DatesOfAll(IReadOnlyDictionary<IndexPlan, LevelRange> chosen) =>
        scope.DatesOfAll(chosen, OfRead, withStatistics: true);

    /// <summary>The ranges of the indices whose levels are read in a run of these.</summary>
    public Dictionary<IndexPlan, LevelRange> ReadBy(IReadOnlyDictionary<IndexPlan, LevelRange> chosen)
    {
        var allDates = DatesOfAll(chosen);
        var read = allDates.SelectMany(dates => scope.Reads.OfOtherLevels(dates.Index)).Select(read => read.Index).ToHashSet();
        return allDates.Where(dates => dates.LevelRange is not null && read.Contains(dates.Index))
            .ToDictionary(dates => dates.Index, dates => dates.LevelRange!);
    }

    /// <summary>Whether the reader starts at the nominal level too, and its own rule agrees with that, as a mean of levels does.</summary>
    private bool IsRebasedAlike(IndexDates reader, IndexRead read, LevelRange source)
    {
        if (reader.LevelRange is not { IsNominal: true } levelRange || read.Role == RuleRole.Portfolio)
            return false;
        if (read.Rule != reader.Index.Level || Resumed is not null)
            return true;
        Trial(new() { [reader.Index] = levelRange with { First = levelRange.Start, Last = levelRange.Start } });
        var level = evaluator.Evaluate(read.Rule.Node, Frame.OfDays([levelRange.Start]))[0];
        return source.Start == levelRange.Start && Math.Abs(level / RunScope.NominalLevel - 1) < 1e-6;
    }

    private Dictionary<IndexPlan, LevelRange> Settle(IReadOnlyList<IndexPlan> indices, Action<IndexPlan, Diagnostic> skip)
    {
        foreach (var index in indices)
        {
            if (ranges.OfChosen(index, indices, out var range) is { } reason)
                skip(index, reason);
            else
                days[index] = range;
        }

        var chosen = days.Keys.ToList();
        allDays = chosen.Count == 0 ? default : (days.Values.Min(range => range.From), days.Values.Max(range => range.To));
        open.UnionWith(chosen.Where(index => ranges.IsOpen(index, days[index])));

        // One trial serves all those whose first days cannot depend on each other's.
        var apart = open.Where(index => !ReadsOtherLevels(index, days[index].From, [])).ToList();
        ranges.FindFirstDays(apart, days);
        open.ExceptWith(apart);

        var levelRanges = new Dictionary<IndexPlan, LevelRange>();
        foreach (var index in chosen)
        {
            var levelRange = Of(index)!;
            if (levelRange.Last < days[index].From)
                skip(index, DateRanges.Ended(index, levelRange.Last));
            else if (levelRange.Last < levelRange.First && scope.Resume is null)
                skip(index, DateRanges.Outside($"{index.Name} begins on its base date, {levelRange.First}", "choose later days"));
            else
                levelRanges[index] = levelRange;
        }

        return levelRanges;
    }

    private bool ReadsOtherLevels(IndexPlan index, Day since, HashSet<IndexPlan> seen) => seen.Add(index)
        && (scope.Reads.OfOtherLevels(index, since).Any(read => read.Role != RuleRole.Description)
            || index.Dependencies.Any(other => ReadsOtherLevels(other, since, seen)));

    private LevelRange? OfRead(IndexPlan index, Day readersFirst) =>
        Resumed is { } resume ? OfRead(index, readersFirst, resume) : Of(index);

    // An index has no stored range if a rule came to read its level after the first run.
    private LevelRange? OfRead(IndexPlan index, Day readersFirst, ResumeState resume)
    {
        if ((resume.LevelRanges.GetValueOrDefault(index) ?? resume.ReadRanges.GetValueOrDefault(index)) is { } stored)
            return stored;
        var first = index.Calendar.Actual.Following(readersFirst);
        if (!resume.IsOfRelease1 && RunScope.BaseDay(index) is { } baseDay
            && (scope.BaseInData(index) is not null || resume.PastOf(index)?.On(baseDay)?.Level == index.BaseLevel))
            first = baseDay;
        return first <= (index.LastDay ?? first) ? scope.LevelRangeOf(index, first, Day.Last) : null;
    }

    private LevelRange? Of(IndexPlan index)
    {
        if (settled.TryGetValue(index, out var known))
            return known;
        if (!days.ContainsKey(index) && ranges.IsOpen(index, days[index] = ranges.OfRead(index, allDays)))
            open.Add(index);
        if (open.Contains(index))
            ranges.FindFirstDays([index], days);

        var (from, to) = days[index];
        if (!(index.LastDay < from))
            return settled[index] = FromEarlier(index, Within(index, from, to));

        // An index that has ended can still be read on earlier days.
        var last = index.Calendar.Actual.Preceding(index.LastDay.Value);
        var given = start[index.Name].TakeWhile(row => row.Day <= last).ToList();
        var levelRange =
            FromEarlier(index, given.Count > 0 ? new LevelRange(given[^1].Day, last, given) : scope.LevelRangeOf(index, last, last));
        return settled[index] = levelRange.IsNominal && levelRange.Start == last ? null : levelRange;
    }

    private LevelRange Within(IndexPlan index, Day from, Day to)
    {
        if (index.EndsWhen is not null && start[index.Name].TakeWhile(row => row.Day <= from).ToList() is [.., var last] given
            && last.Day < from && new LevelRange(last.Day, last.Day, given) is var ended
            && Trial(new() { [index] = ended })[0].EndedOn is not null)
            return ended;

        var levelRange = scope.LevelRangeOf(index, from, to);
        return levelRange.IsNominal && RunScope.BaseDay(index) is { } first && WaitsForBase(index, [])
            ? new LevelRange(first, to, [(first, index.BaseLevel!.Value)])
            : levelRange;

        // A reader that does without an index before its base must not find a level there just because the run stops sooner.
        bool WaitsForBase(IndexPlan later, HashSet<IndexPlan> seen) => later.BaseDay > to && seen.Add(later) && plan.Order.Any(reader =>
            scope.Reads.OfOtherLevels(reader, from)
                .Any(read => read.Index == later && (reader.BaseDay > to ? WaitsForBase(reader, seen) : read.IsOptional)));
    }

    /// <summary>The range from an earlier day, if a rule needs that, it can be computed, and it leads to any given level.</summary>
    private LevelRange FromEarlier(IndexPlan index, LevelRange levelRange)
    {
        var first = levelRange.Given[0].Day;
        if (!(index.BaseDay < first || (index.BaseDay is null && levelRange.IsNominal)) || Needs.Of(index) == HistoryNeed.None)
            return levelRange;
        var early = scope.BaseInData(index) is { } baseDay
            ? new LevelRange(levelRange.First, levelRange.First, [(baseDay, index.BaseLevel!.Value)])
            : levelRange.IsNominal && Needs.Of(index) == HistoryNeed.Data ? FromStartOfData(index, levelRange.First)
            : null;
        if (early is null || early.Start >= first)
            return levelRange;

        var run = Trial(new() { [index] = early })[0];
        if (run.Stopped is var (_, reason))
        {
            whyNotFromBase[index] = reason;
            return levelRange;
        }

        if (!levelRange.IsNominal && !IndexRun.IsSameLevel(run.History.Level(levelRange.First), levelRange.Given[^1].Level))
            return levelRange;
        return early with { Last = run.Last < levelRange.First ? run.Last : levelRange.Last };
    }

    private LevelRange? FromStartOfData(IndexPlan index, Day shownFrom)
    {
        if (request.From is null || scope.Coverage(index) is not { } data)
            return null;
        var range = new Dictionary<IndexPlan, (Day From, Day To)> { [index] = (index.Calendar.Actual.Following(data.First), shownFrom) };
        new DateRanges(scope, evaluator, StartLevels.Of([]), request, Trial).FindFirstDays([index], range);
        return new LevelRange(shownFrom, shownFrom, [(range[index].From, RunScope.NominalLevel)], IsNominal: true);
    }

    private List<IndexRun> Trial(Dictionary<IndexPlan, LevelRange> levelRanges)
    {
        var loop = new RunLoop(evaluator, scope.DatesOfAll(levelRanges, OfRead, withStatistics: false));
        loop.Run();
        return [.. loop.Runs.Where(run => run.Dates.IsChosen)];
    }
}
