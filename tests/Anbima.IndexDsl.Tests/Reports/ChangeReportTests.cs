namespace Anbima.IndexDsl.Tests.Reports;

public sealed class ChangeReportTests : IDisposable
{
    private readonly Shop shop = new();
    private readonly string proposal;

    public ChangeReportTests()
    {
        proposal = shop.Write("proposal.yaml", File.ReadAllText(shop.Rules));
        shop.Edit("proposal.yaml", "from 2024-02-01: 15", "from 2024-02-01: 10");
    }

    [Fact]
    public void The_page_has_the_change_both_levels_and_their_gap()
    {
        Tool.Run(["diff", shop.Rules, proposal, .. shop.DataAndDays, "--announced", "2024-01-20", "--out", shop.Page]).Expect(1);
        var page = Shop.ReadPage(shop.Page);
        var (change, sheet) = (page.Section("What changes"), page.QuerySelector("#impact-1"));

        Assert.Equal(["5", "15", "5", "10"], change.Texts(".formula"));
        Assert.Equal(["from 2024-02-01", "All, Big+", "Too short: the 30 days of notice are over on 2024-02-19"], change.Texts("dd"));

        // C now stays, so the portfolio goes from 99 to 148.
        Assert.Equal(["1000.00 1100.00 880.00 990.00 1980.00", "1000.00 1100.00 880.00 990.00 1480.00"], sheet.Section("Level").Plotted());
        Assert.Equal(["0.00 0.00 0.00 0.00 -2525.25"], sheet.Section("Gap, new against old").Plotted());
        Assert.Equal("C | 2024-02-01 | – | 50.51 | 50.51", sheet.Section("Weights that differ").Rows()[0]);
    }

    [Fact]
    public void Without_data_it_has_the_change_alone()
    {
        shop.Edit("proposal.yaml", "on: 6 March, from: 2024, known from: 2023-11-01", "on: 7 March");
        Tool.Run("diff", shop.Rules, proposal, "--out", shop.Page, "--locale", "pt-BR").Expect(1);
        var page = Shop.ReadPage(shop.Page);

        Assert.Empty(page.QuerySelectorAll("figure"));
        Assert.Contains("a partir de 01/02/2024", page.Section("O que muda").Texts("dd"));
        Assert.Contains(page.Texts("dd"), text => text.StartsWith("sem 'conhecido desde'", StringComparison.Ordinal));
        Assert.Contains(page.Texts("pre"), text => text.Contains("7 de março", StringComparison.Ordinal));
    }

    [Fact]
    public void No_page_is_written_when_the_impact_fails()
    {
        shop.Edit("proposal.yaml", "from 2024-02-01: 10", "from 2024-02-01: 1000");
        Tool.Run(["diff", shop.Rules, proposal, .. shop.DataAndDays, "--out", shop.Page]).Expect(2);

        Assert.False(File.Exists(shop.Page));
    }

    public void Dispose() => shop.Dispose();
}
