using System.Globalization;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Language.Syntax;

namespace Anbima.IndexDsl.Language.Advice;

/// <summary>Says what is wrong with a date that is not written as year-month-day.</summary>
internal static class DateAdvice
{
    private const string Form = "write year-month-day, as in 2030-08-15";

    public static SyntaxAdvice Explain(string text, Extent extent)
    {
        var parts = text.Split('-', '/', '.', '–');
        var wrongForm = $"'{text}' is not a date as the language writes them";
        if (parts.Length != 3 || !parts.All(part => part.Length is > 0 and <= 4 && part.All(char.IsAsciiDigit)))
            return new SyntaxAdvice(extent, wrongForm, Form);
        if (parts[0].Length != 4 && parts[2].Length != 4)
            return new SyntaxAdvice(extent, wrongForm, $"{Form}; for arithmetic, put spaces around the signs");

        var (year, month, day) = parts[0].Length == 4 ? (parts[0], parts[1], parts[2]) : (parts[2], parts[1], parts[0]);
        if (int.Parse(year, CultureInfo.InvariantCulture) is < Day.FirstYear or > Day.LastYear)
            return new SyntaxAdvice(extent, $"'{text}' is outside the limit on dates, the years {Day.FirstYear} to {Day.LastYear}");
        var (usual, swapped) = (Date(year, month, day), Date(year, day, month));
        if (usual is not null && swapped is not null && usual != swapped && parts[0].Length != 4)
            return new SyntaxAdvice(extent, wrongForm,
                $"write year-month-day: {usual} if the day came first, or {swapped} if the month did");
        return (usual ?? swapped) is { } date ? new SyntaxAdvice(extent, wrongForm, $"write year-month-day: {date}", date)
            : new SyntaxAdvice(extent, $"there is no such date as '{text}'", "check its month and its day");
    }

    private static string? Date(string year, string month, string day) =>
        Day.TryParse($"{year}-{month.PadLeft(2, '0')}-{day.PadLeft(2, '0')}", out var date) ? date.ToString() : null;
}
