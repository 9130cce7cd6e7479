using System.Globalization;
using System.Text.Json;

namespace Anbima.IndexDsl.Tests.Data;

/// <summary>Parquet, both ways, against the format's own library.</summary>
public sealed class PyArrowTests
{
    private static readonly string[] Tables = ["levels", "portfolios", "composition", "alerts"];

    private static readonly (string File, string Message)[] Refusals =
    [
        ("checksum", "quotes.parquet: error D002: the column 'id' of this Parquet file is damaged"),
        ("date-deltas", "quotes.parquet:1:1: error D021: date: the cell holds a date with the encoding DELTA_BINARY_PACKED"),
        ("equal-rows", "the number of rows is over the limit of 20 for each byte of the file"),
        ("infinity", "quotes.parquet:3:4: error D021: price: 'Infinity' is not a number"),
        ("list", "quotes.parquet:1:4: error D021: price: the cell holds a list"),
        ("nan", "quotes.parquet:2:4: error D021: price: 'NaN' is not a number"),
        ("no-id", "quotes.parquet: error D010: the header has no column id"),
        ("null-id", "quotes.parquet:2:2: error D020: id is empty"),
        ("packed", "the unpacked size of this Parquet file is over the limit of 200 times the file's"),
        ("prefixes", "quotes.parquet:1:2: error D021: id: the cell has the encoding DELTA_BYTE_ARRAY"),
        ("runs", "quotes.parquet:1:5: error D021: firm: the cell holds true or false with the encoding RLE"),
        ("time-of-day", "quotes.parquet:1:1: error D021: date: '1960-01-01T03:00:00' is not a date"),
    ];

    [PyArrowFact]
    public void Every_form_of_a_table_reads_the_same_or_is_refused_with_its_reason()
    {
        using var folder = new TempFolder();
        Peer("forms", folder.Root);
        string Load(string file) => TestTables.Load(File.ReadAllBytes(folder[file]), "quotes.parquet");

        var (same, quotes) = (Directory.GetFiles(folder["same"]), TestTables.Load(File.ReadAllBytes(folder["quotes.csv"])));
        Assert.True(same.Length > 50);
        Assert.Equal(1500, quotes.Split('\n').Length);
        Assert.All(same, file => Assert.Equal(quotes, Load(file)));
        Assert.All(Refusals, refusal => Assert.Contains(refusal.Message, Load($"refused/{refusal.File}.parquet")));
        Assert.Equal("", Load("other/no-rows.parquet"));
        Assert.Equal(Load("other/no-column.parquet"), Load("other/empty-column.parquet"));
    }

    [PyArrowFact]
    public void A_market_in_Parquet_gives_the_results_of_its_CSV()
    {
        using var market = TestMarket.Sample(months: 2);
        Peer("convert", market.Data, market["parquet"]);
        foreach (var form in (string[])["data", "parquet"])
            Tool.Run("run", "--data", market[form], "--from", "2024-04-10", "--out", market[$"of-{form}"]).Expect(0);

        Assert.Contains("IDA-GERAL", File.ReadAllText(market["of-parquet/levels.csv"]), StringComparison.OrdinalIgnoreCase);
        Assert.All(Tables[..3],
            table => Assert.Equal(File.ReadAllText(market[$"of-data/{table}.csv"]), File.ReadAllText(market[$"of-parquet/{table}.csv"])));
    }

    [PyArrowFact]
    public void Results_in_Parquet_are_typed_and_hold_what_the_CSV_shows()
    {
        using var market = TestMarket.Sample(months: 1);
        market.Run("--out", market["out"]).Expect(0);
        market.Run("--out", market["out"], "--format", "parquet").Expect(0);
        var shown = Peer(["show", .. Tables.Select(table => market[$"out/{table}.parquet"])]).TrimEnd().Split('\n')
            .Select(line => JsonDocument.Parse(line).RootElement).ToList();
        string Types(int table) => string.Join(' ', shown[table].GetProperty("types").EnumerateObject().Select(column => column.Value));

        Assert.StartsWith("date32[day] string double double", Types(0));
        Assert.Equal("date32[day] string string double double double", Types(1));
        Assert.Equal("date32[day] string string string double int64", Types(2));
        Assert.Equal("date32[day] string string string string string string double string int64", Types(3));
        foreach (var table in (int[])[0, 1])
        {
            var expected = Csv.Read(market[$"out/{Tables[table]}.csv"]).SelectMany(row => row.Select(cell =>
                (cell.Key, cell.Value == "" ? null : cell.Key is "date" or "index" or "id" ? cell.Value : (object)Number(cell.Value))));
            var cells = shown[table].GetProperty("rows").EnumerateArray().SelectMany(row => row.EnumerateObject().Select(cell =>
                (cell.Name, cell.Value.ValueKind == JsonValueKind.Number ? cell.Value.GetDouble() : (object)cell.Value.GetString())));
            Assert.NotEmpty(cells);
            Assert.Equal(expected, cells);
        }
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static string Peer(params string[] args) =>
        Programs.Run(Repository.Path("tests/Anbima.IndexDsl.Tests/Data"), "python3", ["pyarrow_peer.py", .. args]).Expect(0).Out;
}

public sealed class PyArrowFactAttribute : FactAttribute
{
    private static readonly bool IsThere =
        Programs.SkipReason(["python3"]) is null && Programs.Run(".", "python3", "-c", "import pyarrow").Exit == 0;

    public PyArrowFactAttribute() => Skip = IsThere ? null : "Needs a python3 with pyarrow on PATH.";
}
