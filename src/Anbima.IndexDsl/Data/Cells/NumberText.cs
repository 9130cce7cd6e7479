using System.Globalization;
using System.Runtime.CompilerServices;

namespace Anbima.IndexDsl.Data.Cells;

/// <summary>A number as a person wrote it, read under each decimal mark: NaN under a mark that it does not fit.</summary>
internal readonly record struct NumberText(double WithPoint, double WithComma, bool HasPercentSign)
{
    private const int Longest = 400;

    public bool IsNumber => !double.IsNaN(WithPoint) || !double.IsNaN(WithComma);

    /// <summary>The only mark that the number fits, if it fits only one.</summary>
    public DecimalMark? Proves =>
        double.IsNaN(WithPoint) == double.IsNaN(WithComma) ? null : double.IsNaN(WithComma) ? DecimalMark.Point : DecimalMark.Comma;

    /// <summary>Whether the mark changes the value, as in 1.008.</summary>
    public bool IsAmbiguous => Math.Abs(WithPoint - WithComma) > 0;

    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17];

    public double With(DecimalMark mark) => mark == DecimalMark.Point ? WithPoint : WithComma;

    /// <summary>
    /// Reads digits with at most a minus and one mark. Digits and power of ten are both exact, so the quotient is correctly rounded.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TryPlain(ReadOnlySpan<char> text, char mark, out double value)
    {
        value = 0;
        if (text.Length is 0 or > 18)
            return false;
        var start = text[0] == '-' ? 1 : 0;
        var (digits, markAt) = (0L, -1);
        for (var i = start; i < text.Length; i++)
        {
            if ((uint)(text[i] - '0') <= 9)
                digits = digits * 10 + (text[i] - '0');
            else if (text[i] == mark && markAt < 0 && i > start)
                markAt = i;
            else
                return false;
        }

        value = (start == 0 ? digits : -digits) / PowersOfTen[markAt < 0 ? 0 : text.Length - 1 - markAt];
        return text.Length > start && digits <= 1L << 53;
    }

    /// <summary>Reads a number with any thousands marks, exponent, currency or % sign. A percentage is never in the thousands.</summary>
    public static NumberText Parse(ReadOnlySpan<char> text, bool isPercentage)
    {
        var hasPercentSign = text is [.., '%'];
        text = hasPercentSign ? text[..^1].TrimEnd() : text;
        var sign = TakeSign(ref text);
        text = WithoutCurrency(text);
        sign = sign == 0 ? TakeSign(ref text) : sign;
        var mayGroup = !isPercentage && !hasPercentSign;

        // Adding zero turns -0 into 0.
        var factor = sign < 0 ? -1 : 1;
        return new NumberText(factor * Read(text, '.', ',', mayGroup) + 0.0, factor * Read(text, ',', '.', mayGroup) + 0.0, hasPercentSign);
    }

    /// <summary>Takes a sign, or an accountant's parentheses, off the text; 0 if it has neither.</summary>
    private static int TakeSign(ref ReadOnlySpan<char> text)
    {
        var sign = text switch { ['-' or '\u2212', ..] or ['(', .., ')'] => -1, ['+', ..] => 1, _ => 0 };
        if (sign != 0)
            text = (text[0] == '(' ? text[1..^1] : text[1..]).Trim();
        return sign;
    }

    private static ReadOnlySpan<char> WithoutCurrency(ReadOnlySpan<char> text)
    {
        var letters = text.IndexOfAnyExceptInRange('A', 'Z');
        return letters is >= 0 and <= 2 && text[letters] is ('$' or '€' or '£') ? text[(letters + 1)..].TrimStart() : text;
    }

    private static double Read(ReadOnlySpan<char> text, char mark, char thousands, bool mayGroup)
    {
        if (text.Length is 0 or > Longest)
            return double.NaN;
        var whole = text.IndexOfAny(mark, 'e', 'E') is var end and >= 0 ? text[..end] : text;
        var rest = text[whole.Length..];
        var isGrouped = whole.ContainsAnyExceptInRange('0', '9');
        if (isGrouped && (!IsInThrees(whole, thousands) || rest.ContainsAny('e', 'E') || (!mayGroup && rest.IsEmpty)))
            return double.NaN;
        if (rest.Contains(thousands) || rest.Contains('\0'))
            return double.NaN;

        Span<char> plain = stackalloc char[text.Length];
        var length = 0;
        foreach (var digit in whole)
        {
            if (char.IsAsciiDigit(digit))
                plain[length++] = digit;
        }

        rest.Replace(plain[length..], mark, '.');
        const NumberStyles Style = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        var isRead = double.TryParse(plain[..(length + rest.Length)], Style, CultureInfo.InvariantCulture, out var value);
        return isRead && double.IsFinite(value) ? value : double.NaN;
    }

    private static bool IsInThrees(ReadOnlySpan<char> whole, char thousands)
    {
        if (whole.Length % 4 == 0 || whole.Length < 5 || whole[0] == '0')
            return false;
        var separator = whole[^4];
        for (var i = 0; i < whole.Length; i++)
        {
            if ((whole.Length - i) % 4 == 0 ? whole[i] != separator : !char.IsAsciiDigit(whole[i]))
                return false;
        }

        return separator == thousands || separator is ' ' or '\u00A0' or '\u202F' or '\'' or '’';
    }
}
