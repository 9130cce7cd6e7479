using Anbima.IndexDsl.Reports.Html.Layout;
using Anbima.IndexDsl.Reports.Html.Performance;
using Anbima.IndexDsl.Tools.Diff;

namespace Anbima.IndexDsl.Reports.Html.Changes;

/// <summary>One index under the old rules and the new.</summary>
internal sealed class ImpactSheet(IndexImpact index, PageLanguage words)
{
    private const double BasisPoints = 10_000;

    public Series Gaps => new(index.Name, index.Days, [.. index.Gaps.Select(gap => BasisPoints * gap)]);

    public static Chart GapChart(IReadOnlyList<Series> lines, PageLanguage words) =>
        new(words.Of("Gap, new against old", "Diferença, nova sobre antiga"), lines, 2) { Unit = words.Of("bp", "pb"), IsFromZero = true };

    /// <summary>The figures that sum up the gap, under their headings.</summary>
    public List<(string Heading, GridCell Cell)> Figures() =>
    [
        (words.Of("First differs", "Difere desde"), GridCell.Date(words, index.FirstDifference)),
        (words.Of("Largest gap (bp)", "Maior diferença (pb)"), GridCell.Number(words, BasisPoints * index.LargestGap.Gap, 2)),
        (words.Of("On", "Em"), GridCell.Date(words, index.FirstDifference is null ? null : index.LargestGap.Day)),
        (words.Of("Final gap (bp)", "Diferença final (pb)"), GridCell.Number(words, BasisPoints * index.FinalGap, 2)),
        (words.Of("Tracking error (bp a year)", "Tracking error (pb a.a.)"),
            GridCell.Number(words, BasisPoints * index.TrackingError ?? double.NaN, 2)),
    ];

    public Page ToPage(string anchor)
    {
        var level = Statistic.Level(index.New, words);
        var levels = new Chart(level.Label, [new(Old, index.Days, index.OldLevels), new(New, index.Days, index.NewLevels)], level.Decimals)
        {
            Unit = level.Unit,
        };
        return new Page(anchor, words.Of("Impact", "Impacto"), index.Name,
        [
            [new Facts(null, Figures().ConvertAll(figure => new Fact(figure.Heading, figure.Cell.Text!)))],
            [levels],
            [GapChart([Gaps], words)],
            [Statistics()],
            [Movers()],
        ])
        {
            Subtitle = words.Text(index.New.Plan.Title),
            Period = words.Period(index.Days[0], index.Days[^1]),
        };
    }

    private string Old => words.Of("Old rules", "Regras antigas");

    private string New => words.Of("New rules", "Regras novas");

    private Grid? Statistics()
    {
        var either = Statistic.Of(index.New, words).UnionBy(Statistic.Of(index.Old, words), statistic => statistic.Name);
        var rows = either.Join(index.Statistics, shown => shown.Name, shift => shift.Name, GridCell[] (shown, shift) =>
        [
            new(shown.Heading),
            .. new[] { shift.OldMean, shift.NewMean, shift.OldLast, shift.NewLast }
                .Select(value => GridCell.Number(words, value ?? double.NaN, Math.Max(shown.Decimals, 1))),
        ]).ToList();
        return rows.Count == 0 ? null : new Grid(words.Of("Statistics that differ", "Estatísticas que diferem"),
        [
            new(words.Of("Statistic", "Estatística")),
            new(words.Of("Mean, old", "Média, antiga"), true), new(words.Of("Mean, new", "Média, nova"), true),
            new(words.Of("Last, old", "Última, antiga"), true), new(words.Of("Last, new", "Última, nova"), true),
        ], rows);
    }

    private Grid? Movers()
    {
        var rows = index.Portfolios.Movers.Select(GridCell[] (mover) =>
            [new(mover.Id), GridCell.Date(words, mover.Day), Percent(mover.OldWeight), Percent(mover.NewWeight), Percent(mover.Shift)])
                .ToList();
        var (before, after) = index.Portfolios.Turnover is var (old, @new)
            ? (words.Percent(100 * old, 1), words.Percent(100 * @new, 1))
            : ("", "");
        return rows.Count == 0 ? null : new Grid(words.Of("Weights that differ", "Pesos que diferem"),
        [
            new(words.Of("Instrument", "Ativo")), new(words.Of("Differs most on", "Maior diferença em")),
            new(Old, true), new(New, true), new(words.Of("Difference", "Diferença"), true),
        ], rows)
        {
            Unit = "%",
            Note = words.Of(
                $"A dash: not held. Turnover over the period: {before} under the old rules, {after} under the new.",
                $"Traço: fora da carteira. Giro no período: {before} pelas regras antigas, {after} pelas novas."),
        };
    }

    private GridCell Percent(double? fraction) => GridCell.Number(words, 100 * fraction ?? double.NaN, 2);
}
