using System.Globalization;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Language.Syntax;
using NodaTime;

namespace Anbima.IndexDsl.Language.Binding;

internal sealed class CalendarBinder(DiagnosticBag diagnostics)
{
    private static readonly string[] Weekdays = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];
    private static readonly string[] Occurrences = ["first", "second", "third", "fourth", "last"];
    private static readonly string[] Months =
        ["january", "february", "march", "april", "may", "june", "july", "august", "september", "october", "november", "december"];

    private readonly List<Symbol> open = [];

    public BusinessCalendar Bind(Symbol symbol) => symbol.Calendar ??= Make(symbol);

    private BusinessCalendar? Extended(Symbol symbol)
    {
        if (symbol.Body.Scalar("extends") is not { Text.Length: > 0 } name
            || symbol.File.Require(SymbolKind.Calendar, name.Text, name.Span, "calendar") is not { } other)
            return null;
        open.Add(symbol);
        if (!open.Contains(other))
            return open.Count <= RuleLimits.Layers ? Bind(other)
                : throw SemanticModel.OverLimit(name.Span, $"calendars extend each other deeper than the limit of {RuleLimits.Layers}");
        diagnostics.Error(Code.Cycle, name.Span, $"the calendar '{symbol.Name}' extends itself",
            other == symbol ? "give it a name of its own" : $"'{other.Name}' must do without it");
        return null;
    }

    private BusinessCalendar Make(Symbol symbol)
    {
        var extended = Extended(symbol);
        List<IsoDayOfWeek> weekend = symbol.Body["weekend"] is null ? [.. extended?.Weekend ?? []] : [];
        foreach (var day in symbol.Body["weekend"]?.Scalars ?? [])
        {
            if (day.Text.Length == 0)
                continue;
            if (Place(Weekdays, day.Text.ToLowerInvariant()) is not { } weekday)
                diagnostics.Unknown(Code.BadValue, day.Span, $"'{day.Text}' is not a day of the week", day.Text, Weekdays,
                    "write it in English, as in Sunday");
            else if (weekend.Count == Weekdays.Length - 1)
                diagnostics.Error(Code.BadValue, day.Span, "the weekend leaves no business day");
            else
                weekend.Add((IsoDayOfWeek)weekday);
        }

        var holidays = symbol.Body.Section("holidays");
        var kept = (extended?.Holidays ?? []).ExceptBy(holidays.Select(entry => entry.Name), holiday => holiday.Name).ToList();
        if (kept.Count + holidays.Count > RuleLimits.Holidays)
            diagnostics.Error(Code.OverLimit, symbol.Span, $"the calendar has more holidays than the limit of {RuleLimits.Holidays}");
        return new BusinessCalendar(symbol.Name, weekend, [.. kept, .. holidays.Select(BindHoliday).OfType<Holiday>()]);
    }

    private Holiday? BindHoliday(YamlEntry entry)
    {
        var details = entry.Value as YamlMapping;
        if ((details?["on"] ?? entry.Value) is not YamlScalar { Text.Length: > 0 } phrase || (open.Count > 0 && phrase.Text == "none"))
            return null;
        if (Parse(phrase.Text) is not { } date)
        {
            diagnostics.Error(Code.BadValue, phrase.Span, $"'{phrase.Text}' does not say when the holiday falls",
                "write it as '25 December', 'Easter - 2 days', 'last Monday of May' or '2025-01-09'");
            return null;
        }

        var knownFrom = Day.MinValue;
        if (details?.Scalar("known from") is { Text.Length: > 0 } known && !Day.TryParse(known.Text, out knownFrom))
            diagnostics.Error(Code.BadValue, known.Span, $"'{known.Text}' is not a date", "write year-month-day, as in 2023-12-26");
        var observed = details?.Text("observed") switch
        {
            "nearest weekday" => Observance.NearestWeekday,
            "next weekday" => Observance.NextWeekday,
            _ => default,
        };
        return new Holiday(entry.Name, date, Year(details?.Scalar("from")) ?? Day.FirstYear,
            Year(details?.Scalar("until")) ?? Day.LastYear, knownFrom, observed);
    }

    private static HolidayDate? Parse(string phrase)
    {
        var words = phrase.ToLowerInvariant().Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return words switch
        {
            ["easter"] => new HolidayDate.FromEaster(0),
            ["easter", "+" or "-", var count, "day" or "days"] when Number(count) is <= 365 and var days =>
                new HolidayDate.FromEaster(words[1] == "+" ? days : -days),
            [var day, var month]
                when Place(Months, month) is { } m && Number(day) is >= 1 and var d && d <= CalendarSystem.Iso.GetDaysInMonth(2000, m) =>
                new HolidayDate.Yearly(m, d),
            [var nth, var weekday, "of", var month]
                when (Place(Occurrences, nth), Place(Weekdays, weekday), Place(Months, month)) is ({ } n, { } w, { } m) =>
                new HolidayDate.NthWeekday(n, (IsoDayOfWeek)w, m),
            [var once] when Day.TryParse(once, out var day) => new HolidayDate.Once(day.ToDate()),
            _ => null,
        };
    }

    private int? Year(YamlScalar? year)
    {
        if (year is not { Text.Length: > 0 })
            return null;
        if (Number(year.Text) is >= Day.FirstYear and <= Day.LastYear and var number)
            return number;
        diagnostics.Error(Code.BadValue, year.Span, $"'{year.Text}' is not a year from {Day.FirstYear} to {Day.LastYear}");
        return null;
    }

    private static int? Place(string[] words, string word) => Array.IndexOf(words, word) is >= 0 and var index ? index + 1 : null;

    private static int? Number(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;
}
