using static Anbima.IndexDsl.Tests.Tools.Explain.Explained;

namespace Anbima.IndexDsl.Tests.Tools.Explain;

public sealed class ExplainInstrumentTests : IDisposable
{
    private readonly TestMarket market = new();

    public void Dispose() => market.Dispose();

    [Fact]
    public void A_bond_that_was_never_offered_fails_that_rule() => NeverOffered(SmallMarkets.Treasury(market));

    [ReferenceFact]
    public void The_real_NTN_B_of_March_2023_was_never_offered() => NeverOffered(ReferenceData.Path("treasury"));

    [Fact]
    public void A_bond_with_62_months_left_is_split_in_half() => Split(SmallMarkets.Treasury(market));

    [ReferenceFact]
    public void The_real_NTN_B_of_August_2026_is_split_in_half() => Split(ReferenceData.Path("treasury"));

    [Fact]
    public void A_downgraded_debenture_shows_each_agencys_rating_and_the_minimum()
    {
        var data = SmallMarkets.Debentures(market);
        var text = Run(data, "IDA-DI", "2024-04-01", "--id", "down").Expect(0).Out;
        Assert.Contains("Portfolio of the day: in,", text);
        Assert.Contains("New portfolio: out, as it fails 'investment grade' in IDA-Geral", text);
        Assert.Matches("""FAIL +investment grade: rating >= "BBB-" .* → false .*ida.yaml:\d+, IDA §3.a""", text);

        var tests =
            Json(data, "IDA-DI", "2024-04-02", "--id", "DOWN")["portfolio"]["stages"].Having("index", "IDA-Geral")["tests"].AsArray();
        var rating = Assert.Single(tests, test => !(bool)test["value"]).Named("rating");
        Assert.Equal("BB+", (string)rating["value"]);
        Assert.Equal("2019-01-02,DOWN,Alfa,AA", rating["parts"].Having("label", "agency Alfa").LineRead());
        Assert.Equal("2024-03-12,DOWN,Beta,BB+", rating["parts"].Having("label", "agency Beta").LineRead());
    }

    [Fact]
    public void The_cap_shows_the_groups_weight_before_and_after()
    {
        // Fourteen others have 90 units each at the same price: 900 of 2160 is cut to 140 of 1400.
        var standing = Json(SmallMarkets.Debentures(market), "IDA-Geral", "2024-03-04", "--id", "BIG")["portfolio"];
        var steps = standing["stages"][0]["steps"];
        Assert.Equal(900, (double)steps.Having("key", "quantity")["quantity"]);
        var cap = steps.Having("key", "cap");
        Assert.Equal(140, (double)cap["quantity"], 9);
        Assert.Equal(900 / 2160.0, (double)cap["measure"]["before"], 12);
        Assert.Equal(0.1, (double)cap["measure"]["after"], 12);
        Assert.Equal(0.1 * 1000 / 1001, (double)standing["investment"]["tree"]["value"], 12);
        Assert.Equal(0.1, (double)standing["weight"], 12);
    }

    [Fact]
    public void An_exclusion_is_traced_to_its_event()
    {
        var standing = Json(SmallMarkets.Debentures(market), "IDA-Geral", "2024-03-20", "--id", "CHG")["portfolio"];
        Assert.Equal(("before the level", "2024-03-13"), ((string)standing["reason"]["key"], (string)standing["reason"]["date"]));
        var tree = Assert.Single(standing["adjustments"].AsArray())["trees"][0];
        Assert.Contains("2024-03-13,CHG,terms_change,", tree.Steps().Where(step => step["input"] is not null).Select(Explained.LineRead));
    }

    [Fact]
    public void The_floor_cuts_out_the_shortest_bond()
    {
        var rules = market.Write("floor.yaml", """
            language: 1
            use: [pmr-floor]
            indices:
              Long: { part of: IMA-B, extends: pmr floor, with: { minimum_pmr: 2000 } }
            """);
        var standing = Json(SmallMarkets.Treasury(market), "Long", "2021-06-16", rules, "--id", "NTN-B 2022-08-15")["portfolio"];
        Assert.Equal("is cut out by the floor", (string)standing["reason"]["says"]);
        Assert.Equal(2000, (double)standing["stages"].Having("index", "Long")["steps"].Having("key", "floor")["measure"]["after"], 8);
    }

    [Fact]
    public void After_a_switch_the_followed_index_has_the_reason()
    {
        var rules = market.Write("switch.yaml", """
            language: 1
            use: [ima]
            indices:
              Turncoat:
                part of: IMA-B
                where: maturity > 2030-01-01
                switch: { when: date >= 2021-06-01, to: IMA-B 5 }
            """);
        var data = SmallMarkets.Treasury(market);
        var standing = Json(data, "Turncoat", "2021-06-02", rules, "--id", "NTN-B 2030-08-15")["portfolio"];
        Assert.Equal(("IMA-B 5", "share", "2021-05-17"),
            ((string)standing["reason"]["index"], (string)standing["reason"]["key"], (string)standing["reason"]["date"]));
        Assert.Equal(["IMA-B", "IMA-B 5", "Turncoat"], standing["stages"].AsArray().Select(stage => (string)stage["index"]));
        Assert.Contains("in   NTN-B 2022-08-15 now passes 'where maturity > 2030-01-01'",
            Run(data, "Turncoat", "2021-06-01", rules).Expect(0).Out);
    }

    [Theory]
    [InlineData("2021-06-16", "2021-06-16", "bond_quotes.price")]
    [InlineData("2021-06-17", "2021-06-16", "latest(bond_quotes.rate)")]
    public void A_price_is_traced_to_the_quote_that_it_rests_on(string date, string quoted, string cell)
    {
        var json = Json(SmallMarkets.Treasury(market), "IMA-B", date, "--id", "NTN-B 2024-08-15");
        var input = json["figures"][0]["inputs"].Having("expression", cell);
        Assert.Equal($"{quoted},NTN-B 2024-08-15,3.5,4000", input.LineRead());
        Assert.Equal(date == quoted ? 0 : 1, json["notes"].AsArray().Count);
    }

    private static void NeverOffered(string data)
    {
        var text = Run(data, "IMA-B", "2021-06-16", "--id", "NTN-B 2023-03-15").Expect(0).Out;
        Assert.Matches(@"out, as it fails 'publicly offered' \[.*ima.yaml:\d+, IMA §2.a\]", text);
        Assert.Contains("count(offerings) → 0", text);
        Assert.Contains("pass  outlives the window", text);
    }

    private static void Split(string data)
    {
        foreach (var index in new[] { "IMA-B 5", "IMA-B 5+" })
        {
            var stages = Json(data, index, "2021-06-16", "--id", "NTN-B 2026-08-15")["portfolio"]["stages"];
            var share = stages.Having("index", index)["steps"].Having("key", "share");
            Assert.Equal((double)stages.Having("index", "IMA-B")["steps"][0]["quantity"] / 2, (double)share["quantity"], 6);
            Assert.Equal(62, (double)share["trees"][0].Named("months_left")["value"]);
            Assert.Equal("50%", (string)share["trees"][0].Steps().Single(step => (string)step["label"] == "case 62")["expression"]);
        }
    }
}
