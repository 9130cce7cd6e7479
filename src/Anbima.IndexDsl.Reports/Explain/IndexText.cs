using Anbima.IndexDsl.Tools.Explain;
using static Anbima.IndexDsl.Reports.Explain.ExplanationText;

namespace Anbima.IndexDsl.Reports.Explain;

/// <summary>An index's day for people.</summary>
internal sealed class IndexText(ExplanationText text)
{
    private const int MostNames = 12;
    private const int NamesInALine = 6;
    private const int Places = 6;

    public void Write(Explanation day, IndexExplanation explanation)
    {
        text.Line(0, double.IsNaN(day.Level) ? "No level: the run fails."
            : $"Level {Number(day.Level, day.Decimals)}{(day.IsGiven ? ", given: the run starts on this day" : "")}"
                + (double.IsNaN(day.Return)
                    ? ""
                    : $"; the day before, {Number(day.PreviousLevel, day.Decimals)}; return {Number(day.Return, ReturnPlaces)}%"));
        foreach (var some in explanation.Statistics.Chunk(NamesInALine))
            text.Line(0, string.Join(", ", some.Select(figure => $"{figure.Name} {Number(Math.Round(figure.Value, Places))}")));
        if (explanation.Level is { } level)
        {
            text.Line(0, "");
            text.Tree(0, level);
        }

        if (explanation.InForce is { } inForce)
        {
            Members($"Portfolio of the day, {Describe(inForce.Window)}", inForce);
            Reconcile(explanation.Reconciliation, day);
            LeftOut(inForce, day.Index);
        }

        foreach (var adjustment in explanation.Adjustments)
            Adjustment(adjustment);
        if (explanation.Chosen is not { } chosen)
            return;
        Members($"New portfolio, {Describe(chosen.Window)}", chosen);
        if (explanation.Moves.Count > 0)
            text.Section("Entries and exits");
        foreach (var move in explanation.Moves)
            text.Line(1,
                $"{(move.Enters ? "in " : "out")}  {move.Id} {move.Says} {(move.Reason is null ? "" : Cite(move.Reason, day.Index))}");
        LeftOut(chosen, day.Index);
    }

    private void Members(string heading, PortfolioExplanation portfolio)
    {
        text.Section(heading);
        if (portfolio.Members.Count == 0)
        {
            text.Line(1, "There is none.");
            return;
        }

        var labels = portfolio.Members.Any(member => member.Label is not null) ? 1 : 0;
        var table = new TextTable().Left(["id", .. Enumerable.Repeat("label", labels)])
            .Right(["quantity", "holding", "weight %", .. portfolio.Totals.Select(total => total.Name)]);
        foreach (var member in portfolio.Members)
        {
            table.Row([member.Id, .. Enumerable.Repeat(member.Label, labels), Cell(member.Quantity, 2), Cell(member.Holding, ReturnPlaces),
                Cell(100 * member.Weight, 4),
                .. member.Figures.Select(figure => Cell(figure.Value, Places))]);
        }

        table.Row([Count(portfolio.Members.Count, "member"), .. Enumerable.Repeat("", labels + 2),
            Cell(100 * portfolio.Members.Sum(member => member.Weight), 4),
            .. portfolio.Totals.Select(total => Cell(total.Value, Places))]);
        table.WriteTo(text.Terminal);

        static string Cell(double value, int places) => double.IsNaN(value) ? "" : Number(value, places);
    }

    private void Reconcile(Reconciliation? sums, Explanation day)
    {
        if (sums is null)
            return;
        var cause = sums.IsRounding ? "from the rounding of the two levels" : "which the members' contributions do not explain";
        text.Section($"Return {Number(day.Return, ReturnPlaces)}% = contributions {Number(sums.Contributions, ReturnPlaces)}% "
            + $"{(Math.Round(sums.Remainder, ReturnPlaces) < 0 ? '-' : '+')} {Number(Math.Abs(sums.Remainder), ReturnPlaces)}% {cause}");
    }

    private void LeftOut(PortfolioExplanation portfolio, string index)
    {
        if (portfolio.LeftOut.Count == 0)
            return;
        text.Section($"Left out: {portfolio.LeftOut.Count}");
        var telling = portfolio.LeftOut.Where(nonMember => nonMember.IsInTheMarket
            || nonMember.Reason is { IsOutOfScope: true } or { IsUndecided: true }).ToList();
        foreach (var alike in telling.GroupBy(nonMember => nonMember.Reason).OrderBy(alike => alike.Key.IsOutOfScope))
        {
            text.Line(1, $"{alike.Count()} × {alike.Key.Says} {Cite(alike.Key, index)}");
            Names(2, alike.Key.IsOutOfScope ? [] : [.. alike.Select(nonMember => nonMember.Id)]);
        }

        if (portfolio.LeftOut.Count - telling.Count is > 0 and var rest)
            text.Line(1, $"{rest} × has no market data in these days; --id or --format json gives its rule");
    }

    private void Adjustment(AppliedAdjustment adjustment)
    {
        text.Section($"Adjustment {adjustment.Key}: {adjustment.Rule.Name} {Cite(adjustment.Rule)}");
        foreach (var alike in adjustment.Effects.GroupBy(Outcome).OrderBy(alike => alike.First().Factor))
        {
            text.Line(1, $"{alike.Count()} × {alike.Key}");
            Names(2, [.. alike.Select(effect => effect.Id)]);
        }

        static string Outcome(AdjustmentEffect effect) =>
            effect.Factor == 0 ? "taken out" : $"holding multiplied by {Number(effect.Factor, ReturnPlaces)}"
            + (effect.Quantity == effect.QuantityBefore
                ? ""
                : $", quantity by {Number(effect.Quantity / effect.QuantityBefore, ReturnPlaces)}");
    }

    private void Names(int indent, List<string> ids)
    {
        var shown = ids.Count <= MostNames ? ids : ids.Take(MostNames - 1).Append($"and {ids.Count - MostNames + 1} more");
        foreach (var some in shown.Chunk(NamesInALine))
            text.Line(indent, string.Join(", ", some));
    }
}
