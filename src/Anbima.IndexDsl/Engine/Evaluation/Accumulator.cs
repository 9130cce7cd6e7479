using System.Runtime.CompilerServices;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Plan.Functions;

namespace Anbima.IndexDsl.Engine.Evaluation;

/// <summary>An aggregate of the rows so far, for the reducers that need to see a row only once.</summary>
internal struct Accumulator(Reducer reducer)
{
    private CompensatedSum total;
    private CompensatedSum weights;
    private double chosen = reducer == Reducer.Product ? 1 : Absent.Missing;
    private double absence;

    public int Count { get; private set; }

    public readonly double Value => double.IsNaN(absence) ? absence : Kernels.Finite(reducer switch
    {
        Reducer.Sum => total.Value,
        Reducer.Count => Count,
        Reducer.Mean => Count == 0 ? Absent.Missing : total.Value / Count,
        Reducer.WeightedMean => weights.Value == 0 ? Absent.Missing : total.Value / weights.Value,
        _ => chosen,
    });

    public static bool Serves(Reducer reducer) =>
        reducer is not (Reducer.Stdev or Reducer.Rank or Reducer.Median or Reducer.Percentile or Reducer.CountDistinct);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double value, double weight, double passes)
    {
        if (passes != 1)
        {
            absence = double.IsNaN(absence) ? absence : passes;
            return;
        }

        switch (reducer)
        {
            case Reducer.Sum or Reducer.Mean:
                total.Add(value);
                break;
            case Reducer.WeightedMean when weight != 0:
                total.Add(value * weight);
                weights.Add(weight);
                break;
            case Reducer.Product:
                chosen *= value;
                break;
            case Reducer.Min or Reducer.Max or Reducer.First or Reducer.Last:
                chosen = Count == 0 || reducer == Reducer.Last ? value : reducer == Reducer.First ? chosen
                    : reducer == Reducer.Min ? Math.Min(chosen, value) : Math.Max(chosen, value);
                break;
        }

        Count++;
    }
}
