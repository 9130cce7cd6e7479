using Anbima.IndexDsl.Core.Values;

namespace Anbima.IndexDsl.Engine.Solvers;

/// <summary>
/// Looks for the number at which two sides are equal. It steps out from 0, or from the nearer bound, in both directions until the sides
/// cross, and closes in on that place by Chandrupatla's method. The caller computes the sides at each number that it tries.
/// </summary>
internal sealed class RootSearch
{
    private const double FirstStep = 0.0625;
    private const int MostDoublings = 64;
    private const int MostHalvings = 50;
    private const int MostSteps = 200;
    private const double Precision = 2.3e-16;

    /// <summary>Sides that are still further apart than this part of their size have jumped past each other, and not met.</summary>
    private const double WidestGap = 1e-9;

    private readonly IEnumerator<double> trials;
    private bool hasTried;
    private bool isOver;

    public RootSearch(double low, double high) => trials = Search(low, high).GetEnumerator();

    public double Trial => trials.Current;

    /// <summary>The two sides at <see cref="Trial"/>.</summary>
    public (double Left, double Right) Sides { get; set; }

    /// <summary>A fault if there is none, or the absence of what the sides need.</summary>
    public double Root { get; private set; } = Absent.Fault;

    private Point Tried => new(Trial, Sides.Left - Sides.Right, Math.Max(Math.Abs(Sides.Left), Math.Abs(Sides.Right)));

    /// <summary>Moves to the next number to try; false when the search is over.</summary>
    public bool Advance()
    {
        if (hasTried)
        {
            var gap = Sides.Left - Sides.Right;
            if (PaperMath.AreEqual(Sides.Left, Sides.Right))
                (Root, isOver) = (Trial, true);
            else if (Absent.IsReplaceable(gap) || Absent.IsUnknown(gap) || Absent.IsTooCostly(gap))
                (Root, isOver) = (gap, true);
        }

        return hasTried = !isOver && trials.MoveNext() && !isOver;
    }

    private IEnumerable<double> Search(double low, double high)
    {
        if (!(low <= high))
        {
            Root = double.IsNaN(low) ? low : double.IsNaN(high) ? high : Absent.Fault;
            yield break;
        }

        var start = Math.Clamp(0, low, high);
        yield return start;
        Point[] last = [Tried, Tried];
        for (var (doubling, step) = (0, FirstStep * Math.Max(Math.Abs(start), 1)); doubling < MostDoublings; doubling++, step *= 2)
        {
            for (var side = 0; side < 2; side++)
            {
                var next = Math.Clamp(side == 0 ? start + step : start - step, low, high);
                if (next == last[side].X)
                    continue;
                yield return next;
                (var before, last[side]) = (last[side], Tried);
                foreach (var trial in Between(before, last[side]))
                    yield return trial;
            }
        }
    }

    /// <summary>Where the sides are undefined at one end, they may cross just short of the edge.</summary>
    private IEnumerable<double> Between(Point a, Point b)
    {
        (a, b) = double.IsNaN(a.Gap) ? (b, a) : (a, b);
        for (var halving = 0; halving < MostHalvings && !double.IsNaN(a.Gap) && double.IsNaN(b.Gap); halving++)
        {
            yield return (a.X + b.X) / 2;
            (a, b) = a.IsOnTheSideOf(Tried) ? (Tried, b) : (a, Tried);
        }

        foreach (var trial in double.IsNaN(b.Gap) || a.IsOnTheSideOf(b) ? [] : CloseIn(a, b))
            yield return trial;
    }

    private IEnumerable<double> CloseIn(Point a, Point b)
    {
        var (scale, part) = (Math.Min(Math.Abs(a.Gap), Math.Abs(b.Gap)), 0.5);
        for (var step = 0; step < MostSteps; step++)
        {
            yield return a.X + part * (b.X - a.X);
            if (double.IsNaN(Tried.Gap))
                yield break;
            (a, b, var c) = a.IsOnTheSideOf(Tried) ? (Tried, b, a) : (Tried, a, b);
            var best = Math.Abs(a.Gap) < Math.Abs(b.Gap) ? a : b;
            var least = Precision * Math.Abs(best.X) / Math.Abs(b.X - a.X);
            if (!(least < 0.5))
            {
                if (Math.Abs(best.Gap) <= WidestGap * Math.Max(best.Size, scale))
                    (Root, isOver) = (best.X, true);
                yield break;
            }

            // Inverse quadratic interpolation, where the three points allow it.
            var (xi, phi) = ((a.X - b.X) / (c.X - b.X), (a.Gap - b.Gap) / (c.Gap - b.Gap));
            part = Math.Clamp(phi * phi < xi && (1 - phi) * (1 - phi) < 1 - xi
                ? a.Gap / (b.Gap - a.Gap) * c.Gap / (b.Gap - c.Gap)
                    + (c.X - a.X) / (b.X - a.X) * a.Gap / (c.Gap - a.Gap) * b.Gap / (c.Gap - b.Gap)
                : 0.5, least, 1 - least);
        }
    }

    private readonly record struct Point(double X, double Gap, double Size)
    {
        public bool IsOnTheSideOf(Point other) => !double.IsNaN(other.Gap) && Gap > 0 == other.Gap > 0;
    }
}
