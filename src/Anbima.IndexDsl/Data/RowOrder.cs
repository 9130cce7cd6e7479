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

    /// <summary>The buffer's rows in sorted order, or null if that is their own; and whether two may have the same keys.</summary>
    public static (int[]? Order, bool MayRepeat) Of(TableSchema schema, RowBuffer buffer, TextCodes symbols)
    {
        var ranks = Array.ConvertAll(KeysOf(schema), key => buffer.Columns[key] is { HasCodes: false } numbers ? RankNumbers(numbers)
            : schema.Columns[key] is { RefersTo: null, Type.Kind: TypeKind.Text } ? RankTexts(buffer.Columns[key].Words, symbols)
            : buffer.Columns[key].Codes);

        // Most files have each instrument's rows in order of date, and then one sort will do.
        if (ranks is [var instruments, var dates] && RisesWithin(instruments.AsSpan(0, buffer.Count), dates))
            return (Sort(null, instruments.AsSpan(0, buffer.Count)), false);
        int[]? order = null;
        for (var key = ranks.Length - 1; key >= 0; key--)
            order = Sort(order, ranks[key].AsSpan(0, buffer.Count));
        return (order, true);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool RisesWithin(ReadOnlySpan<int> groups, int[] ranks)
    {
        var (least, most) = Range(groups);
        var last = new int[most - least + 1];
        Array.Fill(last, int.MinValue);
        for (var row = 0; row < groups.Length; row++)
        {
            if (ranks[row] <= last[groups[row] - least])
                return false;
            last[groups[row] - least] = ranks[row];
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (int Least, int Most) Range(ReadOnlySpan<int> ranks)
    {
        var (least, most) = ranks.IsEmpty ? (0, 0) : (ranks[0], ranks[0]);
        foreach (var rank in ranks)
        {
            if (rank < least || rank > most)
                (least, most) = (Math.Min(least, rank), Math.Max(most, rank));
        }

        return (least, most);
    }

    private static int[] RankTexts(ReadOnlySpan<int> codes, TextCodes symbols)
    {
        var texts = new string?[Range(codes).Most + 2];
        foreach (var code in codes)
            texts[code + 1] ??= code == TableColumn.Empty ? null : symbols[code];
        var sorted = (string?[])texts.Clone();
        Array.Sort(sorted, StringComparer.Ordinal);
        var rankOfSlot = Array.ConvertAll(texts, text => Array.BinarySearch(sorted, text, StringComparer.Ordinal));
        var ranks = new int[codes.Length];
        for (var row = 0; row < ranks.Length; row++)
            ranks[row] = rankOfSlot[codes[row] + 1];
        return ranks;
    }

    // A search for equal values ends at the same place, which serves as their rank.
    private static int[] RankNumbers(TableColumn values)
    {
        var (sorted, ranks) = (values.Numbers[..values.Length], new int[values.Length]);
        Array.Sort(sorted);
        for (var row = 0; row < ranks.Length; row++)
            ranks[row] = Array.BinarySearch(sorted, values[row]);
        return ranks;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[]? Sort(int[]? order, ReadOnlySpan<int> ranks)
    {
        var isSorted = true;
        for (var i = 1; i < ranks.Length && isSorted; i++)
            isSorted = order is null ? ranks[i - 1] <= ranks[i] : ranks[order[i - 1]] <= ranks[order[i]];
        if (isSorted)
            return order;
        var (least, most) = Range(ranks);
        var starts = new int[most - least + 2];
        foreach (var rank in ranks)
            starts[rank - least + 1]++;
        for (var i = 1; i < starts.Length; i++)
            starts[i] += starts[i - 1];
        var sorted = GC.AllocateUninitializedArray<int>(ranks.Length);
        for (var i = 0; i < ranks.Length; i++)
        {
            var row = order is null ? i : order[i];
            sorted[starts[ranks[row] - least]++] = row;
        }

        return sorted;
    }
}
