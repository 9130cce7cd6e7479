using Anbima.IndexDsl.Values;

namespace Anbima.IndexDsl.Running;

/// <summary>The two solvers that an expression cannot state. Each gives new quantities, or null if no quantities can do.</summary>
internal static class Limits
{
    /// <summary>
    /// Cuts each group that weighs more than the cap down to it, pro rata, and leaves every other quantity untouched. A cut raises
    /// the others' weights, so groups are taken heaviest first until the next one fits.
    /// </summary>
    public static double[]? Cap(double[] quantities, double[] prices, double[] groups, double cap)
    {
        var worth = new OrderedDictionary<double, double>();
        for (var i = 0; i < quantities.Length; i++)
            worth[groups[i]] = worth.GetValueOrDefault(groups[i]) + quantities[i] * prices[i];
        var heaviest = worth.Values.Where(value => value > 0).OrderDescending().ToArray();
        if (heaviest.Length * cap < 1 && !Paper.AreEqual(heaviest.Length * cap, 1))
            return null;

        var rest = new double[heaviest.Length + 1];
        for (var i = heaviest.Length - 1; i >= 0; i--)
            rest[i] = rest[i + 1] + heaviest[i];
        var cut = 0;
        while (cut < heaviest.Length - 1 && IsAbove(heaviest[cut], Most(cut)) && (cut + 1) * cap < 1)
            cut++;

        var most = Most(cut);
        var lightestCut = cut == 0 ? double.PositiveInfinity : heaviest[cut - 1];
        return [.. quantities.Select((quantity, i) => Capped(quantity, worth[groups[i]]))];

        double Capped(double quantity, double ofGroup) => ofGroup >= lightestCut && ofGroup > most ? quantity * most / ofGroup : quantity;

        static bool IsAbove(double value, double limit) => value > limit && !Paper.AreEqual(value, limit);

        // What a group at the cap is worth, when so many are at it and the rest keep their worth.
        double Most(int capped) => cap * rest[capped] / (1 - capped * cap);
    }

    /// <summary>Drops members, lowest figure first and the last in part, until the mean by quantity × price reaches the floor.</summary>
    public static double[]? Floor(double[] quantities, double[] prices, double[] figures, double floor)
    {
        if (figures.Max() < floor)
            return null;
        var order = Enumerable.Range(0, quantities.Length).OrderBy(i => figures[i]).ToArray();
        var surplusFrom = new double[order.Length + 1];
        for (var k = order.Length - 1; k >= 0; k--)
            surplusFrom[k] = surplusFrom[k + 1] + quantities[order[k]] * prices[order[k]] * (figures[order[k]] - floor);

        var kept = (double[])quantities.Clone();
        for (var k = 0; k < order.Length && surplusFrom[k] < 0; k++)
            kept[order[k]] = surplusFrom[k + 1] <= 0 ? 0 : surplusFrom[k + 1] / (prices[order[k]] * (floor - figures[order[k]]));
        return kept;
    }
}
