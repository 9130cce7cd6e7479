using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Engine.Days;
using Anbima.IndexDsl.Engine.Evaluation;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Tools.Explain;

/// <summary>Follows one instrument through a rebalancing, and through those of the indices from which its quantity comes.</summary>
internal sealed class SelectionTracer(RunReplay replay, MembershipReasons membership, int instrument, int? depth)
{
    private const int BriefDepth = 1;
    private const int UsualDepth = 4;

    /// <summary>A test that fails is what the reader came for.</summary>
    private const int FailedDepth = 7;

    private readonly Evaluator evaluator = replay.Evaluator;

    /// <summary>The stages behind the portfolio that an index has after a day's close, the furthest first.</summary>
    public IReadOnlyList<SelectionOutcome> Stages(IndexPlan index, Day day)
    {
        if (replay.LastRebalancing(index, day) is not { } chosenOn)
            return [];
        if (replay.Followed(index, chosenOn) is { } followed)
            return [.. Stages(followed, chosenOn), new SelectionOutcome(index.Name, chosenOn, [], [Switched(index, followed, chosenOn)])];

        var (sources, selection) = (membership.SourcesFor(index, instrument, chosenOn), replay.Selection(index, chosenOn));
        var point = selection.Everyone.Single(instrument);
        var tests = index.Filters.Select(test =>
            Trace(test, point, evaluator.ValueOf(test.Body, point) == 0 ? FailedDepth : UsualDepth - 1)).ToList();
        var passes = membership.IsCandidate(index, instrument, chosenOn) && tests.TrueForAll(test => test.Value == 1);
        return
        [
            .. sources.SelectMany(source => Stages(source, chosenOn)).DistinctBy(stage => (stage.Index, stage.Day)),
            new SelectionOutcome(index.Name, chosenOn, tests, passes ? [.. Steps(index, chosenOn, selection, sources)] : []),
        ];
    }

    private QuantityStep Switched(IndexPlan index, IndexPlan followed, Day day)
    {
        var history = replay.HistoryOf(index);
        var when = Trace(index.Switch!.When, Frame.OfDays([history.SwitchedOn!.Value]), 0) with { At = history.SwitchedOn };

        // The test saw a portfolio that the run did not keep, so only its outcome is known for certain.
        return new QuantityStep("switch", QuantityIn(history.Closing(day)),
            [when with { Value = 1, Shown = "true", Parts = [], IsCut = false, Lack = null }])
        {
            From = [followed.Name],
        };
    }

    private IEnumerable<QuantityStep> Steps(IndexPlan index, Day day, RedoneSelection selection, IReadOnlyList<IndexPlan> sources)
    {
        (string Key, Rule? Rule)[] steps =
        [
            (index.Sources.Count == 0 ? "quantity" : index.IsPart ? "part of" : "combines", index.Quantity), ("share", index.Share),
            .. index.CapSteps.Select(caps => ("cap", caps[0].At)), ("floor", index.Floor?.At),
        ];
        Portfolio? before = null;
        foreach (var (key, rule) in steps.Where((step, i) => i == 0 || step.Rule is not null))
        {
            // A step that failed is not among the selection's, and its rules show why.
            var done = selection.Steps.FirstOrDefault(step => step.Rule == rule);
            var members = done?.Members ?? evaluator.MembersOf(index, DayFrame.Selecting(index, day, before));
            var point = members.Root.WithInstruments(index.Universe!, [instrument]);
            var step = new QuantityStep(key, QuantityIn(done?.Result), []);
            yield return key switch
            {
                "quantity" => step with { Rules = [Trace(index.Quantity!, point, UsualDepth)] },
                "share" => step with { Rules = [Trace(index.Share!, point, FailedDepth)] },
                "cap" when index.CapSteps.First(caps => caps[0].At == rule) is var caps => step with
                {
                    Rules = Brief(point, [.. caps.SelectMany(cap => cap.Rules).Where(part =>
                        part == caps[^1].Price || !caps.Any(cap => cap.Price == part))]),
                    Measure = Measured(done, GroupWeight(caps is [var only] ? only : caps[0] with { Per = null, Where = null }, members)),
                },
                "floor" => step with
                {
                    Rules = Brief(point, index.Floor!.At, index.Floor.Of, index.Floor.Price),
                    Measure = Measured(done, Mean(index.Floor, members)),
                },
                _ => step with { From = [.. sources.Select(source => source.Name)] },
            };
            if (!((before = done?.Result)?.PlaceOf(instrument) >= 0))
                yield break;
        }
    }

    private static (double, double) Measured(SelectionStep? step, Func<Portfolio?, double> measure) =>
        (measure(null), step is null ? double.NaN : measure(step.Result));

    private Func<Portfolio?, double> GroupWeight(Cap cap, Frame members)
    {
        var groups = cap.Per is null ? Array.ConvertAll(members.Keys, key => (double)key) : Values(cap.Per, members);
        var own = groups[Array.IndexOf(members.Keys, instrument)];
        var limited = cap.Where is null ? Column.Full([1], members.Count) : Values(cap.Where, members);
        return MeanByWorth([.. groups.Select((group, i) => members.Keys[i] == instrument || (group == own && limited[i] == 1) ? 1.0 : 0)],
            cap.Price, members);
    }

    private Func<Portfolio?, double> Mean(Floor floor, Frame members) => MeanByWorth(Values(floor.Of, members), floor.Price, members);

    /// <summary>
    /// The mean of the members' figures, weighted by price times their quantities in a portfolio; by default, in the one that they came
    /// with.
    /// </summary>
    private Func<Portfolio?, double> MeanByWorth(double[] figures, Rule price, Frame members) => portfolio =>
    {
        var worth = members.Keys.Zip(Values(price, members),
            (member, each) => each * QuantityIn(portfolio ?? members.View!.Portfolio, member)).ToArray();
        return worth.Zip(figures, (weight, figure) => weight * figure).Sum() / worth.Sum();
    };

    private double[] Values(Rule rule, Frame members) => Column.Full(evaluator.Evaluate(rule.Node, members), members.Count);

    private double QuantityIn(Portfolio? portfolio) => QuantityIn(portfolio, instrument);

    private static double QuantityIn(Portfolio? portfolio, int member) =>
        portfolio is null ? double.NaN : portfolio.PlaceOf(member) is >= 0 and var place ? portfolio.Quantities[place] : 0;

    private Derivation[] Brief(Frame point, params Rule?[] rules) =>
        [.. rules.OfType<Rule>().Select(rule => Trace(rule, point, BriefDepth))];

    private Derivation Trace(Rule rule, Frame point, int usual) => ValueTracer.Trace(evaluator, rule, point, depth ?? usual);
}
