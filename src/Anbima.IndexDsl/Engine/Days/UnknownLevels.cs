using Anbima.IndexDsl.Calendars;
using Anbima.IndexDsl.Diagnostics;
using Anbima.IndexDsl.Planning;

namespace Anbima.IndexDsl.Running;

/// <summary>Finds the numbers of a run that would rest on a level which is neither given nor computed from a base.</summary>
/// <param name="itinerary">Knows what the rules read.</param>
/// <param name="whyNotFromBase">What stopped each index that was tried from an earlier day.</param>
/// <param name="isRebasedAlike">Whether a reader's numbers are only as nominal as those of the life that it reads.</param>
internal sealed class UnknownLevels(
    Itinerary itinerary, IReadOnlyDictionary<IndexPlan, Diagnostic> whyNotFromBase, Func<Course, IndexRead, Life, bool> isRebasedAlike)
{
    public static bool MayMatter(IndexRead read) => read.IsAbsolute || read.Role == RuleRole.Portfolio;

    /// <summary>The first such fault in the courses of one chosen index; null if there is none.</summary>
    public Diagnostic? Find(List<Course> courses) =>
    (
        from reader in courses
        from read in itinerary.Reads.OfOtherLevels(reader.Index, reader.Life?.Start ?? 0)
        where reader.IsChosen || itinerary.IsCalculated(read, reader.Life is { } life && life.Start <= life.Last ? life : null)
        let source = courses.Find(course => course.Index == read.Index)
        where source?.Life is not null
        select Nominal(reader, read, source.Life!) ?? NotGiven(reader, read, source)
    ).FirstOrDefault(fault => fault is not null);

    private Diagnostic? Nominal(Course reader, IndexRead read, Life life)
    {
        if (!read.IsAbsolute || !life.IsNominal || life.Start > life.Last || isRebasedAlike(reader, read, life))
            return null;
        var why = Itinerary.BaseDay(read.Index) is not { } baseDay ? "it has no base"
            : baseDay > life.Start ? $"its base date, {Days.Format(baseDay)}, is later"
            : itinerary.BaseInData(read.Index) is null ? $"the data does not reach back to its base date, {Days.Format(baseDay)}"
            : whyNotFromBase.TryGetValue(read.Index, out var failure) ? $"it cannot be computed from its base ({failure.Message})"
            : "it was not computed from its base";
        return Fault(reader, read, $"on {Days.Format(life.First)}, which is not given, and {why}",
            $"give that level with --start, or add the data from the base date of {read.Index.Name} on");
    }

    // A test that is replayed has no day on which it must tell, so its want of a level would pass unseen.
    private static Diagnostic? NotGiven(Course reader, IndexRead read, Course source)
    {
        if (read.Role != RuleRole.Portfolio || reader is not { Past: null, Memory: not null } || source.UnknownFrom is not { } from)
            return null;
        var given = source.Life!.Given.Select(row => row.Day).ToHashSet();
        foreach (var day in source.Index.Calendar.Actual.Range(read.Lag > 0 ? from : Math.Max(from, reader.Origin), source.Life.Start))
        {
            if (!given.Contains(day))
            {
                return Fault(reader, read, $"on {Days.Format(day)}, to replay the days before the run, and it is not given",
                    "give its levels from that day on with --start, or start earlier");
            }
        }

        return null;
    }

    private static Diagnostic Fault(Course reader, IndexRead read, string when, string help) => new(Severity.Error, Code.NoStartLevel,
        $"{reader.Index.Name}: '{read.Rule.Name}' needs the level of {read.Index.Name} {when}", help, read.Rule.Span);
}
