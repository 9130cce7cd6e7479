using System.Globalization;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Reports.Html.Layout;

namespace Anbima.IndexDsl.Reports.Html.Performance;

/// <summary>What follows from an index's levels alone, in %.</summary>
internal sealed class Returns(IndexResult index)
{
    private readonly Day first = index.Days[0];
    private readonly Day last = index.Days[^1];

    public double Total => Between(first, last);

    /// <summary>For each day, the fall from the highest level of the run so far.</summary>
    public List<double> Drawdowns()
    {
        var peak = 0.0;
        return index.Days.ConvertAll(day => 100 * (index.Level(day) / (peak = Math.Max(peak, index.Level(day))) - 1));
    }

    /// <summary>A row for each year, latest first, and a column for each month.</summary>
    public Grid? Monthly(PageLanguage words)
    {
        var years = Enumerable.Range(first.ToDate().Year, last.ToDate().Year - first.ToDate().Year + 1).Reverse();
        var rows = years.Select(GridCell[] (year) =>
        [
            new(year.ToString(CultureInfo.InvariantCulture), year),
            .. Enumerable.Range(1, 12).Select(month => Over(year, month, 1, words)),
            Over(year, 1, 12, words) is var whole ? whole with { Look = $"strong {whole.Look}".TrimEnd() } : whole,
        ]).Where(row => row[^1].Text is not null).ToList();
        string?[] notes =
        [
            rows.Exists(row => row.Any(cell => cell.Text is [.., '*'])) ? words.Of("* Part of the period.", "* Período incompleto.") : null,
            !index.HasGivenHistory ? null : words.Of(
                $"Levels up to {words.Date(first)} were given, not computed.",
                $"Os números até {words.Date(first)} foram informados, não calculados."),
        ];
        GridColumn[] columns =
        [
            new(words.Of("Year", "Ano")),
            .. Enumerable.Range(1, 12).Select(month => new GridColumn(words.Month(month), true)),
            new("Total", true),
        ];
        return rows.Count == 0 ? null : new Grid(words.Of("Monthly returns", "Retornos mensais"), columns, rows)
        {
            Unit = "%",
            Note = notes.Any(note => note is not null) ? string.Join(' ', notes.OfType<string>()) : null,
        };
    }

    // A period runs from the close before it, which may be a level given before the run's first day.
    private GridCell Over(int year, int month, int months, PageLanguage words)
    {
        var (days, start) = (index.Plan.Calendar.Actual, Day.Of(year, month, 1));
        var (before, end) = (days.Add(start, -1), days.Add(Day.Of(start.ToDate().PlusMonths(months)), -1));
        var (from, to) = (double.IsNaN(index.Level(before)) ? Day.Max(before, first) : before, Day.Min(end, last));
        if (from >= to || double.IsNaN(index.Level(to)))
            return new GridCell(null);
        var cell = GridCell.Number(words, Between(from, to), 2);
        return from == before && to == end ? cell : cell with { Text = cell.Text + "*" };
    }

    private double Between(Day from, Day to) => 100 * (index.Level(to) / index.Level(from) - 1);
}
