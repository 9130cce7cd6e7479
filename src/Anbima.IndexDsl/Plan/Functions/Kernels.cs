using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Values;

namespace Anbima.IndexDsl.Plan.Functions;

/// <summary>An operation on two values. As a struct it is compiled into the loop that applies it.</summary>
internal interface IBinary
{
    static abstract double Of(double a, double b);

    /// <summary>The same bits for several values at once; false where one of them needs <see cref="Of"/>.</summary>
    static abstract bool TryOf(Vector<double> a, Vector<double> b, out Vector<double> result);
}

/// <summary>An operation on a day, and perhaps one more value, in one version of a calendar.</summary>
internal interface IOnCalendar
{
    static abstract double Of(BusinessDays known, Day day, double other);
}

/// <summary>Turns operations on values into operations on columns. An absent argument gives an absent result of the same kind.</summary>
internal static class Kernels
{
    private const int OneByOne = 8;

    public static void Binary<T>(ReadOnlySpan<Column> arguments, Span<double> result, BusinessCalendar? _)
        where T : struct, IBinary => Binary<T>(arguments[0].Reader, arguments[1].Reader, result);

    /// <summary>For an operation that reads only its first value.</summary>
    public static void Unary<T>(ReadOnlySpan<Column> arguments, Span<double> result, BusinessCalendar? _)
        where T : struct, IBinary => Binary<T>(arguments[0].Reader, arguments[0].Reader, result);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Binary<T>(ColumnReader a, ColumnReader b, Span<double> result)
        where T : struct, IBinary
    {
        var (i, last) = (0, a.Covers(result.Length) && b.Covers(result.Length) ? result.Length - Vector<double>.Count : -1);
        while (i < result.Length)
        {
            for (; i <= last && T.TryOf(a.VectorAt(i), b.VectorAt(i), out var several); i += Vector<double>.Count)
                several.StoreUnsafe(ref MemoryMarshal.GetReference(result), (nuint)i);

            // Where one value needed care, its neighbours mostly do too.
            for (var end = Math.Min(i + OneByOne, result.Length); i < end; i++)
                result[i] = T.Of(a[i], b[i]);
        }
    }

    public static Kernel Of(Func<double, double> operation) => (arguments, result, _) =>
    {
        var a = arguments[0].Span;
        for (var i = 0; i < result.Length; i++)
            result[i] = i > 0 && a[i] == a[i - 1] ? result[i - 1] : double.IsNaN(a[i]) ? a[i] : Finite(operation(a[i]));
    };

    public static Kernel Of(Func<double, double, double> operation) => (arguments, result, _) =>
    {
        ColumnReader a = arguments[0].Reader, b = arguments[1].Reader;
        for (var i = 0; i < result.Length; i++)
            result[i] = double.IsNaN(a[i]) ? a[i] : double.IsNaN(b[i]) ? b[i] : Finite(operation(a[i], b[i]));
    };

    /// <summary>For any number of arguments, at the price of a copy of each row.</summary>
    public static Kernel OfRow(Func<double[], BusinessCalendar?, double> operation) => (arguments, result, calendar) =>
    {
        var row = new double[arguments.Length];
        for (var i = 0; i < result.Length; i++)
        {
            for (var k = 0; k < row.Length; k++)
                row[k] = arguments[k][i];
            result[i] = new Column(row).FirstAbsent() is >= 0 and var absent ? row[absent] : operation(row, calendar);
        }
    };

    /// <summary>For a date and perhaps one more argument, on the calendar as it is known on each row's day.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void OnCalendar<T>(ReadOnlySpan<Column> arguments, Span<double> result, BusinessCalendar? calendar)
        where T : struct, IOnCalendar
    {
        ColumnReader a = arguments[0].Reader, b = arguments[^2].Reader, today = arguments[^1].Reader;
        for (var i = 0; i < result.Length;)
        {
            var known = calendar!.KnownOn((Day)today[i], out var from, out var until);
            i = WhileKnown<T>(known, from, until, a, b, today, result, i);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static int WhileKnown<T>(
        BusinessDays known, double from, double until, ColumnReader a, ColumnReader b, ColumnReader today, Span<double> result, int i)
        where T : struct, IOnCalendar
    {
        for (; i < result.Length && today[i] is var now && now >= from && now < until; i++)
        {
            var (day, other) = (a[i], b[i]);
            result[i] = double.IsNaN(day + other) ? day + other : T.Of(known, Day.Of(day), other);
        }

        return i;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Finite(double value) => double.IsInfinity(value) ? Absent.Fault : value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool NoneInfinite(Vector<double> values) => !Vector.EqualsAny(Vector.Abs(values), Vector.Create(double.PositiveInfinity));

    /// <summary>A day that calendars cover, or a fault. Every date in a column has passed this test.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Date(double day) => Day.InRange(day) ? day : Absent.Fault;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Date(Day day) => (uint)(day - Day.First) <= (uint)(Day.Last - Day.First) ? day.Number : Absent.Fault;

    public static double Truth(bool value) => value ? 1 : 0;

    /// <summary>Several results of a test, as 1 or 0, or the absence that the operands' sum carries.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Truths(Vector<long> holds, Vector<double> sum, out Vector<double> result)
    {
        result = Vector.ConditionalSelect(Vector.Equals(sum, sum), Vector.AsVectorDouble(holds) & Vector<double>.One, sum);
        return true;
    }

    /// <summary>The rows of a result: one, unless some argument has more.</summary>
    public static int LengthFor(ReadOnlySpan<Column> arguments)
    {
        var length = 1;
        foreach (var argument in arguments)
            length = argument.Length == 1 ? length : argument.Length;
        return length;
    }
}
