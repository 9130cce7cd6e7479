namespace Anbima.IndexDsl.Engine.Solvers;

/// <summary>Gives the quantities that meet a floor, or null if none can.</summary>
internal static class FloorSolver
{
    /// <summary>Drops members, lowest figure first and the last in part, until the mean by quantity × price reaches the floor.</summary>
    public static double[]? Solve(double[] quantities, double[] prices, double[] figures, double floor)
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
