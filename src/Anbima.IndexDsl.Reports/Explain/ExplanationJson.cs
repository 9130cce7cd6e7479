using System.Text.Json.Nodes;
using Anbima.IndexDsl.Tools.Explain;
using static Anbima.IndexDsl.Reports.Explain.TreeJson;

namespace Anbima.IndexDsl.Reports.Explain;

/// <summary>An explanation for programs, with every instrument.</summary>
internal static class ExplanationJson
{
    public static void Write(Explanation explanation, TextWriter output)
    {
        var json = new JsonObject
        {
            ["index"] = explanation.Index,
            ["date"] = Date(explanation.Day),
            ["level"] = Number(explanation.Level),
            ["previous_level"] = Number(explanation.PreviousLevel),
            ["return"] = Number(explanation.Return),
            ["level_is_given"] = explanation.IsGiven,
            ["failure"] = explanation.Failure is { } failure
                ? new JsonObject { ["code"] = failure.Code, ["message"] = failure.Message }
                : null,
        };
        if (explanation.Id is not null)
            json["id"] = explanation.Id;
        if (explanation.Value is not null)
            json["value"] = Tree(explanation.Value);
        if (explanation.Whole is { } whole)
            AddIndex(json, whole);
        if (explanation.Instrument is { } instrument)
            AddInstrument(json, instrument);
        json["alerts"] = List(explanation.Alerts, alert => new JsonObject
        {
            ["index"] = alert.Index.Name,
            ["id"] = alert.Id,
            ["severity"] = alert.SeverityName,
            ["code"] = alert.Code,
            ["alert"] = alert.Name,
            ["values"] = alert.Values,
            ["weight"] = Number(alert.Weight),
            ["file"] = alert.Origin?.File,
            ["line"] = alert.Origin?.Line,
            ["rule"] = Rule(Citation.Of(alert.Test, alert.Day)),
        });

        output.WriteLine(JsonText.Of(writer => json.WriteTo(writer)));
    }

    private static void AddIndex(JsonObject json, IndexExplanation explanation)
    {
        json["statistics"] = Figures(explanation.Statistics);
        json["level_tree"] = Tree(explanation.Level);
        json["portfolio"] = Portfolio(explanation.InForce);
        json["reconciliation"] = explanation.Reconciliation is not { } sums ? null : new JsonObject
        {
            ["contributions"] = Number(sums.Contributions),
            ["remainder"] = Number(sums.Remainder),
            ["is_rounding"] = sums.IsRounding,
        };
        json["adjustments"] = List(explanation.Adjustments, adjustment =>
            new JsonObject { ["key"] = adjustment.Key, ["rule"] = Rule(adjustment.Rule), ["effects"] = List(adjustment.Effects, Effect) });
        json["new_portfolio"] = Portfolio(explanation.Chosen);
        json["moves"] = List(explanation.Moves,
            move => new JsonObject { ["id"] = move.Id, ["enters"] = move.Enters, ["says"] = move.Says, ["reason"] = Reason(move.Reason) });
    }

    private static void AddInstrument(JsonObject json, InstrumentExplanation explanation)
    {
        json["label"] = explanation.Label;
        json["portfolio"] = Status(explanation.InForce);
        json["new_portfolio"] = Status(explanation.Chosen);
        json["figures"] =
            List(explanation.Figures, figure => new JsonObject { ["tree"] = Tree(figure.Tree), ["inputs"] = List(figure.Inputs, Tree) });
        json["notes"] = List(explanation.Notes, Rule);
    }

    private static JsonObject? Portfolio(PortfolioExplanation? portfolio) => portfolio is null ? null : new()
    {
        ["window"] = Window(portfolio.Window),
        ["members"] = List(portfolio.Members, member => new JsonObject
        {
            ["id"] = member.Id,
            ["label"] = member.Label,
            ["quantity"] = Number(member.Quantity),
            ["holding"] = Number(member.Holding),
            ["weight"] = Number(member.Weight),
            ["figures"] = Figures(member.Figures),
        }),
        ["totals"] = Figures(portfolio.Totals.Where(total => !double.IsNaN(total.Value))),
        ["left_out"] = List(portfolio.LeftOut, nonMember =>
            new JsonObject { ["id"] = nonMember.Id, ["in_the_market"] = nonMember.IsInTheMarket, ["reason"] = Reason(nonMember.Reason) }),
    };

    private static JsonObject? Status(MembershipStatus? status) => status is null ? null : new()
    {
        ["window"] = Window(status.Window),
        ["is_member"] = status.IsMember,
        ["reason"] = Reason(status.Reason),
        ["stages"] = List(status.Stages, stage => new JsonObject
        {
            ["index"] = stage.Index,
            ["date"] = Date(stage.Day),
            ["tests"] = List(stage.Tests, Tree),
            ["steps"] = List(stage.Steps, Step),
        }),
        ["investment"] = status.Investment is var (day, tree) ? new JsonObject { ["date"] = Date(day), ["tree"] = Tree(tree) } : null,
        ["adjustments"] = List(status.Adjustments, adjustment => new JsonObject
        {
            ["date"] = Date(adjustment.Day),
            ["key"] = adjustment.Key,
            ["rule"] = Rule(adjustment.Rule),
            ["effect"] = Effect(adjustment.Effect),
            ["trees"] = List(adjustment.Rules, Tree),
        }),
        ["quantity"] = Number(status.Quantity),
        ["holding"] = Number(status.Holding),
        ["weight"] = Number(status.Weight?.Value ?? double.NaN),
        ["weight_tree"] = Tree(status.Weight),
    };

    private static JsonObject Step(QuantityStep step) => new()
    {
        ["key"] = step.Key,
        ["quantity"] = Number(step.Quantity),
        ["from"] = List(step.From, name => JsonValue.Create(name)),
        ["measure"] = step.Measure is var (before, after)
            ? new JsonObject { ["before"] = Number(before), ["after"] = Number(after) }
            : null,
        ["trees"] = List(step.Rules, Tree),
    };

    private static JsonObject Window(PortfolioWindow window) => new()
    {
        ["rebalancing"] = Date(window.Rebalancing),
        ["first"] = Date(window.First),
        ["last"] = Date(window.Last),
        ["cut_off"] = Date(window.CutOff),
        ["follows"] = window.Follows,
    };

    private static JsonObject Effect(AdjustmentEffect effect) => new()
    {
        ["id"] = effect.Id,
        ["factor"] = Number(effect.Factor),
        ["holding"] = Number(effect.Holding),
        ["quantity_before"] = Number(effect.QuantityBefore),
        ["quantity"] = Number(effect.Quantity),
    };

    private static JsonObject? Reason(ExclusionReason? reason) => reason is null ? null : new()
    {
        ["index"] = reason.Index,
        ["date"] = Date(reason.Day),
        ["key"] = reason.Key,
        ["says"] = reason.Says,
        ["rule"] = Rule(reason.Rule),
    };

    private static JsonObject Figures(IEnumerable<Figure> figures) =>
        new(figures.Select(figure => KeyValuePair.Create(figure.Name, Number(figure.Value))));
}
