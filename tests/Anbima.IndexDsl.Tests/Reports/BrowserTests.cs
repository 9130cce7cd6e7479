using System.Collections.Concurrent;
using System.Globalization;
using Microsoft.Playwright;

namespace Anbima.IndexDsl.Tests.Reports;

public sealed class BrowserTests(Chromium chromium) : IClassFixture<Chromium>, IDisposable
{
    private const string Issuer = "</script><b>";

    private readonly TestMarket folder = new();
    private readonly ConcurrentQueue<string> complaints = [];

    [BrowserFact]
    public async Task A_report_is_quiet_and_exact_sorts_and_keeps_text_as_text()
    {
        folder.WithSample("2024-01-02", "2024-03-28");
        folder.Edit("data/debentures.csv", ",Made-up Company 1,", $",{Issuer},");
        string[] run =
            ["--data", folder["data"], "--from", "2024-01-02", "--index", "IDA-Geral", "--index", "IMA-B", "--index", "IDkA Pré 1A"];
        Tool.Run(["run", .. run, "--out", folder["out"]]).Expect(0);
        Tool.Run(["report", .. run, "--out", folder["report.html"]]).Expect(0);
        var levels = Csv.Read(folder["out/levels.csv"]).ToLookup(row => row["index"]);
        var page = await Open(folder["report.html"]);

        Assert.Equal(3, levels.Count);
        foreach (var index in levels)
        {
            await page.Locator("#overview td").GetByText(index.Key).ClickAsync();
            await FiguresEqual(page.Locator("article:visible"), [.. index]);
            await page.GoBackAsync();
        }

        await page.Locator("nav a[href='#index-idageral']").ClickAsync();
        var sheet = page.Locator("article:visible");
        Assert.StartsWith("Synthetic data", await sheet.Locator(".synthetic").InnerTextAsync(), StringComparison.Ordinal);
        await Sorts(sheet.Locator("section", new() { Has = page.Locator("h2", new() { HasText = "Portfolio" }) }));
        Assert.Contains(Issuer, await sheet.Locator("td:visible").AllInnerTextsAsync());
        Assert.Contains(Issuer, await sheet.Locator(".bars span").AllInnerTextsAsync());
        Assert.Equal((0, 1), (await page.Locator("main b:not(.tip b, .tree b)").CountAsync(), await page.Locator("script").CountAsync()));

        await EveryPageFitsAPhone(page);
        Assert.Empty(complaints);
    }

    [BrowserFact]
    public async Task A_comparison_shows_both_levels_on_hover_in_Portuguese()
    {
        using var shop = new Shop();
        var proposal = folder.Write("proposal.yaml", File.ReadAllText(shop.Rules).Replace("01: 15", "01: 10", StringComparison.Ordinal));
        Tool.Run(["diff", shop.Rules, proposal, .. shop.DataAndDays, "--out", shop.Page, "--locale", "pt-BR"]).Expect(1);
        var page = await Open(shop.Page);

        await page.Locator("nav a[href='#impact-1']").ClickAsync();
        var chart = page.Locator("figure:visible").First;
        await chart.PressAsync("End");
        Assert.Equal("02/02/2024Regras antigas1.980,00Regras novas1.480,00", await chart.Locator(".tip").TextContentAsync());
        await page.Locator(".legend button:visible").First.ClickAsync();
        await chart.PressAsync("ArrowLeft");
        Assert.Equal("01/02/2024Regras novas990,00", await chart.Locator(".tip").TextContentAsync());

        await EveryPageFitsAPhone(page);
        Assert.Empty(complaints);
    }

    public void Dispose() => folder.Dispose();

    private static async Task FiguresEqual(ILocator sheet, List<Dictionary<string, string>> rows)
    {
        var figures = await sheet.Locator("[data-column]")
            .EvaluateAllAsync<string[][]>("all => all.map(e => [e.dataset.column, e.innerText])");
        var columns = rows[^1].Keys.Skip(2).Where(column => rows.Exists(row => row[column].Length > 0));
        Assert.Equal(columns.Order(), figures.Select(figure => figure[0]).Order());
        foreach (var (column, shown) in figures.Select(figure => (figure[0], Number(figure[1]))))
            Assert.Equal(Math.Round(Number(rows[^1][column]), shown.Scale, MidpointRounding.AwayFromZero), shown);

        var chart = sheet.Locator("figure").First;
        Assert.Equal(rows.Select(row => row["level"]), (await chart.Locator("[data-values]").GetAttributeAsync("data-values")).Split(' '));
        var (first, last) = (DayOf(rows[0]), DayOf(rows[^1]));
        var across = (await chart.BoundingBoxAsync()).Width * (DayOf(rows[20]) - first) / (last - first);
        await chart.HoverAsync(new() { Position = new() { X = across, Y = 40 } });
        Assert.StartsWith(rows[20]["date"], await chart.Locator(".tip b").InnerTextAsync(), StringComparison.Ordinal);
        Assert.Equal(
            $"{rows[20]["level"]} points", (await chart.Locator(".tip .n").InnerTextAsync()).Replace(",", "", StringComparison.Ordinal));
    }

    private static async Task Sorts(ILocator portfolio)
    {
        await portfolio.Locator(".more").ClickAsync();
        var (ids, quantities) = (portfolio.Locator("td:first-child"), portfolio.Locator("td:nth-last-child(2)"));
        var before = (await quantities.AllInnerTextsAsync()).Select(Number).ToList();
        Assert.NotEqual(before.OrderDescending(), before);

        await portfolio.GetByText("Market quantity").ClickAsync();
        Assert.Equal(before.OrderDescending(), (await quantities.AllInnerTextsAsync()).Select(Number));
        await portfolio.GetByText("Market quantity").ClickAsync();
        Assert.Equal(before.Order(), (await quantities.AllInnerTextsAsync()).Select(Number));
        await portfolio.GetByText("Instrument").ClickAsync();
        var sorted = await ids.AllInnerTextsAsync();
        Assert.Equal(sorted.Order(StringComparer.Ordinal), sorted);
    }

    private static async Task EveryPageFitsAPhone(IPage page)
    {
        await page.SetViewportSizeAsync(360, 740);
        Assert.Empty(await page.EvaluateAsync<string[]>("""
            [...document.querySelectorAll("article")].filter(article => {
              location.hash = article.id;
              return !article.checkVisibility() || document.documentElement.scrollWidth > innerWidth;
            }).map(article => article.id)
            """));
    }

    private static decimal Number(string text) => decimal.Parse(text, CultureInfo.InvariantCulture);

    private static int DayOf(Dictionary<string, string> row) => DateOnly.Parse(row["date"], CultureInfo.InvariantCulture).DayNumber;

    /// <summary>Opens a file offline. Any message on the console, error or request for anything else is a complaint.</summary>
    private async Task<IPage> Open(string path)
    {
        var (page, address) = (await chromium.Browser.NewPageAsync(new() { Offline = true }), new Uri(path).AbsoluteUri);
        page.Console += (_, message) => complaints.Enqueue(message.Text);
        page.PageError += (_, error) => complaints.Enqueue(error);
        page.Request += (_, request) =>
        {
            if (request.Url != address)
                complaints.Enqueue(request.Url);
        };
        await page.GotoAsync(address);
        return page;
    }
}
