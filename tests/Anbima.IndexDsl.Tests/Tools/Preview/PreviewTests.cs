namespace Anbima.IndexDsl.Tests.Tools.Preview;

public sealed class PreviewTests : IDisposable
{
    private readonly TestMarket market = new TestMarket().WithSample("2024-05-02", "2024-07-16");

    public void Dispose() => market.Dispose();

    [Theory]
    [InlineData("2024-06-27", "2024-07-01", "IRF-M", "IRF-M 1", "IRF-M P2", "IMA-S", "IMA-Geral")]
    [InlineData("2024-07-11", "2024-07-15", "IMA-B", "IMA-B 5", "IMA-B 5+", "IMA-B 5 P2")]
    public void A_preview_is_the_portfolio_that_follows(string morning, string rebalancing, params string[] indices)
    {
        Freeze("vna", morning);
        Compare(market.Data, morning, rebalancing, indices);
    }

    [ReferenceFact]
    public void So_it_is_on_real_data() =>
        Compare(ReferenceData.Path("treasury"), "2021-05-13", "2021-05-17", "IMA-B", "IMA-B 5", "IMA-B 5 P2");

    // The cap takes the rebalancing day's prices, so here they stay as they were.
    [Fact]
    public void A_capped_index_too_when_nothing_changes_in_between()
    {
        Freeze("debenture_quotes", "2024-06-27");
        foreach (var table in new[] { "data/debenture_events.csv", "data/ratings.csv" })
            File.WriteAllLines(market[table],
                File.ReadAllLines(market[table]).Where((line, i) => i == 0 || string.CompareOrdinal(line, "2024-06-27") < 0));
        Compare(market.Data, "2024-06-27", "2024-07-01", "IDA-Geral", "IDA-DI");
    }

    [Fact]
    public void Rows_of_the_day_or_later_have_no_effect()
    {
        string[] preview = ["preview", "--data", market.Data, "--date", "2024-06-27", "--format", "csv"];
        var before = Tool.Run(preview).Expect(0);
        foreach (var file in Directory.GetFiles(market.Data, "*.csv")
            .Where(file => File.ReadLines(file).First().StartsWith("date,", StringComparison.Ordinal)))
            File.WriteAllLines(file, File.ReadAllLines(file)
                .Select((line, i) => i > 0 && string.CompareOrdinal(line, "2024-06-27") > 0 ? line[..11] + "poison" : line));
        Assert.Equal(before, Tool.Run(preview));
        Assert.Contains("TD2060: the rules give no preview", before.Error);
        Assert.Contains(",IDA-Geral,", before.Out);
    }

    [Fact]
    public void It_has_the_windows_dates_and_is_provisional_until_the_cut_off_is_known()
    {
        string[] preview = ["preview", "--data", market.Data, "--index", "IDA-Geral", "--format", "csv", "--date"];
        var row = Csv.Parse(Tool.Run([.. preview, "2024-06-27"]).Expect(0).Out)[0];
        Assert.Equal(["after cut-off", "2024-06-26", "2024-06-27", "2024-07-01", "2024-07-02", "2024-07-02", "2024-08-01"],
            new[] { "status", "cut_off", "preview", "rebalancing", "results", "window_from", "window_to" }.Select(column => row[column]));
        Assert.Equal("provisional", Csv.Parse(Tool.Run([.. preview, "2024-06-26"]).Expect(0).Out)[0]["status"]);
    }

    // 15 November is a holiday, and 2024's fell on a Friday.
    [Fact]
    public void List_shows_the_coming_dates()
    {
        var rows = Csv.Parse(Tool.Run("list", "--date", "2024-11-04", "--format", "csv").Expect(0).Out)
            .ToDictionary(row => row["index"], row => $"{row["cut_off"]} {row["preview"]} {row["rebalancing"]}".Trim());
        Assert.Equal("2024-11-12 2024-11-13 2024-11-18", rows["IMA-B 5"]);
        Assert.Equal("2024-11-27 2024-11-28 2024-12-02", rows["IDA-DI"]);
        Assert.Equal("2025-02-12  2025-02-17", rows["TD2060"]);
        Assert.Equal("", rows["IMA-C"] + rows["IDkA Pré 3M"]);
    }

    /// <summary>Gives each day from one on the rows of the day before that.</summary>
    private void Freeze(string table, string from) => market.Rewrite(table, rows =>
    {
        var days = rows.ToLookup(row => row[..10], row => row[10..]);
        var last = days.Select(day => day.Key).Where(day => string.CompareOrdinal(day, from) < 0).Max();
        return days.SelectMany(day => days[string.CompareOrdinal(day.Key, from) < 0 ? day.Key : last].Select(rest => day.Key + rest));
    });

    private void Compare(string data, string morning, string rebalancing, params string[] indices)
    {
        string[] inputs = ["--data", data, .. indices.SelectMany(index => new[] { "--index", index })];
        var lines = Csv.Parse(Tool.Run(["preview", .. inputs, "--date", morning, "--format", "csv"]).Expect(0).Out);
        Tool.Run(["run", .. inputs, "--from", morning, "--to", rebalancing, "--out", market["out"]]).Expect(0);
        var portfolios = Csv.Read(market["out/portfolios.csv"]).ToLookup(row => row["date"]);
        var (coming, members) = (portfolios[rebalancing].ToList(), lines.FindAll(line => line["change"] != "leaves"));

        Assert.Equal(coming.Select(Key), members.Select(Key));
        Assert.All(coming.Zip(members), pair => Assert.Equal(pair.First["market_quantity"], pair.Second["market_quantity"]));
        Assert.All(coming.Zip(members), pair => Assert.Equal(pair.First.Number("weight"), pair.Second.Number("weight"), 0.01));
        Assert.Equal(coming.Select(Key).Except(portfolios[morning].Select(Key)),
            lines.Where(line => line["change"] == "enters").Select(Key));
        Assert.Equal(portfolios[morning].Select(Key).Except(coming.Select(Key)),
            lines.Where(line => line["change"] == "leaves").Select(Key));

        static string Key(Dictionary<string, string> row) => $"{row["index"]} / {row["id"]}";
    }
}
