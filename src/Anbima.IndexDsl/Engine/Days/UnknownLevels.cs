using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Engine.Scope;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Engine.Days;

/// <summary>Finds the numbers of a run that would rest on a level which is neither given nor computed from a base.</summary>
/// <param name="scope">Knows what the rules read.</param>
/// <param name="whyNotFromBase">What stopped each index that was tried from an earlier day.</param>
/// <param name="isRebasedAlike">Whether a reader's numbers are only as nominal as those of the life that it reads.</param>
internal sealed class UnknownLevels(
    RunScope scope, IReadOnlyDictionary<IndexPlan, Diagnostic> whyNotFromBase, Func<IndexDates, IndexRead, LevelRange, bool> isRebasedAlike)
{
    public static bool MayMatter(IndexRead read) => read.IsAbsolute || read.Role == RuleRole.Portfolio;

    /// <summary>The first such fault in the courses of one chosen index; null if there is none.</summary>
    public Diagnostic? Find(List<IndexDates> allDates) =>
    (
        from reader in allDates
        from read in scope.Reads.OfOtherLevels(reader.Index, reader.LevelRange?.Start ?? Day.MinValue)
        where reader.IsChosen
        || scope.IsCalculated(read, reader.LevelRange is { } levelRange && levelRange.Start <= levelRange.Last ? levelRange : null)
        let source = allDates.Find(dates => dates.Index == read.Index)
        where source?.LevelRange is not null
        select Nominal(reader, read, source.LevelRange!) ?? NotGiven(reader, read, source)
    ).FirstOrDefault(fault => fault is not null);

    private Diagnostic? Nominal(IndexDates reader, IndexRead read, LevelRange levelRange)
    {
        if (!read.IsAbsolute || !levelRange.IsNominal || levelRange.Start > levelRange.Last || isRebasedAlike(reader, read, levelRange))
            return null;
        var why = RunScope.BaseDay(read.Index) is not { } baseDay ? "it has no base"
            : baseDay > levelRange.Start ? $"its base date, {baseDay}, is later"
            : scope.BaseInData(read.Index) is null ? $"the data does not reach back to its base date, {baseDay}"
            : whyNotFromBase.TryGetValue(read.Index, out var failure) ? $"it cannot be computed from its base ({failure.Message})"
            : "it was not computed from its base";
        return Fault(reader, read, $"on {levelRange.First}, which is not given, and {why}",
            $"give that level with --start, or add the data from the base date of {read.Index.Name} on");
    }

    // A test that is replayed has no day on which it must tell, so its want of a level would pass unseen.
    private static Diagnostic? NotGiven(IndexDates reader, IndexRead read, IndexDates source)
    {
        if (read.Role != RuleRole.Portfolio || reader is not { Past: null, Replay: not null } || source.UnknownFrom is not { } from)
            return null;
        var given = source.LevelRange!.Given.Select(row => row.Day).ToHashSet();
        foreach (var day in source.Index.Calendar.Actual.Range(read.Lag > 0 ? from : Day.Max(from, reader.Origin), source.LevelRange.Start))
        {
            if (!given.Contains(day))
            {
                return Fault(reader, read, $"on {day}, to replay the days before the run, and it is not given",
                    "give its levels from that day on with --start, or start earlier");
            }
        }

        return null;
    }

    private static Diagnostic Fault(IndexDates reader, IndexRead read, string when, string help) => new(Severity.Error, Code.NoStartLevel,
        $"{reader.Index.Name}: '{read.Rule.Name}' needs the level of {read.Index.Name} {when}", help, read.Rule.Span);
}
