using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Engine.Days;
using Anbima.IndexDsl.Engine.Evaluation;

namespace Anbima.IndexDsl.Tools.Diff;

/// <summary>An instrument on the day when its weight differs most. A weight is null under the version that does not hold it.</summary>
internal sealed record WeightChange(string Id, Day Day, double? OldWeight, double? NewWeight)
{
    public double Shift => (NewWeight ?? 0) - (OldWeight ?? 0);

    public string Movement => OldWeight is null ? "enters" : NewWeight is null ? "leaves" : Shift > 0 ? "gains" : "loses";
}

/// <summary>How an index's portfolios differ between two versions, by their <c>weight</c> rules. Without those it is empty.</summary>
internal sealed class PortfolioImpact
{
    /// <summary>Weights that differ by less are the same but for the rounding of levels and holdings.</summary>
    private const double SameWeight = 1e-9;

    public PortfolioImpact(Evaluator oldEvaluator, Evaluator newEvaluator, IndexResult old, IndexResult @new, Day[] days)
    {
        if (old.Plan.Weight is null || @new.Plan.Weight is null || old.Plan.Universe is null || @new.Plan.Universe is null)
            return;
        var (before, after, movers) = (new Side(oldEvaluator, old), new Side(newEvaluator, @new), new Dictionary<string, WeightChange>());
        foreach (var day in days.Where((day, i) =>
            i == 0 || day == days[^1] || before.Changes(days[i - 1], day) || after.Changes(days[i - 1], day)))
        {
            if (before.Closing(day) is not { } was || after.Closing(day) is not { } now)
                continue;
            foreach (var id in was.Keys.Union(now.Keys))
            {
                var mover = new WeightChange(id, day, was.TryGetValue(id, out var a) ? a : null, now.TryGetValue(id, out var b) ? b : null);
                if (Math.Abs(mover.Shift) > Math.Abs(movers.GetValueOrDefault(id)?.Shift ?? 0) + SameWeight)
                    movers[id] = mover;
            }
        }

        Movers = [.. movers.Values.OrderByDescending(mover => Math.Abs(mover.Shift)).ThenBy(mover => mover.Id, StringComparer.Ordinal)];
        Turnover = (days.Skip(1).Sum(before.Turnover), days.Skip(1).Sum(after.Turnover));
    }

    /// <summary>Each instrument whose weight ever differs, largest difference first.</summary>
    public IReadOnlyList<WeightChange> Movers { get; } = [];

    /// <summary>The part of the portfolio that was bought at rebalancings, summed over the days after the first.</summary>
    public (double Old, double New)? Turnover { get; }

    private sealed record Side(Evaluator Evaluator, IndexResult Index)
    {
        public bool Changes(Day from, Day to) => Index.History.Closing(from) != Index.History.Closing(to);

        public Dictionary<string, double>? Closing(Day day) =>
            day >= Index.Plan.LastDay || day == Index.EndedOn ? null : Weights(day, Index.History.Closing(day));

        // When all that was held has been redeemed, the old portfolio has no weights, and the whole new one is bought.
        public double Turnover(Day day)
        {
            if (!Index.Rebalanced(day) || Closing(day) is not { } chosen)
                return 0;
            var held = Weights(day, Index.History.Opening(day)) ?? [];
            return chosen.Sum(member => Math.Max(0, member.Value - held.GetValueOrDefault(member.Key)));
        }

        private Dictionary<string, double>? Weights(Day day, Portfolio? portfolio)
        {
            if (portfolio is null)
                return null;
            var members = Evaluator.MembersOf(Index.Plan, DayFrame.Viewing(Index.Plan, day, portfolio));
            var weights = Column.Full(Evaluator.Evaluate(Index.Plan.Weight!.Node, members), members.Count);
            return Array.Exists(weights, double.IsNaN) ? null
                : weights.Index().ToDictionary(member => Evaluator.IdOf(members, member.Index)!, member => member.Item);
        }
    }
}
