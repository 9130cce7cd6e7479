using System.Numerics;
using System.Runtime.CompilerServices;

namespace Anbima.IndexDsl.Core.Values;

/// <summary>
/// Arithmetic that comes out as it does on paper. A double is within a few units in its last place of the decimal that was meant,
/// and two decimals of 15 digits are further apart than that. So a value that close to a boundary is taken to be on it.
/// </summary>
internal static class PaperMath
{
    /// <summary>Three units in the last place, relative to the value.</summary>
    public const double Slack = 3.0 / (1L << 52);

    public const int MostPlaces = 22;

    private const double Digits15 = 1e15;

    /// <summary>Near 15 digits the slack would be most of a unit, and is held to this part of one.</summary>
    private const double MostSlack = 0.25;

    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AreEqual(double a, double b) => Math.Abs(a - b) <= (Math.Abs(a) + Math.Abs(b)) * (Slack / 2);

    /// <summary>Where digits cancel, as in 1000.3 - 1000, the operands' error would show in the result; this takes it out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Add(double a, double b)
    {
        var sum = a + b;
        var cancels = sum != 0 && (2 * Math.Abs(sum) < Math.Abs(a) || 2 * Math.Abs(sum) < Math.Abs(b));
        return cancels ? Settle(sum, Math.Max(Math.Abs(a), Math.Abs(b))) : sum;
    }

    /// <summary>All bits set for each pair that is equal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<long> AreEqual(Vector<double> a, Vector<double> b) =>
        Vector.LessThanOrEqual(Vector.Abs(a - b), (Vector.Abs(a) + Vector.Abs(b)) * (Slack / 2));

    /// <summary>Several sums at once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Add(Vector<double> a, Vector<double> b)
    {
        var sum = a + b;
        var twice = Vector.Abs(sum + sum);
        var cancels = Vector.LessThan(twice, Vector.Abs(a)) | Vector.LessThan(twice, Vector.Abs(b));
        cancels = Vector.AndNot(cancels, Vector.Equals(sum, Vector<double>.Zero));
        return cancels == Vector<long>.Zero ? sum
            : Vector.ConditionalSelect(cancels, Settle(sum, Vector.MaxNative(Vector.Abs(a), Vector.Abs(b))), sum);
    }

    /// <summary>Rounds (with a half of 0.5) or truncates (with 0) several values at once; false unless all are ordinary cases.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryToPlaces(Vector<double> values, Vector<double> places, double half, out Vector<double> result)
    {
        result = default;
        var digits = double.ConvertToIntegerNative<int>(places[0]);
        if ((uint)digits > MostPlaces || places != Vector.Create((double)digits))
            return false;
        var scale = Vector.Create(PowersOfTen[digits]);
        var scaled = values * scale;
        var whole = Vector.Floor(scaled);
        var isUp = Vector.GreaterThanOrEqual(scaled - whole + Vector.Create(half), Vector<double>.One - scaled * Slack);
        result = (whole + Vector.ConditionalSelect(isUp, Vector<double>.One, Vector<double>.Zero)) / scale;
        return Vector.GreaterThanOrEqualAll(scaled, Vector<double>.Zero) && Vector.LessThanAll(scaled, Vector.Create(MostSlack / Slack));
    }

    public static double Truncate(double value, double places) => ToPlaces(value, places, 0);

    /// <summary>Halves go away from zero.</summary>
    public static double Round(double value, double places) => ToPlaces(value, places, 0.5);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double ToPlaces(double value, double places, double half)
    {
        if (double.IsNaN(value) || double.IsNaN(places))
            return value + places;
        if (Math.Abs(places) > MostPlaces || places != Math.Floor(places))
            return Absent.Fault;
        var scale = PowersOfTen[(int)Math.Abs(places)];
        var scaled = places >= 0 ? Math.Abs(value) * scale : Math.Abs(value) / scale;
        if (scaled >= Digits15)
            return value;
        var whole = Math.Floor(scaled);
        if (scaled - whole + half >= 1 - Math.Min(Slack * scaled, MostSlack))
            whole++;
        return whole == 0 ? 0 : Math.CopySign(places >= 0 ? whole / scale : whole * scale, value);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Settle(double sum, double size)
    {
        // The most places that leave the size under 15 digits. 1233 / 4096 is about log10(2), so the guess is right or one too few.
        var powerOfTwo = (int)(BitConverter.DoubleToInt64Bits(size) >> 52) - 1023;
        var places = Math.Max(Math.Min(13 - ((powerOfTwo * 1233) >> 12), MostPlaces), 0);
        while (places < MostPlaces && size * PowersOfTen[places + 1] < Digits15)
            places++;
        var settled = Math.Round(sum * PowersOfTen[places]) / PowersOfTen[places];
        return Math.Abs(settled - sum) <= Slack * size ? settled : sum;
    }

    // The same places, found by halves. The steps add up to the most places, so every scale is an exact power of ten.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Settle(Vector<double> sum, Vector<double> size)
    {
        var scale = Raised(Raised(Raised(Raised(Raised(Vector<double>.One, size, 1e11), size, 1e5), size, 1e3), size, 1e2), size, 1e1);
        var settled = Vector.Round(sum * scale) / scale;
        return Vector.ConditionalSelect(Vector.LessThanOrEqual(Vector.Abs(settled - sum), size * Slack), settled, sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Raised(Vector<double> scale, Vector<double> size, double step) =>
        Vector.ConditionalSelect(Vector.LessThan(size * (scale * step), Vector.Create(Digits15)), scale * step, scale);
}
