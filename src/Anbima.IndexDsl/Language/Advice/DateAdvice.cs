using System.Globalization;
using Anbima.IndexDsl.Calendars;

namespace Anbima.IndexDsl.Syntax;

/// <summary>Says what is wrong with a date that is not written as year-month-day.</summary>
internal static class DateSlips
{
    private const string Form = "write year-month-day, as in 2030-08-15";

    public static Slip Explain(string text, Extent extent)
    {
        var parts = text.Split('-', '/', '.', '–');
        var wrongForm = $"'{text}' is not a date as the language writes them";
        if (parts.Length != 3 || !parts.All(part => part.Length is > 0 and <= 4 && part.All(char.IsAsciiDigit)))
            return new Slip(extent, wrongForm, Form);
        if (parts[0].Length != 4 && parts[2].Length != 4)
            return new Slip(extent, wrongForm, $"{Form}; for arithmetic, put spaces around the signs");

        var (year, month, day) = parts[0].Length == 4 ? (parts[0], parts[1], parts[2]) : (parts[2], parts[1], parts[0]);
        if (int.Parse(year, CultureInfo.InvariantCulture) is < Days.FirstYear or > Days.LastYear)
            return new Slip(extent, $"'{text}' is outside the limit on dates, the years {Days.FirstYear} to {Days.LastYear}");
        var (usual, swapped) = (Date(year, month, day), Date(year, day, month));
        if (usual is not null && swapped is not null && usual != swapped && parts[0].Length != 4)
            return new Slip(extent, wrongForm, $"write year-month-day: {usual} if the day came first, or {swapped} if the month did");
        return (usual ?? swapped) is { } date ? new Slip(extent, wrongForm, $"write year-month-day: {date}", date)
            : new Slip(extent, $"there is no such date as '{text}'", "check its month and its day");
    }

    private static string? Date(string year, string month, string day) =>
        Days.TryParse($"{year}-{month.PadLeft(2, '0')}-{day.PadLeft(2, '0')}", out var date) ? Days.Format(date) : null;
}
