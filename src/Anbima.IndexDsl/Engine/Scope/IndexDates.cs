using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Engine.Scope;

/// <summary>Over which days an index is followed in a run.</summary>
/// <param name="Index">The index.</param>
/// <param name="Origin">The day on which its portfolio is first chosen: the last rebalancing before it is needed.</param>
/// <param name="End">The last day on which anything of it is needed.</param>
internal sealed record IndexDates(IndexPlan Index, Day Origin, Day End)
{
    /// <summary>The days on which it has a level; null if only its portfolio is needed, by another index.</summary>
    public LevelRange? LevelRange { get; init; }

    /// <summary>Whether its results are wanted.</summary>
    public bool IsChosen { get; init; }

    /// <summary>The days before <see cref="Origin"/>, where it goes on from an earlier run and does not begin by choosing.</summary>
    public StoredDays? Past { get; init; }

    /// <summary>How its history is replayed, where each day's state depends on the one before.</summary>
    public HistoryReplay? Replay { get; init; }

    /// <summary>From this day to its start it had levels. One that is not given is unknown, and no rule may do without it.</summary>
    public Day? UnknownFrom { get; init; }

    /// <summary>The rebalancing after which every run has its portfolios for rules that look back.</summary>
    public Day? RememberedAfter { get; init; }

    /// <summary>Whether given levels before its start may settle its holdings.</summary>
    public bool InvestsEarly { get; init; }
}
