namespace Anbima.IndexDsl.Feeds.Import;

/// <summary>
/// Backs a day's VNA out of the prices of one type of bond. A price is VNA × quotation / 100, truncated at six places,
/// so each bond allows a value or two, and together they usually allow one.
/// </summary>
internal static class VnaFromPrices
{
    private const decimal Millionth = 0.000001m;

    /// <summary>The VNA that gives the most prices exactly, and whether those are most of them; null without a price to go by.</summary>
    public static (decimal Vna, bool IsAgreed)? Of(IEnumerable<(double Price, double Quotation)> quotes)
    {
        var bonds = quotes.Where(bond => bond is { Price: > 1 and < 1e9, Quotation: > 1 and < 1e4 })
            .Select(bond => (Price: (decimal)bond.Price, Quotation: (decimal)bond.Quotation)).ToList();
        if (bonds.Count == 0)
            return null;

        var lowest = bonds.ConvertAll(bond => Math.Round(100 * bond.Price / bond.Quotation, 6, MidpointRounding.ToPositiveInfinity));
        var median = lowest.Order().ElementAt(lowest.Count / 2);
        var (vna, exact) = lowest.Distinct().OrderBy(candidate => Math.Abs(candidate - median)).ThenBy(candidate => candidate).Take(100)
            .Select(candidate =>
                (candidate, Exact: bonds.Count(bond => candidate * bond.Quotation / 100 - bond.Price is >= 0 and < Millionth)))
            .MaxBy(entry => entry.Exact);
        return (vna, bonds.Count == 1 || 2 * exact > bonds.Count);
    }
}
