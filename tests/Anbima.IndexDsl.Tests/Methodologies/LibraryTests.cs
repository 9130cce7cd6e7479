using Anbima.IndexDsl.Tests.Engine.Evaluation;

namespace Anbima.IndexDsl.Tests.Methodologies;

public class LibraryTests
{
    [Theory]
    [InlineData("days_30_360(2024-01-31, 2024-03-31)", 60)]
    [InlineData("days_30_360(2024-01-15, 2024-03-31)", 76)]
    [InlineData("days_30_360(2024-02-29, 2024-08-31)", 182)]
    [InlineData("days_30e_360(2024-01-15, 2024-03-31)", 75)]
    [InlineData("years_actual_360(2024-01-01, 2024-03-31)", 0.25)]
    [InlineData("years_actual_365(2023-01-01, 2023-03-15)", 0.2)]
    [InlineData("years_business_252(2024-03-01, 2024-04-02)", 21 / 252.0)]
    [InlineData("years_actual_actual(2024-01-15, 2024-04-15, 2024-07-15, 2)", 0.25)]
    [InlineData("simple_interest(6%, years_30e_360(2024-01-15, 2024-04-15))", 1.5)]
    [InlineData("compound_interest(21%, 0.5)", 10)]
    public void Days_are_counted(string value, double expected)
    {
        using var market = new ValueMarket(use: ", lib/day-counts");
        Assert.Equal(expected, market.Number(value), 1e-12);
    }

    [Fact]
    public void A_yield_comes_from_a_price_and_each_flow_has_its_own_rate_on_the_curve()
    {
        using var market = new ValueMarket("at_term(n): flat_forward(points.term, points.rate, true, n)", use: ", lib/yields",
            more: "cash flows: { flow: { of: things, date: listed.due, amount: listed.amount } }");
        market.WithTable("listed", "id,due,amount", "A,2025-02-05,5", "A,2026-02-05,105", "B,2025-02-05,200", "B,2026-02-05,126");
        market.WithTable("points", "term,rate", "126,10", "252,12");

        Assert.Equal(0.060922847, market.Number("yield_from_price(98, flow.amount, year(flow.date) - 2024, true, 1)", "A"), 5e-10);
        Assert.Equal(0.11476528, market.Number("at_term(200)"), 5e-9);
        Assert.Equal(0.11476528 + 0.1, market.Number("sum(at_term(flow.amount))", "B"), 5e-9);
        Assert.Equal(0.1 + 0.12, market.Number("at_term(1) + at_term(9999)"), 1e-14);
    }

    [Theory]
    [InlineData("DI plus a spread", 2, "2024-01-31")]
    [InlineData("DI plus a spread", 2, "2024-02-08")]
    [InlineData("part of DI", 110, "2024-01-31")]
    [InlineData("part of DI", 110, "2024-02-05")]
    [InlineData("IPCA plus a spread", 6, "2024-01-31")]
    [InlineData("IPCA plus a spread", 6, "2024-02-08")]
    public void A_debenture_s_par_follows_from_its_terms(string pays, int rate, string date)
    {
        var days = TestMarket.Weekdays("2024-01-15", "2024-02-09");
        using var market = new TestMarket().WithRules("""
            language: 1
            use: [lib/debenture-par]
            indices:
              X: { base: { date: 2024-01-15, level: 1 }, level: 1 + 0 * di.rate, statistics: { par: sum(par_value over debentures) } }
            """);
        market.WithTable("debentures", "id,issuer,issuer_name,indexer,maturity,issued_volume,combo,infrastructure,priced_since",
                "AAAA11,1,A,DI,2030-01-15,1000,,false,2024-01-15")
            .WithTable("debenture_terms", "id,start,face,pays,rate", $"AAAA11,2024-01-15,1000,{pays},{rate}")
            .WithTable("debenture_payments", "id,due,amortization", "AAAA11,2024-02-03,25", "AAAA11,2030-01-15,75")
            .WithTable("di", "date,rate", days.Select(day => $"{day},11.65"))
            .WithTable("vna", "date,type,vna", days.Select((day, i) => $"{day},NTN-B,{4000 + i}"))
            .WithTable("vna_anchors", "date,vna", "2024-01-15,4000");

        // The payment due on Saturday the 3rd is made on the 5th, and interest starts again.
        var (today, paid) = (days.IndexOf(date), days.IndexOf("2024-02-05"));
        var (accrued, face) = today < paid ? (today, 1000) : (today - paid, 750);
        var (daily, spread) = (0.00043739, Math.Pow(1 + rate / 100.0, accrued / 252.0));
        var expected = face * pays switch
        {
            "DI plus a spread" => Math.Pow(1 + daily, accrued) * spread,
            "part of DI" => Math.Pow(1 + 1.1 * daily, accrued),
            _ => (4000.0 + today) / 4000 * spread,
        };
        Assert.Equal(expected, market.Compute("X")["X"].Levels[today].Statistics["par"], 1e-5);
    }

    [ReferenceFact]
    public void The_Selic_carries_the_LFT_s_VNA_for_five_years()
    {
        var published = Csv.Read(ReferenceData.Path("treasury/vna.csv")).FindAll(row => row["type"] == "LFT");
        using var market = new TestMarket().WithRules("""
            language: 1
            use: [lib/vna]
            indices:
              X: { base: { date: 2020-01-02, level: 10471.890903 }, level: lft_vna }
            """).WithTable("vna", "date,type,vna", "2020-01-02,LFT,10471.890903");
        File.Copy(ReferenceData.Path("rates/selic.csv"), market.DataFile("selic.csv"));
        var levels = Csv.Parse(market.Run("--to", published[^1]["date"], "--format", "csv").Expect(0).Out).ToDictionary(row => row["date"]);

        Assert.InRange(published.Count, 1300, 1400);
        Assert.All(published, row => Assert.Equal(row.Number("vna"), levels[row["date"]].Number("level"), 0.00001));
    }
}
