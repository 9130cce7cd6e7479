using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Data.Start;
using Anbima.IndexDsl.Engine;
using Anbima.IndexDsl.Ledger.Storage;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Ledger;

/// <summary>An index of the ledger, and the day to take it to.</summary>
internal sealed record Target(LedgerIndex Member, IndexPlan Index, Day Last)
{
    public IndexPublication Publication => new(Member.Name, Last, new(Figures.Select(figure =>
        KeyValuePair.Create(figure.Name, ResultColumns.Decimals(figure.Node) ?? double.NaN))));

    private IEnumerable<(string Name, Node Node)> Figures =>
        Index.Statistics.Select(rule => (rule.Name, rule.Node)).Prepend((IndexPublication.Level, Index.Level.Node));

    /// <summary>The index up to its last day on or before a reference date.</summary>
    public static Target Of(LedgerIndex member, IndexPlan index, Day day) =>
        new(member, index, index.Calendar.Actual.Preceding(Day.Min(day, index.LastDay ?? day)));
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
        [.. targets.GroupBy(target => target.Member.Cohort).Select(cohort => Run(data, cohort.Key, [.. cohort], maySkip))];

    private ComputedRows Run(Dataset data, int cohort, List<Target> targets, bool maySkip)
    {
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

        var given = read.Values.SelectMany(member => member.Given.Select(row => (member.Name, row.Day, row.Level)));
        var request = new RunRequest
        {
            Indices = maySkip ? [] : [.. targets.Select(target => target.Index.Name)],
            Start = StartSource.Of(StartLevels.Of(given)),
            KnownUntil = day,
            IncludePortfolios = true,
        };
        var state = new ResumeState(levelRanges, index => ledger.PastOf(cohort, index.Name, KeptUntil(index)))
        {
            ReadRanges = readRanges,
            IsOfRelease1 = isOfRelease1,
        };
        return new ComputedRows(targets, state, IndexEngine.Resume(compilation.Plan, data, request, state), isAgain: againFrom is not null);

        // A published index that is only read here is read as it was published.
        Day KeptUntil(IndexPlan index) => againFrom is { } from && (lasts.ContainsKey(index) || !levelRanges.ContainsKey(index))
            ? from - 1 : day;
    }
}
