using AngleSharp.Dom;
using AngleSharp.Html.Parser;

namespace Anbima.IndexDsl.Tests.Reports;

/// <summary>A market of three shares and rules that use nothing bundled. Every level can be worked out by hand.</summary>
internal sealed class Shop : TestMarket
{
    private const string Text = """
        language: 1
        methodology: Shop <i>
        notice: 30 days
        calendars:
          weekdays:
            weekend: [Saturday, Sunday]
            holidays:
              Founders' Day: { on: 6 March, from: 2024, known from: 2023-11-01 }
        tables:
          shares:
            key: id
            columns: { id: text, firm: text, units: number }
          prices:
            holds: until the next row
            key: id
            columns: { date: date, id: shares, price: number }
        define:
          price: prices.price
          least: { source: Shop §2, initially: 5, from 2024-02-01: 15 }
          unused: 1 + 2
          worth(n): n * price
        indices:
          All:
            universe: shares
            base: { date: 2024-01-29, level: 1000 }
            rebalance: monthly on business day 1
            eligible:
              dear enough: { is: price >= least, source: Shop §1 }
            quantity: units
            holding: quantity * level / sum(worth(quantity))
            level: round(sum(worth(holding)), 2)
            weight: worth(holding) / sum(worth(holding))
            label: firm
            composition: { firm: firm }
            publication: { cut-off: date - 2 bd }
          Big+: { part of: All, where: units > 1 }
        """;

    public Shop()
    {
        WithRules(Text, "shop.yaml");
        WithTable("shares", "id,firm,units", "A,Açúcar & Cia,1", "B,Bee,2", "C,Sea,5");

        // The portfolio is worth 100, 110, 88 and 99; C then leaves, and the rest goes from 49 to 98.
        WithTable("prices", "date,id,price", "2023-12-01,A,10", "2023-12-01,B,20", "2023-12-01,C,10",
            "2024-01-30,A,20", "2024-01-31,A,8", "2024-01-31,B,15", "2024-02-01,A,19", "2024-02-02,A,68");
    }

    public string Page => this["page.html"];

    public string[] DataAndDays => ["--data", Data, "--from", "2024-01-29", "--to", "2024-02-02"];

    public IDocument Report(params string[] more)
    {
        Tool.Run(["report", Rules, .. DataAndDays, "--out", Page, .. more]).Expect(0);
        return ReadPage(Page);
    }

    public static IDocument ReadPage(string path) => new HtmlParser().ParseDocument(File.ReadAllText(path));
}

internal static class PageParts
{
    public static IElement Section(this IParentNode page, string title) =>
        page.QuerySelectorAll("section").First(section => section.QuerySelector("h2")?.FirstChild.TextContent.Trim() == title);

    /// <summary>Each row of a table, as its cells that are not empty.</summary>
    public static string[] Rows(this IElement section) => [.. section.QuerySelectorAll("tbody tr")
        .Select(row => string.Join(" | ", row.Children.Select(cell => cell.TextContent).Where(text => text.Length > 0)))];

    public static string[] Texts(this IParentNode node, string selector) =>
        [.. node.QuerySelectorAll(selector).Select(part => part.TextContent.Trim())];

    public static string[] Plotted(this IElement chart) =>
        [.. chart.QuerySelectorAll("[data-values]").Select(line => line.GetAttribute("data-values"))];
}
