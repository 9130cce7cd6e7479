using NodaTime;

namespace Anbima.IndexDsl.Core.Calendars;

/// <summary>A weekend and holidays. It has one version for each date on which a holiday became known.</summary>
internal sealed class BusinessCalendar
{
    private readonly Day[] knownFrom;
    private readonly BusinessDays?[] versions;

    public BusinessCalendar(string name, IReadOnlyList<IsoDayOfWeek> weekend, IReadOnlyList<Holiday> holidays)
    {
        (Name, Weekend, Holidays) = (name, weekend, holidays);
        knownFrom = [.. new SortedSet<Day>(holidays.Select(holiday => holiday.KnownFrom)) { Day.MinValue }];
        versions = new BusinessDays?[knownFrom.Length];
    }

    private BusinessCalendar(BusinessCalendar whole, Day day)
    {
        (Name, Weekend, Holidays, versions) = (whole.Name, whole.Weekend, whole.Holidays, whole.versions);
        knownFrom = Array.FindAll(whole.knownFrom, from => from <= day);
    }

    public string Name { get; }

    public IReadOnlyList<IsoDayOfWeek> Weekend { get; }

    public IReadOnlyList<Holiday> Holidays { get; }

    /// <summary>The calendar with every holiday: the days on which an index is computed.</summary>
    public BusinessDays Actual => KnownOn(Day.MaxValue);

    /// <summary>The days on which a holiday became known.</summary>
    public IEnumerable<Day> Announcements => knownFrom.Skip(1);

    /// <summary>The calendar that never learns of the holidays announced after a day.</summary>
    public BusinessCalendar AsOf(Day day) => day >= knownFrom[^1] ? this : new BusinessCalendar(this, day);

    public BusinessDays KnownOn(Day day) => KnownOn(day, out _, out _);

    /// <summary>The version known on a day, and the days on which that is so: from one up to, and not including, another.</summary>
    public BusinessDays KnownOn(Day day, out Day from, out Day until)
    {
        var version = knownFrom.Length - 1;
        while (knownFrom[version] > day)
            version--;
        (from, until) = (knownFrom[version], version + 1 < knownFrom.Length ? knownFrom[version + 1] : Day.MaxValue);
        return versions[version] ?? Build(version);
    }

    private BusinessDays Build(int version)
    {
        var closed = new bool[Day.Last - Day.First + 1];
        foreach (var weekday in Weekend)
        {
            for (var i = Day.Of((Day.First - 1).ToDate().Next(weekday)) - Day.First; i < closed.Length; i += 7)
                closed[i] = true;
        }

        // Holidays that look for a free day come last, when every other day is settled.
        foreach (var holiday in Holidays.Where(h => h.KnownFrom <= knownFrom[version]).OrderBy(h => h.Observed == Observance.NextWeekday))
        {
            for (var year = holiday.FromYear; year <= holiday.UntilYear; year++)
            {
                if (holiday.Date.In(year) is { } date && Day.Of(Observe(date, holiday.Observed)) - Day.First is >= 0 and var i)
                {
                    while (holiday.Observed == Observance.NextWeekday && i < closed.Length && closed[i])
                        i++;
                    if (i < closed.Length)
                        closed[i] = true;
                }
            }
        }

        Interlocked.CompareExchange(ref versions[version], new BusinessDays(closed), null);
        return versions[version]!;
    }

    private LocalDate Observe(LocalDate date, Observance observance)
    {
        for (var distance = 0; observance == Observance.NearestWeekday && distance < 7; distance++)
        {
            foreach (var candidate in (ReadOnlySpan<LocalDate>)[date.PlusDays(distance), date.PlusDays(-distance)])
            {
                if (!Weekend.Contains(candidate.DayOfWeek))
                    return candidate;
            }
        }

        return date;
    }
}
