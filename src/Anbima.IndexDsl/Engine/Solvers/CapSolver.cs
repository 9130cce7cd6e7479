using Anbima.IndexDsl.Core.Values;

namespace Anbima.IndexDsl.Engine.Solvers;

/// <summary>One cap as numbers: each member's group, or NaN if the cap is not about it, and the most that its group may weigh.</summary>
internal sealed record WeightLimit(double[] Groups, double[] Limits, bool IsOfEachMember);

/// <summary>
/// Cuts quantities until every cap holds, with no regard to their order. A member is first held to its own limit. What is left is then
/// multiplied by one factor for each of its groups, which is below 1 only if that group ends at its cap.
/// </summary>
internal static class CapSolver
{
    /// <param name="unmet">If no quantities can do, the places of the fewest caps that cannot hold together.</param>
    public static double[]? Solve(double[] quantities, double[] prices, IReadOnlyList<WeightLimit> caps, out int[] unmet)
    {
        unmet = [];
        if (Together(quantities, prices, caps) is { } result)
            return result;
        unmet = [.. Enumerable.Range(0, caps.Count)];
        foreach (var spare in Enumerable.Range(0, caps.Count))
        {
            var others = Array.FindAll(unmet, place => place != spare);
            unmet = Together(quantities, prices, Array.ConvertAll(others, place => caps[place])) is null ? others : unmet;
        }

        return null;
    }

    // Where groups cross and leave little room, the caps may hold only if a member in a group that is cut stays at its own limit.
    private static double[]? Together(double[] quantities, double[] prices, IReadOnlyList<WeightLimit> caps) => caps switch
    {
        [] => quantities,
        [var only] => Alone(quantities, prices, only),
        _ => new JointCaps(quantities, prices, caps, isOwnFirst: true).Solve()
            ?? new JointCaps(quantities, prices, caps, isOwnFirst: false).Solve(),
    };

    /// <summary>A cut raises the others' weights, so groups are taken from the furthest over its limit, until the next one fits.</summary>
    private static double[]? Alone(double[] quantities, double[] prices, WeightLimit cap)
    {
        var groups = new OrderedDictionary<double, (double Worth, double Limit)>();
        for (var i = 0; i < quantities.Length; i++)
        {
            groups[cap.Groups[i]] = (groups.GetValueOrDefault(cap.Groups[i]).Worth + quantities[i] * prices[i],
                double.IsNaN(cap.Groups[i]) ? 1 : cap.Limits[i]);
        }

        var order = groups.Where(group => group.Value.Worth > 0).OrderByDescending(group => group.Value.Worth / group.Value.Limit)
            .ThenByDescending(group => group.Value.Worth).ToArray();
        var (rest, taken, sum) = (new double[order.Length + 1], new double[order.Length + 1], default(CompensatedSum));
        for (var i = 0; i < order.Length; i++)
        {
            sum.Add(order[i].Value.Limit);
            (taken[i + 1], rest[^(i + 2)]) = (sum.Value, rest[^(i + 1)] + order[^(i + 1)].Value.Worth);
        }

        if (taken[^1] < 1 && !PaperMath.AreEqual(taken[^1], 1))
            return null;
        var cut = 0;
        while (cut < order.Length - 1 && IsAbove(order[cut].Value.Worth, Most(order[cut].Value.Limit, cut)) && taken[cut + 1] < 1)
            cut++;

        // Groups that are alike are cut alike.
        var furthest = cut == 0 ? double.PositiveInfinity : order[cut - 1].Value.Worth / order[cut - 1].Value.Limit;
        return [.. quantities.Select((quantity, i) => groups[cap.Groups[i]] is var (worth, limit) && cut > 0 && worth / limit >= furthest
            && worth > Most(limit, cut) ? quantity * Most(limit, cut) / worth : quantity)];

        static bool IsAbove(double value, double limit) => value > limit && !PaperMath.AreEqual(value, limit);

        // What a group at its limit is worth, when so many are at theirs and the rest keep their worth.
        double Most(double limit, int capped) => limit * rest[capped] / (1 - taken[capped]);
    }
}
