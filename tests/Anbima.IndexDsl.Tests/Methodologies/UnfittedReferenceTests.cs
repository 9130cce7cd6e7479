namespace Anbima.IndexDsl.Tests.Methodologies;

/// <summary>Published levels from inputs that were not fitted to them, and the long replay with the Treasury's real offerings.</summary>
public class UnfittedReferenceTests
{
    [ReferenceTheory]
    [InlineData("2026-04-29", "2026-06-12", 30, "IMA-B", "IMA-B 5", "IMA-B 5+")]
    [InlineData("2026-05-15", "2026-06-12", 19, "IMA-B 5 P2")]
    [InlineData("2026-05-04", "2026-06-01", 20, "IRF-M", "IRF-M 1", "IRF-M 1+", "IMA-S", "IMA-Geral", "IMA-Geral ex-C")]
    public void Published_rates_and_quantities_give_the_levels_to_the_last_digit(string from, string to, int days, params string[] indices)
    {
        var gaps = Gaps("ima", from, to, indices, ReferenceData.Path("treasury-2026"));

        Assert.All(indices, index => Assert.Equal(days, gaps[index].Count()));
        Assert.All(indices, index => Assert.InRange(gaps[index].Max(), 0, 0.000001m));
    }

    [ReferenceTheory]
    [InlineData("2025-09-05", 164, "Pré", "3M 1A 2A 3A 5A", "curves-2025")]
    [InlineData("2025-04-01", 55, "IPCA", "2A 3A 5A 10A 15A 20A 30A", "curves-2025", "inflation")]
    public void Curve_parameters_give_every_IDkA_level_exactly(string to, int days, string curve, string terms, params string[] folders)
    {
        var indices = Array.ConvertAll(terms.Split(' '), term => $"IDkA {curve} {term}");
        var gaps = Gaps("idka", "2025-01-10", to, indices, Array.ConvertAll(folders, ReferenceData.Path));

        Assert.All(indices, index => Assert.Equal(new decimal[days], gaps[index]));
    }

    [ReferenceFact]
    public void The_replay_holds_with_the_offerings_of_the_real_auctions()
    {
        string[] indices =
        [
            "IRF-M", "IRF-M 1", "IRF-M 1+", "IMA-B", "IMA-B 5", "IMA-B 5+", "IMA-S", "IMA-Geral", "IMA-Geral ex-C",
            "IMA-B 5 P2", "IRF-M P2", "IRF-M P3",
        ];
        using var folder = new TempFolder();
        var data = folder.Copy(ReferenceData.Path("treasury"), "data");
        folder.Write("data/offerings.csv", File.ReadAllText(ReferenceData.Path("auctions/offerings.csv")));
        var gaps = Gaps("ima", "2020-02-03", "2024-04-12", indices, data);

        Assert.All(indices, index => Assert.Equal(index == "IRF-M P3" ? 489 : 1050, gaps[index].Count()));
        Assert.All(indices, index => Assert.InRange(gaps[index].Max(), 0, 0.000004m));
    }

    /// <summary>How far each level after an index's first is from the published one. The run is given only its first levels.</summary>
    private static ILookup<string, decimal> Gaps(string family, string from, string to, string[] indices, params string[] folders)
    {
        var published = Csv.Read(ReferenceData.Path($"published/{family}.csv"))
            .ToDictionary(row => (Index: row["index"], Date: row["date"]), row => row["level"]);
        using var folder = new TempFolder();
        var first = published.Where(row => row.Key.Date == from).Select(row => $"{from},{row.Key.Index},{row.Value}\n");
        string[] arguments =
        [
            "run", "--start", folder.Write("start.csv", "date,index,level\n" + string.Concat(first)), "--from", from, "--to", to,
            "--format", "csv", .. folders.SelectMany(data => new[] { "--data", data }),
            .. indices.SelectMany(index => new[] { "--index", index }),
        ];
        return Csv.Parse(Tool.Run(arguments).Expect(0).Out).GroupBy(row => row["index"]).SelectMany(rows => rows.Skip(1)).ToLookup(
            row => row["index"],
            row => Math.Abs(decimal.Parse(row["level"], null) - decimal.Parse(published[(row["index"], row["date"])], null)));
    }
}
