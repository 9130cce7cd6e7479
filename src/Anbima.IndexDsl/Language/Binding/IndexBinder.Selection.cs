using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Language.Binding;

// The rules of a rebalancing.
internal sealed partial class IndexBinder
{
    private void BindSelection()
    {
        scope.Schedule();
        if (index.Rebalance is { } rebalance)
            Keep("rebalance", rebalance, Calendar);
        index.AlsoRebalanceWhen = Key("also rebalance when", DataType.Boolean, AtTheClose);

        var test = new RuleStage(AllowedGrain.ByInstrument, KnownState.PastLevels);
        var narrowing = layers.All("where")
            .Select((where, i) => Rule(where, i == 0 ? "where" : $"where/{i + 1}", "where", DataType.Boolean, test, before: 1));
        index.Filters = [.. narrowing.OfType<Rule>(), .. Named("eligible", DataType.Boolean, test, before: 1)];
        if (index.Sources.Count == 0)
            index.Quantity =
                Key("quantity", DataType.Number, new RuleStage(AllowedGrain.ByInstrument, KnownState.Members | KnownState.PastLevels));
        index.Share = Rule(layers["share"], "share", "share", DataType.Number, OfACandidate, before: 1);

        index.CapSteps = CapSteps();
        var floor = layers["floor"];
        if ((Part(floor, "at", DataType.Number, OfTheCandidates, before: double.MinValue), Part(floor, "of", DataType.Number, OfACandidate),
            Part(floor, "price", DataType.Number, OfACandidate))
            is ({ } least, { } of, { } floorPrice))
        {
            index.Floor = new Floor(least, of, floorPrice);
        }

        index.Holding = Key("holding", DataType.Number, new RuleStage(AllowedGrain.ByInstrument, KnownState.Candidates | KnownState.Level));
        if (index.Holding is { Body.IsError: false } holding && SetsWeights(holding.Node))
        {
            scope.Model.Diagnostics.Error(Code.WrongGrain, RuleStage.Culprit(holding, term => SetsWeights(term.Node)),
                "'holding' may only scale the quantities, or a run could not start between two rebalancings",
                "put what differs between members in 'quantity'");
        }
    }

    private static bool SetsWeights(Node holding) => Node.Walk([holding], node => node.Grain.Universe is not null)
        .Any(node => node.Operation is not (Apply or Choose or Held { Figure: HeldFigure.Quantity }));
}
