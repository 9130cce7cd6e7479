using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Engine;
using Anbima.IndexDsl.Plan;
using Anbima.IndexDsl.Reports.Html.Layout;

namespace Anbima.IndexDsl.Reports.Html.Methodology;

/// <summary>The calendar of windows around a day. Indices with the same dates share a table.</summary>
internal sealed class WindowCalendar(RuleEvaluation rules, Day today, PageLanguage words)
{
    private const int EitherSide = 6;

    public List<Block> Of(IEnumerable<IndexPlan> indices) =>
    [
        .. indices.Where(index => index is { Schedule: not null, Universe: not null } && !(index.LastDay < today))
            .GroupBy(
                index => (index.Schedule, index.Calendar, index.Publication.CutOff?.Node, index.Publication.Preview?.Node, index.LastDay))
            .Select(alike => ToGrid([.. alike])).Where(grid => grid.Rows.Count > 0),
    ];

    // A window begins on the business day after a rebalancing, and its last day is the next rebalancing.
    private Grid ToGrid(List<IndexPlan> alike)
    {
        var (index, days) = (alike[0], alike[0].Calendar.Actual);
        var earliest = alike.Min(other => other.BaseDay ?? Day.MinValue);
        List<Day> dates =
        [
            .. Search(today + 1, day => rules.RebalancingBefore(index, day)).Reverse(),
            .. Search(today, day => rules.RebalancingAfter(index, day)),
        ];
        var timetable = new[] { (Key: "cut-off", Rule: index.Publication.CutOff), (Key: "preview", Rule: index.Publication.Preview) }
            .Where(step => step.Rule is not null).ToList();
        var windows = dates.Zip(dates.Skip(1), (start, next) => (Start: start, End: Day.Min(next, index.LastDay ?? next)));
        var rows = windows.Where(window => window.End > earliest && window.Start < window.End).Select(window =>
        {
            Day?[] row =
                [window.Start, .. timetable.Select(step => rules.DateOn(step.Rule, window.Start)), days.Add(window.Start, 1), window.End];
            return Array.ConvertAll(
                row, day => GridCell.Date(words, day) with { Look = window.Start <= today && today < window.End ? "strong" : null });
        });
        return new Grid(words.Of("Windows", "Vigências"),
        [
            new(words.Of("Rebalancing", "Rebalanceamento")),
            .. timetable.Select(step => new GridColumn(RuleNames.Of($"publication/{step.Key}", words).Name)),
            new(words.Of("First day", "Início")), new(words.Of("Last day", "Fim")),
        ], [.. rows])
        {
            Unit = string.Join(", ", alike),
            Note = words.Of($"Regular rebalancings only. In bold, the window after the close of {words.Date(today)}.",
                $"Apenas rebalanceamentos regulares. Em negrito, a vigência após o fechamento de {words.Date(today)}."),
        };
    }

    private static IEnumerable<Day> Search(Day day, Func<Day, Day?> step)
    {
        for (var i = 0; i <= EitherSide && step(day) is { } found; i++)
            yield return day = found;
    }
}
