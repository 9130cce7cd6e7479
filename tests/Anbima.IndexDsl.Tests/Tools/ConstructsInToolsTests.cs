using Anbima.IndexDsl.Tests.Engine.Evaluation;
using Anbima.IndexDsl.Tests.Reports;

namespace Anbima.IndexDsl.Tests.Tools;

/// <summary>One index with held and carried values, windows, caps, a search and listed flows, through each command.</summary>
public sealed class ConstructsInToolsTests : IDisposable
{
    private readonly ValueMarket market = new(
        define: """
            above: let mine = size in sum(size over things where size > mine)
            accrued: product(1 + rates.rate / 252 over days from since to date)
            smooth: { starts on: 2024-01-29, starts at: 4, is: 0.9 * previous(smooth) + rates.rate }
            root: solve(y where y * y = size and y >= 0)
            """,
        index: """
            calendar: city
            where: above < 99 and size >= percentile(size, 0% over things)
            also rebalance when: monthly on third Wednesday
            caps:
              own: { at: limit, price: price }
              later: { after: own, among: size < 50, at: 30%, price: price }
            statistics:
              mix: median(accrued * root) + smooth + count_distinct(group)
              flows: sum(sum(flow.amount where flow.date > date) + count(coupon.date > date))
            publication: { cut-off: date - 2 bd, preview: date - 1 bd }
            """,
        more: """
            calendars: { city: { extends: anbima, holidays: { State: 9 July } } }
            cash flows:
              flow: { of: things, date: listed.due, amount: listed.amount }
              coupon: { of: things, last: 2025-02-28, every: 6 months, end of month: true, amount: 1 }
            """);

    public void Dispose() => market.Dispose();

    [Theory]
    [InlineData("size > mine", "size >= mine", "above")]
    [InlineData("from since to", "from since + 1 day to", "accrued")]
    [InlineData("starts at: 4", "starts at: 5", "smooth")]
    [InlineData("starts on: 2024-01-29", "starts on: 2024-01-30", "smooth")]
    [InlineData("0.9 * previous", "0.8 * previous", "smooth")]
    [InlineData("y >= 0", "y <= 0", "root")]
    [InlineData("size, 0% over", "size, 10% over", "10%")]
    [InlineData("median(", "mean(", "mix")]
    [InlineData("third Wednesday", "third Thursday", "Thursday")]
    [InlineData("among: size < 50", "among: size < 40", "later")]
    [InlineData("among: size < 50", "where: size < 50", "later")]
    [InlineData("at: 30%", "at: 31%", "later")]
    [InlineData("own: { at: limit, price: price }\n      later: { after: own,",
        "own: { after: later, at: limit, price: price }\n      later: {", "own")]
    [InlineData("9 July", "10 July", "July")]
    [InlineData("end of month: true", "end of month: false", "coupon")]
    [InlineData("date: listed.due", "date: listed.due + 1 day", "flow")]
    public void Diff_tells_of_a_change(string old, string replacement, string named) =>
        Assert.Contains(named, Diff(old, replacement).Expect(1).Out);

    [Theory]
    [InlineData("let mine = size in sum(size over things where size > mine)", "let own = size in sum(size over things where own < size)")]
    [InlineData("y where y * y = size and y >= 0", "z where z * z = size and z >= 0")]
    public void Diff_sees_through_another_name(string old, string replacement) => Diff(old, replacement).Expect(0);

    [Fact]
    public void Fmt_restores_the_layout()
    {
        var neat = File.ReadAllText(market.Rules);
        market.Edit("rules.yaml", "let mine = size in sum(", "let  mine=size   in sum( ");
        market.Edit("rules.yaml", "days from since to date", "days  from since   to date ");
        market.Edit("rules.yaml", "starts at: 4, is: 0.9 * previous", "starts at: 4, is: 0.9*previous");
        market.Edit("rules.yaml", "on third Wednesday", "on  third  Wednesday");

        Tool.Run("fmt", market.Rules).Expect(0);
        Assert.Equal(neat.Replace("  \n", "\n", StringComparison.Ordinal), File.ReadAllText(market.Rules));
    }

    [Fact]
    public Task Explain_shows_each_step() => Verify(string.Join('\n',
        ((string[])["above", "accrued", "smooth", "root"]).Select(value => market.Explain(value, "B").Expect(0).Out)
        .Append(Tool.Run(["explain", .. market.Inputs, "--index", "X", "--date", "2024-02-01", "--id", "B"]).Expect(0).Out))
        .Replace(market.Root, "", StringComparison.Ordinal).Replace('\\', '/')).UseDirectory("Snapshots");

    [Fact]
    public void The_report_has_the_formulas()
    {
        Tool.Run(["report", .. market.Inputs, "--out", market["page.html"]]).Expect(0);
        var text = Shop.ReadPage(market["page.html"]).QuerySelector("#methodology-1").TextContent;

        Assert.All((string[])["mine", "2024-01-29", "later", "step 2: cap applies among", "size<50", "Wednesday", "State", "Natal",
            "end of month"],
            part => Assert.Contains(part, text));
    }

    [Fact]
    public void Preview_and_publish_give_the_run_s_portfolio_and_figures()
    {
        double[] weights = [40, 30, 22.5, 7.5];
        var preview = Csv.Parse(Tool.Run(["preview", .. market.Inputs, "--date", "2024-01-31", "--format", "csv"]).Expect(0).Out);
        foreach (var day in (string[])["2024-02-01", "2024-02-02", "2024-02-06"])
            Tool.Run(["publish", .. market.Inputs, "--ledger", market["l.db"], "--date", day]).Expect(0);

        Assert.Equal(weights, market.Weights());
        Assert.Equal(weights, preview.Select(row => Math.Round(100 * row.Number("weight"), 6)));
        Assert.Equal(
            Csv.Parse(market.Run("--to", "2024-02-06", "--format", "csv").Expect(0).Out).Select(row => row["mix"]),
            Csv.Parse(Tool.Run("ledger", "export", "--ledger", market["l.db"]).Expect(0).Out).Select(row => row["mix"]));
    }

    private Outcome Diff(string old, string replacement)
    {
        market.Write("new.yaml", File.ReadAllText(market.Rules));
        market.Edit("new.yaml", old, replacement);
        return Tool.Run("diff", market.Rules, market["new.yaml"]);
    }
}
