using System.Numerics;
using System.Runtime.CompilerServices;
using Anbima.IndexDsl.Values;
using static System.Runtime.CompilerServices.MethodImplOptions;
using static Anbima.IndexDsl.Functions.Kernels;

namespace Anbima.IndexDsl.Functions;

// The operations that most of a run's time goes into, each for one value and for a vector of them.
internal readonly struct Addition : IBinary
{
    public static double Of(double a, double b) => Finite(Paper.Add(a, b));

    [MethodImpl(AggressiveInlining)]
    public static bool TryOf(Vector<double> a, Vector<double> b, out Vector<double> result) =>
        Paper.TryAdd(a, b, out result) && NoneInfinite(result);
}

internal readonly struct Subtraction : IBinary
{
    public static double Of(double a, double b) => Finite(Paper.Add(a, -b));

    [MethodImpl(AggressiveInlining)]
    public static bool TryOf(Vector<double> a, Vector<double> b, out Vector<double> result) => Addition.TryOf(a, -b, out result);
}

/// <summary>For whole numbers, which subtract exactly.</summary>
internal readonly struct Difference : IBinary
{
    public static double Of(double a, double b) => a - b;

    [MethodImpl(AggressiveInlining)]
    public static bool TryOf(Vector<double> a, Vector<double> b, out Vector<double> result) => NoneInfinite(result = a - b);
}

internal readonly struct Multiplication : IBinary
{
    public static double Of(double a, double b) => Finite(a * b);

    [MethodImpl(AggressiveInlining)]
    public static bool TryOf(Vector<double> a, Vector<double> b, out Vector<double> result) => NoneInfinite(result = a * b);
}

internal readonly struct Division : IBinary
{
    public static double Of(double a, double b) => Finite(a / b);

    [MethodImpl(AggressiveInlining)]
    public static bool TryOf(Vector<double> a, Vector<double> b, out Vector<double> result) => NoneInfinite(result = a / b);
}

/// <summary>A vector power would not give the same last bit as the single one, so only squares are done several at once.</summary>
internal readonly struct Exponentiation : IBinary
{
    [MethodImpl(AggressiveInlining)]
    public static double Of(double a, double b) => double.IsNaN(a + b) ? a + b : Finite(b == 2 ? a * a : Math.Pow(a, b));

    [MethodImpl(AggressiveInlining)]
    public static bool TryOf(Vector<double> a, Vector<double> b, out Vector<double> result) =>
        NoneInfinite(result = a * a) && b == Vector.Create(2.0);
}

internal readonly struct Rounding : IBinary
{
    public static double Of(double a, double b) => Paper.Round(a, b);

    [MethodImpl(AggressiveInlining)]
    public static bool TryOf(Vector<double> a, Vector<double> b, out Vector<double> result) => Paper.TryToPlaces(a, b, 0.5, out result);
}

internal readonly struct Truncation : IBinary
{
    public static double Of(double a, double b) => Paper.Truncate(a, b);

    [MethodImpl(AggressiveInlining)]
    public static bool TryOf(Vector<double> a, Vector<double> b, out Vector<double> result) => Paper.TryToPlaces(a, b, 0, out result);
}

internal readonly struct Equality : IBinary
{
    public static double Of(double a, double b) => double.IsNaN(a + b) ? a + b : Truth(Paper.AreEqual(a, b));

    [MethodImpl(AggressiveInlining)]
    public static bool TryOf(Vector<double> a, Vector<double> b, out Vector<double> result) =>
        Truths(Paper.AreEqual(a, b), a + b, out result);
}

internal readonly struct Precedence : IBinary
{
    public static double Of(double a, double b) => double.IsNaN(a + b) ? a + b : Truth(a < b && !Paper.AreEqual(a, b));

    [MethodImpl(AggressiveInlining)]
    public static bool TryOf(Vector<double> a, Vector<double> b, out Vector<double> result) =>
        Truths(Vector.AndNot(Vector.LessThan(a, b), Paper.AreEqual(a, b)), a + b, out result);
}

internal readonly struct PrecedenceOrEquality : IBinary
{
    public static double Of(double a, double b) => double.IsNaN(a + b) ? a + b : Truth(a < b || Paper.AreEqual(a, b));

    [MethodImpl(AggressiveInlining)]
    public static bool TryOf(Vector<double> a, Vector<double> b, out Vector<double> result) =>
        Truths(Vector.LessThan(a, b) | Paper.AreEqual(a, b), a + b, out result);
}
