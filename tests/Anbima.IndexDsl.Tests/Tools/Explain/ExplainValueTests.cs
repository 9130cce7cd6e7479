using System.Text.Json.Nodes;
using static Anbima.IndexDsl.Tests.Tools.Explain.Explained;

namespace Anbima.IndexDsl.Tests.Tools.Explain;

public sealed class ExplainValueTests : IDisposable
{
    private readonly TestMarket market = new();

    public void Dispose() => market.Dispose();

    [Fact]
    public void Only_the_branch_taken_is_shown()
    {
        var parts = Tree("if price > 2000 then cash else if infrastructure then duration else stock", "--id", "BIG")["parts"].AsArray();
        Assert.Equal(["price > 2000", "infrastructure", "debenture_quantities.quantity"], parts.Select(part => (string)part["expression"]));
        Assert.Equal("2019-01-02,BIG,900", parts[2].LineRead());
    }

    [Fact]
    public void A_value_at_another_date_reads_that_dates_row()
    {
        var tree = Tree("price at date - 2 bd", "--id", "D01");
        Assert.Equal("2024-03-01", (string)tree["at"]);
        Assert.Equal("2024-03-01,D01,1001,500", tree.Steps().Single(step => step["input"] is not null).LineRead());
    }

    [Fact]
    public void An_aggregate_shows_its_first_rows_and_the_one_that_it_picked()
    {
        var tree = Tree("min(stock over debentures where stock < 900)");
        Assert.Equal((18, 17), ((int)tree["rows"]["all"], (int)tree["rows"]["counted"]));
        Assert.Equal(["CHG", "D01", "D02", "D03", "ZERO"], tree["parts"].AsArray().Select(part => (string)part["label"]));
    }

    [Fact]
    public void The_rows_that_break_an_all_are_shown_as_false()
    {
        var row = Assert.Single(Tree("all(stock < 900)")["parts"].AsArray());
        Assert.Equal(("BIG", "stock < 900", false), ((string)row["label"], (string)row["expression"], (bool)row["value"]));
    }

    [Fact]
    public void A_group_has_only_its_own_rows()
    {
        var tree = Tree("sum(stock by indexer)", "--id", "D02");
        Assert.Equal(180, (double)tree["value"]);
        Assert.Equal(["D02", "D04"], tree["parts"].AsArray().Select(part => (string)part["label"]));
    }

    [Fact]
    public void A_name_is_the_indexs_statistic_or_the_instruments_own_figure()
    {
        Assert.StartsWith("weighted_mean", (string)Tree("duration")["expression"]);
        Assert.Contains("debenture_quotes.duration", (string)Tree("duration", "--id", "D01")["expression"]);
        Assert.Equal("IDA §3.a", (string)Tree("investment grade", "--id", "D01")["rule"]["clause"]);
    }

    [Fact]
    public void An_expression_can_read_an_index_that_this_one_does_not()
    {
        var json = Json(SmallMarkets.Treasury(market), "IMA-B", "2021-06-16", "--value", "level of \"IRF-M\"");
        Assert.Equal(1000, (double)json["value"]["value"]);
    }

    [Fact]
    public void The_level_of_an_index_that_has_ended_says_so()
    {
        var json = Json(SmallMarkets.Treasury(market), "IMA-B", "2021-06-16", "--value", "level of \"IMA-C\"");
        Assert.Contains(json["value"].Steps(), step => (string)step["why_none"] == "IMA-C ended on 2021-04-01");
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(3)]
    public void A_tree_is_as_deep_as_asked(int depth)
    {
        Assert.Equal(depth, Depth(Tree("level", "--depth", $"{depth}")));

        static int Depth(JsonNode tree) => tree["parts"]?.AsArray().Max(Depth) + 1 ?? 0;
    }

    [Fact]
    public void Definitions_that_double_at_each_level_do_not_double_the_tree()
    {
        var chain = string.Concat(Enumerable.Range(1, 40).Select(n => $"  a{n}: max(a{n - 1} + 1, a{n - 1} + 2)\n"));
        var rules = market.Write("deep.yaml",
            $"language: 1\nuse: [ida]\ndefine:\n  a0: price\n{chain}indices:\n  Deep: {{ part of: IDA-Geral }}\n");
        var lines = Run(SmallMarkets.Debentures(market), "Deep", "2024-03-05", rules, "--id", "D01", "--value", "a40", "--depth", "999")
            .Expect(0).Out.Split('\n');
        Assert.Contains("→ 1085 ", lines[2]);
        Assert.InRange(lines.Length, 120, 200);
    }

    private JsonNode Tree(string value, params string[] more) =>
        Json(SmallMarkets.Debentures(market), "IDA-Geral", "2024-03-05", ["--value", value, .. more])["value"];
}
