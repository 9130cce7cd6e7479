using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Plan.Functions;

namespace Anbima.IndexDsl.Engine.Evaluation;

/// <summary>Reduces runs of rows to one value each. A row that counts and has no value leaves the result without one.</summary>
internal readonly struct Reduction(Reducer reducer, Column values, Column weights, Column filter)
{
    /// <summary>With fewer than one row for so many segments, as events have, it pays to go by the rows.</summary>
    private const int Sparse = 8;

    /// <summary>Whether the values are numbers, so that there are others between them.</summary>
    public bool IsOfNumbers { get; init; }

    public void BySegment(Expansion expansion, Span<double> result)
    {
        var (starts, isFiltered) = (expansion.Starts, !filter.IsAll(1));
        if (starts[^1] == 0 || filter.IsAll(0))
        {
            result.Fill(Of(0, 0));
        }
        else if (starts[^1] < result.Length / Sparse)
        {
            result.Fill(Of(0, 0));
            for (int row = 0, next = 0; row < starts[^1]; row = starts[next])
            {
                next += starts.AsSpan(next).IndexOfAnyExcept(row);
                result[next - 1] = Of(row, starts[next]);
            }
        }
        else if (!isFiltered && reducer is Reducer.Sum or Reducer.WeightedMean && expansion.Frame.HasOneRowEach)
        {
            OfOneRowEach(values.Reader, weights.Reader, result);
        }
        else if (!isFiltered && reducer == Reducer.Sum)
        {
            Sums(values.Reader, starts, result);
        }
        else if (!isFiltered && reducer == Reducer.WeightedMean)
        {
            WeightedMeans(values.Reader, weights.Reader, starts, result);
        }
        else if (reducer == Reducer.Count && filter.FirstAbsent() < 0)
        {
            for (var i = 0; i < result.Length; i++)
            {
                var rows = starts[i + 1] - starts[i];
                result[i] = isFiltered && rows > 0 ? filter.Slice(starts[i], rows).CountOf(1) : rows;
            }
        }
        else if (reducer is Reducer.Sum or Reducer.WeightedMean && filter.FirstAbsent() < 0)
        {
            FilteredSums(starts, result);
        }
        else
        {
            var ofNone = Of(0, 0);
            for (var i = 0; i < result.Length; i++)
                result[i] = starts[i] == starts[i + 1] ? ofNone : Of(starts[i], starts[i + 1]);
        }

        for (var i = 0; expansion.Absences is { } absences && i < result.Length; i++)
            result[i] = double.IsNaN(absences[i]) ? absences[i] : result[i];
    }

    /// <summary>Gives each instrument of a frame the result for its own group.</summary>
    /// <param name="segmentOf">Which segment of the expansion a row of the frame is compared with.</param>
    public void ByGroup(Expansion expansion, Column keys, Frame frame, Column ownKeys, Func<int, int> segmentOf, Span<double> result)
    {
        var groups = new Dictionary<(int Segment, double Key), List<int>>();
        for (int segment = 0, row = 0; row < expansion.Frame.Count; segment++)
        {
            for (; row < expansion.Starts[segment + 1]; row++)
                (CollectionsMarshal.GetValueRefOrAddDefault(groups, (segment, keys[row]), out _) ??= []).Add(row);
        }

        var results = new Dictionary<(int, double), (double Value, Dictionary<int, int>? Ranks)>();
        for (var i = 0; i < result.Length; i++)
        {
            var group = (Segment: segmentOf(i), Key: ownKeys[i]);
            if (!results.TryGetValue(group, out var found))
                results[group] = found = OfGroup([.. groups.GetValueOrDefault(group) ?? []], expansion.Frame.Keys);
            result[i] = group.Key + (expansion.Absences?[group.Segment] ?? 0) is var absence && double.IsNaN(absence) ? absence
                : found.Ranks is null ? found.Value
                : found.Ranks.TryGetValue(frame.Instruments[i], out var rank) ? rank : Absent.Missing;
        }
    }

    /// <summary>The result for the rows from one up to another.</summary>
    public double Of(int start, int end)
    {
        var sum = new Accumulator(Accumulator.Serves(reducer) ? reducer : Reducer.Mean);
        AddTo(ref sum, start, end);
        return reducer switch
        {
            Reducer.Stdev => double.IsNaN(sum.Value) ? sum.Value
                : sum.Count < 2 ? Absent.Missing
                : Kernels.Finite(Math.Sqrt(SquaresAbout(sum.Value, start, end) / (sum.Count - 1))),
            Reducer.Median or Reducer.Percentile or Reducer.CountDistinct => OfSorted(start, end),
            _ => sum.Value,
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTo(ref Accumulator sum, int start, int end)
    {
        ColumnReader x = values.Reader, w = weights.Reader, passes = filter.Reader;
        for (var i = start; i < end; i++)
            sum.Add(x[i], w[i], passes[i]);
    }

    private (double, Dictionary<int, int>?) OfGroup(int[] rows, int[] instruments)
    {
        var (own, passes) = (Pick(values), Pick(filter));
        var value = new Reduction(reducer == Reducer.Rank ? Reducer.Sum : reducer, own, Pick(weights), passes) { IsOfNumbers = IsOfNumbers }
            .Of(0, rows.Length);
        if (reducer != Reducer.Rank || double.IsNaN(value))
            return (value, null);
        var ranked = Enumerable.Range(0, rows.Length).Where(i => passes[i] == 1).OrderByDescending(i => own[i]);
        return (0, ranked.Index().ToDictionary(place => instruments[rows[place.Item]], place => place.Index + 1));

        double[] Pick(Column column) => Array.ConvertAll(rows, row => column[row]);
    }

    private double OfSorted(int start, int end)
    {
        var sorted = new List<double>(end - start);
        for (var i = start; i < end; i++)
        {
            if ((filter[i] == 1 ? values[i] : filter[i]) is var value && double.IsNaN(value))
                return value;
            if (filter[i] == 1)
                sorted.Add(value);
        }

        sorted.Sort();
        if (reducer == Reducer.CountDistinct)
            return sorted.Where((value, i) => i == 0 || !PaperMath.AreEqual(sorted[i - 1], value)).Count();
        var fraction = sorted.Count == 0 ? Absent.Missing : reducer == Reducer.Median ? 0.5 : weights[start];
        if (fraction is not (>= 0 and <= 1))
            return double.IsNaN(fraction) ? fraction : Absent.Fault;

        // A place that is whole on paper must give that very value, or a test such as x >= percentile(x, 30%) would leave it out.
        var place = fraction * (sorted.Count - 1);
        place = PaperMath.AreEqual(place, Math.Round(place)) ? Math.Round(place) : place;
        var below = (int)place;
        return place == below || !IsOfNumbers ? sorted[below] : sorted[below] + (place - below) * (sorted[below + 1] - sorted[below]);
    }

    private double SquaresAbout(double mean, int start, int end)
    {
        ColumnReader x = values.Reader, passes = filter.Reader;
        var squares = default(CompensatedSum);
        for (var i = start; i < end; i++)
            squares.Add(passes[i] == 1 ? (x[i] - mean) * (x[i] - mean) : 0);
        return squares.Value;
    }

    // The commonest cases have loops of their own, which add in the same order as the general one.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Sums(ColumnReader x, int[] starts, Span<double> result)
    {
        for (int i = 0, row = 0; i < result.Length; i++)
        {
            var total = default(CompensatedSum);
            for (var end = starts[i + 1]; row < end; row++)
                total.Add(x[row]);
            result[i] = Kernels.Finite(total.Value);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WeightedMeans(ColumnReader x, ColumnReader w, int[] starts, Span<double> result)
    {
        for (int i = 0, row = 0; i < result.Length; i++)
        {
            var sums = default(CompensatedPair);
            for (var end = starts[i + 1]; row < end; row++)
            {
                if (w[row] is var weight && weight != 0)
                    sums.Add(x[row] * weight, weight);
            }

            result[i] = sums.Second == 0 ? Absent.Missing : Kernels.Finite(sums.First / sums.Second);
        }
    }

    // A sum has a weight of 1. Adding to 0 is what turns -0 into 0.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void OfOneRowEach(ColumnReader x, ColumnReader w, Span<double> result)
    {
        for (var i = 0; i < result.Length; i++)
            result[i] = w[i] is var weight && weight == 0 ? Absent.Missing : Kernels.Finite((0 + x[i] * weight) / weight);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FilteredSums(int[] starts, Span<double> result)
    {
        ColumnReader x = values.Reader, w = weights.Reader, passes = filter.Reader;
        for (int i = 0, row = 0; i < result.Length; i++)
        {
            var sums = default(CompensatedPair);
            for (var end = starts[i + 1]; row < end; row++)
            {
                if (passes[row] == 1 && w[row] is var weight && weight != 0)
                    sums.Add(x[row] * weight, weight);
            }

            result[i] = reducer == Reducer.Sum ? Kernels.Finite(sums.First)
                : sums.Second == 0 ? Absent.Missing : Kernels.Finite(sums.First / sums.Second);
        }
    }
}
