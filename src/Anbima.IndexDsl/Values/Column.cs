using System.Runtime.CompilerServices;

namespace Anbima.IndexDsl.Values;

/// <summary>Reads a column by row. A column of one value stands for that value in every row, so nothing is ever filled or copied for it.</summary>
internal readonly struct Column(double[] values)
{
    private readonly int mask = values.Length == 1 ? 0 : -1;

    public double this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => values[row & mask];
    }

    public static implicit operator Column(double[] values) => new(values);

    public static double[] New(int count) => GC.AllocateUninitializedArray<double>(count);

    /// <summary>The first row without a value, or -1.</summary>
    public static int FirstAbsent(double[] values)
    {
        for (var i = 0; i < values.Length; i++)
        {
            if (double.IsNaN(values[i]))
                return i;
        }

        return -1;
    }

    /// <summary>The column with a value of its own in every row.</summary>
    public static double[] Full(double[] values, int count)
    {
        if (values.Length == count)
            return values;
        var result = New(count);
        Array.Fill(result, values[0]);
        return result;
    }

    /// <summary>The values at some rows.</summary>
    public static double[] Gather(double[] values, int[] rows)
    {
        if (values.Length == 1)
            return values;
        var result = New(rows.Length);
        for (var i = 0; i < result.Length; i++)
            result[i] = values[rows[i]];
        return result;
    }
}
