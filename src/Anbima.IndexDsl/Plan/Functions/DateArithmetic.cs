using System.Numerics;
using System.Runtime.CompilerServices;
using Anbima.IndexDsl.Core.Calendars;
using static Anbima.IndexDsl.Plan.Functions.Kernels;

namespace Anbima.IndexDsl.Plan.Functions;

// The operations on dates that are done for every cash flow.
internal readonly struct DaysLater : IBinary
{
    public static double Of(double a, double b) => double.IsNaN(a + b) ? a + b : Date(a + b);

    public static bool TryOf(Vector<double> a, Vector<double> b, out Vector<double> result) =>
        Vector.GreaterThanOrEqualAll(result = a + b, Vector.Create((double)Day.First))
        && Vector.LessThanOrEqualAll(result, Vector.Create((double)Day.Last));
}

internal readonly struct BusinessDaysLater : IOnCalendar
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Of(BusinessDays known, Day day, double other) =>
        Math.Abs(other) > Operators.LongestPeriod ? Core.Values.Absent.Fault : Date(known.Add(day, (int)other));
}

internal readonly struct BusinessDaysBetween : IOnCalendar
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Of(BusinessDays known, Day day, double other) => known.Between(day, Day.Of(other));
}

internal readonly struct FollowingDay : IOnCalendar
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Of(BusinessDays known, Day day, double other) => Date(known.Following(day));
}

internal readonly struct PrecedingDay : IOnCalendar
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Of(BusinessDays known, Day day, double other) => Date(known.Preceding(day));
}

internal readonly struct IsBusinessDay : IOnCalendar
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Of(BusinessDays known, Day day, double other) => Truth(known.Contains(day));
}
