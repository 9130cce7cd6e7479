using Anbima.IndexDsl.Plan;
using Anbima.IndexDsl.Reports.Html.Layout;

namespace Anbima.IndexDsl.Reports.Html.Performance;

/// <summary>The page that compares the indices.</summary>
internal sealed class Overview(IReadOnlyList<IndexResult> indices, IReadOnlyDictionary<IndexPlan, string> anchors, PageLanguage words)
{
    private static readonly string[] Compared = ["return_day", "return_month", "return_year", "return_12m", "duration", "pmr"];

    public Page ToPage(string subtitle, IReadOnlyList<PublishedGap> gaps)
    {
        Block[] charts =
            [.. indices.GroupBy(index => index.Plan.Methodology).Select(family => Growth(words.Text(family.Key), [.. family]))];
        var odd = charts.Length % 2;
        return new Page("overview", null, words.Of("Overview", "Visão geral"),
            [[Figures()], charts[..odd], .. Page.InRows(charts[odd..], 2), [Gaps(gaps)]])
        {
            Lead = [Nominal()],
            Subtitle = subtitle,
            Period = words.Period(indices.Min(index => index.Days[0]), indices.Max(index => index.Days[^1])),
        };
    }

    private string? Nominal()
    {
        var names = indices.Where(index => index.IsNominal).Select(index => index.Name).ToList();
        var which = names.Count == indices.Count ? words.Of("all", "todos") : string.Join(", ", names);
        return names.Count == 0 ? null : words.Of(
            $"Levels that start at a nominal value, not from the index's base: {which}.",
            $"Números-índice que partem de um valor nominal, e não da base do índice: {which}.");
    }

    private Chart Growth(string? methodology, List<IndexResult> family)
    {
        var lines = family.ConvertAll(index => new Series(index.Name, index.Days,
            index.Days.ConvertAll(day => 100 * index.Level(day) / index.Level(index.Days[0]))));
        return new Chart(lines is [var only] ? only.Name : methodology ?? words.Of("Levels", "Números-índice"), lines, 2)
        {
            Unit = words.Of("points, from 100 on each index's first day", "pontos, com 100 no primeiro dia de cada índice"),
        };
    }

    private Grid Figures()
    {
        var statistics = indices.Select(index => Statistic.Of(index, words)).ToList();
        var shown = Compared.Select(name => statistics.SelectMany(own => own).FirstOrDefault(s => s.Name == name)).OfType<Statistic>()
            .ToList();
        var isOnePeriod = indices.DistinctBy(index => (index.Days[0], index.Days[^1])).Count() == 1;
        var rows = indices.Zip(statistics, GridCell[] (index, own) =>
        [
            Link(index), Last(Statistic.Level(index, words)),
            .. shown.Select(column => Last(own.Find(statistic => statistic.Name == column.Name))),
            GridCell.Number(words, new Returns(index).Total, 2), GridCell.Number(words, new Returns(index).Drawdowns().Min(), 2),
            .. isOnePeriod ? [] : new[] { GridCell.Date(words, index.Days[0]), GridCell.Date(words, index.Days[^1]) },
        ]);
        return new Grid(words.Of("Levels and returns", "Números-índice e retornos"),
        [
            new(words.Of("Index", "Índice")), new(Statistic.Level(indices[0], words).Label, true),
            .. shown.Select(column => new GridColumn(column.Heading, true)),
            new(words.Of("Period (%)", "No período (%)"), true), new(words.Of("Deepest drawdown (%)", "Drawdown máximo (%)"), true),
            .. isOnePeriod ? [] : new GridColumn[] { new(words.Of("From", "De"), true), new(words.Of("To", "Até"), true) },
        ], [.. rows]);
    }

    private Grid? Gaps(IReadOnlyList<PublishedGap> gaps) => gaps.Count == 0 ? null : new Grid(PublishedGap.Title(words),
    [
        new(words.Of("Index", "Índice")), new(words.Of("Days compared", "Dias comparados"), true),
        new(words.Of("Days equal", "Dias iguais"), true),
        new(words.Of("Last gap", "Última diferença"), true), new(words.Of("Widest gap", "Maior diferença"), true),
        new(words.Of("On", "Em"), true),
    ], [.. gaps.Select(GridCell[] (gap) =>
    [
        Link(gap.Index), GridCell.Number(words, gap.Days.Count, 0), GridCell.Number(words, gap.Points.Count(points => points == 0), 0),
        GridCell.Number(words, gap.Points[^1], PublishedGap.Decimals),
        GridCell.Number(words, gap.Points[gap.Widest], PublishedGap.Decimals),
        GridCell.Date(words, gap.Points[gap.Widest] == 0 ? null : gap.Days[gap.Widest]),
    ])])
    {
        Unit = words.Of("points, computed less published", "pontos, calculado menos publicado"),
    };

    private GridCell Link(IndexResult index) => new(index.Name) { Link = anchors[index.Plan] };

    private GridCell Last(Statistic? statistic) => GridCell.Number(words, statistic?.Last ?? double.NaN, statistic?.Decimals);
}
