using System.Text.Json.Nodes;
using Anbima.IndexDsl.Tools.Diff;

namespace Anbima.IndexDsl.Tests.Tools.Diff;

public sealed class DiffCommandTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly string old = Repository.Path("methodologies");

    public DiffCommandTests() => folder.Copy(old, "new");

    [Fact]
    public void The_two_versions_of_IDkA_differ_by_a_notice_period_alone()
    {
        var text = Tool.Run("diff", $"{old}/earlier/idka.yaml", $"{old}/idka.yaml").Expect(1).Out;
        Assert.StartsWith("1 change; no change to any calculation.\n\n1. notice: added\n   + 120 days\n", text);
    }

    [Fact]
    public void A_lower_cap_is_one_change_that_moves_IDA_and_its_parts()
    {
        folder.Edit("new/ida.yaml", "at: 10%", "at: 8%");
        var json = Json($"{old}/ida.yaml", folder["new/ida.yaml"], "--sample", "--from", "2024-01-02", "--to", "2024-03-01");
        var change = Assert.Single(json["changes"].AsArray());
        Assert.Equal(("10%", "8%", "IDA §3.b"),
            ((string)change["before"]["text"], (string)change["after"]["text"], (string)change["after"]["clause"]));
        Assert.Contains("at: 8%", File.ReadAllLines(folder["new/ida.yaml"])[(int)change["after"]["line"] - 1]);
        string[] live = ["IDA-Geral", "IDA-DI", "IDA-IPCA", "IDA-IPCA Infraestrutura", "IDA-IPCA ex-Infraestrutura"];
        Assert.Equal([.. live, "IDA-IGPM", "IDA-Geral ex-IGPM"], Names(change["reaches"]));
        Assert.Equal(live, Names(json["impact"]["indices"]));

        // The gaps are those of two plain runs.
        var (before, after) = (Levels($"{old}/ida.yaml"), Levels(folder["new/ida.yaml"]));
        Assert.NotEqual(before["IDA-Geral"], after["IDA-Geral"]);
        Assert.All(json["impact"]["indices"].AsArray(), index =>
            Assert.Equal(after[(string)index["index"]] / before[(string)index["index"]] - 1, (double)index["final_gap"], 1e-9));

        static Dictionary<string, double> Levels(string rules) =>
            Csv.Parse(Tool.Run("run", rules, "--from", "2024-01-02", "--to", "2024-03-01", "--format", "csv").Out)
            .Where(row => row["date"] == "2024-03-01").ToDictionary(row => row["index"], row => row.Number("level"));
    }

    [ReferenceFact]
    public void Without_the_four_steps_IMA_B_5_and_5_plus_differ_while_a_bond_migrates_and_IMA_B_never()
    {
        folder.Edit("new/ima.yaml", "    from 2016-12-01: four_step_share\n", "");
        var json = Json($"{old}/ima.yaml", folder["new/ima.yaml"], "--data", ReferenceData.Path("treasury"));
        Assert.Equal(["IMA-B 5", "IMA-B 5+"], Names(Assert.Single(json["changes"].AsArray())["reaches"]));

        // A bond is split from 63 months before its maturity until the rebalancing at 60. These mature in the years that the data covers.
        (int Year, int Month)[] maturities = [(2025, 5), (2026, 8), (2027, 5), (2028, 8), (2029, 5)];
        var months = maturities.SelectMany(bond => Enumerable.Range(-3, 4).Select(step => $"{bond.Year - 5}-{bond.Month + step:00}"))
            .ToList();
        var indices = json["impact"]["indices"].AsArray().ToDictionary(index => (string)index["index"]);
        Assert.Equal(months, indices["IMA-B 5"]["months"].AsArray().Select(month => (string)month));
        Assert.Equal(months, indices["IMA-B 5+"]["months"].AsArray().Select(month => (string)month));
        Assert.Null(indices["IMA-B"]["first_difference"]);
    }

    [Fact]
    public void A_change_in_a_library_is_seen_from_the_file_that_uses_it()
    {
        folder.Edit("new/lib/laspeyres.yaml", "trunc(sum(points), 6)", "round(sum(points), 6)");
        var change = Assert.Single(Json($"{old}/td2060.yaml", folder["new/td2060.yaml"])["changes"].AsArray());
        Assert.EndsWith("new/lib/laspeyres.yaml", (string)change["after"]["file"]);
        Assert.Equal(["TD2060"], Names(change["reaches"]));
    }

    [Fact]
    public void A_variant_is_compared_with_the_index_that_it_extends()
    {
        var mine = folder.Write("mine.yaml", "language: 1\nuse: [ima]\nindices:\n  Mine:\n    extends: IMA-B\n");
        Assert.Equal("No change in meaning.\n\nMine is compared with IMA-B, which it extends.\n",
            Tool.Run("diff", "ima", mine).Expect(0).Out);

        File.AppendAllText(mine, "    rebalance: monthly on day 20\n    cap: { at: 12%, price: price }\n");
        var json = Json(old, mine, "--from", "2024-01-02", "--to", "2024-02-01");
        Assert.Equal(["Mine > rebalance", "Mine > cap"], json["changes"].AsArray().Select(change => (string)change["rule"]));
        Assert.Equal(["Mine", "Mine"], json["impact"]["alone"].AsArray().SelectMany(lone => Names(lone["indices"])));
    }

    [Fact]
    public void A_title_alone_is_exit_0_and_stays_text_in_Markdown()
    {
        folder.Edit("new/ima.yaml", "title: Fixed-rate bonds", "title: \"x\\n```\\n<b>\"");
        Assert.Contains("```diff\n- Fixed-rate bonds\n+ x ``` <b>\n```\n",
            Tool.Run("diff", old, folder["new"], "--format", "md").Expect(0).Out);

        folder.Edit("new/ima.yaml", "  IRF-M 1+:", "  \"<img> | [a](http://b) @c *d*\": { part of: IRF-M }\n  IRF-M 1+:");
        Assert.Contains(@"### 1\. \<img\> \| \[a\](http:&#8288;//b) @&#8288;c \*d\*: index added",
            Tool.Run("diff", old, folder["new"], "--format", "markdown").Expect(1).Out);
    }

    [Fact]
    public void An_undated_change_is_flagged_with_the_earliest_date_allowed()
    {
        folder.Edit("new/ida.yaml", "at: 10%", "at: 8%");
        var text = Tool.Run("diff", $"{old}/ida.yaml", folder["new/ida.yaml"], "--announced", "2026-01-05").Expect(1).Out;
        Assert.Contains("REWRITES THE PAST", text);
        Assert.Contains("'from 2026-05-05'", text);
    }

    [Fact]
    public void Rules_with_errors_and_missing_paths_are_exit_2()
    {
        folder.Edit("new/ida.yaml", "per: issuer", "per: isuer");
        Assert.Contains("isuer", Tool.Run("diff", old, folder["new"]).Expect(2).Error);
        Assert.Contains("no such rule file", Tool.Run("diff", folder["nowhere"], old).Expect(2).Error);
        Assert.Contains("V002", Tool.Run("diff", $"{old}/lib/vna.yaml", folder["new/lib/vna.yaml"]).Expect(2).Error);
        Assert.Contains("could not be computed: the rule files have no index",
            Tool.Run("diff", "idka", "idka", "--index", "x").Expect(2).Out);
    }

    public void Dispose() => folder.Dispose();

    private static JsonNode Json(params string[] args) => JsonNode.Parse(Tool.Run(["diff", .. args, "--format", "json"]).Expect(1).Out);

    private static IEnumerable<string> Names(JsonNode list) => list.AsArray().Select(item => (string)item["index"]);
}
