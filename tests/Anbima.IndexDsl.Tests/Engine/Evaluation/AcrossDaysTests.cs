namespace Anbima.IndexDsl.Tests.Engine.Evaluation;

/// <summary>Windows between dates, and carried values.</summary>
public class AcrossDaysTests
{
    private const string Accrual = "product(1 + rates.rate / 252 over days from since to date)";

    [Fact]
    public void A_window_has_both_its_ends_and_may_differ_by_instrument()
    {
        using var market = new ValueMarket();

        Assert.Equal(1.0023833, market.Number(Accrual, "A"), 5e-8);
        Assert.Equal([6, 3, 1, 0], market.OfEach("count(true over days from since to date)"));
        Assert.Equal(1, market.Number(Accrual, "D"));
        Assert.Equal(5, market.Number("count(true over days from 2024-01-27 to 2024-02-04)"));
    }

    [Fact]
    public void A_missing_day_is_an_error_that_names_it()
    {
        using var market = new ValueMarket(index: $"statistics: {{ accrued: sum({Accrual}) }}");
        market.DropRows("rates", row => row.StartsWith("2024-01-30", StringComparison.Ordinal));

        Assert.Matches("E001(?s:.*)rates.*2024-01-30", market.Run().Expect(2).Error);
    }

    [Fact]
    public void A_window_cannot_see_a_later_day()
    {
        using var market = new ValueMarket(index: "statistics: { peek: sum(sum(rates.rate over days from 2024-01-02 to since)) }");
        Assert.Contains("2024-02-0", market.Run().Expect(2).Error);
    }

    [Fact]
    public void Long_windows_agree_with_a_plain_loop()
    {
        var random = new Random(5);
        var days = TestMarket.Weekdays("2022-01-03", "2024-02-09");
        var rates = days.ToDictionary(day => day, _ => random.Next(500, 1500));
        using var market = new TestMarket().WithRules("""
            language: 1
            use: [lib/returns]
            calendars: { plain: { weekend: [Saturday, Sunday] } }
            tables:
              rates: { holds: on its date, daily: yes, columns: { date: date, rate: number } }
            indices:
              X:
                base: { date: 2022-06-01, level: 1 }
                level: 1
                statistics:
                  fixed: product(1 + rates.rate / 2_520_000 over days from 2022-01-03 to date)
                  moving: sum(rates.rate over days from start_of_month(date) - 3 months to date - 2 bd)
            """).WithTable("rates", "date,rate", rates.Select(day => $"{day.Key},{day.Value}"));

        Assert.All(market.Compute("X")["X"].Levels, level =>
        {
            var upTo = days.TakeWhile(day => TestMarket.Date(day) <= level.Date).ToArray();
            var opens = level.Date.PlusDays(1 - level.Date.Day).PlusMonths(-3);
            Assert.Equal(upTo.Aggregate(1.0, (so, day) => so * (1 + rates[day] / 2_520_000.0)), level.Statistics["fixed"], 1e-12);
            Assert.Equal(upTo[..^2].Where(day => TestMarket.Date(day) >= opens).Sum(day => rates[day]), level.Statistics["moving"]);
        });
    }

    [Fact]
    public void A_carried_value_starts_and_then_reads_its_own_last_one()
    {
        using var market = new ValueMarket("smooth: { starts on: 2024-02-02, starts at: 4, is: 0.94 * previous(smooth) + 0.06 * 9 }");

        Assert.Equal(4, market.Number("smooth", date: "2024-02-02"));
        Assert.Equal(4.3, market.Number("smooth"), 1e-14);
        Assert.Equal(4.582, market.Number("smooth", date: "2024-02-06"), 1e-14);
        Assert.False((bool)market.Value("exists(smooth)", date: "2024-02-01"));
    }

    [Fact]
    public void Each_instrument_carries_its_own_from_its_own_start()
    {
        using var market = new ValueMarket("doubled: { starts on: since, starts at: size, is: 2 * previous(doubled) }");
        Assert.Equal([1600, 120, 15, -1], market.OfEach("doubled otherwise -1"));
    }

    [Fact]
    public void A_carried_value_is_no_index_and_is_the_same_from_any_day()
    {
        using var market = new ValueMarket("total: { starts on: 2024-01-02, starts at: 0, is: previous(total) + rates.rate }",
            "statistics: { total: total }");
        var whole = Csv.Parse(market.Run("--format", "csv").Expect(0).Out);
        var late = Csv.Parse(market.Run("--format", "csv", "--from", "2024-02-08").Expect(0).Out);

        Assert.Equal(["X"], whole.Select(row => row["index"]).Distinct());
        Assert.Equal(0.1 * (ValueMarket.Days.Count - 1), whole[^1].Number("total"), 1e-12);
        Assert.Equal(whole[^1]["total"], late[^1]["total"]);
    }

    [Fact]
    public void Data_that_begins_after_a_carried_value_s_start_is_refused()
    {
        using var market = new ValueMarket("total: { starts on: 2023-12-01, starts at: 1, is: previous(total) + (rates.rate otherwise 0) }",
            "share: 1 / total otherwise 1");
        Assert.Contains("2023-12-01", market.Run().Expect(2).Error);
    }
}
