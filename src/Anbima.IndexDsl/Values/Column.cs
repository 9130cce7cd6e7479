using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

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

    /// <summary>The values of several rows, from one on. The column must have them all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<double> VectorAt(int row) => mask == 0 ? Vector.Create(values[0]) : new Vector<double>(values, row);

    public static implicit operator Column(double[] values) => new(values);

    public static double[] New(int count) => GC.AllocateUninitializedArray<double>(count);

    public static double[] Of(int[] numbers)
    {
        var result = New(numbers.Length);
        for (var i = 0; i < result.Length; i++)
            result[i] = numbers[i];
        return result;
    }

    /// <summary>The first row without a value, or -1.</summary>
    public static int FirstAbsent(double[] values)
    {
        var i = 0;
        while (i <= values.Length - Vector<double>.Count && new Vector<double>(values, i) is var several && Vector.EqualsAll(several, several))
            i += Vector<double>.Count;
        for (; i < values.Length; i++)
        {
            if (double.IsNaN(values[i]))
                return i;
        }

        return -1;
    }

    /// <summary>Whether every row has this value, bit for bit. No column holds a negative zero where this matters.</summary>
    public static bool IsAll(double[] values, double value) =>
        !MemoryMarshal.Cast<double, long>(values).ContainsAnyExcept(BitConverter.DoubleToInt64Bits(value));

    /// <summary>A column whose rows are all alike as its one value, so that what is computed from it is computed once.</summary>
    public static double[] Collapse(double[] values) => values.Length > 1 && IsAll(values, values[0]) ? [values[0]] : values;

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
