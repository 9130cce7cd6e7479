using System.Runtime.CompilerServices;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Data;

/// <summary>Sorts rows by stable counting sorts, from the last key to the first. Empty cells come first.</summary>
internal static class RowOrder
{
    /// <summary>The columns that identify a row, in the order in which they sort.</summary>
    public static int[] KeysOf(TableSchema schema)
    {
        List<int> keys = [.. schema.Key];
        if (schema.DateColumn >= 0)
        {
            keys.Remove(schema.DateColumn);
            keys.Insert(schema.Holds != Holds.AsEvents ? keys.Count : schema.Instruments is null ? 0 : 1, schema.DateColumn);
        }

        return [.. keys];
    }

    /// <summary>The buffer's rows in sorted order.</summary>
    public static int[] Of(TableSchema schema, RowBuffer buffer, TextCodes symbols)
    {
        var (order, ranks, keys) = (new int[buffer.Count], new int[buffer.Count], KeysOf(schema));
        for (var row = 0; row < order.Length; row++)
            order[row] = row;
        for (var key = keys.Length - 1; key >= 0; key--)
        {
            var (column, values) = (schema.Columns[keys[key]], buffer.Columns[keys[key]]);
            var range = column.RefersTo is not null || column.Type.Kind is TypeKind.Date or TypeKind.Enumeration or TypeKind.Boolean
                ? RankWholeNumbers(values, ranks)
                : column.Type.Kind == TypeKind.Text ? RankTexts(values, ranks, symbols) : RankNumbers(values, ranks);
            order = Sort(order, ranks, range);
        }

        return order;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int RankWholeNumbers(double[] values, int[] ranks)
    {
        var most = 0;
        for (var row = 0; row < ranks.Length; row++)
            most = Math.Max(most, ranks[row] = double.IsNaN(values[row]) ? 0 : (int)values[row] + 1);
        return most + 1;
    }

    private static int RankTexts(double[] codes, int[] ranks, TextCodes symbols)
    {
        var texts = new string?[RankWholeNumbers(codes, ranks)];
        foreach (var slot in ranks)
            texts[slot] ??= slot == 0 ? null : symbols[slot - 1];
        var sorted = (string?[])texts.Clone();
        Array.Sort(sorted, StringComparer.Ordinal);
        var rankOfSlot = new int[texts.Length];
        for (var slot = 0; slot < texts.Length; slot++)
            rankOfSlot[slot] = Array.BinarySearch(sorted, texts[slot], StringComparer.Ordinal);
        for (var row = 0; row < ranks.Length; row++)
            ranks[row] = rankOfSlot[ranks[row]];
        return texts.Length;
    }

    // A search for equal values ends at the same place, which serves as their rank.
    private static int RankNumbers(double[] values, int[] ranks)
    {
        var sorted = values[..ranks.Length];
        Array.Sort(sorted);
        for (var row = 0; row < ranks.Length; row++)
            ranks[row] = Array.BinarySearch(sorted, values[row]);
        return ranks.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] Sort(int[] order, int[] ranks, int range)
    {
        var (isSorted, least) = (true, int.MaxValue);
        for (var i = 1; i < order.Length && isSorted; i++)
            isSorted = ranks[order[i - 1]] <= ranks[order[i]];
        if (isSorted)
            return order;

        foreach (var rank in ranks)
            least = Math.Min(least, rank);
        var starts = new int[range - least + 1];
        foreach (var rank in ranks)
            starts[rank - least + 1]++;
        for (var i = 1; i < starts.Length; i++)
            starts[i] += starts[i - 1];
        var sorted = GC.AllocateUninitializedArray<int>(order.Length);
        foreach (var row in order)
            sorted[starts[ranks[row] - least]++] = row;
        return sorted;
    }
}
