using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Reports.Html.Layout;
using Anbima.IndexDsl.Tools.Diff;

namespace Anbima.IndexDsl.Reports.Html.Changes;

/// <summary>
/// A comparison of two versions as a document for a committee: what changes, and then a page for each index that differs.
/// </summary>
internal sealed class ChangeReport(RuleDiff diff, Impact? impact, Day? announced, PageLanguage words)
{
    private readonly ChangeList list = new(diff, announced, words);

    private readonly List<IndexImpact> differing =
        [.. (impact?.Indices ?? [])
            .Where(index => index.FirstDifference is not null || index.Portfolios.Movers.Count + index.Statistics.Count > 0)];

    public HtmlDocument ToDocument(bool isSynthetic)
    {
        var title = words.Of("Change of rules", "Mudança de regras");
        var moved = differing.FindAll(index => index.FirstDifference is not null);
        var summary = new Page("summary", null, title,
        [
            [new Facts(null, [.. Headlines(moved.Count)])],
            [list.Changes()],
            [moved.Count == 0 ? null : ImpactSheet.GapChart(moved.ConvertAll(index => new ImpactSheet(index, words).Gaps), words)],
            [Table(words.Of("Impact", "Impacto"), moved) is { } all
                ? all with { Note = words.Of("100 bp is 1%.", "100 pb são 1%.") }
                : null],
            .. (impact?.Alone ?? []).Select(single => new[] { Alone(single) }),
            [Caveats().ToList() is [_, ..] caveats
                ? new Facts(words.Of("Other indices and days", "Outros índices e dias"), caveats)
                : null],
            [list.Rewordings()],
        ])
        {
            Subtitle = string.Join(", ", diff.New.Plan.Indices.Where(index => Reached(ChangeEffect.Publication).Contains(index.Name))
                .Select(index => words.Text(index.Methodology)).OfType<string>().Distinct()),
            Period = impact is { Indices: [_, ..] both }
                ? words.Period(both.Min(index => index.Days[0]), both.Max(index => index.Days[^1]))
                : null,
            Lead =
            [
                diff.Changes.Count == 0 ? words.Of("The two versions mean the same.", "As duas versões são equivalentes.")
                : impact is null
                    ? words.Of("No impact was computed, as no data was given.", "O impacto não foi calculado, pois não há dados.")
                : null,
            ],
        };
        return new HtmlDocument(
            title, [summary, .. differing.Select(index => new ImpactSheet(index, words).ToPage(Anchor(index)!))], words, isSynthetic);
    }

    private IEnumerable<string> Reached(ChangeEffect least) =>
        diff.Changes.SelectMany(change => change.Reaches).Where(reach => reach.Effect >= least).Select(reach => reach.Index).Distinct();

    private string? Anchor(IndexImpact index) => differing.IndexOf(index) is >= 0 and var place ? $"impact-{place + 1}" : null;

    private IEnumerable<Fact> Headlines(int moved)
    {
        yield return new(words.Of("Changes", "Mudanças"), words.Number(diff.Changes.Count, 0));
        yield return new(words.Of("Calculations reached", "Cálculos alcançados"),
            words.Number(Reached(ChangeEffect.Calculation).Count(), 0));
        if (impact is not null)
            yield return new(words.Of("Indices whose levels differ", "Índices com números diferentes"), words.Number(moved, 0));
        if (announced is not { } day)
            yield break;
        var late = diff.Changes.Count(change => NoticeCheck.Of(diff, change, day).IsBreach);
        yield return new(words.Of("Announced", "Anúncio"), words.Date(day));
        yield return new(words.Of("Without due notice", "Sem o aviso devido"), words.Number(late, 0)) { IsAlarming = late > 0 };
    }

    private Grid? Table(string title, List<IndexImpact> indices)
    {
        var figures = indices.ConvertAll(index => new ImpactSheet(index, words).Figures());
        return figures.Count == 0 ? null : new Grid(
            title,
            [new(words.Of("Index", "Índice")), .. figures[0].Select(figure => new GridColumn(figure.Heading, true))],
            [.. indices.Zip(
                figures, GridCell[] (index, own) => [new(index.Name) { Link = Anchor(index) }, .. own.Select(figure => figure.Cell)])]);
    }

    private Block Alone(SingleChangeImpact single)
    {
        var place = diff.Changes.TakeWhile(change => !ReferenceEquals(change, single.Change)).Count();
        var title = words.Of("Alone: ", "Isoladamente: ") + list.Title(place);
        return Table(title, [.. single.Indices.Where(index => index.FirstDifference is not null)]) ?? (Block)new Facts(title, [])
        {
            Note = single.Obstacle is null
                ? words.Of("No level differs.", "Nenhum número-índice difere.")
                : words.Of($"Not shown: {single.Obstacle}.", "Não foi possível calcular esta mudança isoladamente com estes dados."),
        };
    }

    /// <summary>What the charts leave out.</summary>
    private IEnumerable<Fact> Caveats()
    {
        if (impact is null)
            return [];
        var (old, @new, both) = (impact.OldRun.Indices, impact.NewRun.Indices, impact.Indices);
        (string Label, IEnumerable<string> Names)[] lists =
        [
            (words.Of("No difference", "Sem diferença"), both.Except(differing).Select(index => index.Name)),
            (words.Of("The same levels, with other statistics or weights", "Mesmos números-índice, com outras estatísticas ou pesos"),
                differing.Where(index => index.FirstDifference is null).Select(index => index.Name)),
            (words.Of("Only under the old rules", "Apenas pelas regras antigas"),
                old.Except(both.Select(index => index.Old)).Select(index => index.Name)),
            (words.Of("Only under the new rules", "Apenas pelas regras novas"),
                @new.Except(both.Select(index => index.New)).Select(index => index.Name)),
            (words.Of("Compared only on the days in common, from one level", "Comparados só nos dias em comum, a partir do mesmo valor"),
                both.Where(index => !index.Old.Days.SequenceEqual(index.New.Days)).Select(index => index.Name)),
            (words.Of("Reached, but not computed", "Alcançados, mas não calculados"),
                Reached(ChangeEffect.Calculation).Except(old.Concat(@new).Select(index => index.Name))),
        ];
        return lists.Where(names => names.Names.Any()).Select(names => new Fact(names.Label, string.Join(", ", names.Names)));
    }
}
