using System.Runtime.CompilerServices;

namespace Anbima.IndexDsl.Engine.Evaluation;

/// <summary>
/// Memory that is given out in order, and taken back from some point on, to be used again. Leaving it to the garbage collector took
/// a third of a run's time, most of it in faults on fresh pages.
/// </summary>
internal sealed class BlockMemory<T>(int slabLength)
{
    private readonly List<T[]> slabs = [[]];
    private T[] slab = [];
    private int current;
    private int used;

    /// <summary>How far it has been given out.</summary>
    public (int Slab, int Used) Mark => (current, used);

    /// <summary>Room with whatever values were left in it; those that hold references are cleared.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (T[] Store, int Start) New(int length)
    {
        if (used + length > slab.Length)
            NextSlab(length);
        used += length;
        return (slab, used - length);
    }

    /// <summary>Takes back all that was given out after a mark.</summary>
    public void Release((int Slab, int Used) mark)
    {
        for (var i = mark.Slab; i <= current && RuntimeHelpers.IsReferenceOrContainsReferences<T>(); i++)
            slabs[i].AsSpan((i == mark.Slab ? mark.Used : 0)..(i == current ? used : slabs[i].Length)).Clear();
        (slab, current, used) = (slabs[mark.Slab], mark.Slab, mark.Used);
    }

    private void NextSlab(int length)
    {
        var free = ++current;
        while (free < slabs.Count && slabs[free].Length < length)
            free++;
        if (free == slabs.Count)
            slabs.Add(GC.AllocateUninitializedArray<T>(Math.Max(slabLength, length + length / 8)));
        (slabs[current], slabs[free]) = (slabs[free], slabs[current]);
        (slab, used) = (slabs[current], 0);
    }
}

/// <summary>The memory of some frames: their columns, and the lists of those.</summary>
internal sealed class FrameMemory(int slabLength)
{
    public BlockMemory<double> Columns { get; } = new(slabLength);

    public BlockMemory<NodeColumns.Slot> Slots { get; } = new(1 << 11);

    /// <summary>What is given out from now on is taken back when this is disposed of.</summary>
    public Loan Borrow() => new(this, Columns.Mark, Slots.Mark);

    public readonly struct Loan(FrameMemory memory, (int, int) columns, (int, int) slots) : IDisposable
    {
        public void Dispose()
        {
            memory.Columns.Release(columns);
            memory.Slots.Release(slots);
        }
    }
}
