using Anbima.IndexDsl.Core.Calendars;

namespace Anbima.IndexDsl.Engine;

/// <summary>The days on which an index has a level.</summary>
/// <param name="First">The first day that is shown.</param>
/// <param name="Last">The last day.</param>
/// <param name="Given">The level that it starts from, last, after any earlier ones.</param>
/// <param name="IsNominal">Whether the level is neither the base nor the user's.</param>
internal sealed record LevelRange(Day First, Day Last, IReadOnlyList<(Day Day, double Level)> Given, bool IsNominal = false)
{
    /// <summary>The day of the level that it starts from: <see cref="First"/>, or an earlier one if a rule needs its past.</summary>
    public Day Start => Given[^1].Day;
}
