using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Engine.Evaluation;

/// <summary>
/// Members by their row in the universe, in rising order, with their market and theoretical quantities. It never changes.
/// </summary>
internal sealed class Portfolio(int[] instruments, double[] quantities, double[] holdings)
{
    public int[] Instruments { get; } = instruments;

    public double[] Quantities { get; } = quantities;

    /// <summary>On a day when the index has no level, these are right only in proportion to each other.</summary>
    public double[] Holdings { get; } = holdings;

    public int Count => Instruments.Length;

    /// <summary>A portfolio that holds its market quantities.</summary>
    public static Portfolio Of(int[] instruments, double[] quantities) => new(instruments, quantities, quantities);

    /// <summary>The member's place in the arrays, or a negative number.</summary>
    public int PlaceOf(int instrument) => Array.BinarySearch(Instruments, instrument);

    /// <summary>Whether the holdings are in proportion to the market quantities, but for the noise of arithmetic.</summary>
    public bool HoldsItsQuantities() =>
        Enumerable.Range(0, Count).All(i => Math.Abs(Holdings[i] / Quantities[i] * Quantities[0] / Holdings[0] - 1) < 1e-13);

    public Portfolio WithoutEmptyHoldings()
    {
        if (!Holdings.Contains(0))
            return this;
        var (instruments, quantities, holdings) = (new List<int>(), new List<double>(), new List<double>());
        for (var i = 0; i < Count; i++)
        {
            if (Holdings[i] == 0)
                continue;
            instruments.Add(Instruments[i]);
            quantities.Add(Quantities[i]);
            holdings.Add(Holdings[i]);
        }

        return new Portfolio([.. instruments], [.. quantities], [.. holdings]);
    }
}

/// <summary>The portfolio that an index's rules see on one day, in place of the one that made that day's level.</summary>
/// <param name="Index">The index.</param>
/// <param name="Day">The day.</param>
/// <param name="Portfolio">What its members are taken to be.</param>
/// <param name="IsSelection">Whether these are a rebalancing's candidates, whose figures are wanted for this day alone.</param>
internal sealed record PortfolioView(IndexPlan Index, Day Day, Portfolio? Portfolio, bool IsSelection = false);
