using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Tools.Explain;
using static Anbima.IndexDsl.Reports.Explain.ExplanationText;

namespace Anbima.IndexDsl.Reports.Explain;

/// <summary>One instrument's day for people: the verdict first, then the way to it.</summary>
internal sealed class InstrumentText(ExplanationText text)
{
    public void Write(InstrumentExplanation explanation, Day day)
    {
        if (explanation.InForce is { } inForce)
            text.Line(0, $"Portfolio of the day: {Verdict(inForce)}");
        if (explanation.Chosen is { } chosen)
            text.Line(0, $"New portfolio: {Verdict(chosen)}");
        Way("Portfolio of the day", explanation.InForce);
        Way("New portfolio", explanation.Chosen);
        if (explanation.Figures.Count + explanation.Notes.Count > 0)
            text.Section($"Figures on {day}");
        foreach (var note in explanation.Notes)
            text.Line(1, $"It {note.Name} {Cite(note)}");
        foreach (var (tree, inputs) in explanation.Figures)
        {
            text.Tree(1, tree);
            foreach (var input in inputs.Where(input =>
                !tree.Steps().Any(step => step.Origin == input.Origin && step.Value == input.Value)))
                text.Line(2, $" rests on {TreeText.Line(input)}");
        }
    }

    private static string Verdict(MembershipStatus status) => status switch
    {
        { IsMember: true } => $"in, with a quantity of {Number(status.Quantity)}"
            + (status.Weight is { Value: var weight and not double.NaN } ? $" and a weight of {Number(100 * weight, 4)}%" : ""),
        { Reason: { } reason } => $"{(reason.IsUndecided ? "undecided" : "out")}, as it {reason.Says} "
            + Cite(reason, status.Stages is [.., var own] ? own.Index : null),
        _ => "no rule leaves it out, but the run has no portfolio",
    };

    private void Way(string heading, MembershipStatus? status)
    {
        if (status is null)
            return;
        text.Section($"{heading}, {Describe(status.Window)}");
        foreach (var stage in status.Stages)
        {
            text.Line(1, $"{stage.Index}, rebalancing of {stage.Day}");
            foreach (var test in stage.Tests)
                text.Tree(2, test, test.Value switch { 1 => "pass  ", 0 => "FAIL  ", _ => "n/a   " });
            foreach (var step in stage.Steps)
                Step(step);
        }

        foreach (var adjustment in status.Adjustments.Where(adjustment => adjustment.Day <= status.Investment?.Day))
            Adjustment(adjustment);
        if (status.Investment is var (on, holding))
        {
            var why = on == status.Window.Rebalancing ? "" : ", on which the run starts";
            text.Line(1, $"Holding, scaled to the level of {on}{why}");
            text.Tree(2, holding);
        }

        foreach (var adjustment in status.Adjustments.Where(adjustment => !(adjustment.Day <= status.Investment?.Day)))
            Adjustment(adjustment);
        if (status.Weight is { } weight)
            text.Tree(1, weight);
    }

    private void Step(QuantityStep step)
    {
        var origin = step.From.Count > 0
            ? $"from {string.Join(" and ", step.From)}"
            : step.Key == "quantity" ? "in the market" : $"after the {step.Key}";
        text.Line(2, $"Quantity {origin}: {Number(step.Quantity)}" + (step.Measure is not var (before, after) ? ""
            : step.Key == "cap"
                ? $"; its group's weight goes from {Number(100 * before, 4)}% to {Number(100 * after, 4)}{(double.IsNaN(after) ? "" : "%")}"
            : $"; the portfolio's mean goes from {Number(before, 4)} to {Number(after, 4)}"));
        foreach (var rule in step.Rules)
            text.Tree(5, rule);
    }

    private void Adjustment(TracedAdjustment adjustment)
    {
        var effect = adjustment.Effect;
        var outcome = effect.Factor == 0 ? "taken out"
            : $"holding × {Number(effect.Factor, ReturnPlaces)}{(double.IsNaN(effect.Holding) ? "" : $" → {Number(effect.Holding)}")}"
                + (effect.Quantity == effect.QuantityBefore ? "" : $", quantity → {Number(effect.Quantity)}");
        text.Line(1, $"{adjustment.Day}, {adjustment.Key}, {adjustment.Rule.Name}: {outcome} {Cite(adjustment.Rule)}");
        foreach (var rule in adjustment.Rules)
            text.Tree(2, rule);
    }
}
