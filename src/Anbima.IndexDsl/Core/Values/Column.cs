using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Anbima.IndexDsl.Core.Values;

/// <summary>
/// A value for each row. A column of one value stands for that value in every row, so nothing is filled or copied for it.
/// </summary>
internal readonly struct Column(double[] store, int start, int length)
{
    public Column(double[] values)
        : this(values, 0, values.Length)
    {
    }

    public int Length { get; } = length;

    public Span<double> Span => store.AsSpan(start, Length);

    /// <summary>The form for reading in a loop.</summary>
    public ColumnReader Reader
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(Span);
    }

    public double this[int row] => Span[Length == 1 ? 0 : row];

    public static implicit operator Column(double[] values) => new(values);

    public Column Slice(int first, int count) => new(store, start + first, count);

    /// <summary>Copies the values of as many rows as there is room for.</summary>
    public void CopyTo(Span<double> rows)
    {
        if (Length == 1)
            rows.Fill(store[start]);
        else
            Span[..rows.Length].CopyTo(rows);
    }

    /// <summary>The first row without a value, or -1.</summary>
    public int FirstAbsent()
    {
        var values = Span;
        var i = 0;
        while (i <= values.Length - Vector<double>.Count
            && Vector.Create<double>(values[i..]) is var several && Vector.EqualsAll(several, several))
            i += Vector<double>.Count;
        for (; i < values.Length; i++)
        {
            if (double.IsNaN(values[i]))
                return i;
        }

        return -1;
    }

    /// <summary>Whether every row has this value, bit for bit.</summary>
    public bool IsAll(double value) => !MemoryMarshal.Cast<double, long>(Span).ContainsAnyExcept(BitConverter.DoubleToInt64Bits(value));

    /// <summary>How many rows have this value, bit for bit.</summary>
    public int CountOf(double value) => MemoryMarshal.Cast<double, long>(Span).Count(BitConverter.DoubleToInt64Bits(value));

    /// <summary>The rows that do not have this value, bit for bit.</summary>
    public int[] RowsOtherThan(double value)
    {
        var rows = new int[Length - CountOf(value)];
        var bits = MemoryMarshal.Cast<double, long>(Span);
        for (int k = 0, next = 0; k < rows.Length; next = rows[k++] + 1)
            rows[k] = next + bits[next..].IndexOfAnyExcept(BitConverter.DoubleToInt64Bits(value));
        return rows;
    }

    /// <summary>The column's one value if its rows are all alike, so that what is computed from it is computed once.</summary>
    public Column Collapsed() => Length > 1 && IsAll(store[start]) ? new Column(store, start, 1) : this;

    /// <summary>The values with one of their own in every row.</summary>
    public static double[] Full(double[] values, int count)
    {
        if (values.Length == count)
            return values;
        var result = new double[count];
        Array.Fill(result, values[0]);
        return result;
    }
}

/// <summary>Reads a <see cref="Column"/> by row, without a branch for the column of one value.</summary>
internal readonly ref struct ColumnReader(ReadOnlySpan<double> values)
{
    private readonly ReadOnlySpan<double> values = values;
    private readonly int mask = values.Length == 1 ? 0 : -1;

    /// <summary>Whether it has a value for each of so many rows.</summary>
    public bool Covers(int rows) => mask == 0 || values.Length >= rows;

    public double this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => values[row & mask];
    }

    /// <summary>The values of several rows, from one on. It must <see cref="Covers"/> them, as nothing is checked here.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<double> VectorAt(int row) => mask == 0 ? Vector.Create(MemoryMarshal.GetReference(values))
        : Vector.LoadUnsafe(ref MemoryMarshal.GetReference(values), (nuint)row);
}
