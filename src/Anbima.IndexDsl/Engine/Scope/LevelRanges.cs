using Anbima.IndexDsl.Calendars;
using Anbima.IndexDsl.Diagnostics;
using Anbima.IndexDsl.Evaluation;
using Anbima.IndexDsl.Planning;
using Anbima.IndexDsl.Tables;

namespace Anbima.IndexDsl.Running;

/// <summary>Settles the day and level from which each index is computed. They are the same whether it is chosen or only read.</summary>
internal sealed class Lives
{
    private readonly Plan plan;
    private readonly Itinerary itinerary;
    private readonly Evaluator evaluator;
    private readonly StartLevels start;
    private readonly RunOptions options;
    private readonly Ranges ranges;
    private readonly Dictionary<IndexPlan, (int From, int To)> days = [];
    private readonly HashSet<IndexPlan> open = [];
    private readonly Dictionary<IndexPlan, Life?> settled = [];
    private readonly Dictionary<IndexPlan, Diagnostic> whyNotFromBase = [];
    private (int From, int To) allDays;

    public Lives(Plan plan, Itinerary itinerary, Evaluator evaluator, StartLevels start, RunOptions options)
    {
        (this.plan, this.itinerary, this.evaluator, this.start, this.options) = (plan, itinerary, evaluator, start, options);
        ranges = new Ranges(itinerary, evaluator, start, options, Trial);
    }

    /// <summary>Of numbers that rest on a nominal level, where an earlier release has published them.</summary>
    public List<Diagnostic> Warnings { get; } = [];

    private PastNeeds Needs => field ??= new PastNeeds(plan, itinerary, start, options.From is { } from ? Days.Of(from) : null);

    /// <summary>The stretch that goes on from lives which are already settled, if this is one.</summary>
    private Resumption? Resumed => options.Resume is { Lives.Count: > 0 } resume ? resume : null;

    /// <summary>The chosen indices' lives. One that cannot have any is handed to <paramref name="skip"/>, with the reason.</summary>
    public Dictionary<IndexPlan, Life> OfChosen(IReadOnlyList<IndexPlan> indices, Action<IndexPlan, Diagnostic> skip)
    {
        var lives = Resumed is { } resume ? indices.ToDictionary(index => index, index => resume.Lives[index]) : Settle(indices, skip);
        if (!plan.Order.SelectMany(index => itinerary.Reads.OfOtherLevels(index)).Any(UnknownLevels.MayMatter))
            return lives;
        var unknown = new UnknownLevels(itinerary, whyNotFromBase, IsRebasedAlike);
        foreach (var (index, life) in lives.ToList())
        {
            if (unknown.Find(Courses(new Dictionary<IndexPlan, Life> { [index] = life })) is not { } reason)
                continue;

            // What was published must still come out again.
            if (Resumed is { IsOfRelease1: true })
            {
                Warnings.Add(new Diagnostic(Severity.Warning, reason.Code, $"{reason.Message}; it was started at {Itinerary.NominalLevel}",
                    "publish the index in a new ledger, which starts what it reads rightly") { IsGrave = true });
                continue;
            }

            skip(index, reason);
            lives.Remove(index);
        }

        return lives;
    }

    public List<Course> Courses(IReadOnlyDictionary<IndexPlan, Life> chosen) => itinerary.Courses(chosen, OfRead, withStatistics: true);

    /// <summary>The lives of the indices whose levels are read in a run of these.</summary>
    public Dictionary<IndexPlan, Life> ReadBy(IReadOnlyDictionary<IndexPlan, Life> chosen)
    {
        var courses = Courses(chosen);
        var read = courses.SelectMany(course => itinerary.Reads.OfOtherLevels(course.Index)).Select(read => read.Index).ToHashSet();
        return courses.Where(course => course.Life is not null && read.Contains(course.Index))
            .ToDictionary(course => course.Index, course => course.Life!);
    }

    /// <summary>Whether the reader starts at the nominal level too, and its own rule agrees with that, as a mean of levels does.</summary>
    private bool IsRebasedAlike(Course reader, IndexRead read, Life source)
    {
        if (reader.Life is not { IsNominal: true } life || read.Role == RuleRole.Portfolio)
            return false;
        if (read.Rule != reader.Index.Level || Resumed is not null)
            return true;
        Trial(new() { [reader.Index] = life with { First = life.Start, Last = life.Start } });
        var level = evaluator.Evaluate(read.Rule.Node, Frame.OfDays([life.Start]))[0];
        return source.Start == life.Start && Math.Abs(level / Itinerary.NominalLevel - 1) < 1e-6;
    }

    private Dictionary<IndexPlan, Life> Settle(IReadOnlyList<IndexPlan> indices, Action<IndexPlan, Diagnostic> skip)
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

        var lives = new Dictionary<IndexPlan, Life>();
        foreach (var index in chosen)
        {
            var life = Of(index)!;
            if (life.Last < days[index].From)
                skip(index, Ranges.Ended(index, life.Last));
            else if (life.Last < life.First && options.Resume is null)
                skip(index, Ranges.Outside($"{index.Name} begins on its base date, {Days.Format(life.First)}", "choose later days"));
            else
                lives[index] = life;
        }

        return lives;
    }

    private bool ReadsOtherLevels(IndexPlan index, int since, HashSet<IndexPlan> seen) => seen.Add(index)
        && (itinerary.Reads.OfOtherLevels(index, since).Any(read => read.Role != RuleRole.Description)
            || index.Dependencies.Any(other => ReadsOtherLevels(other, since, seen)));

    private Life? OfRead(IndexPlan index, int readersFirst) => Resumed is { } resume ? OfRead(index, readersFirst, resume) : Of(index);

    // An index has no stored life if a rule came to read its level after the first stretch.
    private Life? OfRead(IndexPlan index, int readersFirst, Resumption resume)
    {
        if ((resume.Lives.GetValueOrDefault(index) ?? resume.ReadLives.GetValueOrDefault(index)) is { } stored)
            return stored;
        var first = index.Calendar.Actual.Following(readersFirst);
        if (!resume.IsOfRelease1 && Itinerary.BaseDay(index) is { } baseDay
            && (itinerary.BaseInData(index) is not null || resume.PastOf(index)?.On(baseDay)?.Level == index.BaseLevel))
            first = baseDay;
        return first <= (index.LastDay ?? first) ? itinerary.LifeOf(index, first, Days.Last) : null;
    }

    private Life? Of(IndexPlan index)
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
        var life = FromEarlier(index, given.Count > 0 ? new Life(given[^1].Day, last, given) : itinerary.LifeOf(index, last, last));
        return settled[index] = life.IsNominal && life.Start == last ? null : life;
    }

    private Life Within(IndexPlan index, int from, int to)
    {
        if (index.EndsWhen is not null && start[index.Name].TakeWhile(row => row.Day <= from).ToList() is [.., var last] given
            && last.Day < from && new Life(last.Day, last.Day, given) is var ended
            && Trial(new() { [index] = ended })[0].EndedOn is not null)
            return ended;

        var life = itinerary.LifeOf(index, from, to);
        return life.IsNominal && Itinerary.BaseDay(index) is { } first && WaitsForBase(index, [])
            ? new Life(first, to, [(first, index.BaseLevel!.Value)])
            : life;

        // A reader that does without an index before its base must not find a level there just because the run stops sooner.
        bool WaitsForBase(IndexPlan later, HashSet<IndexPlan> seen) => later.BaseDay > to && seen.Add(later) && plan.Order.Any(reader =>
            itinerary.Reads.OfOtherLevels(reader, from)
                .Any(read => read.Index == later && (reader.BaseDay > to ? WaitsForBase(reader, seen) : read.IsOptional)));
    }

    /// <summary>The life from an earlier day, if a rule needs that, it can be computed, and it leads to any given level.</summary>
    private Life FromEarlier(IndexPlan index, Life life)
    {
        var first = life.Given[0].Day;
        if (!(index.BaseDay < first || (index.BaseDay is null && life.IsNominal)) || Needs.Of(index) == PastNeed.None)
            return life;
        var early = itinerary.BaseInData(index) is { } baseDay ? new Life(life.First, life.First, [(baseDay, index.BaseLevel!.Value)])
            : life.IsNominal && Needs.Of(index) == PastNeed.Data ? FromStartOfData(index, life.First)
            : null;
        if (early is null || early.Start >= first)
            return life;

        var run = Trial(new() { [index] = early })[0];
        if (run.Stopped is var (_, reason))
        {
            whyNotFromBase[index] = reason;
            return life;
        }

        if (!life.IsNominal && !IndexRun.IsSameLevel(run.History.Level(life.First), life.Given[^1].Level))
            return life;
        return early with { Last = run.Last < life.First ? run.Last : life.Last };
    }

    private Life? FromStartOfData(IndexPlan index, int shownFrom)
    {
        if (options.From is null || itinerary.Coverage(index) is not { } data)
            return null;
        var range = new Dictionary<IndexPlan, (int From, int To)> { [index] = (index.Calendar.Actual.Following(data.First), shownFrom) };
        new Ranges(itinerary, evaluator, StartLevels.Of([]), options, Trial).FindFirstDays([index], range);
        return new Life(shownFrom, shownFrom, [(range[index].From, Itinerary.NominalLevel)], IsNominal: true);
    }

    private List<IndexRun> Trial(Dictionary<IndexPlan, Life> lives)
    {
        var simulation = new Simulation(evaluator, itinerary.Courses(lives, OfRead, withStatistics: false));
        simulation.Run();
        return [.. simulation.Runs.Where(run => run.Course.IsChosen)];
    }
}
