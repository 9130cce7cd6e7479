using Anbima.IndexDsl.Plan;
using Anbima.IndexDsl.Plan.Functions;

namespace Anbima.IndexDsl.Engine.Evaluation;

/// <summary>
/// The filter of an aggregate over instruments, where it only compares a figure of each with a held value. With the instruments in
/// order of that figure, those that pass are a stretch of them, so a running total costs a sort and not a pass for each instrument.
/// </summary>
/// <param name="Figure">What is compared, for each instrument.</param>
/// <param name="Limit">What it is compared with.</param>
/// <param name="Comparison">One of <c>&lt;</c>, <c>&lt;=</c> and <c>=</c>.</param>
/// <param name="IsAbove">Whether the figure stands on the right, so that the highest ones pass.</param>
/// <param name="Others">The other tests, which read no variable.</param>
internal sealed record OrderedFilter(Node Figure, Node Limit, Function Comparison, bool IsAbove, List<Node> Others)
{
    public static OrderedFilter? Of(Aggregate aggregate)
    {
        if (aggregate is not { Set: Members or AllInstruments, Key: null, Filter.IsOpen: true, Value: not { IsOpen: true } }
            || aggregate.Weight is { IsOpen: true } || aggregate.Reducer is Reducer.First or Reducer.Last
            || !Accumulator.Serves(aggregate.Reducer))
            return null;
        var (test, others) = (aggregate.Filter, new List<Node>());
        while (test is { Operation: Logic { Decisive: false }, Arguments: [var first, var second] } && first.IsOpen != second.IsOpen)
        {
            others.Add(first.IsOpen ? second : first);
            test = first.IsOpen ? first : second;
        }

        if (test is not { Operation: Apply { Function: var sign }, Arguments: [var left, var right] } || left.IsOpen == right.IsOpen
            || (sign != Operators.Less && sign != Operators.AtMost && sign != Operators.Equal))
            return null;
        var (figure, limit) = left.IsOpen ? (right, left) : (left, right);
        return limit.Grain.Universe is null ? new OrderedFilter(figure, limit, sign, left.IsOpen, others) : null;
    }

    /// <summary>The stretch of sorted figures that passes, with those that pass first at the front.</summary>
    public (int Start, int End) Passing(double[] sorted, double limit)
    {
        var end = Count(orEqual: Comparison != Operators.Less);
        return (Comparison == Operators.Equal ? Count(orEqual: false) : 0, end);

        int Count(bool orEqual)
        {
            var (low, high) = (0, sorted.Length);
            while (low < high)
            {
                var middle = (low + high) >>> 1;
                var (a, b) = IsAbove ? (limit, sorted[middle]) : (sorted[middle], limit);
                (low, high) = (orEqual ? PrecedenceOrEquality.Of(a, b) : Precedence.Of(a, b)) == 1 ? (middle + 1, high) : (low, middle);
            }

            return low;
        }
    }
}
