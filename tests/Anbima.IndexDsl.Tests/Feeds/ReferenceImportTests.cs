using System.Globalization;
using System.Text;

namespace Anbima.IndexDsl.Tests.Feeds;

public sealed class ReferenceImportTests : IDisposable
{
    private readonly TempFolder temp = new();

    public void Dispose() => temp.Dispose();

    [ReferenceFact]
    public void Every_raw_file_imports_into_one_folder_and_again_changes_nothing()
    {
        Tool.Run("import", ReferenceData.Path("raw"), "--into", temp["data"]).Expect(0);
        var before = MadeUpFiles.Snapshot(temp["data"]);
        Tool.Run("import", ReferenceData.Path("raw"), "--into", temp["data"]).Expect(0);

        Assert.Equal(before, MadeUpFiles.Snapshot(temp["data"]));
        Assert.Subset(File.ReadLines(ReferenceData.Path("inflation/vna_anchors.csv")).ToHashSet(),
            File.ReadLines(temp["data/vna_anchors.csv"]).ToHashSet());
        Assert.Equal(File.ReadLines(ReferenceData.Path("idka/curves.csv")).Order(), File.ReadLines(temp["data/curves.csv"]).Order());
    }

    [ReferenceTheory]
    [InlineData("2025-02-11", "txt")]
    [InlineData("2026-05-08", "txt")]
    [InlineData("2026-05-08", "xls")]
    [InlineData("2026-05-08", "xml")]
    public void One_ima_completo_gives_its_own_weights_and_statistics(string day, string form)
    {
        Tool.Run("import", ReferenceData.Path($"raw/{day}/ima_completo.{form}"), "--into", temp["data"]).Expect(0);
        Tool.Run("run", "--data", temp["data"], "--start", temp["data/published.csv"], "--from", day, "--to", day, "--out", temp["out"])
            .Expect(0);

        // The text form is read here by position, apart from the importer.
        var rows = File.ReadLines(ReferenceData.Path($"raw/{day}/ima_completo.txt"), Encoding.Latin1).Select(line => line.Split('@'))
            .Where(cells => cells is [_, [>= '0' and <= '9', ..], ..]).ToLookup(cells => cells[0]);
        var levels = Csv.Read(temp["out/levels.csv"]).ToDictionary(row => Key(row["index"]));
        Assert.Equal(9, rows["1"].Count());
        foreach (var total in rows["1"])
        {
            Assert.Equal(Number(total[3]), levels[Key(total[2])].Number("level"));
            foreach (var (column, text) in new[] { "pmr", "convexity", "yield", "redemption_yield" }.Zip(total[15..])
                .Where(pair => pair.Second != "--"))
                Assert.Equal(Number(text), levels[Key(total[2])].Number(column), 1e-6 * Number(text));
        }

        var members = Csv.Read(temp["out/portfolios.csv"]).Where(row => rows["1"].Any(total => Key(total[2]) == Key(row["index"])))
            .ToDictionary(row => (Key(row["index"]), row["id"]));
        Assert.Equal(rows["2"].Count(), members.Count);
        foreach (var member in rows["2"])
        {
            var weight = members[(Key(member[2]), $"{member[3]} {string.Join('-', member[4].Split('/').Reverse())}")].Number("weight");
            Assert.Equal(Number(member[13]), 100 * weight, 0.00501);
            Assert.Equal(Number(member[12]) / Number(rows["1"].Single(total => total[2] == member[2])[11]), weight, 1e-6);
        }
    }

    [ReferenceFact]
    public void Imported_quotes_and_the_vna_behind_them_equal_the_reference()
    {
        Tool.Run("import", ReferenceData.Path("raw/2025-02-11/ms250211.txt"), "--into", temp["data"]).Expect(0);

        static Dictionary<string, double> Day(string path, string key, string column) =>
            Csv.Read(path).Where(row => row["date"] == "2025-02-11").ToDictionary(row => row[key], row => row.Number(column));
        foreach (var (table, key, column) in new[] { ("bond_quotes", "id", "rate"), ("bond_quotes", "id", "price"),
            ("vna", "type", "vna") })
            Assert.Equal(Day(ReferenceData.Path($"treasury/{table}.csv"), key, column), Day(temp[$"data/{table}.csv"], key, column));
    }

    [ReferenceFact]
    public void Later_prices_carry_one_ima_completo_to_the_end_of_its_window()
    {
        Tool.Run("import", ReferenceData.Path("raw/2025-02-11/ima_completo.txt"), "--into", temp["data"]).Expect(0);
        var later = Csv.Read(ReferenceData.Path("treasury/bond_quotes.csv"))
            .Where(row => row["date"] is "2025-02-12" or "2025-02-13" or "2025-02-14" or "2025-02-17")
            .Select(row => $"{row["id"].Replace(' ', '@')}@{row["date"]}@{row["rate"]}@{row["price"]}\n".Replace('.', ','));
        temp.Write("ms.txt", $"Titulo@Data Vencimento@Data Referencia@Tx. Indicativas@PU\n{string.Concat(later)}");
        Tool.Run("import", temp["ms.txt"], "--into", temp["data"]).Expect(0);

        var outcome = Tool.Run("verify", "--data", temp["data"], "--published", ReferenceData.Path("published/ima.csv")).Expect(0);
        Assert.Matches(@"IMA-Geral +2025-02-12 +2025-02-17 +4 ", outcome.Out);
    }

    [ReferenceFact]
    public void The_history_of_ima_b_verifies_until_a_price_is_altered()
    {
        string[] command = ["verify", "--data", temp.Copy(ReferenceData.Path("treasury"), "data"), "--published",
            ReferenceData.Path("raw/IMAB-HISTORICO.xls")];
        Assert.Matches(@"IMA-B +2020-01-\d\d +2025-04-01 +13\d\d ", Tool.Run(command).Expect(0).Out);

        var quote = File.ReadLines(temp["data/bond_quotes.csv"])
            .Single(line => line.StartsWith("2023-06-07,NTN-B 2035-05-15", StringComparison.Ordinal));
        temp.Edit("data/bond_quotes.csv", quote, $"{quote[..quote.LastIndexOf(',')]},4000");
        Assert.Contains("explain --index IMA-B --date 2023-06-07", Tool.Run(command).Expect(1).Out, StringComparison.Ordinal);
    }

    private static string Key(string index) => index.ToUpperInvariant().Replace(' ', '-');

    private static double Number(string text) => double.Parse(text.Replace(',', '.'), CultureInfo.InvariantCulture);
}
