using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Data.Start;
using Anbima.IndexDsl.Engine.Evaluation;
using Anbima.IndexDsl.Engine.Scope;
using Anbima.IndexDsl.Ledger.Storage;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Ledger;

/// <summary>An index of the ledger, and the day to take it to.</summary>
internal sealed record Target(LedgerIndex Member, IndexPlan Index, Day Last)
{
    public IndexPublication Stretch => new(Member.Name, Last, new(Figures.Select(figure =>
        KeyValuePair.Create(figure.Name, ResultColumns.Decimals(figure.Node) ?? double.NaN))));

    private IEnumerable<(string Name, Node Node)> Figures =>
        Index.Statistics.Select(rule => (rule.Name, rule.Node)).Prepend((IndexPublication.Level, Index.Level.Node));
}

/// <summary>Computes days from a ledger's checkpoints. Publishing, correcting, auditing and explaining all go through here.</summary>
/// <param name="ledger">The ledger to go on from.</param>
/// <param name="starts">Its indices' starts, and those of any that are being added.</param>
/// <param name="compilation">The rules.</param>
/// <param name="day">The last day whose data counts.</param>
/// <param name="againFrom">The first day to compute though it is in the ledger; null to go on from where each index stands.</param>
internal sealed class LedgerCalculation(
    LedgerReader ledger, IReadOnlyList<LedgerIndex> starts, Compilation compilation, Day day, Day? againFrom = null)
{
    /// <summary>One run for each cohort. If <paramref name="maySkip"/>, an index that cannot start is left out with a note.</summary>
    public List<ComputedRows> Run(Dataset data, IEnumerable<Target> targets, bool maySkip = false) =>
    [
        .. targets.GroupBy(target => target.Member.Cohort).Select(cohort => cohort.ToList()).Select(cohort =>
        {
            var options = Options(cohort);
            options.Indices = maySkip ? [] : options.Indices;
            return new ComputedRows(cohort, options.Resume!, compilation.Run(data, options), isAgain: againFrom is not null);
        }),
    ];

    /// <summary>The options of the run that takes some indices of one cohort to their days.</summary>
    public RunOptions Options(IReadOnlyList<Target> targets)
    {
        var cohort = targets[0].Member.Cohort;
        var own = starts.Where(member => member.Cohort == cohort).ToList();
        var lasts = targets.ToDictionary(target => target.Index, target => target.Last);
        var published = own.Where(member => member.First is not null).ToDictionary(member => Spelling.Fold(member.Name));
        var read = own.Where(member => member.First is null).ToDictionary(member => Spelling.Fold(member.Name));
        var isOfRelease1 = ledger.Database.Query("SELECT release FROM calls WHERE call = ?1", row => new Release(row.GetString(0)), cohort)
            .Exists(release => release.Number.StartsWith("1.0.", StringComparison.Ordinal));
        var (levelRanges, readRanges) = (new Dictionary<IndexPlan, LevelRange>(), new Dictionary<IndexPlan, LevelRange>());
        foreach (var index in compilation.Plan.Order)
        {
            if (published.GetValueOrDefault(Spelling.Fold(index.Name)) is { First: { } first } member)
                levelRanges[index] = new LevelRange(first, lasts.GetValueOrDefault(index), member.Given, member.IsNominal);
            else if (!isOfRelease1 && read.GetValueOrDefault(Spelling.Fold(index.Name)) is { } other)
                readRanges[index] = new LevelRange(other.Given[^1].Day, day, other.Given, other.IsNominal);
        }

        return new RunOptions
        {
            Indices = [.. targets.Select(target => target.Index.Name)],
            Start = StartLevels.Of(read.Values.SelectMany(member => member.Given.Select(row => (member.Name, row.Day, row.Level)))),
            KnownUntil = day,
            IncludePortfolios = true,
            Resume = new ResumeState(levelRanges, index => ledger.PastOf(cohort, index.Name, KeptUntil(index)))
            {
                ReadRanges = readRanges,
                IsOfRelease1 = isOfRelease1,
            },
        };

        // A published index that is only read here is read as it was published.
        Day KeptUntil(IndexPlan index) => againFrom is { } from && (lasts.ContainsKey(index) || !levelRanges.ContainsKey(index))
            ? from - 1 : day;
    }
}

/// <summary>What one run gave, as the ledger's rows.</summary>
internal sealed class ComputedRows(IReadOnlyList<Target> targets, ResumeState resumption, RunResult run, bool isAgain)
{
    private readonly Dictionary<Portfolio, string> lists = [];

    public RunResult Run => run;

    /// <summary>The targets that were not skipped.</summary>
    public IEnumerable<Target> Targets =>
        targets.Where(target => run.Runs.Any(one => one.Dates.IsChosen && one.Dates.Index == target.Index && one.Stopped is null));

    public IReadOnlyList<DayResult> Results => field ??= [.. run.Indices.SelectMany(ResultsOf)];

    /// <summary>
    /// The checkpoints of the targets and, on new days, of the indices that are only ever read, as far as their data goes.
    /// </summary>
    public IEnumerable<DayState> States(Func<IndexPlan, Day?> endOfData) =>
        from one in run.Runs
        let index = one.Dates.Index
        where one.Dates.IsChosen || !(isAgain || resumption.LevelRanges.ContainsKey(index))
        let last = (one.Dates.IsChosen ? null : endOfData(index)) ?? Day.Last
        from state in Checkpoint.Of(one)
        where state.Day <= last
        select new DayState(targets[0].Member.Cohort, Spelling.Fold(index.Name), state.Day, state.Checkpoint,
            List(one.History.Opening(state.Day), index), List(one.History.Closing(state.Day), index));

    private IEnumerable<DayResult> ResultsOf(IndexResult index)
    {
        var (name, record) = (targets.First(target => target.Index == index.Plan).Member.Name, index.Record);
        var snapshots = record.Snapshots.ToDictionary(snapshot => snapshot.Day);
        return record.Days.Select((day, row) => new DayResult(
            name,
            day,
            index.History.Level(day),
            JsonLists.Of(index.Plan.Statistics.Select((rule, k) => (rule.Name, record.Statistics[k][row]))),
            List(snapshots.GetValueOrDefault(day)?.Portfolio, index.Plan),
            snapshots.TryGetValue(day, out var changed) ? JsonLists.Of(changed.Weights) : null));
    }

    private string? List(Portfolio? portfolio, IndexPlan index)
    {
        if (portfolio is null)
            return null;
        if (!lists.TryGetValue(portfolio, out var list))
            lists[portfolio] = list = JsonLists.Of(Position.Of(portfolio, index, run.Evaluator));
        return list;
    }
}
