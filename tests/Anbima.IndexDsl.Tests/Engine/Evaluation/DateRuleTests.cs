namespace Anbima.IndexDsl.Tests.Engine.Evaluation;

public class DateRuleTests
{
    [Theory]
    [InlineData("2024-01-25", false)]
    [InlineData("2024-07-09", false)]
    [InlineData("2024-12-25", false)]
    [InlineData("2024-01-27", false)]
    [InlineData("2024-01-26", true)]
    [InlineData("2024-11-15", true)]
    public void A_calendar_extends_another(string date, bool isOpen)
    {
        var republic = File.ReadLines(Repository.Path("methodologies/lib/anbima-calendar.yaml"))
            .Single(line => line.Contains("15 November", StringComparison.Ordinal)).Split(':')[0].Trim();
        using var market = new ValueMarket(index: "calendar: city",
            more: $"calendars: {{ city: {{ extends: anbima, holidays: {{ City: 25 January, State: 9 July, {republic}: none }} }} }}");
        Assert.Equal(isOpen, (bool)market.Value($"is_business_day({date})"));
    }

    [Theory]
    [InlineData("last: 2025-02-28, every: 6 months", "2024-08-28")]
    [InlineData("last: 2025-02-28, every: 6 months, end of month: true", "2024-08-31")]
    [InlineData("last: 2025-02-27, every: 6 months, end of month: true", "2024-08-27")]
    public void Coupons_keep_to_the_ends_of_months(string dates, string expected)
    {
        using var market = new ValueMarket(more: $"cash flows: {{ flow: {{ of: things, {dates}, amount: 1 }} }}");
        Assert.Equal(expected, (string)market.Value("min(flow.date where flow.date > 2024-03-01)", "A"));
    }

    [Fact]
    public void Cash_flows_come_from_a_table()
    {
        using var market = new ValueMarket(more: "cash flows: { flow: { of: things, date: listed.due, amount: listed.amount * size } }");
        market.WithTable("listed", "id,due,amount", "A,2025-01-10,3", "A,2024-01-10,100", "A,2024-06-03,1", "C,2030-01-01,2");
        Assert.Equal([200, 0, 30, 0], market.OfEach("sum(flow.amount where flow.date > date)"));
    }

    [Fact]
    public void An_index_on_another_calendar_is_read_at_its_last_level_however_it_is_asked_for()
    {
        using var market = new TestMarket().WithRules("""
            language: 1
            calendars:
              here: { weekend: [Saturday, Sunday], holidays: { Ours: 2024-01-10 } }
              there: { weekend: [Saturday, Sunday], holidays: { Theirs: 2024-01-05, More: 2024-01-08 } }
            tables:
              marks: { holds: on its date, daily: yes, calendar: there, columns: { date: date, mark: number } }
            define:
              abroad: latest(level of "There")
            indices:
              There: { calendar: there, base: { date: 2024-01-02, level: 2 }, level: marks.mark }
              Here: { calendar: here, base: { date: 2024-01-03, level: 30 }, level: previous(level) * abroad / previous(abroad) }
            """).WithTable("marks", "date,mark", ((int[])[2, 3, 4, 9, 10, 11, 12]).Select(day => $"2024-01-{day:00},{day}"));
        string[] expected = ["03 30", "04 40", "05 40", "08 40", "09 90", "11 110", "12 120"];

        Assert.Equal("", market.Run("--out", market["full"]).Expect(0).Error.Split('\n').FirstOrDefault(line => line.Contains("R308"))
            ?? "");
        Assert.Equal(expected, Levels(File.ReadAllText(market["full/levels.csv"])));
        foreach (var (place, day) in expected.Select(level => "2024-01-" + level[..2]).Index())
        {
            Assert.Equal(expected[place..],
                Levels(market.Run("--index", "Here", "--from", day, "--start", market["full/levels.csv"], "--format", "csv").Expect(0)
                    .Out));
            Tool.Run(["publish", .. market.Inputs, "--ledger", market["l.db"], "--date", day]).Expect(0);
        }

        Assert.Equal(expected, Levels(Tool.Run("ledger", "export", "--ledger", market["l.db"]).Expect(0).Out));

        static string[] Levels(string csv) =>
            [.. Csv.Parse(csv).Where(row => row["index"] == "Here").Select(row =>
                $"{row["date"][8..]} {Math.Round(row.Number("level"), 9)}")];
    }
}
