using Anbima.IndexDsl.Planning;
using Anbima.IndexDsl.Publishing.Reports.Layout;

namespace Anbima.IndexDsl.Publishing.Reports.Performance;

/// <summary>The page that compares the indices.</summary>
internal sealed class Overview(IReadOnlyList<IndexResult> indices, IReadOnlyDictionary<IndexPlan, string> anchors, Words words)
{
    private static readonly string[] Compared = ["return_day", "return_month", "return_year", "return_12m", "duration", "pmr"];

    public Page ToPage(string subtitle, IReadOnlyList<Gap> gaps)
    {
        Block[] charts = [.. indices.GroupBy(index => index.Plan.Methodology).Select(family => Growth(family.Key, [.. family]))];
        return new Page("overview", null, words.Of("Overview", "Visão geral"), [[Figures()], .. Page.InRows(charts, 2), [Gaps(gaps)]])
        {
            Subtitle = subtitle,
            Period = words.Period(indices.Min(index => index.Record.Days[0]), indices.Max(index => index.Record.Days[^1])),
        };
    }

    private Chart Growth(string? methodology, List<IndexResult> family)
    {
        var lines = family.ConvertAll(index => new Series(index.Name, index.Record.Days,
            index.Record.Days.ConvertAll(day => 100 * index.History.Level(day) / index.History.Level(index.Record.Days[0]))));
        return new Chart(lines is [var only] ? only.Name : methodology ?? words.Of("Levels", "Números-índice"), lines, 2)
        {
            Unit = words.Of("points, from 100 on each index's first day", "pontos, com 100 no primeiro dia de cada índice"),
        };
    }

    private Grid Figures()
    {
        var statistics = indices.Select(index => Statistic.Of(index, words)).ToList();
        var shown = Compared.Select(name => statistics.SelectMany(own => own).FirstOrDefault(s => s.Name == name)).OfType<Statistic>().ToList();
        var rows = indices.Zip(statistics, GridCell[] (index, own) =>
        [
            Link(index), GridCell.Date(words, index.Record.Days[^1]), Last(Statistic.Level(index, words)),
            .. shown.Select(column => Last(own.Find(statistic => statistic.Name == column.Name))),
            GridCell.Number(words, new Returns(index).Total, 2), GridCell.Number(words, new Returns(index).Drawdowns().Min(), 2),
        ]);
        return new Grid(words.Of("Levels and returns", "Números-índice e retornos"),
        [
            new(words.Of("Index", "Índice")), new(words.Of("Date", "Data")), new(Statistic.Level(indices[0], words).Label, true),
            .. shown.Select(column => new GridColumn(column.Heading, true)),
            new(words.Of("Period (%)", "No período (%)"), true), new(words.Of("Deepest drawdown (%)", "Drawdown máximo (%)"), true),
        ], [.. rows]);
    }

    private Grid? Gaps(IReadOnlyList<Gap> gaps) => gaps.Count == 0 ? null : new Grid(Gap.Title(words),
    [
        new(words.Of("Index", "Índice")), new(words.Of("Days compared", "Dias comparados"), true), new(words.Of("Days equal", "Dias iguais"), true),
        new(words.Of("Last gap", "Última diferença"), true), new(words.Of("Widest gap", "Maior diferença"), true), new(words.Of("On", "Em"), true),
    ], [.. gaps.Select(GridCell[] (gap) =>
    [
        Link(gap.Index), GridCell.Number(words, gap.Days.Count, 0), GridCell.Number(words, gap.Points.Count(points => points == 0), 0),
        GridCell.Number(words, gap.Points[^1], Gap.Decimals), GridCell.Number(words, gap.Points[gap.Widest], Gap.Decimals),
        GridCell.Date(words, gap.Points[gap.Widest] == 0 ? null : gap.Days[gap.Widest]),
    ])])
    {
        Unit = words.Of("points, computed less published", "pontos, calculado menos publicado"),
    };

    private GridCell Link(IndexResult index) => new(index.Name) { Link = anchors[index.Plan] };

    private GridCell Last(Statistic? statistic) => GridCell.Number(words, statistic?.Last ?? double.NaN, statistic?.Decimals);
}
