using System.Globalization;
using Anbima.IndexDsl.Output;
using Anbima.IndexDsl.Values;

namespace Anbima.IndexDsl.Testing;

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
            ? new WrittenNumber((double)(isPercent ? value / 100 : value), Math.Min(places, Paper.MostPlaces), isPercent)
            : null;
    }

    public bool Matches(double got, double? tolerance) => tolerance is { } most
        ? Math.Abs(Paper.Add(got, -Value)) is var gap && (gap <= most || Paper.AreEqual(gap, most))
        : Paper.AreEqual(Paper.Round(got, Places), Value);

    /// <summary>Another number in this one's unit, with a few more places.</summary>
    public string Show(double got) =>
        NumberFormat.ToText(Paper.Round(got, Math.Clamp(Places + 3, 6, Paper.MostPlaces)) * (IsPercent ? 100 : 1), null)
        + (IsPercent ? "%" : "");
}
