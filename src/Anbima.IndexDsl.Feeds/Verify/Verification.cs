using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Data.Start;
using Anbima.IndexDsl.Engine;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Feeds.Verify;

/// <summary>An index's two levels on one day.</summary>
internal sealed record LevelPair(Day Day, double Computed, double Published)
{
    /// <summary>In points, without the noise of a subtraction in binary.</summary>
    public double Miss => Math.Round(Math.Abs(Computed - Published), 9);

    public double Ratio => Computed / Published;
}

/// <summary>How one index's levels, from a run or a ledger, compare with those of a file.</summary>
/// <param name="Index">Its name.</param>
/// <param name="Start">The first day. In a run its level was given, and so is not compared.</param>
/// <param name="Days">The days that have both levels.</param>
internal sealed record Verification(string Index, Day Start, IReadOnlyList<LevelPair> Days)
{
    public int Exact => Days.Count(day => day.Miss == 0);

    public LevelPair Worst => Days.MaxBy(day => day.Miss)!;

    /// <summary>The first day that misses by more than is allowed.</summary>
    public LevelPair? FirstOver(Tolerance tolerance) =>
        Days.Where((day, i) => (tolerance.IsOfReturns ? ReturnMiss(i) : day.Miss) > tolerance.Most).FirstOrDefault();

    /// <summary>
    /// The ratio of the two levels on the day before the first that is compared: 1, as they should start out equal, or null where only
    /// later days were asked for.
    /// </summary>
    public double? RatioBefore { get; init; } = 1;

    /// <summary>How far, in basis points, the return since the day compared before is from the published one.</summary>
    private double ReturnMiss(int i) => (i > 0 ? Days[i - 1].Ratio : RatioBefore) is { } before
        ? Math.Round(10_000 * Math.Abs(Days[i].Ratio / before - 1), 9)
        : 0;

    /// <summary>
    /// Runs the indices asked for, or else those that the file has. Each starts from its published level, unless the request gives another.
    /// </summary>
    /// <exception cref="IndexDslException">An index that was asked for, or every index, has no day to compare.</exception>
    public static (List<Verification> Indices, List<Diagnostic> Notes) Of(
        EvaluationPlan plan, MarketData data, RunRequest request, string path)
    {
        var published = PublishedLevels.In(path).Read(data.Options);
        if (request.Indices.Select(plan.Find).FirstOrDefault(index => published[index.Name].Count == 0) is { } absent)
            throw Nothing($"this file has no level of {absent.Name}", "check the file, or leave out --index", path);
        var listed = plan with { Indices = [.. plan.Indices.Where(index => published[index.Name].Count > 0)] };
        if (listed.Indices.Count == 0)
            throw Nothing("this file has none of the rule files' indices", "'indexdsl list' shows their names", path);

        var result = IndexEngine.Run(listed, new Dataset(data), request with { Start = request.Start ?? StartSource.Of(published) });
        (List<Verification> compared, List<Diagnostic> left) = ([], []);
        foreach (var index in result.Indices)
        {
            var (first, last) = (index.Days[0], index.Days[^1]);
            List<LevelPair> days = [.. published[index.Name].Where(row => row.Day > first && row.Day <= last)
                .Select(row => new LevelPair(row.Day, index.Level(row.Day), row.Level)).Where(day => !double.IsNaN(day.Computed))];
            if (index.IsNominal)
                left.Add(Uncompared($"there is no level of {index.Name} to start from on {first}",
                    "choose --from among the days that have one", request.Start?.Path ?? path));
            else if (days.Count == 0)
                left.Add(Uncompared($"this file has no level of {index.Name} after {first} and up to {last}",
                    "the first day's level is given, so a later one is needed; give an earlier level with --start", path));
            else
                compared.Add(new Verification(index.Name, first, days));
        }

        if (left is [var reason, ..] && (compared.Count == 0 || request.Indices.Count > 0))
            throw Nothing(reason.Message, reason.Help, reason.File);
        return (compared, [.. published.Warnings.Concat(result.Notes).Distinct(), .. left]);
    }

    /// <summary>Compares levels that stand already, each index's first included, with those of a file.</summary>
    /// <param name="indices">Each index's levels, earliest first.</param>
    /// <param name="areNamed">Whether these indices were asked for by name.</param>
    /// <param name="reading">How to read the file.</param>
    /// <param name="path">The file.</param>
    /// <exception cref="IndexDslException">An index that was asked for, or every index, has no day to compare.</exception>
    public static (List<Verification> Indices, List<Diagnostic> Notes) Of(
        IEnumerable<(string Name, List<(Day Day, double Level)> Levels)> indices, bool areNamed, ReadOptions reading, string path)
    {
        var published = PublishedLevels.In(path).Read(reading);
        (List<Verification> compared, List<Diagnostic> left) = ([], []);
        foreach (var (name, levels) in indices.Where(index => areNamed || published[index.Name].Count > 0))
        {
            List<LevelPair> days = [.. levels.Join(published[name], own => own.Day, row => row.Day,
                (own, row) => new LevelPair(own.Day, own.Level, row.Level))];
            if (days.Count > 0)
                compared.Add(new Verification(name, levels[0].Day, days));
            else if (levels.Count == 0)
                left.Add(Uncompared($"the ledger has no level of {name} on the days asked for", "check --from and --to", path));
            else
                left.Add(Uncompared($"this file has no level of {name} from {levels[0].Day} to {levels[^1].Day}",
                    "give a file that has the ledger's days", path));
        }

        if (left is [var reason, ..] && (compared.Count == 0 || areNamed))
            throw Nothing(reason.Message, reason.Help, reason.File);
        return compared.Count > 0
            ? (compared, [.. published.Warnings, .. left])
            : throw Nothing("this file has none of the ledger's indices", "'indexdsl ledger log' shows their names", path);
    }

    private static Diagnostic Uncompared(string message, string help, string file) => new(Severity.Warning, "V021", message, help, file);

    private static IndexDslException Nothing(string message, string? help, string? file) =>
        new("V020", $"nothing to compare: {message}", help, file);
}
