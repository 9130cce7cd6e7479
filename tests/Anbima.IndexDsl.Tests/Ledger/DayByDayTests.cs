using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Ledger.Storage;

namespace Anbima.IndexDsl.Tests.Ledger;

/// <summary>Publishing each evening gives the numbers of one run, to the last bit.</summary>
public sealed class DayByDayTests : IDisposable
{
    private readonly Desk desk = new();
    private readonly TestMarket sample = new();

    public void Dispose()
    {
        desk.Dispose();
        sample.Dispose();
    }

    [Fact]
    public void Every_family_on_the_sample_market()
    {
        var run = Compare([], [Sample("2024-04-25", "2024-06-05")], "2024-04-25", "2024-06-05");
        Assert.Contains(run["IDkA IPCA 2A"].Levels, level => level.Statistics.ContainsKey("volatility"));
        Assert.True(run["IDA-Geral"].Portfolios.DistinctBy(member => member.Date).Count() > 5);
    }

    [Fact]
    public void A_switch_to_an_index_that_is_not_published()
    {
        var rules = desk.Write("short.yaml", """
            language: 1
            use: [td2060]
            indices:
              Short:
                extends: target date
                with: { target: 2026-08-15 }
            """);
        var run = Compare([rules], [Sample("2024-04-01", "2024-06-18")], "2024-04-01", "2024-06-18");
        Assert.InRange(run["Short"].SwitchedOn.Value, Day.Of(2024, 4, 2), Day.Of(2024, 6, 14));

        // It has no preview while it holds one bond, and then that of the index that it follows.
        string[] preview = ["preview", rules, "--data", sample.Data, "--format", "csv", "--date"];
        Assert.Empty(Csv.Parse(Tool.Run([.. preview, "2024-04-02"]).Expect(0).Out));
        Assert.Equal(["2024-07-15"],
            Csv.Parse(Tool.Run([.. preview, "2024-06-19"]).Expect(0).Out).Select(row => row["rebalancing"]).Distinct());
    }

    [ReferenceFact]
    public void Real_treasury_data_from_published_levels() =>
        Compare(["ima"], [ReferenceData.Path("treasury")], "2021-05-13", "2021-05-19", ReferenceData.Path("published/ima.csv"));

    [Fact]
    public void A_family_whose_results_are_due_a_day_later_holds_up_no_other()
    {
        var market = Sample("2024-04-25", "2024-05-03");
        string[] indices = ["--index", "IDA-Geral", "--index", "IDkA Pré 1A"];
        string[] publish = ["publish", "--ledger", desk.Ledger, "--data", market, "--from", "2024-04-25", .. indices, "--date"];
        var path = Path.Combine(market, "debenture_quotes.csv");
        var quotes = File.ReadAllLines(path);
        File.WriteAllLines(path, quotes.Where(line => !line.Contains("2024-05-0")));
        Assert.Contains("2024-05-02 is left to a later call for IDA-Geral", desk.Command([.. publish, "2024-05-02"]).Expect(0).Error);
        Assert.Contains("no quotes at all on 2024-05-02, 2024-05-03",
            desk.Untouched(() => desk.Command([.. publish, "2024-05-03"])).Expect(1).Error);

        File.WriteAllLines(path, quotes);
        desk.Command([.. publish, "2024-05-02"]).Expect(0);
        Assert.Equal(Tool.Run(["run", .. publish[3..^1], "--to", "2024-05-02", "--format", "csv"]).Out, desk.Export());
        desk.Audit().Expect(0);
    }

    private string Sample(string from, string to) => sample.WithSample(from, to).Data;

    private RunResult Compare(string[] rules, string[] folders, string from, string to, string start = null)
    {
        string[] starting = start is null ? [] : ["--start", start];
        string[] inputs = [.. rules, .. folders.SelectMany(folder => new[] { "--data", folder }), "--from", from, .. starting];
        var options =
            new RunOptions { From = TestMarket.Date(from), To = TestMarket.Date(to), StartFile = start, IncludePortfolios = true };
        var run = Compilation.FromFiles(rules).Run(MarketData.FromFolders(folders), options);
        foreach (var day in run.Indices[0].Days)
            desk.Command(["publish", .. inputs, "--ledger", desk.Ledger, "--date", day.ToString()]).Expect(0);

        Tool.Run(["run", .. inputs, "--to", to, "--out", desk["out"]]).Expect(0);
        Assert.Equal(File.ReadAllText(desk["out/levels.csv"]), desk.Export());
        Assert.Equal(File.ReadAllText(desk["out/portfolios.csv"]), desk.Export("--portfolios"));
        foreach (var index in run.Indices)
        {
            var stored =
                new LedgerFile(desk.Ledger).Read(database => LedgerReader.Latest(database).ResultsOf(index.Name, Day.First, Day.Last));
            Assert.Equal(index.Levels.SelectMany(day => day.Statistics.Values.Prepend(day.Level)),
                stored.SelectMany(day => JsonLists.Figures(day.Statistics).Values.Where(double.IsFinite).Prepend(day.Level)));
            Assert.Equal(index.Portfolios.Select(member => member.Quantity),
                stored.SelectMany(day => JsonLists.Positions(day.Portfolio?.Text ?? "[]")).Select(member => member.Holding));
        }

        desk.Audit().Expect(0);
        return run;
    }
}
