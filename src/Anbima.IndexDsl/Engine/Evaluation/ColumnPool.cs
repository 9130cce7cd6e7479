using Anbima.IndexDsl.Core.Values;

namespace Anbima.IndexDsl.Engine.Evaluation;

/// <summary>
/// Memory for the columns of one block of days, which the next block uses again. Leaving them to the garbage collector took a third
/// of a run's time, most of it in faults on fresh pages.
/// </summary>
internal sealed class ColumnPool
{
    private const int SlabLength = 1 << 16;

    private readonly List<double[]> slabs = [];
    private double[] slab = [];
    private int next;
    private int used;

    /// <summary>A column with whatever values were left in it.</summary>
    public Column New(int length)
    {
        while (used + length > slab.Length)
        {
            if (next == slabs.Count)
                slabs.Add(GC.AllocateUninitializedArray<double>(Math.Max(SlabLength, 2 * length)));
            (slab, used) = (slabs[next++], 0);
        }

        used += length;
        return new Column(slab, used - length, length);
    }

    /// <summary>Takes back every column that was given out.</summary>
    public void Reset() => (slab, next, used) = ([], 0, 0);
}
