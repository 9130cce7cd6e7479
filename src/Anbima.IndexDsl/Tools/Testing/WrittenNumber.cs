using System.Globalization;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Core.Values;

namespace Anbima.IndexDsl.Tools.Testing;

/// <summary>A number in a test file, and the decimal places to which it was written: 12.50% is 0.125, to four.</summary>
internal sealed record WrittenNumber(double Value, int Places, bool IsPercent)
{
    public const string Help = "write it with a decimal point, as in 1002.5 or 12.5%";

    public static WrittenNumber? Parse(string text)
    {
        var isPercent = text.EndsWith('%');
        var digits = (isPercent ? text[..^1] : text).Replace("_", "", StringComparison.Ordinal).TrimEnd();
        var places = (digits.IndexOf('.') is >= 0 and var point ? digits.Length - point - 1 : 0) + (isPercent ? 2 : 0);
        const NumberStyles Plain = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;
        return decimal.TryParse(digits, Plain, CultureInfo.InvariantCulture, out var value)
            ? new WrittenNumber((double)(isPercent ? value / 100 : value), Math.Min(places, PaperMath.MostPlaces), isPercent)
            : null;
    }

    public bool Matches(double got, double? tolerance) => tolerance is { } most
        ? Math.Abs(PaperMath.Add(got, -Value)) is var gap && (gap <= most || PaperMath.AreEqual(gap, most))
        : PaperMath.AreEqual(PaperMath.Round(got, Places), Value);

    /// <summary>Another number in this one's unit, with a few more places.</summary>
    public string Show(double got) =>
        NumberFormat.ToText(PaperMath.Round(got, Math.Clamp(Places + 3, 6, PaperMath.MostPlaces)) * (IsPercent ? 100 : 1), null)
        + (IsPercent ? "%" : "");
}
