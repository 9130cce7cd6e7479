using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Anbima.IndexDsl.Core.Text;

/// <summary>
/// Writes numbers as on paper: no exponent and no minus zero. A number is its first 15 significant digits, which is all that a double
/// keeps of a decimal, and halves round away from zero: 1.005 to two decimals is 1.01.
/// </summary>
internal static class NumberFormat
{
    /// <summary>Room for any number.</summary>
    public const int Longest = 400;

    private const int Significant = 15;
    private const int Digits = 16;
    private const int MostDecimals = 60;

    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22];

    public static string ToText(double value, int? decimals)
    {
        Span<char> text = stackalloc char[Longest];
        return new string(text[..Write(value, decimals, '.', text)]);
    }

    /// <summary>Writes a finite number where there is room for the <see cref="Longest"/>, and gives its length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Write(double value, int? decimals, char mark, Span<char> text)
    {
        // The number is digits / 10^scale.
        var digits = (ulong)DigitsOf(Math.Abs(value), out var scale);
        var shown = decimals is { } stated ? Math.Clamp(stated, 0, MostDecimals) : Math.Max(scale, 0);
        if (scale > shown)
        {
            var unit = (ulong)double.ConvertToIntegerNative<long>(PowersOfTen[Math.Min(scale - shown, Significant + 2)]);
            (digits, scale) = ((digits + unit / 2) / unit, shown);
        }

        var length = 0;
        if (value < 0 && digits != 0)
            text[length++] = '-';

        // Always sixteen digits are made and copied, as work whose length varies costs more than the digits that it saves.
        Span<ushort> made = stackalloc ushort[2 * Digits];
        Vector128<ushort> high = EightDigits(digits / 100_000_000), low = EightDigits(digits % 100_000_000);
        high.CopyTo(made);
        low.CopyTo(made[8..]);
        var others = ~Vector128.Equals(Vector128.Narrow(high, low), Vector128.Create((byte)'0')).ExtractMostSignificantBits() & 0xFFFF;
        var point = Math.Clamp(Digits - scale, 0, Digits);
        var first = Math.Min(BitOperations.TrailingZeroCount(others), point);
        var last = decimals is null ? Math.Max(32 - BitOperations.LeadingZeroCount(others), point) : Digits;
        Copy(made[first..], text[length..]);
        length = Zeros(text, length + point - first, first == point ? 1 : -scale);
        if (decimals is null ? last == point : shown == 0)
            return length;
        text[length] = mark;
        length = Zeros(text, length + 1, scale - Digits);
        Copy(made[point..], text[length..]);
        return Zeros(text, length + last - point, decimals is null ? 0 : shown - Math.Max(scale, 0));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Copy(ReadOnlySpan<ushort> digits, Span<char> text)
    {
        Vector128.Create(digits).CopyTo(MemoryMarshal.Cast<char, ushort>(text));
        Vector128.Create(digits[8..]).CopyTo(MemoryMarshal.Cast<char, ushort>(text[8..]));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Zeros(Span<char> text, int length, int count)
    {
        for (; count > 0; count--)
            text[length++] = '0';
        return length;
    }

    /// <summary>
    /// Splits a number into two of four digits, those into pairs, and those into digits, each step for all its parts at once.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<ushort> EightDigits(ulong number)
    {
        var fours = (number / 10_000) | ((number % 10_000) << 32);
        var hundreds = ((fours * 10_486) >> 20) & 0x7F_0000_007F;
        var pairs = hundreds | ((fours - 100 * hundreds) << 16);
        var tens = ((pairs * 103) >> 10) & 0x000F_000F_000F_000F;
        return Vector128.WidenLower(Vector128.CreateScalar(tens | ((pairs - 10 * tens) << 8)).AsByte()) + Vector128.Create((ushort)'0');
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long DigitsOf(double size, out int scale)
    {
        scale = 0;
        if (size == 0)
            return 0;
        if (size is < 1e-7 or >= 1e15)
            return DigitsOfExtreme(size, out scale);

        // 1233 / 4096 is about log10(2), so this is the right scale or one too many.
        var powerOfTwo = (int)(BitConverter.DoubleToInt64Bits(size) >> 52) - 1023;
        scale = Math.Min(Significant - 1 - ((powerOfTwo * 1233) >> 12), PowersOfTen.Length - 1);
        if (size * PowersOfTen[scale] >= 1e15)
            scale--;

        // The product is rounded to an eighth at worst; where that makes it a half, what was lost says which side it is on.
        var product = size * PowersOfTen[scale];
        var whole = double.ConvertToIntegerNative<long>(product);
        return product - whole == 0.5 && Math.FusedMultiplyAdd(size, PowersOfTen[scale], -product) < 0 ? whole
            : double.ConvertToIntegerNative<long>(product + 0.5);
    }

    private static long DigitsOfExtreme(double size, out int scale)
    {
        var text = size.ToString("E14", CultureInfo.InvariantCulture);
        scale = Significant - 1 - int.Parse(text.AsSpan(Significant + 2), CultureInfo.InvariantCulture);
        return long.Parse(text[..(Significant + 1)].Remove(1, 1), CultureInfo.InvariantCulture);
    }
}
