using System.Text.Json.Nodes;
using static Anbima.IndexDsl.Tests.Tools.Explain.Explained;

namespace Anbima.IndexDsl.Tests.Tools.Explain;

public sealed class ExplainIndexTests : IDisposable
{
    private readonly TestMarket market = new();

    public void Dispose() => market.Dispose();

    [Theory]
    [InlineData("2024-03-04")]
    [InlineData("2024-03-13")]
    [InlineData("2024-03-14")]
    [InlineData("2024-04-01")]
    [InlineData("2024-04-02")]
    public void Contributions_add_up_to_the_return_that_run_prints(string date) =>
        AddsUp(SmallMarkets.Debentures(market), "IDA-Geral", date);

    [ReferenceTheory]
    [InlineData("treasury", "IMA-B", "2021-08-16")]
    [InlineData("treasury", "IMA-Geral", "2021-07-01")]
    [InlineData("debentures", "IDA-Geral", "2026-06-10")]
    public void Contributions_add_up_on_real_data(string data, string index, string date) => AddsUp(ReferenceData.Path(data), index, date);

    [Fact]
    public void A_remainder_that_rounding_cannot_explain_is_not_called_rounding()
    {
        var rules = market.Write("fee.yaml",
            "language: 1\nuse: [ida]\nindices:\n  Net:\n    part of: IDA-Geral\n    level: trunc(sum(points) * 0.99, 6)\n");
        Assert.Contains("which the members' contributions do not explain",
            Run(SmallMarkets.Debentures(market), "Net", "2024-03-04", rules).Expect(0).Out);
    }

    [Fact]
    public void Each_instrument_is_a_member_or_left_out_by_a_rule()
    {
        var data = SmallMarkets.Debentures(market);
        var portfolio = Json(data, "IDA-DI", "2024-03-21")["portfolio"];
        Assert.Equal(12, portfolio["members"].AsArray().Count);
        Assert.Equal(
            ["CHG before the level", "D02 where", "D04 where", "NEW eligible", "OLD eligible", "ZERO quantity"],
            portfolio["left_out"].AsArray().Select(outsider => $"{outsider["id"]} {outsider["reason"]["key"]}"));
        Assert.Equal("""{"rebalancing":"2024-03-01","first":"2024-03-04","last":"2024-04-01","cut_off":"2024-02-27","follows":null}""",
            portfolio["window"].ToJsonString());

        var text = Run(data, "IDA-DI", "2024-03-21", "--format", "table").Expect(0).Out;
        Assert.Contains("NEW", text);
        Assert.DoesNotContain("OLD", text);
    }

    [Fact]
    public void The_days_adjustments_are_listed_in_order()
    {
        // CHG's 90 of 1400 units go to the other 1310.
        var adjustments = Json(SmallMarkets.Debentures(market), "IDA-Geral", "2024-03-13")["adjustments"].AsArray();
        Assert.Equal(["exclusions and buybacks", "payments"], adjustments.Select(adjustment => (string)adjustment["rule"]["name"]));
        Assert.Equal(0, (double)adjustments[0]["effects"].Having("id", "CHG")["factor"]);
        Assert.Equal(1400 / 1310.0, (double)adjustments[0]["effects"].Having("id", "D05")["factor"], 12);
        Assert.Equal(1 + 90 * 50 / (1220 * 1013.0), (double)adjustments[1]["effects"].Having("id", "D05")["factor"], 12);
    }

    [Fact]
    public void A_rebalancing_day_has_both_portfolios()
    {
        var json = Json(SmallMarkets.Debentures(market), "IDA-Geral", "2024-04-01");
        Assert.Equal(["DOWN"], Ids("portfolio").Except(Ids("new_portfolio")));
        Assert.Equal(["CHG", "NEW"], Ids("new_portfolio").Except(Ids("portfolio")));

        IEnumerable<string> Ids(string key) => json[key]["members"].AsArray().Select(member => (string)member["id"]);
    }

    [Fact]
    public void With_a_start_file_the_day_is_computed_from_the_day_before()
    {
        var start =
            market.Write("start.csv", "date,index,level\n2024-03-04,IDA-Geral,7\n2024-03-05,IDA-Geral,2010\n2024-03-06,IDA-Geral,9\n");
        var json = Json(SmallMarkets.Debentures(market), "IDA-Geral", "2024-03-06", "--start", start, "--to", "2024-03-04");
        Assert.Equal(2012, (double)json["level"]);
        Assert.Equal(2012, (double)json["portfolio"]["totals"]["points"], 9);
    }

    [Fact]
    public void A_given_level_has_no_points()
    {
        var json = Json(SmallMarkets.Debentures(market), "IDA-Geral", "2024-03-06", "--from", "2024-03-06");
        Assert.True((bool)json["level_is_given"]);
        var member = json["portfolio"]["members"].Having("id", "BIG");
        Assert.Equal((null, null, 1006), (member["holding"], member["figures"]["points"], (int)member["figures"]["price"]));
    }

    [Theory]
    [InlineData("2024-04-01", "new_portfolio")]
    [InlineData("2024-04-03", "portfolio")]
    public void A_rebalancing_that_leaves_no_member_still_shows_why(string date, string key)
    {
        var rules =
            market.Write("none.yaml", "language: 1\nuse: [ida]\nindices:\n  Few:\n    part of: IDA-Geral\n    where: id = \"DOWN\"\n");
        var outcome = Run(SmallMarkets.Debentures(market), "Few", date, rules, "--format", "json").Expect(1);
        Assert.Contains("has no member", outcome.Error);
        Assert.Equal("fails 'investment grade'",
            (string)JsonNode.Parse(outcome.Out)[key]["left_out"].Having("id", "DOWN")["reason"]["says"]);
    }

    [Fact]
    public void A_missing_price_is_traced_on_the_day_and_passed_over_later()
    {
        var data = SmallMarkets.Treasury(market);
        market.Edit("data/vna.csv", "2021-06-17,NTN-B,3500\n", "");
        var outcome = Run(data, "IMA-B", "2021-06-17", "--id", "NTN-B 2024-08-15").Expect(1);
        Assert.Contains("error E001", outcome.Error);
        Assert.Contains("bond_quotes has no row for NTN-B 2024-08-15 on 2021-06-17", outcome.Out);
        Assert.Contains("No level", Run(data, "IMA-B", "2021-06-17").Expect(1).Out);

        var later = Run(data, "IMA-B", "2021-06-18").Expect(1);
        Assert.Matches("warning E120: the run stops on 2021-06-17[^\0]*error E001", later.Error);
        Assert.Equal(Run(data, "IMA-B", "2021-06-17").Out, later.Out);
    }

    [Fact]
    public void A_day_after_a_failed_run_is_explained_from_the_day_before_with_a_warning()
    {
        var data = SmallMarkets.Treasury(market);
        market.Edit("data/vna.csv", "2021-05-20,NTN-B,3500\n", "");
        market.Edit("data/bond_quotes.csv", "2021-05-20,NTN-B 2024-08-15,3.5,4000\n", "");
        var outcome = Run(data, "IMA-B", "2021-06-16").Expect(0);
        Assert.Matches("warning E120: .*2021-06-15: IMA-B on 2021-05-20", outcome.Error);
        Assert.Contains("the day before, 1000.000000", outcome.Out);
    }

    [Fact]
    public void An_index_without_a_portfolio_shows_its_levels_tree()
    {
        market.Write("curve/vertices.csv", "date,curve,term,rate\n2024-03-04,PRE,252,10\n2024-03-04,PRE,251,10\n2024-03-05,PRE,251,10\n");
        var json = Json(market["curve"], "IDkA Pré 1A", "2024-03-05", "--depth", "9");
        Assert.Equal(Math.Floor(1000e6 * Math.Pow(1.1, 1 / 252.0)) / 1e6, (double)json["level_tree"]["value"]);
        Assert.Equal(["2024-03-04,PRE,252,10", "2024-03-05,PRE,251,10"],
            json["level_tree"].Steps().Where(step => step["input"] is not null).Select(Explained.LineRead));
    }

    [Theory]
    [InlineData("2024-03-09", "", "", "not a business day", "2024-03-08 and 2024-03-11")]
    [InlineData("2024-05-02", "", "", "2024-05-02", "covers 2024-03-01 to 2024-04-03")]
    [InlineData("2024-02-01", "", "", "IDA-Geral", "covers 2024-03-01 to 2024-04-03")]
    [InlineData("2024-03-05", "--id", "DWON", "no instrument 'DWON'", "did you mean 'DOWN'?")]
    [InlineData("2024-03-05", "--value", "price", "per instrument", "--id")]
    [InlineData("2024-03-05", "--value", "relased", "not defined", "released")]
    [InlineData("2024-03-05", "--value", "ratings.rating", "per row", "sum(...)")]
    [InlineData("2024-03-05", "--depth", "-1", "--depth", "negative")]
    [InlineData("2024-03-05", "--from", "2024-03-06", "--from is after --date", "earlier")]
    [InlineData("2024-03-05", "--index", "IDA-DI", "one --index", "each")]
    public void A_bad_question_gets_a_clear_error(string date, string option, string value, string says, string helps)
    {
        var outcome = Run(SmallMarkets.Debentures(market), "IDA-Geral", date, option == "" ? [] : [option, value]).Expect(2);
        Assert.Contains(says, outcome.Error);
        Assert.Contains(helps, outcome.Error);
        Assert.Empty(outcome.Out);
    }

    private static void AddsUp(string data, string index, string date)
    {
        var levels = Csv.Parse(Tool.Run("run", "--data", data, "--index", index, "--to", date, "--format", "csv").Expect(0).Out);
        var (before, level) = (levels[^2].Number("level"), levels[^1].Number("level"));
        var json = Json(data, index, date);
        var sum = json["portfolio"]["members"].AsArray().Sum(member => (double)member["figures"]["contribution"]);

        Assert.Equal(level, (double)json["level"]);
        Assert.Equal(100 * (level / before - 1), sum, 100 * 1e-6 / before);
        Assert.Equal(100 * (level / before - 1), sum + (double)json["reconciliation"]["remainder"], 1e-11);
        Assert.True((bool)json["reconciliation"]["is_rounding"]);
    }
}
