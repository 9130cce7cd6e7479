using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Data.Start;
using Anbima.IndexDsl.Engine.Days;
using Anbima.IndexDsl.Engine.Evaluation;
using Anbima.IndexDsl.Engine.Results;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Engine.Alerts;

/// <summary>The grave alert that <c>largest move</c> stands for.</summary>
internal static class LargeMoves
{
    /// <summary>Tests each day's level against the one before. On the first day both are given, and may be some days apart.</summary>
    public static void Test(Evaluator evaluator, IndexRun run, Frame days, List<RaisedAlert> raised)
    {
        var index = run.Dates.Index;
        if (index.Publication.LargestMove is not { } rule)
            return;
        var bounds = new Column(evaluator.Evaluate(rule.Node, days));
        for (var i = 0; i < days.Count; i++)
        {
            var (day, eve) = (days.Days[i], index.Calendar.Actual.Add(days.Days[i], -1));
            var before = run.Dates.LevelRange!.Given is [.., var given, var start] && day == start.Day ? given
                : (eve, run.History.Level(eve));
            if (Between(index, before, (day, run.History.Level(day)), bounds[i]) is { } alert)
                raised.Add(alert);
        }
    }

    /// <summary>A starting level that has none before it is held to the next that its file gives.</summary>
    public static IEnumerable<Diagnostic> OfStarts(IReadOnlyDictionary<IndexPlan, LevelRange> levelRanges,
        StartLevels start, Evaluator evaluator)
    {
        foreach (var (index, levelRange) in levelRanges)
        {
            if (levelRange.Given is not [var given] || index.Publication.LargestMove is not { } rule || !start[index.Name].Contains(given)
                || start.After(index.Name, given.Day) is not { } next
                || Between(index, given, next, evaluator.Evaluate(rule.Node, Frame.OfDays([given.Day]))[0]) is null)
                continue;
            yield return new Diagnostic(Severity.Warning, Code.DoubtfulStart,
                $"grave: {index.Name} starts at {NumberFormat.ToText(given.Level, null)} on {given.Day}, but this file has it at "
                + $"{NumberFormat.ToText(next.Level, null)} on {next.Day}, further than its largest move could take it",
                "mend the level that is wrong", start.Path)
            { IsGrave = true };
        }
    }

    /// <summary>The alert if two levels are further apart than so large a move on each day between them could take an index.</summary>
    private static RaisedAlert? Between(IndexPlan index, (Day Day, double Level) from, (Day Day, double Level) to, double bound)
    {
        var move = to.Level / from.Level - 1;
        if (!(Math.Abs(move) > bound) || !(Math.Abs(move = PaperMath.Round(move, 12)) > bound))
            return null;
        var days = index.Calendar.Actual.Between(from.Day, to.Day);
        if (days > 1 && move <= Math.Pow(1 + bound, days) - 1 && move >= Math.Pow(Math.Max(1 - bound, 0), days) - 1)
            return null;
        var (size, limit) = (NumberFormat.ToText(100 * move, 4), NumberFormat.ToText(100 * bound, null));
        var levels = $"from {NumberFormat.ToText(from.Level, null)}{(days > 1 ? $" on {from.Day}" : "")} "
            + $"to {NumberFormat.ToText(to.Level, null)}";
        return new RaisedAlert(to.Day, index, null, "moves by more than its largest move", AlertSeverity.Grave,
            index.Publication.LargestMove!)
        {
            Code = Code.LargeMove,
            Values = $"move {size}%, {levels}, largest move {limit}%",
            Weight = 1,
            OwnSentence = $"{index.Name} moves by {size}% on {to.Day}, {levels}; its largest move is {limit}%",
        };
    }
}
