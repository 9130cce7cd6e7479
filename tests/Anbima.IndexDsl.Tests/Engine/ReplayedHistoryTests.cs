namespace Anbima.IndexDsl.Tests.Engine;

/// <summary>Switches, ends, buffers and coming rebalancings, decided on days before the run or before its data.</summary>
public sealed class ReplayedHistoryTests : IDisposable
{
    private const string Monthly = "extends: basket, rebalance: monthly on day 3";

    private readonly TestMarket market = new();

    public ReplayedHistoryTests()
    {
        market.WithTable("things", "id,expiry", "P,2040-01-01", "Q,2040-01-01", "R,2025-07-03");
        market.WithTable("sizes", "date,id,size",
            "2025-01-02,P,50", "2025-01-02,Q,40", "2025-01-02,R,10", "2025-02-11,P,4", "2025-02-18,P,45", "2025-05-20,Q,60");
        market.WithQuotes("closes", "price", TestMarket.Weekdays("2025-05-05", "2025-07-11"), ["P", "Q", "R"],
            (day, id) => (day, id) == ("2025-05-14", "P") ? "7" : "20");
    }

    public void Dispose() => market.Dispose();

    [Theory]
    [InlineData("any(sizes.size < 5)", " from the close of 2025-02-11")]
    [InlineData("date = 2023-09-04", " from the close of 2023-09-04")]
    [InlineData("any(closes.price < 10 over members)", " from the close of 2025-05-14")]
    [InlineData("any(closes.price < 30 over members)", ", perhaps since before the data begins")]
    public void A_switch_is_found_whatever_the_first_day(string test, string since)
    {
        Write($"Other: {{ {Monthly}, where: id = \"Q\" }}",
            $"Mine: {{ {Monthly}, where: id = \"P\", switch: {{ when: '{test}', to: Other }} }}");
        foreach (var from in (string[])["2025-05-16", "2025-06-10", "2025-07-08"])
        {
            Assert.Contains($"Mine follows Other{since}\n", Run("--from", from).Expect(0).Error);
            Assert.Equal("Q", Members(from));
        }
    }

    [Fact]
    public void An_end_is_found_whatever_the_first_day()
    {
        Write($"Mine: {{ {Monthly}, ends when: any(closes.price < 10 over members) }}");
        Assert.Contains("Mine ended on 2025-05-14", Run("--from", "2025-07-08").Expect(2).Error);
    }

    // P is the largest until Q passes it on 20 May, and then stays as a member that is second.
    [Theory]
    [InlineData("2025-06-04")]
    [InlineData("2025-07-08")]
    public void A_buffer_is_replayed_from_where_the_data_begins(string from)
    {
        Write($"Mine: {{ {Monthly}, where: 'rank(sizes.size over things) <= (if member then 2 else 1)' }}");
        Assert.Contains("E119", Run("--from", from).Expect(0).Error);
        Assert.Equal("P Q", Members(from));
    }

    [Fact]
    public void A_buffer_has_no_members_at_its_base_though_an_older_index_holds_it()
    {
        Write($"Mine: {{ {Monthly}, where: 'rank(sizes.size over things) <= (if member then 2 else 1)', "
            + "base: { date: 2025-06-03, level: 100 } }",
            "Older: { extends: basket, combines: [Mine] }");
        Run("--index", "Older").Expect(0);
        Assert.Equal("Q", Members("2025-06-03"));
    }

    // The holiday moves the rebalancing of 3 July to the 4th, which R does not outlive.
    [Theory]
    [InlineData("2025-06-03", "P Q")]
    [InlineData("2025-06-04", "P Q R")]
    public void The_next_rebalancing_is_counted_on_the_holidays_known_on_the_day(string announced, string members)
    {
        Write($"Mine: {{ {Monthly}, where: expiry >= next_rebalancing }}");
        market.Edit("rules.yaml", "Sunday] }", $"Sunday], holidays: {{ Decreed: {{ on: 2025-07-03, known from: {announced} }} }} }}");
        Run("--from", "2025-06-03").Expect(0);
        Assert.Equal(members, Members("2025-06-03"));
    }

    // On 3 June the sizes are 45, 60 and 10. The portfolio that made that day's level is another.
    [Theory]
    [InlineData("share", 10 / 60.0)]
    [InlineData("evenly", 10 / 60.0)]
    [InlineData("weight", 1 / 3.0)]
    public void A_rule_of_a_rebalancing_is_explained_as_that_saw_it(string value, double expected)
    {
        Write($"Mine: {{ {Monthly}, define: {{ evenly: min(quantity) / quantity }}, share: evenly }}");
        var json = IndexDsl.Tests.Tools.Explain.Explained.Json(market.Data, "Mine", "2025-06-03",
            market.Rules, "--id", "Q", "--value", value);
        Assert.Equal(expected, (double)json["value"]["value"], 1e-14);
    }

    [Theory]
    [InlineData("2025-06-02", "may enter")]
    [InlineData("2025-06-04", null)]
    [InlineData("2025-01-06", null)]
    public void A_preview_tells_of_an_instrument_whose_first_quotes_are_about_to_come(string listed, string? change)
    {
        market.WithTable("things", "id,expiry,listed", "P,2040-01-01,2020-01-01", "Q,2040-01-01,2020-01-01", $"R,2040-01-01,{listed}");
        market.DropRows("closes", row => row.Contains(",R,"));
        Write($"Whole: {{ {Monthly}, eligible: {{ listed: listed <= date, quoted: exists(closes.price) }}, "
            + "publication: { preview: date } }",
            "Mine: { part of: Whole, where: id != \"P\" }");
        market.Edit("rules.yaml", "expiry: date", "expiry: date, listed: date");
        var lines = Csv.Parse(Tool.Run("preview", market.Rules, "--data", market.Data, "--date", "2025-06-02", "--format", "csv")
            .Expect(0).Out);
        Assert.Equal(change is null ? [] : [change, change], lines.Where(line => line["id"] == "R").Select(line => line["change"]));
    }

    private void Write(params string[] indices) => market.WithRules($$"""
        language: 1
        use: [lib/laspeyres]
        calendars:
          weekdays: { weekend: [Saturday, Sunday] }
        tables:
          things: { key: id, columns: { id: text, expiry: date } }
          sizes: { holds: until the next row, key: id, columns: { date: date, id: things, size: number } }
          closes: { holds: on its date, daily: yes, key: id, columns: { date: date, id: things, price: number } }
        templates:
          basket:
            extends: laspeyres
            with: { price: closes.price, cash: 0 }
            universe: things
            base: { date: 2022-01-03, level: 100 }
        indices:
          {{string.Join("\n  ", indices).Replace(Monthly, Monthly + ", quantity: sizes.size", StringComparison.Ordinal)}}
        """);

    private Outcome Run(params string[] more) => market.Run(["--index", "Mine", "--out", market["out"], .. more]);

    private string Members(string day) => string.Join(' ',
        Csv.Read(market["out/portfolios.csv"]).Where(row => row["date"] == day && row["index"] == "Mine").Select(row => row["id"]));
}
