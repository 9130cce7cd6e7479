namespace Anbima.IndexDsl.Tests.Data;

/// <summary>Clean data raises none of the readers' warnings, whose codes start with D.</summary>
public class CleanDataTests
{
    [Theory]
    [InlineData]
    [InlineData("ima")]
    [InlineData("ida")]
    public void The_sample_market_with_a_runs_results_in_its_folder(params string[] rules)
    {
        using var market = new TestMarket().WithSample("2024-04-01", "2024-04-10");
        string[] run = ["run", .. rules, "--data", market.Data, "--from", "2024-04-01"];
        Tool.Run([.. run, "--out", market.Data]).Expect(0);
        Tool.Run([.. run, "--out", market.DataFile("results.xlsx")]).Expect(0);

        Assert.DoesNotContain("warning D", Tool.Run(run).Expect(0).Error);
    }

    [ReferenceTheory]
    [InlineData("2025-03-20", "2025-04-01", "treasury", "rates", "auctions", "published", "raw", "downloads")]
    [InlineData("2025-03-20", "2025-04-01", "treasury", "inflation", "curves-2025")]
    [InlineData("2026-06-01", "2026-06-12", "treasury-2026", "debentures")]
    [InlineData("2026-07-08", "2026-07-09", "idka")]
    public void Real_data(string from, string to, params string[] folders)
    {
        var data = folders.SelectMany(folder => new[] { "--data", ReferenceData.Path(folder) });

        Assert.DoesNotContain("warning D", Tool.Run(["run", "--from", from, "--to", to, .. data]).Expect(0).Error);
    }
}
