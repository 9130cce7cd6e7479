using Anbima.IndexDsl.Calendars;
using Anbima.IndexDsl.Diagnostics;
using Anbima.IndexDsl.Evaluation;
using Anbima.IndexDsl.Planning;
using Anbima.IndexDsl.Tables;

namespace Anbima.IndexDsl.Running;

/// <summary>Works out the days on which each index is followed: those chosen, and those that they read.</summary>
internal sealed class Itinerary(Plan plan, Evaluator evaluator, DataNeeds needs, StartLevels start, Resumption? resume = null)
{
    /// <summary>The level of an index that starts neither at its base nor from a given level.</summary>
    public const double NominalLevel = 1000;

    private readonly Dictionary<TableSchema, (int First, int Last)?> coverage = [];

    /// <summary>The first and last dates in the index's daily tables; null if it has none, or they are empty.</summary>
    public (int First, int Last)? Coverage(IndexPlan index)
    {
        var ranges = needs.Tables(index).Where(table => table.IsDaily).Select(Coverage).OfType<(int First, int Last)>().ToList();
        return ranges.Count == 0 ? null : (ranges.Min(range => range.First), ranges.Max(range => range.Last));
    }

    /// <summary>An index's life within some business days: from a given level, from its base, or from the nominal level.</summary>
    public Life LifeOf(IndexPlan index, int from, int to)
    {
        var given = start[index.Name].TakeWhile(row => row.Day <= from).ToList();
        var last = Math.Min(to, index.LastDay ?? to);
        if (given.Count > 0 && given[^1].Day == from)
            return new Life(from, last, given);
        if (BaseDay(index) is { } first && first >= from && (first <= last || resume is not null))
            return new Life(first, last, [(first, index.BaseLevel!.Value)]);
        if (given.Count == 0)
            return new Life(from, last, [(from, NominalLevel)], IsNominal: true);
        throw new IndexDslException(Code.NoStartLevel,
            $"there is no level of {index.Name} on {Days.Format(from)}; the last before it is on {Days.Format(given[^1].Day)}",
            "add that row, or start on a day that has one", start.Path);
    }

    /// <summary>The courses of the chosen indices and of all that they read, each after those that it depends on.</summary>
    public List<Course> Courses(IReadOnlyDictionary<IndexPlan, Life> chosen, bool withStatistics)
    {
        var wanted = new Dictionary<IndexPlan, Want>();
        foreach (var (index, life) in chosen)
        {
            // The day before is wanted for the portfolio that made the first day's level.
            Ask(index, new Want(life.First - 1, life.Last, life.First));
            foreach (var read in StateReads.Of(withStatistics ? index.Rules.Values.Except(index.Calculation) : []))
            {
                if (read.Index != index && needs.Missing(read.Index).Count == 0)
                    Ask(read.Index, new Want(life.First - 1, life.Last, read.IsLevel ? life.First : null));
            }
        }

        var courses = new List<Course>();
        foreach (var index in plan.Order.Reverse().Where(wanted.ContainsKey))
        {
            var want = wanted[index];
            var life = chosen.GetValueOrDefault(index) ?? (want.LevelFrom is { } from ? HiddenLife(index, from, want.To) : null);
            var course = new Course(index, Origin(index, want.From), want.To) { Life = life, IsChosen = chosen.ContainsKey(index) };
            courses.Insert(0, course);
            var levelsRead = StateReads.Of(life is null ? [] : index.Calculation)
                .Where(read => read.IsLevel).Select(read => read.Index).ToList();
            foreach (var dependency in index.Dependencies)
                Ask(dependency, new Want(course.Origin, course.End, levelsRead.Contains(dependency) ? life!.First : null));
        }

        return resume is null ? courses : courses.ConvertAll(resume.Remainder);

        void Ask(IndexPlan index, Want more) => wanted[index] = wanted.TryGetValue(index, out var before) ? before.And(more) : more;
    }

    // An index that is only read has no level past its own data; whatever reads it there fails, and says so.
    private Life? HiddenLife(IndexPlan index, int from, int to)
    {
        var first = index.Calendar.Actual.Following(from);
        var last = Math.Min(Math.Min(to, index.LastDay ?? to), Coverage(index)?.Last ?? to);
        if (resume?.Lives.GetValueOrDefault(index) is { } life)
            return life with { Last = last };
        return first <= last ? LifeOf(index, first, last) : null;
    }

    /// <summary>
    /// The last rebalancing up to a day. Where each portfolio depends on the one before, the base date, if the data reaches it.
    /// </summary>
    private int Origin(IndexPlan index, int day)
    {
        var next = index.Calendar.Actual.Following(day + 1);
        if (HasMemory(index) && BaseDay(index) is { } baseDay && baseDay <= next && !(baseDay < Coverage(index)?.First))
        {
            var isMidWindow = index.Schedule is { } schedule && !evaluator.IsScheduled(schedule, index.Calendar, baseDay);
            return isMidWindow ? Before(baseDay) ?? baseDay : baseDay;
        }

        return Before(day + 1) ?? next;

        int? Before(int other) =>
            index.Universe is null || index.Schedule is null ? null : evaluator.Scheduled(index.Schedule, index.Calendar, other, -1);
    }

    private static bool HasMemory(IndexPlan index) =>
        index.Switch is not null || index.EndsWhen is not null || index.Schedule?.Value == 0
        || Node.Walk(index.Calculation.Select(rule => rule.Node), node => node.ReadsState)
            .Any(node => node.Operation is Held { Figure: HeldFigure.Member });

    private static int? BaseDay(IndexPlan index) => index.BaseDay is { } stated ? index.Calendar.Actual.Following(stated) : null;

    private (int First, int Last)? Coverage(TableSchema schema)
    {
        if (coverage.TryGetValue(schema, out var known))
            return known;
        var (first, last) = (double.MaxValue, double.MinValue);
        foreach (var day in evaluator.Data[schema].Columns[schema.DateColumn])
        {
            if (day < first)
                first = day;
            if (day > last && day <= evaluator.KnownUntil)
                last = day;
        }

        return coverage[schema] = first > last ? null : ((int)first, (int)last);
    }

    private sealed record Want(int From, int To, int? LevelFrom)
    {
        public Want And(Want other) => new(Math.Min(From, other.From), Math.Max(To, other.To), new[] { LevelFrom, other.LevelFrom }.Min());
    }
}
