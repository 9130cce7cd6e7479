using System.Collections;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Data;

/// <summary>
/// The values of one column of a table. Any that is not a number is a date or a code, and is kept in half the room. An empty cell
/// reads as <see cref="Absent.Missing"/>.
/// </summary>
internal sealed class TableColumn(ColumnSchema schema) : IReadOnlyList<double>
{
    /// <summary>An empty cell among <see cref="Codes"/>.</summary>
    public const int Empty = -1;

    public bool HasCodes { get; } = schema.RefersTo is not null
        || schema.Type.Kind is TypeKind.Date or TypeKind.Enumeration or TypeKind.Boolean or TypeKind.Text;

    /// <summary>The values unless it <see cref="HasCodes"/>, with room to spare past <see cref="Length"/>.</summary>
    public double[] Numbers { get; private set; } = [];

    /// <summary>The values if it <see cref="HasCodes"/>, with room to spare past <see cref="Length"/>.</summary>
    public int[] Codes { get; private set; } = [];

    public int Length { get; set; }

    int IReadOnlyCollection<double>.Count => Length;

    /// <summary>The values as words of four bytes: one for a code, and two for a number.</summary>
    public Span<int> Words => HasCodes ? Codes.AsSpan(0, Length) : MemoryMarshal.Cast<double, int>(Numbers.AsSpan(0, Length));

    public double this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => HasCodes ? ValueOf(Codes[row]) : Numbers[row];
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set
        {
            if (HasCodes)
                Codes[row] = double.IsNaN(value) ? Empty : double.ConvertToIntegerNative<int>(value);
            else
                Numbers[row] = value;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double ValueOf(int code) => code == Empty ? Absent.Missing : code;

    /// <summary>Makes room for so many rows, and keeps the first few.</summary>
    public void Grow(int capacity, int kept)
    {
        if (HasCodes)
            Codes = Grown(Codes);
        else
            Numbers = Grown(Numbers);

        T[] Grown<T>(T[] values)
        {
            var grown = GC.AllocateUninitializedArray<T>(capacity);
            Array.Copy(values, grown, kept);
            return grown;
        }
    }

    public void Move(int from, int to, int count) =>
        Array.Copy(HasCodes ? Codes : Numbers, from, HasCodes ? Codes : Numbers, to, count);

    public IEnumerator<double> GetEnumerator()
    {
        for (var row = 0; row < Length; row++)
            yield return this[row];
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
