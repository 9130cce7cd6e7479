using System.Numerics;
using System.Runtime.CompilerServices;
using Anbima.IndexDsl.Core.Values;
using static System.Runtime.CompilerServices.MethodImplOptions;
using static Anbima.IndexDsl.Plan.Functions.Kernels;

namespace Anbima.IndexDsl.Plan.Functions;

// The operations that most of a run's time goes into, each for one value and for a vector of them.
internal readonly struct Addition : IBinary
{
    public static double Of(double a, double b) => Finite(PaperMath.Add(a, b));

    [MethodImpl(AggressiveInlining)]
    public static bool TryOf(Vector<double> a, Vector<double> b, out Vector<double> result) =>
        NoneInfinite(result = PaperMath.Add(a, b));
}

internal readonly struct Subtraction : IBinary
{
    public static double Of(double a, double b) => Finite(PaperMath.Add(a, -b));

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

internal readonly struct Rounding : IBinary
{
    public static double Of(double a, double b) => PaperMath.Round(a, b);

    [MethodImpl(AggressiveInlining)]
    public static bool TryOf(Vector<double> a, Vector<double> b, out Vector<double> result) => PaperMath.TryToPlaces(a, b, 0.5, out result);
}

internal readonly struct Truncation : IBinary
{
    public static double Of(double a, double b) => PaperMath.Truncate(a, b);

    [MethodImpl(AggressiveInlining)]
    public static bool TryOf(Vector<double> a, Vector<double> b, out Vector<double> result) => PaperMath.TryToPlaces(a, b, 0, out result);
}

internal readonly struct Equality : IBinary
{
    public static double Of(double a, double b) => double.IsNaN(a + b) ? a + b : Truth(PaperMath.AreEqual(a, b));

    [MethodImpl(AggressiveInlining)]
    public static bool TryOf(Vector<double> a, Vector<double> b, out Vector<double> result) =>
        Truths(PaperMath.AreEqual(a, b), a + b, out result);
}

internal readonly struct Precedence : IBinary
{
    public static double Of(double a, double b) => double.IsNaN(a + b) ? a + b : Truth(a < b && !PaperMath.AreEqual(a, b));

    [MethodImpl(AggressiveInlining)]
    public static bool TryOf(Vector<double> a, Vector<double> b, out Vector<double> result) =>
        Truths(Vector.AndNot(Vector.LessThan(a, b), PaperMath.AreEqual(a, b)), a + b, out result);
}

internal readonly struct PrecedenceOrEquality : IBinary
{
    public static double Of(double a, double b) => double.IsNaN(a + b) ? a + b : Truth(a < b || PaperMath.AreEqual(a, b));

    [MethodImpl(AggressiveInlining)]
    public static bool TryOf(Vector<double> a, Vector<double> b, out Vector<double> result) =>
        Truths(Vector.LessThan(a, b) | PaperMath.AreEqual(a, b), a + b, out result);
}

internal readonly struct Magnitude : IBinary
{
    public static double Of(double a, double b) => Math.Abs(a);

    [MethodImpl(AggressiveInlining)]
    public static bool TryOf(Vector<double> a, Vector<double> b, out Vector<double> result) => NoneInfinite(result = Vector.Abs(a));
}

internal readonly struct Existence : IBinary
{
    [MethodImpl(AggressiveInlining)]
    public static double Of(double a, double b) => !double.IsNaN(a) ? 1 : Absent.IsFault(a) ? a : 0;

    [MethodImpl(AggressiveInlining)]
    public static bool TryOf(Vector<double> a, Vector<double> b, out Vector<double> result)
    {
        var (isThere, missing) = (Vector.Equals(a, a), Vector.Create(BitConverter.DoubleToInt64Bits(Absent.Missing)));
        result = Vector.AsVectorDouble(isThere) & Vector<double>.One;
        return (isThere | Vector.Equals(Vector.AsVectorInt64(a), missing)) == Vector<long>.AllBitsSet;
    }
}

internal readonly struct Truthfulness : IBinary
{
    public static double Of(double a, double b) => Truth(a == 1);

    [MethodImpl(AggressiveInlining)]
    public static bool TryOf(Vector<double> a, Vector<double> b, out Vector<double> result) =>
        Truths(Vector.Equals(a, Vector<double>.One), Vector<double>.Zero, out result);
}

internal readonly struct TruthOrFault : IBinary
{
    public static double Of(double a, double b) => Truth(a == 1 || Absent.IsFault(a));

    [MethodImpl(AggressiveInlining)]
    public static bool TryOf(Vector<double> a, Vector<double> b, out Vector<double> result) =>
        Existence.TryOf(a, b, out result) && Truthfulness.TryOf(a, b, out result);
}
