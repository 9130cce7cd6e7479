using Anbima.IndexDsl.Calendars;
using Anbima.IndexDsl.Diagnostics;
using Anbima.IndexDsl.Evaluation;
using Anbima.IndexDsl.Planning;
using Anbima.IndexDsl.Values;

namespace Anbima.IndexDsl.Running;

/// <summary>One of the rule files' <c>notes</c> was true of a member on a day.</summary>
internal sealed record Occurrence(int Day, string Id, string Says, string? Source);

/// <summary>Gathers the rule files' notes over a run, each once however many indices hold the member.</summary>
internal sealed class NoteLog
{
    private readonly HashSet<Occurrence> occurrences = [];

    public IReadOnlyList<Occurrence> Occurrences =>
        [.. occurrences.OrderBy(o => o.Day).ThenBy(o => o.Id, StringComparer.Ordinal).ThenBy(o => o.Says, StringComparer.Ordinal)];

    public void Add(List<Occurrence> found) => occurrences.UnionWith(found);

    public static void Collect(Evaluator evaluator, IndexPlan index, Frame members, List<Occurrence> found)
    {
        foreach (var note in index.Notes)
        {
            var values = evaluator.Evaluate(note.Node, members);
            for (var row = Array.IndexOf(values, 1); row >= 0 && row < members.Count; row++)
            {
                if (new Column(values)[row] == 1)
                    found.Add(new Occurrence(members.Days[row], evaluator.IdOf(members, row)!, note.Name, note.Source));
            }
        }
    }

    /// <summary>One message for each note, over the whole run or on one day.</summary>
    public IEnumerable<Diagnostic> Summaries(int? day = null) =>
        Occurrences.Where(o => day is null || o.Day == day).GroupBy(o => o.Says).Select(Summary);

    private static Diagnostic Summary(IGrouping<string, Occurrence> all)
    {
        var (first, last) = (all.First(), all.Last());
        var (ids, days) = (all.DistinctBy(o => o.Id).Count(), all.DistinctBy(o => o.Day).Count());
        var who = ids == 1 ? first.Id : $"{first.Id} and {ids - 1} more";
        var when = days == 1 ? $"on {Days.Format(first.Day)}" : $"on {days} days from {Days.Format(first.Day)} to {Days.Format(last.Day)}";
        return new Diagnostic(Severity.Note, Code.RuleNote, $"{when}, {who} {all.Key}{(first.Source is null ? "" : $" ({first.Source})")}");
    }
}
