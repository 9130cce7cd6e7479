using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Data.Start;
using Anbima.IndexDsl.Engine.Evaluation;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Engine.Scope;

/// <summary>Works out the days on which each index is followed: those chosen, and those that they read.</summary>
internal sealed class RunScope(EvaluationPlan plan, Evaluator evaluator, DataNeeds needs, StartLevels start, ResumeState? resume = null)
{
    /// <summary>The level of an index that starts neither at its base nor from a given level.</summary>
    public const double NominalLevel = 1000;

    private readonly Dictionary<TableSchema, (Day First, Day Last)?> coverage = [];

    public IndexReads Reads { get; } = new();

    public ResumeState? Resume => resume;

    private bool IsOfRelease1 => resume is { IsOfRelease1: true };

    /// <summary>The first and last dates in the index's daily tables; null if it has none, or they are empty.</summary>
    public (Day First, Day Last)? Coverage(IndexPlan index)
    {
        var ranges = needs.Tables(index).Where(table => table.IsDaily).Select(Coverage).OfType<(Day First, Day Last)>().ToList();
        return ranges.Count == 0 ? null : (ranges.Min(range => range.First), ranges.Max(range => range.Last));
    }

    /// <summary>The last date in the index's tables that hold on their date, for an index that has no daily one.</summary>
    public Day? LastDated(IndexPlan index) =>
        needs.Tables(index).Where(table => table.Holds == Holds.OnItsDate).Max(table => Coverage(table)?.Last);

    /// <summary>An index's range within some business days: from a given level, from its base, or from the nominal level.</summary>
    public LevelRange LevelRangeOf(IndexPlan index, Day from, Day to)
    {
        var given = start[index.Name];
        given = given is [.., var latest] && latest.Day > from ? [.. given.TakeWhile(row => row.Day <= from)] : given;
        var last = Day.Min(to, index.LastDay ?? to);
        if (given.Count > 0 && given[^1].Day == from)
            return new LevelRange(from, last, given);
        if (BaseDay(index) is { } first && first >= from && (first <= last || resume is not null))
            return new LevelRange(first, last, [(first, index.BaseLevel!.Value)]);
        if (given.Count == 0)
            return new LevelRange(from, last, [(from, NominalLevel)], IsNominal: true);
        throw new IndexDslException(Code.NoStartLevel,
            $"there is no level of {index.Name} on {from}; the last before it is on {given[^1].Day}",
            "add that row, or start on a day that has one", start.Path);
    }

    /// <summary>The dates of the chosen indices and of all that they read, each after those that it depends on.</summary>
    /// <param name="chosen">The indices whose results are wanted.</param>
    /// <param name="levelRangeOf">The range of an index whose level is only read, given the first day of its reader.</param>
    /// <param name="withStatistics">Whether the chosen indices are to be described too.</param>
    public List<IndexDates> DatesOfAll(IReadOnlyDictionary<IndexPlan, LevelRange> chosen,
        Func<IndexPlan, Day, LevelRange?> levelRangeOf, bool withStatistics)
    {
        var wanted = new Dictionary<IndexPlan, Want>();
        foreach (var (index, levelRange) in chosen)
        {
            // The day before is wanted for the portfolio that made the first day's level.
            Ask(index, new Want(levelRange.First - 1, levelRange.Last, levelRange.First));
            foreach (var read in Reads.Of(index, Since(levelRange)).Where(read => withStatistics && read.Role == RuleRole.Description))
            {
                if (read.Index == index || needs.Missing(read.Index).Count == 0)
                    Ask(read.Index, new Want(Reach(read, levelRange.First - 1), levelRange.Last, read.IsLevel ? levelRange.First : null));
            }
        }

        var allDates = new List<IndexDates>();
        foreach (var index in plan.Order.Reverse().Where(wanted.ContainsKey))
        {
            var want = wanted[index];
            var levelRange = chosen.GetValueOrDefault(index)
                ?? (want.LevelFrom is { } first ? Until(index, levelRangeOf(index, first), want.To) : null);
            var reads = Reads.Of(index, Since(levelRange)).Where(read => IsCalculated(read, levelRange)).ToList();
            var from = Day.Min(want.From, IsOfRelease1 ? want.From : levelRange?.Start - 1 ?? want.From);
            from = reads.Where(read => read.Index == index).Aggregate(from, (day, read) => Reach(read, day));
            var dates = DatesOf(index, levelRange, from, want.To) with { IsChosen = chosen.ContainsKey(index) };
            allDates.Insert(0, dates);

            // The portfolio that it switches to replaces its own at each of the other's rebalancings, so the last of them is enough.
            foreach (var dependency in index.Dependencies)
            {
                var isOnlyFollowed = !IsOfRelease1 && dependency == index.Switch?.To && !index.Sources.Contains(dependency);
                Ask(dependency, new Want(isOnlyFollowed ? from : dates.Origin, dates.End, null));
            }

            foreach (var read in reads.Where(read => read.Index != index))
            {
                var day = IsOfRelease1 ? dates.Origin : read.Role == RuleRole.Portfolio ? dates.Origin - 1 : from;
                Ask(read.Index, new Want(Reach(read, day), dates.End, read.IsLevel ? levelRange?.First ?? from : null));
            }
        }

        return resume is null ? allDates : allDates.ConvertAll(dates => Remainder(dates, resume));

        void Ask(IndexPlan index, Want more) => wanted[index] = wanted.TryGetValue(index, out var before) ? before.And(more) : more;
    }

    /// <summary>Whether a reading goes into the calculation of an index that has these levels, or only a portfolio.</summary>
    public bool IsCalculated(IndexRead read, LevelRange? levelRange) =>
        levelRange is null ? read.Role == RuleRole.Portfolio && !IsOfRelease1 : read.Role != RuleRole.Description;

    public static Day? BaseDay(IndexPlan index) => index.BaseDay is { } stated ? index.Calendar.Actual.Following(stated) : null;

    /// <summary>The base date, if the data reaches back to it.</summary>
    public Day? BaseInData(IndexPlan index) => BaseDay(index) is { } day && !(day < Coverage(index)?.First) ? day : null;

    public static Day? RebalancingBefore(IndexPlan index, Day day, Evaluator evaluator) =>
        index.Universe is null || index.Schedule is null ? null : evaluator.Scheduled(index.Schedule, index.Calendar, day, -1);

    /// <summary>The days that earlier runs left to do. An index whose levels are now read, but were not kept, starts again.</summary>
    private static IndexDates Remainder(IndexDates dates, ResumeState resume)
    {
        if (resume.PastOf(dates.Index) is not { } past)
            return dates;
        var shouldHaveLevel = past.Day >= dates.LevelRange?.Start && past.Day <= dates.LevelRange.Last;
        var lacksLevel = shouldHaveLevel && past.Last is { Level: double.NaN, EndedOn: null, StoppedOn: null };
        return lacksLevel && !resume.LevelRanges.ContainsKey(dates.Index) ? dates : dates with { Origin = past.Day + 1, Past = past };
    }

    private Day Since(LevelRange? levelRange) => IsOfRelease1 || levelRange is null ? Day.MinValue : levelRange.Start;

    /// <summary>How far back a rule reads portfolios depends on its data, so all that the data has are kept for it.</summary>
    private Day Reach(IndexRead read, Day day) =>
        !read.IsOfEarlierPortfolio || IsOfRelease1 ? day
        : read.Lag == 1 ? read.Index.Calendar.Actual.Add(day + 1, -1) - 1
        : Day.Min(day, (Coverage(read.Index)?.First ?? BaseDay(read.Index)) - 1 ?? day);

    // An index that is only read has no level past its own data; whatever reads it there fails, and says so.
    private LevelRange? Until(IndexPlan index, LevelRange? levelRange, Day to) =>
        levelRange is null ? null : levelRange with { Last = Day.Min(Day.Min(to, index.LastDay ?? to), Coverage(index)?.Last ?? to) };

    /// <summary>From the last rebalancing up to a day; or, if the index's state depends on its history, from its beginning.</summary>
    private IndexDates DatesOf(IndexPlan index, LevelRange? levelRange, Day day, Day end)
    {
        var next = index.Calendar.Actual.Following(day + 1);
        var dates = new IndexDates(index, RebalancingBefore(index, day + 1, evaluator) ?? next, end) { LevelRange = levelRange };
        if (IsOfRelease1)
        {
            var hasMemory = index.Switch is not null || index.EndsWhen is not null || HistoryReplay.HasBufferOrOnePortfolio(index);
            return hasMemory && BaseInData(index) is { } first && first <= next
                ? dates with { Origin = ReplayOf(index, first, first).FreshOn!.Value }
                : dates;
        }

        // Levels that begin within the data may be an earlier run's, which is then taken up exactly where it stood.
        var mayBeOwn = levelRange is { Given: [var oldest, _, ..] } && !(oldest.Day < Coverage(index)?.First);
        dates = dates with { InvestsEarly = mayBeOwn, UnknownFrom = UnknownFrom(index, levelRange) };
        var baseDay = BaseDay(index);
        if ((FirstOfData(index) ?? baseDay) is not { } dataFrom)
            return dates;
        if (!HistoryReplay.IsNeeded(index, Reads))
            return dates with { RememberedAfter = RebalancingBefore(index, dataFrom, evaluator) };
        var isOlderThanItsBase = levelRange?.Given[0].Day < baseDay || (start[index.Name] is [var given, ..] && given.Day < baseDay);
        var replay = ReplayOf(index, isOlderThanItsBase ? null : baseDay, dataFrom);

        // Another index may need its portfolio before its base. It then has those days in every run, and starts afresh all the same.
        var origin = replay.FreshOn is { } fresh && baseDay <= next && !IsReadByAnother(index) ? fresh
            : Day.Min(dates.Origin, replay.FreshStarts[0]);
        return dates with
        {
            Origin = origin,
            Replay = replay with { KeepsMembers = HistoryReplay.MembersDependOnPast(index, Reads) },
            RememberedAfter = replay.FreshStarts[^1],
        };
    }

    // The data of a resumed run may have dropped days that the first one had.
    private Day? FirstOfData(IndexPlan index) => Coverage(index)?.First is { } first
        ? Day.Min(first, resume?.PastOf(index) is null ? first : resume.LevelRanges.Values.Min(levelRange => levelRange.Start))
        : null;

    private HistoryReplay ReplayOf(IndexPlan index, Day? baseDay, Day dataFrom) =>
        HistoryReplay.Of(index, baseDay, dataFrom, table => Coverage(table)?.First, evaluator);

    private bool IsReadByAnother(IndexPlan index) => plan.Order.Any(other => other != index
        && (other.Dependencies.Contains(index) || Reads.Of(other).Any(read => read.Index == index)));

    // Levels that begin with the nominal one are the whole history of an earlier run.
    private Day? UnknownFrom(IndexPlan index, LevelRange? levelRange) => levelRange is null ? null
        : levelRange.Given[0].Level == NominalLevel ? levelRange.Given[0].Day
        : new[] { BaseDay(index), Coverage(index)?.First }.Max();

    private (Day First, Day Last)? Coverage(TableSchema schema)
    {
        if (coverage.TryGetValue(schema, out var known))
            return known;
        var dates = Array.FindAll(evaluator.Data[schema].Dates, day => day <= evaluator.KnownUntil);
        return coverage[schema] = dates.Length == 0 ? null : (dates[0], dates[^1]);
    }

    private sealed record Want(Day From, Day To, Day? LevelFrom)
    {
        public Want And(Want other) => new(Day.Min(From, other.From), Day.Max(To, other.To), new[] { LevelFrom, other.LevelFrom }.Min());
    }
}
