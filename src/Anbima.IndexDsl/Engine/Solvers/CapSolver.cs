using Anbima.IndexDsl.Core.Values;

namespace Anbima.IndexDsl.Engine.Solvers;

/// <summary>Gives the quantities that meet a cap, or null if none can.</summary>
internal static class CapSolver
{
    /// <summary>
    /// Cuts each group that weighs more than the cap down to it, pro rata, and leaves every other quantity untouched. A cut raises
    /// the others' weights, so groups are taken heaviest first until the next one fits.
    /// </summary>
    public static double[]? Solve(double[] quantities, double[] prices, double[] groups, double cap)
    {
        var worth = new OrderedDictionary<double, double>();
        for (var i = 0; i < quantities.Length; i++)
            worth[groups[i]] = worth.GetValueOrDefault(groups[i]) + quantities[i] * prices[i];
        var heaviest = worth.Values.Where(value => value > 0).OrderDescending().ToArray();
        if (heaviest.Length * cap < 1 && !PaperMath.AreEqual(heaviest.Length * cap, 1))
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

        static bool IsAbove(double value, double limit) => value > limit && !PaperMath.AreEqual(value, limit);

        // What a group at the cap is worth, when so many are at it and the rest keep their worth.
        double Most(int capped) => cap * rest[capped] / (1 - capped * cap);
    }
}
