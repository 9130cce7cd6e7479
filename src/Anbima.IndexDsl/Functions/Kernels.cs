using Anbima.IndexDsl.Calendars;
using Anbima.IndexDsl.Values;

namespace Anbima.IndexDsl.Functions;

/// <summary>An operation on two values. As a struct it is compiled into the loop that applies it.</summary>
internal interface IBinary
{
    static abstract double Of(double a, double b);
}

/// <summary>Turns operations on values into operations on columns. An absent argument gives an absent result of the same kind.</summary>
internal static class Kernels
{
    public static double[] Binary<T>(double[][] arguments, BusinessCalendar? _)
        where T : struct, IBinary
    {
        Column a = arguments[0], b = arguments[1];
        var result = NewFor(arguments);
        for (var i = 0; i < result.Length; i++)
            result[i] = T.Of(a[i], b[i]);
        return result;
    }

    public static Kernel Of(Func<double, double> operation) => (arguments, _) =>
    {
        var (a, result) = (arguments[0], NewFor(arguments));
        for (var i = 0; i < result.Length; i++)
            result[i] = double.IsNaN(a[i]) ? a[i] : Finite(operation(a[i]));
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
    public static Kernel OnCalendar(Func<BusinessDays, int, double, double> operation) => (arguments, calendar) =>
    {
        Column a = arguments[0], b = arguments[^2], today = arguments[^1];
        var result = NewFor(arguments);
        var (known, knownOn) = (calendar!.KnownOn((int)today[0]), today[0]);
        for (var i = 0; i < result.Length; i++)
        {
            if (today[i] != knownOn)
                (known, knownOn) = (calendar.KnownOn((int)today[i]), today[i]);
            result[i] = double.IsNaN(a[i]) ? a[i] : double.IsNaN(b[i]) ? b[i] : operation(known, (int)a[i], b[i]);
        }

        return result;
    };

    public static double Finite(double value) => double.IsInfinity(value) ? Absent.Fault : value;

    /// <summary>A day that calendars cover, or a fault. Every date in a column has passed this test.</summary>
    public static double Date(double day) => Days.InRange(day) && day == Math.Floor(day) ? day : Absent.Fault;

    public static double Truth(bool value) => value ? 1 : 0;

    public static double[] NewFor(double[][] arguments)
    {
        var count = 1;
        foreach (var argument in arguments)
            count = argument.Length == 1 ? count : argument.Length;
        return Column.New(count);
    }
}
