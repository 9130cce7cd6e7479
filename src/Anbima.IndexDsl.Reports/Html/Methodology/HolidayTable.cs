using System.Globalization;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Reports.Html.Layout;
using NodaTime;

namespace Anbima.IndexDsl.Reports.Html.Methodology;

/// <summary>A calendar's holidays in a year and the next.</summary>
internal static class HolidayTable
{
    public static Grid? Of(BusinessCalendar calendar, int year, PageLanguage words)
    {
        int[] years = [year, Math.Min(year + 1, Day.LastYear)];
        var rows = calendar.Holidays.Select(holiday => (Holiday: holiday, Days: Array.ConvertAll(years, each => DayOf(holiday, each))))
            .Where(row => row.Days.Any(day => day is not null))
            .Select(GridCell[] (row) => [new(Name(row.Holiday, words)), .. row.Days.Select(day => GridCell.Date(words, day))]).ToList();
        var weekend = string.Join(", ", calendar.Weekend.Select(day => words.Of(day.ToString(), InPortuguese(day))));
        return rows.Count == 0 ? null : new Grid(
            words.Of("Holidays", "Feriados"),
            [new(words.Of("Holiday", "Feriado")), .. years.Select(each => new GridColumn(each.ToString(CultureInfo.InvariantCulture)))],
            rows)
        {
            Unit = words.Text(calendar.Name),
            Note = weekend.Length == 0 ? null : words.Of($"Never business days: {weekend}.", $"Nunca são dias úteis: {weekend}."),
        };
    }

    private static Day? DayOf(Holiday holiday, int year) =>
        year >= holiday.FromYear && year <= holiday.UntilYear && holiday.Date.In(year) is { } date ? Day.Of(date) : null;

    private static string Name(Holiday holiday, PageLanguage words) => words.Text(holiday.Name) + holiday.Observed switch
    {
        Observance.NearestWeekday => words.Of(" (or the nearest weekday)", " (ou o dia de semana mais próximo)"),
        Observance.NextWeekday => words.Of(" (or the next free weekday)", " (ou o próximo dia de semana livre)"),
        _ => "",
    };

    private static string InPortuguese(IsoDayOfWeek day) =>
        ((string[])["segunda", "terça", "quarta", "quinta", "sexta", "sábado", "domingo"])[day - IsoDayOfWeek.Monday];
}
