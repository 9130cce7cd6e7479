using Anbima.IndexDsl.Core.Calendars;
using NodaTime;

namespace Anbima.IndexDsl.Tests.Core;

public class CalendarTests
{
    private static readonly BusinessCalendar Brazil = Compilation.FromFiles("idka").Plan.Indices[0].Calendar;

    [ReferenceFact]
    public void The_business_days_are_those_on_which_ANBIMA_published()
    {
        var published = Csv.Read(ReferenceData.Path("published/idka.csv"))
            .Where(row => row["index"] == "IDkA Pré 1A").Select(row => row["date"]).ToList();

        Assert.Equal(published, Brazil.Actual.Range(DayOf(published[0]), DayOf(published[^1])).ToArray().Select(day => day.ToString()));
    }

    [Fact]
    public void Calendars_cover_whole_years() =>
        Assert.Equal(("1950-01-01", "2149-12-31"), (Day.First.ToString(), Day.Last.ToString()));

    [Theory]
    [InlineData(1954, 4, 18)]
    [InlineData(1981, 4, 19)]
    [InlineData(2008, 3, 23)]
    [InlineData(2025, 4, 20)]
    [InlineData(2038, 4, 25)]
    [InlineData(2049, 4, 18)]
    [InlineData(2076, 4, 19)]
    [InlineData(2100, 3, 28)]
    public void Easter_falls_where_the_almanac_has_it(int year, int month, int day) =>
        Assert.Equal(new LocalDate(year, month, day), new HolidayDate.FromEaster(0).In(year));

    [Theory]
    [InlineData("2023-12-22", 5)]
    [InlineData("2023-12-26", 4)]
    public void A_count_knows_only_the_holidays_known_on_its_day(string madeOn, int count) =>
        Assert.Equal(count, Brazil.KnownOn(DayOf(madeOn)).Between(DayOf("2024-11-18"), DayOf("2024-11-25")));

    [Theory]
    [InlineData("2025-02-28", 1, "2025-03-05")]
    [InlineData("2025-03-01", 1, "2025-03-05")]
    [InlineData("2025-03-04", -1, "2025-02-28")]
    [InlineData("2025-03-05", -3, "2025-02-26")]
    public void Shifts_step_over_weekends_and_Carnival(string from, int days, string to) =>
        Assert.Equal(to, Brazil.Actual.Add(DayOf(from), days).ToString());

    [Theory]
    [InlineData("NearestWeekday", "2021-12-24", "2021-12-27")]
    [InlineData("NextWeekday", "2021-12-27", "2021-12-28")]
    public void Holidays_on_a_weekend_move_as_declared(string observance, string first, string second)
    {
        Holiday On(int day) => new("", new HolidayDate.Yearly(12, day), Observed: Enum.Parse<Observance>(observance));
        var calendar = new BusinessCalendar("test", [IsoDayOfWeek.Saturday, IsoDayOfWeek.Sunday], [On(25), On(26)]);
        var closed = Day.Range(DayOf("2021-12-20"), DayOf("2021-12-31")).Where(day => !calendar.Actual.Contains(day))
            .Select(day => day.ToString());

        Assert.Equal([first, second], closed.Except(["2021-12-25", "2021-12-26"]));
    }

    private static Day DayOf(string text) => Day.TryParse(text, out var day) ? day : throw new FormatException(text);
}
