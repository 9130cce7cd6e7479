using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Engine.Results;

namespace Anbima.IndexDsl.Engine;

/// <summary>Where an index stands after a day's close, its portfolios aside.</summary>
/// <param name="Level">The day's level; absent on a day when the index has none.</param>
/// <param name="ChosenOn">The day of the last rebalancing, which may be this one.</param>
/// <param name="SwitchedOn">The day from whose close it follows another index.</param>
/// <param name="EndedOn">The day at whose close <c>ends when</c> came true.</param>
/// <param name="StoppedOn">The day on which it failed to have a level. A run goes on past that only if the index is merely read.</param>
internal sealed record Checkpoint(double Level, Day? ChosenOn, Day? SwitchedOn, Day? EndedOn, Day? StoppedOn);

/// <summary>The days that earlier runs took an index through. Each is fetched only if a rule reads it, so a long past is free.</summary>
/// <param name="First">The first of them.</param>
/// <param name="Day">The last of them.</param>
/// <param name="On">A day's checkpoint, if it has one.</param>
/// <param name="Opening">The portfolio that made a day's level.</param>
/// <param name="Closing">The portfolio after a day's close.</param>
internal sealed record StoredDays(Day First, Day Day, Func<Day, Checkpoint?> On, Func<Day, Position[]?> Opening,
    Func<Day, Position[]?> Closing)
{
    public Checkpoint Last => On(Day)!;
}
