using Anbima.IndexDsl.Core.Values;

namespace Anbima.IndexDsl.Engine.Solvers;

/// <summary>
/// Several caps at once. All weights are multiplied by one scale and then cut to the caps, and the answer is the least scale at which
/// they still add up to 1. A member that no cap touches keeps its quantity.
/// </summary>
internal sealed class JointCaps
{
    private const int MostRounds = 2_000;
    private const double Settled = 1e-14;
    private const double Whole = 1 - 1e-13;

    /// <summary>The scale is given up on when it would make the lightest member weigh this much.</summary>
    private const double Hopeless = 1e6;

    private readonly double[] quantities, uncapped, ownLimits, weights;
    private readonly List<Group> groups = [];

    /// <param name="isOwnFirst">Whether a member is held to its own limit before its groups are cut, and not as one more group.</param>
    public JointCaps(double[] quantities, double[] prices, IReadOnlyList<WeightLimit> caps, bool isOwnFirst)
    {
        var worth = quantities.Zip(prices, (quantity, price) => quantity * price).ToArray();
        var total = Sum(worth);
        (this.quantities, uncapped) = (quantities, Array.ConvertAll(worth, part => part / total));
        (ownLimits, weights) = (Array.ConvertAll(worth, _ => double.PositiveInfinity), new double[worth.Length]);
        foreach (var cap in caps)
        {
            var limited = Enumerable.Range(0, worth.Length).Where(row => !double.IsNaN(cap.Groups[row]));
            foreach (var rows in limited.GroupBy(row => cap.Groups[row]).Select(group => group.ToArray()))
            {
                if (isOwnFirst && cap.IsOfEachMember || cap.Limits[rows[0]] == 0)
                    Array.ForEach(rows, row => ownLimits[row] = Math.Min(ownLimits[row], cap.Limits[row]));
                else
                    groups.Add(new Group(rows, cap.Limits[rows[0]]));
            }
        }
    }

    /// <summary>The quantities after the cuts; null if the caps leave no room for the whole index.</summary>
    public double[]? Solve()
    {
        var (low, high, lightest) = (1.0, 1.0, uncapped.Where(weight => weight > 0).DefaultIfEmpty(Hopeless).Min());
        while (!(TotalAt(high) >= Whole))
        {
            if (high * lightest >= Hopeless)
                return null;
            (low, high) = (high, 4 * high);
        }

        for (var middle = (low + high) / 2; low < middle && middle < high; middle = (low + high) / 2)
            (low, high) = TotalAt(middle) >= Whole ? (low, middle) : (middle, high);

        var total = TotalAt(high);
        return groups.Exists(group => group.Weight(weights) / total > group.Limit * (1 + 1e-9)) ? null
            : [.. quantities.Select((quantity, row) => uncapped[row] * high is var full && weights[row] < full * Whole
                ? quantity * weights[row] / full : quantity)];
    }

    private static double Sum(double[] values)
    {
        var sum = default(CompensatedSum);
        foreach (var value in values)
            sum.Add(value);
        return sum.Value;
    }

    /// <summary>Each group's cut in turn is undone and made again, on what the others have left, until none changes.</summary>
    private double TotalAt(double scale)
    {
        for (var row = 0; row < weights.Length; row++)
            weights[row] = Math.Min(ownLimits[row], scale * uncapped[row]);
        foreach (var group in groups)
            group.Multiply(weights, group.Factor);

        for (var (round, change) = (0, 1.0); round < MostRounds && change > Settled; round++)
        {
            change = 0;
            foreach (var group in groups)
            {
                var factor = Math.Min(1, group.Factor * group.Limit / group.Weight(weights));
                change = Math.Max(change, Math.Abs(factor / group.Factor - 1));
                group.Multiply(weights, factor / group.Factor);
                group.Factor = factor;
            }
        }

        return Sum(weights);
    }

    private sealed class Group(int[] rows, double limit)
    {
        public double Limit => limit;

        public double Factor { get; set; } = 1;

        public double Weight(double[] weights)
        {
            var sum = default(CompensatedSum);
            foreach (var row in rows)
                sum.Add(weights[row]);
            return sum.Value;
        }

        public void Multiply(double[] weights, double factor)
        {
            foreach (var row in rows)
                weights[row] *= factor;
        }
    }
}
