using System.Globalization;
using System.Runtime.CompilerServices;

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
    private const int MostDecimals = 60;

    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22];

    public static string ToText(double value, int? decimals)
    {
        Span<char> text = stackalloc char[Longest];
        return new string(text[..Write(value, decimals, '.', text)]);
    }

    /// <summary>Writes a finite number, and gives its length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Write(double value, int? decimals, char mark, Span<char> text)
    {
        // The number is digits / 10^scale.
        var digits = (ulong)DigitsOf(Math.Abs(value), out var scale);
        var shown = decimals is { } stated ? Math.Clamp(stated, 0, MostDecimals) : Math.Max(scale, 0);
        if (scale > shown)
        {
            var unit = (ulong)(long)PowersOfTen[Math.Min(scale - shown, Significant + 2)];
            (digits, scale) = ((digits + unit / 2) / unit, shown);
        }

        var length = 0;
        if (value < 0 && digits != 0)
            text[length++] = '-';

        // All the digits, with the zeros that they need on either side; then the decimals move over for the mark.
        length += WriteDigits(digits, Math.Max(scale + 1, 1), text[length..]);
        for (; scale < shown; scale++)
            text[length++] = '0';
        for (; decimals is null && shown > 0 && text[length - 1] == '0'; shown--)
            length--;
        if (shown == 0)
            return length;
        text.Slice(length - shown, shown).CopyTo(text[(length - shown + 1)..]);
        text[length - shown] = mark;
        return length + 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int WriteDigits(ulong digits, int fewest, Span<char> text)
    {
        digits.TryFormat(text, out var count, default, CultureInfo.InvariantCulture);
        if (count >= fewest)
            return count;
        text[..count].CopyTo(text[(fewest - count)..]);
        text[..(fewest - count)].Fill('0');
        return fewest;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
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
        var whole = (long)product;
        return product - whole == 0.5 && Math.FusedMultiplyAdd(size, PowersOfTen[scale], -product) < 0 ? whole : (long)(product + 0.5);
    }

    private static long DigitsOfExtreme(double size, out int scale)
    {
        var text = size.ToString("E14", CultureInfo.InvariantCulture);
        scale = Significant - 1 - int.Parse(text.AsSpan(Significant + 2), CultureInfo.InvariantCulture);
        return long.Parse(text[..(Significant + 1)].Remove(1, 1), CultureInfo.InvariantCulture);
    }
}
