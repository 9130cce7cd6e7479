using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Feeds.Sample;
using NodaTime;

namespace Anbima.IndexDsl.Tests.Feeds;

public class SampleMarketTests
{
    private static readonly BusinessDays Weekdays =
        new BusinessCalendar("weekdays", [IsoDayOfWeek.Saturday, IsoDayOfWeek.Sunday], []).Actual;
    private static readonly SampleOptions Short = new() { From = new LocalDate(2024, 3, 1), To = new LocalDate(2024, 4, 30) };
    private static readonly Lazy<Dictionary<string, string>> Usual = new(() => Tables(new SampleOptions()));

    [Fact]
    public void A_seed_always_gives_the_same_market_and_another_seed_another()
    {
        Assert.Equal(Tables(Short), Tables(Short));
        Assert.NotEqual(Tables(Short)["bond_quotes"], Tables(Short with { Seed = 2 })["bond_quotes"]);
    }

    [Theory]
    [InlineData("bond_quotes")]
    [InlineData("debenture_quotes")]
    [InlineData("vna")]
    public void A_day_does_not_depend_on_the_range(string table) =>
        Assert.Subset(Usual.Value[table].Split('\n').ToHashSet(), Tables(Short)[table].Split('\n').ToHashSet());

    [Fact]
    public void The_usual_market_has_every_kind_of_event_and_indexer()
    {
        var kinds = Csv.Parse(Usual.Value["debenture_events"]).Where(row => string.CompareOrdinal(row["date"], "2023-07-03") > 0)
            .Select(row => row["kind"]);
        Assert.Equal(
            ["amortization", "call_announced", "cure", "default", "extraordinary_amortization", "indexer_change", "interest",
                "partial_buyback",
                "premium", "redemption", "terms_change", "total_buyback"],
            kinds.Distinct().Order(StringComparer.Ordinal));
        var series = Csv.Parse(Usual.Value["debentures"]);
        Assert.Equal(4, series.DistinctBy(row => row["indexer"]).Count());
        Assert.All(series.Where(row => row["combo"] != "").GroupBy(row => row["combo"]), combo =>
        {
            Assert.All(combo, row => Assert.True(row.Number("issued_volume") < 100e6));
            Assert.True(combo.Sum(row => row.Number("issued_volume")) >= 100e6);
        });
    }

    [Fact]
    public void A_payment_moves_no_series_total_return()
    {
        var events = Csv.Parse(Usual.Value["debenture_events"]);
        var paid = events.Where(row => row["kind"] is "interest" or "amortization")
            .ToLookup(row => (row["date"], row["id"]), row => row.Number("amount"));
        var quotes = Csv.Parse(Usual.Value["debenture_quotes"]);
        var returns = quotes.Zip(quotes.Skip(1))
            .Where(pair => pair.First["id"] == pair.Second["id"] && paid.Contains((pair.Second["date"], pair.Second["id"])))
            .Select(pair =>
                (pair.Second.Number("price") + paid[(pair.Second["date"], pair.Second["id"])].Sum()) / pair.First.Number("price") - 1)
            .ToList();

        Assert.True(returns.Count > 300);
        Assert.All(returns, value => Assert.InRange(value, -0.01, 0.01));
        Assert.InRange(returns.Average() * 252, 0.05, 0.18);
    }

    [Fact]
    public void A_sample_replaces_a_sample_but_never_other_files()
    {
        using var temp = new TempFolder();
        var market = new SampleMarket(Short, Weekdays);
        market.WriteTo(temp["sample"]);
        market.WriteTo(temp["sample"]);
        Assert.True(SampleMarket.IsSynthetic(temp["sample"]));
        Assert.Equal(Tables(Short)["bonds"], File.ReadAllText(temp["sample/bonds.csv"]));

        temp.Write("real/bonds.csv", "mine");
        Assert.Throws<IndexDslException>(() => market.WriteTo(temp["real"]));
        Assert.Equal("mine", File.ReadAllText(temp["real/bonds.csv"]));
    }

    [Theory]
    [InlineData("2010-03-01", "IMA-C 5")]
    [InlineData("2057-11-01", "TD2060")]
    public void Every_live_index_runs_and_grows_on_a_sample_of_any_year(string from, string including)
    {
        using var temp = new TempFolder();
        Tool.Run("sample", "--out", temp["sample"], "--from", from, "--years", "1", "--debentures", "20", "--seed", "7").Expect(0);
        var outcome = Tool.Run("run", "--data", temp["sample"], "--from", from, "--format", "csv").Expect(0);

        var last = Csv.Parse(outcome.Out).GroupBy(row => row["index"])
            .ToDictionary(index => index.Key, index => index.Last().Number("level"));
        Assert.Contains("synthetic", outcome.Error, StringComparison.Ordinal);
        Assert.Contains(including, last.Keys);
        Assert.All(["IDA-DI", "IRF-M 1", "IMA-B 5", "IMA-S", "IMA-Geral", "IDkA Pré 3M"], index => Assert.InRange(last[index], 1060, 1150));
    }

    private static Dictionary<string, string> Tables(SampleOptions options)
    {
        Dictionary<string, StringWriter> tables = [];
        new SampleMarket(options, Weekdays).Generate(name => tables[name] = new StringWriter());
        return tables.ToDictionary(table => table.Key, table => table.Value.ToString());
    }
}
