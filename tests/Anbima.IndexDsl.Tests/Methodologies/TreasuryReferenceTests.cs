using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Engine.Evaluation;

namespace Anbima.IndexDsl.Tests.Methodologies;

/// <summary>The bundled Treasury rules against ANBIMA's published numbers.</summary>
public class TreasuryReferenceTests
{
    private static readonly string[] Returns = ["return_day", "return_month", "return_year", "return_12m", "return_24m"];

    /// <summary>Days on which ANBIMA's own returns are misprinted, or run from another start.</summary>
    private static readonly string[] OddDays =
        ["2020-05-29", "2020-10-30", "2021-01-29", "2021-02-26", "2021-04-09", "2021-12-22", "2024-02-29", "2025-02-28"];

    private static readonly Lazy<ILookup<string, Dictionary<string, string>>> Computed = new(() => Csv.Parse(Tool.Run(
        "run", "--data", ReferenceData.Path("treasury"), "--start", ReferenceData.Path("published/ima.csv"),
        "--from", "2020-02-03", "--to", "2025-04-01", "--format", "csv").Expect(0).Out).ToLookup(row => row["index"]));

    private static readonly Lazy<Dictionary<(string, string), Dictionary<string, string>>> Published =
        new(() => Csv.Read(ReferenceData.Path("published/ima.csv")).ToDictionary(row => (row["index"], row["date"])));

    [ReferenceTheory]
    [InlineData("IRF-M", 1294, 0.00001)]
    [InlineData("IRF-M 1", 1294, 0.00001)]
    [InlineData("IRF-M 1+", 1294, 0.00001)]
    [InlineData("IMA-B", 1294, 0.00001)]
    [InlineData("IMA-B 5", 1294, 0.00001)]
    [InlineData("IMA-B 5+", 1294, 0.00001)]
    [InlineData("IMA-S", 1294, 0.00001)]
    [InlineData("IMA-Geral", 1294, 0.00001)]
    [InlineData("IMA-Geral ex-C", 1294, 0.00001)]
    [InlineData("IMA-B 5 P2", 1294, 0.00002)]
    [InlineData("IRF-M P2", 1294, 0.00002)]
    [InlineData("IRF-M P3", 733, 0.00002)]
    public void Levels_durations_and_returns_are_the_published_ones(string index, int days, double points)
    {
        var rows = Computed.Value[index].Skip(1).ToList();
        Assert.Equal(days, rows.Count);
        foreach (var row in rows)
        {
            var published = Published.Value[(index, row["date"])];
            Assert.Equal(published.Number("level"), row.Number("level"), points);
            if ((index, row["date"]) != ("IRF-M", "2022-05-03"))
                Assert.Equal(published.Number("duration"), row.Number("duration"), 1.0);

            // Where an index is too young for a return, ANBIMA prints zero and we print nothing.
            foreach (var name in OddDays.Contains(row["date"]) ? [] : Returns)
            {
                var computed = row[name] == "" ? 0 : decimal.Parse(row[name], null);
                Assert.InRange(Math.Abs(decimal.Parse(published[name], null) - computed), 0, 0.0001m);
            }
        }
    }

    [ReferenceFact]
    public void Statistics_are_the_published_ones()
    {
        var published = Csv.Read(ReferenceData.Path("published/ima_statistics.csv"));
        Assert.Equal(9, published.Count);
        foreach (var expected in published)
        {
            var row = Computed.Value[expected["index"]].Single(row => row["date"] == expected["date"]);
            foreach (var name in (string[])["pmr", "convexity", "yield", "redemption_yield"])
            {
                if (expected[name] == "")
                    Assert.Equal("", row[name]);
                else
                    Assert.Equal(expected.Number(name), row.Number(name), 0.0001);
            }

            // ANBIMA prints market values in thousands, each bond's rounded.
            Assert.Equal(1, row.Number("market_value") / expected.Number("market_value"), 1e-8);
            var weight = 100 * expected.Number("market_value") / published[^1].Number("market_value");
            Assert.Equal(weight, row.Number("weight_in_geral"), 0.0001);
        }
    }

    [ReferenceFact]
    public void Every_price_follows_exactly_from_its_rate()
    {
        var quotes = Csv.Read(ReferenceData.Path("treasury/bond_quotes.csv"))
            .FindAll(row => row["id"].Split(' ')[0] is "LTN" or "NTN-F" or "NTN-B");
        using var folder = new TempFolder();
        folder.Copy(ReferenceData.Path("treasury"), "data");
        var withoutPrices = quotes.Select(row => $"{row["date"]},{row["id"]},{row["rate"]},\n");
        folder.Write("data/bond_quotes.csv", "date,id,rate,price\n" + string.Concat(withoutPrices));

        Assert.True(quotes.Count > 40_000);
        Assert.Equal(quotes.Select(row => row.Number("price")), Evaluate("price", folder["data"], quotes));
    }

    [ReferenceFact]
    public void The_VNA_follows_exactly_from_its_anchors_and_the_IPCA()
    {
        var days = Csv.Read(ReferenceData.Path("inflation/ipca_month.csv"));
        var vna = Csv.Read(ReferenceData.Path("treasury/vna.csv")).Where(row => row["type"] == "NTN-B")
            .ToDictionary(row => row["date"], row => row.Number("vna"));

        Assert.Equal(1307, days.Count);
        Assert.Equal(days.Select(row => vna[row["date"]]), Evaluate("ntnb_vna", ReferenceData.Path("inflation"), days));
    }

    [ReferenceFact]
    public void TD2060_is_its_bonds_total_return()
    {
        var prices = Csv.Read(ReferenceData.Path("treasury/bond_quotes.csv")).Where(row => row["id"] == "NTN-B 2060-08-15")
            .ToDictionary(row => row["date"], row => decimal.Parse(row["price"], null));
        var vna = Csv.Read(ReferenceData.Path("treasury/vna.csv")).Where(row => row["type"] == "NTN-B")
            .ToDictionary(row => row["date"], row => decimal.Parse(row["vna"], null));
        string[] couponDays = ["2022-08-15", "2023-02-15", "2023-08-15", "2024-02-15", "2024-08-15", "2025-02-17"];

        var rows = Computed.Value["TD2060"].ToList();
        Assert.Equal(("2022-02-15", "2025-04-01"), (rows[0]["date"], rows[^1]["date"]));
        var units = 1000 / prices["2022-02-15"];
        foreach (var row in rows.Skip(1).Where(row => prices.ContainsKey(row["date"])))
        {
            var (price, isCouponDay) = (prices[row["date"]], couponDays.Contains(row["date"]));
            var level = Truncate(units * (price + (isCouponDay ? Truncate(vna[row["date"]] * 0.02956301m) : 0)));
            Assert.Equal(level, decimal.Parse(row["level"], null));
            units = isCouponDay ? level / price : units;
        }

        static decimal Truncate(decimal value) => Math.Round(value, 6, MidpointRounding.ToZero);
    }

    [ReferenceTheory]
    [InlineData("2022-03-08")]
    [InlineData("2023-05-15")]
    public void A_run_starts_on_any_business_day(string from)
    {
        var rows = Csv.Parse(Tool.Run("run", "ima", "--data", ReferenceData.Path("treasury"),
            "--start", ReferenceData.Path("published/ima.csv"), "--from", from, "--to", "2023-07-31", "--format", "csv").Expect(0).Out);

        Assert.Equal(9, rows.Count(row => row["date"] == from));
        Assert.All(rows, row => Assert.Equal(Published.Value[(row["index"], row["date"])].Number("level"), row.Number("level"), 0.00001));
        Assert.All(rows.Take(90),
            row => Assert.Equal(Published.Value[(row["index"], row["date"])].Number("duration"), row.Number("duration"), 1.0));
    }

    private static double[] Evaluate(string name, string folder, List<Dictionary<string, string>> rows)
    {
        var compilation = Compilation.Bundled();
        var (index, evaluator) = (compilation.Plan.Find("IMA-B"), new Evaluator(new Dataset(MarketData.FromFolders(folder))));
        var frame = Frame.OfDays([.. rows.Select(row => Day.TryParse(row["date"], out var day) ? day : Day.MinValue)]);
        if (rows[0].ContainsKey("id"))
        {
            var rowOf = evaluator.Universe(index.Universe).Keys.ToDictionary(row => evaluator.IdOf(index.Universe, row));
            frame = frame.WithInstruments(index.Universe, [.. rows.Select(row => rowOf[row["id"]])], [.. Enumerable.Range(0, rows.Count)]);
        }

        return Column.Full(evaluator.Evaluate(compilation.Bind(index, name).Node, frame), rows.Count);
    }
}
