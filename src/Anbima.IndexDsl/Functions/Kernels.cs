using System.Numerics;
using System.Runtime.CompilerServices;
using Anbima.IndexDsl.Calendars;
using Anbima.IndexDsl.Values;

namespace Anbima.IndexDsl.Functions;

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
    static abstract double Of(BusinessDays known, int day, double other);
}

/// <summary>Turns operations on values into operations on columns. An absent argument gives an absent result of the same kind.</summary>
internal static class Kernels
{
    public static double[] Binary<T>(double[][] arguments, BusinessCalendar? _)
        where T : struct, IBinary
    {
        var result = NewFor(arguments);
        Column a = arguments[0], b = arguments[1];
        for (var i = 0; i < result.Length;)
        {
            if (i <= result.Length - Vector<double>.Count && T.TryOf(a.VectorAt(i), b.VectorAt(i), out var several))
            {
                several.StoreUnsafe(ref result[i]);
                i += Vector<double>.Count;
                continue;
            }

            for (var end = Math.Min(i + Vector<double>.Count, result.Length); i < end; i++)
                result[i] = T.Of(a[i], b[i]);
        }

        return result;
    }

    public static Kernel Of(Func<double, double> operation) => (arguments, _) =>
    {
        var (a, result) = (arguments[0], NewFor(arguments));
        for (var i = 0; i < result.Length; i++)
            result[i] = i > 0 && a[i] == a[i - 1] ? result[i - 1] : double.IsNaN(a[i]) ? a[i] : Finite(operation(a[i]));
        return result;
    };

    public static Kernel Of(Func<double, double, double> operation) => (arguments, _) =>
    {
        Column a = arguments[0], b = arguments[1];
        var result = NewFor(arguments);
        for (var i = 0; i < result.Length; i++)
            result[i] = double.IsNaN(a[i]) ? a[i] : double.IsNaN(b[i]) ? b[i] : Finite(operation(a[i], b[i]));
        return result;
    };

    /// <summary>For any number of arguments, at the price of a copy of each row.</summary>
    public static Kernel OfRow(Func<double[], BusinessCalendar?, double> operation) => (arguments, calendar) =>
    {
        var (row, result) = (new double[arguments.Length], NewFor(arguments));
        for (var i = 0; i < result.Length; i++)
        {
            for (var k = 0; k < row.Length; k++)
                row[k] = new Column(arguments[k])[i];
            result[i] = Array.FindIndex(row, double.IsNaN) is >= 0 and var absent ? row[absent] : operation(row, calendar);
        }

        return result;
    };

    /// <summary>For a date and perhaps one more argument, on the calendar as it is known on each row's day.</summary>
    public static double[] OnCalendar<T>(double[][] arguments, BusinessCalendar? calendar)
        where T : struct, IOnCalendar
    {
        Column a = arguments[0], b = arguments[^2], today = arguments[^1];
        var result = NewFor(arguments);
        for (var i = 0; i < result.Length;)
        {
            var known = calendar!.KnownOn((int)today[i], out var from, out var until);
            for (double first = from, next = until; i < result.Length && today[i] >= first && today[i] < next; i++)
            {
                var (day, other) = (a[i], b[i]);
                result[i] = double.IsNaN(day + other) ? day + other : T.Of(known, Days.Of(day), other);
            }
        }

        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Finite(double value) => double.IsInfinity(value) ? Absent.Fault : value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool NoneInfinite(Vector<double> values) => !Vector.EqualsAny(Vector.Abs(values), Vector.Create(double.PositiveInfinity));

    /// <summary>A day that calendars cover, or a fault. Every date in a column has passed this test.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Date(double day) => Days.InRange(day) ? day : Absent.Fault;

    public static double Truth(bool value) => value ? 1 : 0;

    /// <summary>Several results of a test, as 1 or 0, or the absence that the operands' sum carries.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Truths(Vector<long> holds, Vector<double> sum, out Vector<double> result)
    {
        result = Vector.ConditionalSelect(Vector.Equals(sum, sum), Vector.AsVectorDouble(holds) & Vector<double>.One, sum);
        return true;
    }

    public static double[] NewFor(double[][] arguments)
    {
        var count = 1;
        foreach (var argument in arguments)
            count = argument.Length == 1 ? count : argument.Length;
        return Column.New(count);
    }
}
