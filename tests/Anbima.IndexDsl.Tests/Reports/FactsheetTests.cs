using System.Globalization;

namespace Anbima.IndexDsl.Tests.Reports;

public sealed class FactsheetTests : IDisposable
{
    private readonly Shop shop = new();

    [Fact]
    public void A_factsheet_shows_levels_returns_drawdown_and_portfolio()
    {
        var sheet = shop.Report().QuerySelector("#index-all");

        Assert.Equal(["1000.00 1100.00 880.00 990.00 1980.00"], sheet.Section("Level").Plotted());
        Assert.Equal(["0.00 0.00 -20.00 -10.00 0.00"], sheet.Section("Drawdown").Plotted());
        Assert.Equal(["2024 | -12.00* | 125.00* | 98.00*"], sheet.Section("Monthly returns").Rows());
        Assert.Equal(
            ["A | Açúcar & Cia | 69.39 | 1 | 20.20408163", "B | Bee | 30.61 | 2 | 40.40816327"], sheet.Section("Portfolio").Rows());
        Assert.Equal(["Açúcar & Cia69.39%", "Bee30.61%"], sheet.Section("By firm").Texts("li"));
        Assert.Equal(["2024-02-01 | Exit | C | Sea | fails 'dear enough' | Shop §1"], sheet.Section("Entries and exits").Rows());
        Assert.Contains("Next rebalancing2024-03-01", sheet.Section("Profile").Texts("dl div"));
        Assert.Contains("not official", sheet.QuerySelector("footer").TextContent, StringComparison.Ordinal);
        Assert.Null(sheet.QuerySelector(".synthetic"));
    }

    [Fact]
    public void The_overview_compares_the_indices_and_links_to_them()
    {
        var page = shop.Report();
        var overview = page.QuerySelector("#overview");

        // Big+ holds B and C, worth 90, 90, 80 and 80, and then B alone.
        Assert.Equal(["All | 1,980.00 | 98.00 | -20.00", "Big+ | 888.89 | -11.11 | -11.11"], overview.Section("Levels and returns").Rows());
        Assert.Equal(["100.00 110.00 88.00 99.00 198.00", "100.00 100.00 88.89 88.89 88.89"], overview.Section("Shop <i>").Plotted());
        Assert.All(page.QuerySelectorAll("a"), link => Assert.NotNull(page.GetElementById(link.GetAttribute("href")[1..])));
    }

    [Fact]
    public void Portuguese_has_its_own_words_numbers_and_dates()
    {
        var page = shop.Report("--locale", "pt-BR");

        Assert.Equal("pt-BR", page.DocumentElement.GetAttribute("lang"));
        Assert.Equal("1.980,00", page.QuerySelector("#index-all [data-column=level]").TextContent);
        Assert.Equal(["01/02/2024 | Saída | C | Sea | não atende a 'dear enough' | Shop §1"], page.Section("Entradas e saídas").Rows());
        Assert.Equal("arredondar(Σ(worth(quantidade_teórica));2)", page.Section("O número-índice").Texts(".formula").Single());
    }

    [Fact]
    public void Published_levels_give_the_start_and_the_gap()
    {
        var published =
            shop.Write("published.csv", "date,index,level\n2024-01-29,all,2000\n2024-01-30,all,2200\n2024-02-01,all,1980.25\n");
        var outcome = Tool.Run(["report", shop.Rules, .. shop.DataAndDays, "--out", shop.Page, "--published", published]).Expect(0);
        var page = Shop.ReadPage(shop.Page);

        Assert.Equal(["0.000000 -0.250000"], page.QuerySelector("#index-all").Section("Gap to the published level").Plotted());
        Assert.Equal(["All | 2 | 1 | -0.250000 | -0.250000 | 2024-02-01"], page.Section("Gap to the published level").Rows());
        Assert.Contains("H002: there is no gap to show for Big+", outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_run_of_one_day_has_a_page()
    {
        Tool.Run("report", shop.Rules, "--data", shop["data"], "--from", "2024-01-31", "--to", "2024-01-31", "--out", shop.Page)
            .Expect(0);
        var sheet = Shop.ReadPage(shop.Page).QuerySelector("#index-all");

        Assert.Equal(["1000.00"], sheet.Section("Level").Plotted());
        Assert.Contains("nominal 1,000 on 2024-01-31", sheet.TextContent, StringComparison.Ordinal);
        Assert.DoesNotContain("NaN", sheet.OuterHtml, StringComparison.Ordinal);
    }

    [Fact]
    public void The_bytes_do_not_depend_on_the_culture_or_the_folder()
    {
        shop.Report();
        using var other = new Shop();
        var (usual, odd) = (CultureInfo.CurrentCulture, (CultureInfo)CultureInfo.InvariantCulture.Clone());
        (odd.NumberFormat.NumberDecimalSeparator, odd.NumberFormat.NegativeSign) = (",", "~");
        CultureInfo.CurrentCulture = odd;
        try
        {
            other.Report();
        }
        finally
        {
            CultureInfo.CurrentCulture = usual;
        }

        Assert.Equal(File.ReadAllText(shop.Page), File.ReadAllText(other.Page));
    }

    [Fact]
    public void A_failure_leaves_what_was_there()
    {
        shop.Write("page.html", "yesterday");
        Assert.Contains(
            "H001", Tool.Run(["report", shop.Rules, .. shop.DataAndDays, "--out", shop.Rules]).Expect(2).Error, StringComparison.Ordinal);
        Tool.Run(["report", shop.Rules, .. shop.DataAndDays, "--out", shop.Page, "--published", shop["absent.csv"]]).Expect(2);

        Assert.StartsWith("language: 1", File.ReadAllText(shop.Rules), StringComparison.Ordinal);
        Assert.Equal("yesterday", File.ReadAllText(shop.Page));
    }

    [ReferenceFact]
    public void Five_years_of_IMA_take_under_3_MB_and_agree_with_the_published_returns()
    {
        var published = ReferenceData.Path("published/ima.csv");
        Tool.Run("report", "--data", ReferenceData.Path("treasury"), "--start", published, "--published", published,
            "--from", "2020-02-03", "--to", "2025-04-01", "--out", shop.Page).Expect(0);

        Assert.InRange(new FileInfo(shop.Page).Length, 1, 3_000_000);
        var months = Csv.Read(published).Where(row => row["index"] == "IMA-B" && row["date"].StartsWith("2022", StringComparison.Ordinal))
            .GroupBy(row => row["date"][..7]).Select(month => month.Last()).ToList();
        var shown = Shop.ReadPage(shop.Page).QuerySelector("#index-imab").Section("Monthly returns").Rows()
            .Single(row => row.StartsWith("2022", StringComparison.Ordinal));
        Assert.Equal(
            months.Select(row => row.Number("return_month")).Append(months[^1].Number("return_year")),
            shown.Split(" | ").Skip(1).Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)),
            (expected, actual) => Math.Abs(expected - actual) <= 0.00505);
    }

    public void Dispose() => shop.Dispose();
}
