using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Engine.Evaluation;
using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Tools.Testing;

/// <summary>What the checks of one day of a case's run share.</summary>
internal abstract class DayCheck(RunResult result, Day day, CaseFailures failures)
{
    protected IndexResult Result { get; } = result.Indices[0];

    protected IndexPlan Index => Result.Plan;

    protected Evaluator Evaluator { get; } = result.Evaluator;

    protected Day Day { get; } = day;

    protected CaseFailures Failures { get; } = failures;

    protected string On => $"on {Day}";

    /// <summary>Why the index has no level on the day; null if it has one.</summary>
    protected string? Idle => Result.Days.Contains(Day) ? null
        : !Index.Calendar.Actual.Contains(Day) ? $"{Day} is not a business day"
        : $"{Index.Name} runs from {Result.Days[0]} to {Result.Days[^1]}";

    /// <summary>The entries that name an instrument, with its row. Any other is reported, lest a mistyped id pass as left out.</summary>
    protected IEnumerable<(YamlEntry Entry, int Instrument)> ByInstrument(IReadOnlyList<YamlEntry> entries)
    {
        List<string> ids = entries.Count > 0 && Index.Universe is { } universe
            ? [.. Evaluator.Universe(universe).Keys.Select(row => Evaluator.IdOf(universe, row))]
            : [];
        foreach (var entry in entries)
        {
            if (ids.IndexOf(entry.Name) is >= 0 and var instrument)
                yield return (entry, instrument);
            else
                Failures.Unknown(entry.Key, $"the case's data has no instrument '{entry.Name}' for {Index.Name}", ids);
        }
    }
}
