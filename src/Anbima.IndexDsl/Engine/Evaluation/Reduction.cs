using System.Runtime.CompilerServices;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Plan.Functions;

namespace Anbima.IndexDsl.Engine.Evaluation;

/// <summary>Reduces runs of rows to one value each. A row that counts and has no value leaves the result without one.</summary>
internal readonly struct Reduction(Reducer reducer, Column values, Column weights, Column filter)
{
    public void BySegment(Expansion expansion, Span<double> result)
    {
        var (starts, isFiltered) = (expansion.Starts, filter.Length != 1 || filter[0] != 1);
        if (starts[^1] == 0)
        {
            result.Fill(Of(0, 0));
        }
        else if (!isFiltered && reducer == Reducer.Sum)
        {
            Sums(values.Reader, starts, result);
        }
        else if (!isFiltered && reducer == Reducer.WeightedMean)
        {
            WeightedMeans(values.Reader, weights.Reader, starts, result);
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

    /// <summary>Gives each instrument of a frame the result for its own group on its day.</summary>
    public void ByGroup(Expansion expansion, Column keys, Frame frame, Column ownKeys, Span<double> result)
    {
        var groups = new Dictionary<(int Day, double Key), List<int>>();
        for (var row = 0; row < expansion.Frame.Count; row++)
        {
            if (!groups.TryAdd((expansion.Frame.ParentRow(row), keys[row]), [row]))
                groups[(expansion.Frame.ParentRow(row), keys[row])].Add(row);
        }

        var results = new Dictionary<(int, double), (double Value, Dictionary<int, int>? Ranks)>();
        for (var i = 0; i < result.Length; i++)
        {
            var group = (Day: frame.ParentRow(i), Key: ownKeys[i]);
            if (!results.TryGetValue(group, out var found))
                results[group] = found = OfGroup([.. groups.GetValueOrDefault(group) ?? []], expansion.Frame.Keys);
            result[i] = group.Key + (expansion.Absences?[group.Day] ?? 0) is var absence && double.IsNaN(absence) ? absence
                : found.Ranks is null ? found.Value
                : found.Ranks.TryGetValue(frame.Keys[i], out var rank) ? rank : Absent.Missing;
        }
    }

    private (double, Dictionary<int, int>?) OfGroup(int[] rows, int[] instruments)
    {
        var (own, passes) = (Pick(values), Pick(filter));
        var value = new Reduction(reducer == Reducer.Rank ? Reducer.Sum : reducer, own, Pick(weights), passes).Of(0, rows.Length);
        if (reducer != Reducer.Rank || double.IsNaN(value))
            return (value, null);
        var ranked = Enumerable.Range(0, rows.Length).Where(i => passes[i] == 1).OrderByDescending(i => own[i]);
        return (0, ranked.Index().ToDictionary(place => instruments[rows[place.Item]], place => place.Index + 1));

        double[] Pick(Column column) => Array.ConvertAll(rows, row => column[row]);
    }

    private double Of(int start, int end)
    {
        ColumnReader x = values.Reader, w = weights.Reader, passes = filter.Reader;
        var (total, weight, count, chosen) =
            (default(CompensatedSum), default(CompensatedSum), 0, reducer == Reducer.Product ? 1 : Absent.Missing);
        for (var i = start; i < end; i++)
        {
            if (passes[i] != 1)
            {
                if (double.IsNaN(passes[i]))
                    return passes[i];
                continue;
            }

            switch (reducer)
            {
                case Reducer.Sum or Reducer.Mean or Reducer.Stdev:
                    total.Add(x[i]);
                    break;
                case Reducer.WeightedMean when w[i] != 0:
                    total.Add(x[i] * w[i]);
                    weight.Add(w[i]);
                    break;
                case Reducer.Product:
                    chosen *= x[i];
                    break;
                case Reducer.Min or Reducer.Max or Reducer.First or Reducer.Last:
                    chosen = count == 0 || reducer == Reducer.Last ? x[i] : reducer == Reducer.First ? chosen
                        : reducer == Reducer.Min ? Math.Min(chosen, x[i]) : Math.Max(chosen, x[i]);
                    break;
            }

            count++;
        }

        return Kernels.Finite(reducer switch
        {
            Reducer.Sum => total.Value,
            Reducer.Count => count,
            Reducer.Mean => count == 0 ? Absent.Missing : total.Value / count,
            Reducer.WeightedMean => weight.Value == 0 ? Absent.Missing : total.Value / weight.Value,
            Reducer.Stdev => count < 2 ? Absent.Missing : Math.Sqrt(SquaresAbout(total.Value / count, start, end) / (count - 1)),
            _ => chosen,
        });
    }

    private double SquaresAbout(double mean, int start, int end)
    {
        ColumnReader x = values.Reader, passes = filter.Reader;
        var squares = default(CompensatedSum);
        for (var i = start; i < end; i++)
            squares.Add(passes[i] == 1 ? (x[i] - mean) * (x[i] - mean) : 0);
        return squares.Value;
    }

    // The two commonest cases have loops of their own, which add in the same order as the general one.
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
            CompensatedSum total = default, weight = default;
            for (var end = starts[i + 1]; row < end; row++)
            {
                total.Add(w[row] == 0 ? 0 : x[row] * w[row]);
                weight.Add(w[row]);
            }

            result[i] = weight.Value == 0 ? Absent.Missing : Kernels.Finite(total.Value / weight.Value);
        }
    }
}
