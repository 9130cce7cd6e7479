using System.Globalization;
using System.Text.RegularExpressions;
using Anbima.IndexDsl.Core.Calendars;

namespace Anbima.IndexDsl.Feeds.Formats.Raw;

/// <summary>Numbers and dates as ANBIMA writes them. Nothing is guessed: a dot only ever groups thousands.</summary>
internal static partial class BrazilianText
{
    /// <summary>No real figure is larger, and the product of two such still fits a decimal.</summary>
    private const decimal Largest = 100_000_000_000_000;

    private static readonly string[] DateForms = ["d/M/yyyy", "yyyyMMdd", "yyyy-MM-dd"];

    public static bool IsNothing(string cell) => cell is "" or "-" or "--" or "N/D";

    public static decimal? Number(string cell) =>
        NumberForm().IsMatch(cell)
        && decimal.TryParse(cell.Replace(".", "").Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && Math.Abs(number) < Largest
            ? number
            : null;

    /// <summary>A number that was written with a decimal point, to fifteen digits; any other text as it is.</summary>
    public static string FromDecimalPoint(string cell) =>
        double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number)
            ? number.ToString("G15", CultureInfo.InvariantCulture).Replace('.', ',')
            : cell;

    /// <summary>A date of any year, as a day number.</summary>
    public static Day? AnyDate(string cell) =>
        DateOnly.TryParseExact(cell, DateForms, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
        ? new Day(date.DayNumber) : null;

    /// <summary>A date with a year to spare within the calendars, so that its rebalancings are within them too.</summary>
    public static Day? Date(string cell) => AnyDate(cell) is { } day && Day.InRange(day - 366) && Day.InRange(day + 366) ? day : null;

    /// <summary>The first dd/mm/yyyy in a title.</summary>
    public static Day? DateWithin(string text) => Date(DateForm().Match(text).Value);

    [GeneratedRegex(@"^[+-]?([0-9]+|[1-9][0-9]{0,2}(\.[0-9]{3})+)(,[0-9]+)?([eE][+-]?[0-9]{1,2})?\z")]
    private static partial Regex NumberForm();

    [GeneratedRegex("[0-9]{1,2}/[0-9]{1,2}/[0-9]{4}|[0-9]{4}-[0-9]{2}-[0-9]{2}")]
    private static partial Regex DateForm();
}
