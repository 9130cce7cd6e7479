using Anbima.IndexDsl.Data.Start;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Engine;

/// <summary>How indices start that are to be computed a few days at a time.</summary>
/// <param name="LevelRanges">Those of the chosen indices.</param>
/// <param name="ReadRanges">Those of the indices whose levels a rule reads, be they chosen or not.</param>
/// <param name="Start">The levels that were given.</param>
/// <param name="Notes">What the user should know.</param>
internal sealed record RunStart(
    Dictionary<IndexPlan, LevelRange> LevelRanges, Dictionary<IndexPlan, LevelRange> ReadRanges, StartLevels Start,
    IReadOnlyList<Diagnostic> Notes);

/// <summary>What a run needs to go on from earlier ones. An index whose base date is still to come waits for it.</summary>
/// <param name="LevelRanges">Each index's days, from its very first to the last of this run.</param>
/// <param name="PastOf">What earlier runs left of an index, be it chosen or only read.</param>
internal sealed record ResumeState(IReadOnlyDictionary<IndexPlan, LevelRange> LevelRanges, Func<IndexPlan, StoredDays?> PastOf)
{
    /// <summary>The state before the first run, when no index has its days yet.</summary>
    public static ResumeState Beginning => new(new Dictionary<IndexPlan, LevelRange>(), _ => null);

    /// <summary>The days of the indices that are only read, as <see cref="RunStart"/> gave them.</summary>
    public IReadOnlyDictionary<IndexPlan, LevelRange> ReadRanges { get; init; } = new Dictionary<IndexPlan, LevelRange>();

    /// <summary>
    /// Whether release 1.0 began the indices. They are followed from the days that it chose, so that its checkpoints come out again.
    /// </summary>
    public bool IsOfRelease1 { get; init; }
}
