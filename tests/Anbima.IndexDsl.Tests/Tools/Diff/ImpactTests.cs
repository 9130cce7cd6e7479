using System.Text.Json.Nodes;

namespace Anbima.IndexDsl.Tests.Tools.Diff;

/// <summary>A market small enough to work out by hand: A goes 10, 11, 11, 12.1, and B stays at 10.</summary>
public sealed class ImpactTests : IDisposable
{
    private const string Rules = """
        language: 1
        use: [lib/anbima-calendar, lib/laspeyres]
        tables:
          shares: { key: id, columns: { id: text, size: number } }
          prices: { holds: on its date, daily: yes, key: id, columns: { date: date, id: shares, price: number } }
        define:
          price: prices.price
          cash: 0 * price
          least: 0
        indices:
          Pair:
            extends: laspeyres
            universe: shares
            base: { date: 2024-01-30, level: 100 }
            rebalance: monthly on business day 1
            where: size > least
            quantity: size
            statistics: { duration: average(size) }

        """;

    private readonly TestMarket market = new();

    public ImpactTests()
    {
        market.Write("old.yaml", Rules);
        market.Write("new.yaml", Rules);
        market.WithTable("shares", "id,size", "A,1", "B,3");
        var pricesOfA = new Dictionary<string, string> { ["2024-01-31"] = "11", ["2024-02-01"] = "11", ["2024-02-02"] = "12.1" };
        market.WithQuotes("prices", "price", TestMarket.Weekdays("2024-01-02", "2024-02-02"), ["A", "B"],
            (day, id) => id == "A" ? pricesOfA.GetValueOrDefault(day, "10") : "10");
    }

    [Fact]
    public void Gaps_tracking_error_and_weights_match_a_calculation_by_hand()
    {
        market.Edit("new.yaml", "least: 0", "least: 2");
        var index = Diff(1)["indices"][0];

        // Old levels: 100, 102.5, 102.5, 105.25. The new index holds only B, and stays at 100.
        Assert.Equal(("2024-01-31", "2024-02-02"), ((string)index["first_difference"], (string)index["largest_gap_on"]));
        Assert.Equal(100 / 105.25 - 1, (double)index["final_gap"], 1e-7);
        double[] excess = [-0.025, 0, 1 - 105.25 / 102.5];
        var deviation = Math.Sqrt(excess.Sum(x => Math.Pow(x - excess.Average(), 2)) / 2);
        Assert.InRange((double)index["tracking_error"], deviation * Math.Sqrt(250), deviation * Math.Sqrt(252));
        Assert.Equal(["2024-01", "2024-02"], index["months"].AsArray().Select(month => (string)month));
        Assert.Equal(3, (double)index["duration"]["new"]);
        var leaver = index["instruments"].AsArray().Single(mover => (string)mover["id"] == "A");
        Assert.Equal(("leaves", "2024-02-02"), ((string)leaver["change"], (string)leaver["date"]));
        Assert.Equal(12.1 / 42.1, (double)leaver["weight"]["old"], 1e-9);
    }

    [Fact]
    public void Turnover_is_the_weight_bought_at_rebalancings()
    {
        market.Edit("new.yaml", "least: 0", "least: { initially: 0, from 2024-02-01: 2 }");
        var index = Diff(1)["indices"][0];
        Assert.Equal("2024-02-02", (string)index["first_difference"]);
        Assert.Equal(0, (double)index["turnover"]["old"], 1e-9);
        Assert.Equal(11 / 41.0, (double)index["turnover"]["new"], 1e-9);
    }

    [Fact]
    public void Each_of_several_changes_is_shown_alone()
    {
        market.Edit("new.yaml", "least: 0", "least: 2\n  units: 1");
        market.Edit("new.yaml", "quantity: size", "quantity: units");
        market.Edit("new.yaml", "    statistics:", "    until: 2024-02-01\n    statistics:");
        var gaps = Diff(1)["alone"].AsArray().Select(lone => Math.Round((double)lone["indices"][0]["final_gap"], 6));
        Assert.Equal([Math.Round(100 / 105.25 - 1, 6), Math.Round(110.5 / 105.25 - 1, 6), 0], gaps);
    }

    [Fact]
    public void Changes_that_need_each_other_are_not_separated()
    {
        market.Edit("new.yaml", "least: 0", "least: 2 days");
        market.Edit("new.yaml", "size > least", "date + least > date and size > 2");
        Assert.All(Diff(1)["alone"].AsArray(), lone =>
            Assert.Equal("it cannot be separated from the other changes", (string)lone["obstacle"]));
        Assert.Equal(2, Diff(1)["alone"].AsArray().Count);
    }

    [Fact]
    public void A_later_base_is_compared_from_the_same_level()
    {
        market.Edit("new.yaml", "2024-01-30", "2024-01-31");
        var impact = Diff(1);
        Assert.Null(impact["indices"][0]["first_difference"]);
        Assert.Contains("from the same level", (string)impact["notes"][0]);
    }

    [Fact]
    public void A_day_that_only_one_version_computes_is_named()
    {
        market.Edit("new.yaml", "tables:", "calendars:\n  own: { weekend: [Saturday, Sunday], holidays: { Off: 31 January } }\ntables:");
        market.Edit("new.yaml", "    universe:", "    calendar: own\n    universe:");
        Assert.StartsWith("Pair: 2024-01-31 had a level under only one version", (string)Diff(1)["notes"][0]);
    }

    [Fact]
    public void A_side_that_fails_is_named_and_the_changes_are_still_told()
    {
        market.Edit("new.yaml", "least: 0", "least: 5");
        var outcome = Tool.Run("diff", market["old.yaml"], market["new.yaml"], "--data", market.Data).Expect(2);
        Assert.Contains("1. least: changed", outcome.Out);
        Assert.Contains("V101: the NEW rules fail on this data", outcome.Error);
        Assert.Contains("has no member", outcome.Error);
    }

    public void Dispose() => market.Dispose();

    private JsonNode Diff(int exit) =>
        JsonNode.Parse(Tool.Run("diff", market["old.yaml"], market["new.yaml"], "--data", market.Data, "--format", "json")
            .Expect(exit).Out)["impact"];
}
