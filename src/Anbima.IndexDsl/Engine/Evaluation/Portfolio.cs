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
        var empty = new List<int>();
        for (var i = 0; i < Holdings.Length; i++)
        {
            if (Holdings[i] == 0)
                empty.Add(i);
        }

        return empty.Count == 0 ? this : new Portfolio(Rest(Instruments), Rest(Quantities), Rest(Holdings));

        T[] Rest<T>(T[] values)
        {
            var rest = GC.AllocateUninitializedArray<T>(Count - empty.Count);
            for (int k = 0, start = 0; k <= empty.Count; k++)
            {
                var end = k < empty.Count ? empty[k] : Count;
                values.AsSpan(start..end).CopyTo(rest.AsSpan(start - k));
                start = end + 1;
            }

            return rest;
        }
    }
}

/// <summary>The portfolio that an index's rules see on one day, in place of the one that made that day's level.</summary>
/// <param name="Index">The index.</param>
/// <param name="Day">The day.</param>
/// <param name="Portfolio">What its members are taken to be.</param>
/// <param name="IsSelection">Whether these are a rebalancing's candidates, whose figures are wanted for this day alone.</param>
internal sealed record PortfolioView(IndexPlan Index, Day Day, Portfolio? Portfolio, bool IsSelection = false)
{
    /// <summary>Whether figures that are needed on this day are worth computing for its whole block.</summary>
    public bool UsesTiles { get; init; } = !IsSelection;

    /// <summary>Whether on every other day, too, they see the portfolio after the close.</summary>
    public bool IsOfEveryClose { get; init; }
}
