using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Engine;
using NodaTime;

namespace Anbima.IndexDsl.Ledger.Storage;

/// <summary>One transaction: a publication, or a correction.</summary>
/// <param name="Number">Its place in the ledger, from 1.</param>
/// <param name="Time">When it was made, by the operator's clock.</param>
/// <param name="Day">The last day whose data it could see.</param>
/// <param name="CorrectsFrom">In a correction, the first day that it computed again.</param>
/// <param name="Reason">Why it was corrected.</param>
/// <param name="Rules">The call that stored its rule files: itself, or an earlier one with the same.</param>
/// <param name="Layouts">The tables that its data had.</param>
/// <param name="IsSynthetic">Whether its data was made up.</param>
internal sealed record Call(
    int Number, OffsetDateTime Time, Day Day, Day? CorrectsFrom, string? Reason, int Rules, string[] Layouts, bool IsSynthetic)
{
    public string Hash { get; init; } = "";

    public Release Release { get; init; } = Release.Current;
}

/// <summary>How an index starts.</summary>
/// <param name="Cohort">The call that added it. Indices that were added together are computed together, as in one run.</param>
/// <param name="Name">Its name, as it was spelt then.</param>
/// <param name="First">Its first day; null for one that is not published, but whose given levels a published one may read.</param>
/// <param name="Given">The level on that day, after any earlier ones.</param>
/// <param name="IsNominal">Whether that level is neither the base nor the operator's.</param>
internal sealed record LedgerIndex(int Cohort, string Name, Day? First, IReadOnlyList<(Day Day, double Level)> Given,
    bool IsNominal = false);

/// <summary>A call's work on one index.</summary>
/// <param name="Name">The index.</param>
/// <param name="Last">The day to which it was taken.</param>
/// <param name="Decimals">The printed places of the level and each statistic, by name; absent where a rule does not round.</param>
internal sealed record IndexPublication(string Name, Day Last, OrderedDictionary<string, double> Decimals)
{
    public const string Level = "level";

    public int? PlacesOf(string figure) => Decimals.TryGetValue(figure, out var places) && !double.IsNaN(places) ? (int)places : null;
}

/// <summary>
/// What is published of an index for a day. The statistics are JSON; the portfolio and its weights are there on days when it changed.
/// </summary>
internal sealed record DayResult(string Name, Day Day, double Level, string Statistics, JsonList? Portfolio, JsonList? Weights)
{
    /// <summary>The call that stored it.</summary>
    public int Call { get; init; }
}

/// <summary>What the next day is computed from, for an index by its folded name.</summary>
internal sealed record DayState(int Cohort, string Key, Day Day, Checkpoint Checkpoint, JsonList? Opening, JsonList? Closing);

internal sealed record Note(string Code, string Text, Day? Day = null, string? Id = null);
