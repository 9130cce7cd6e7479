using System.Runtime.CompilerServices;
using Anbima.IndexDsl.Core.Values;

namespace Anbima.IndexDsl.Engine.Evaluation;

/// <summary>
/// The columns that a frame has computed, by the numbers of their nodes. Most frames have a handful, and a run makes so many frames
/// that a dictionary for each was the largest part of its garbage.
/// </summary>
internal struct NodeColumns
{
    private const int FirstSize = 8;

    /// <summary>A stretch of this holds each node's number plus one, at the first free place from that number's hash on.</summary>
    private Slot[]? store;
    private int start, size, count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool TryGet(int id, out Column column)
    {
        column = default;
        if (store is null)
            return false;
        ref var slot = ref SlotOf(id + 1);
        column = slot.Column;
        return slot.Key != 0;
    }

    /// <param name="memory">Where to find room, if the frame is not used after its block.</param>
    public void Add(int id, Column column, BlockMemory<Slot>? memory)
    {
        if (4 * ++count > 3 * size)
            Grow(memory);
        ref var slot = ref SlotOf(id + 1);
        (slot.Key, slot.Column) = (id + 1, column);
    }

    private void Grow(BlockMemory<Slot>? memory)
    {
        var old = store.AsSpan(start, size);
        size = Math.Max(FirstSize, 4 * size);
        (store, start) = memory?.New(size) ?? (new Slot[size], 0);
        foreach (var slot in old)
        {
            if (slot.Key != 0)
                SlotOf(slot.Key) = slot;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly ref Slot SlotOf(int key)
    {
        for (var place = (int)((uint)key * 0x9E3779B9 >> 8); ; place++)
        {
            ref var slot = ref store![start + (place & (size - 1))];
            if (slot.Key == key || slot.Key == 0)
                return ref slot;
        }
    }

    public struct Slot
    {
        public int Key;
        public Column Column;
    }
}
