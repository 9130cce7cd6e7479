using static Anbima.IndexDsl.Tests.Feeds.MadeUpFiles;

namespace Anbima.IndexDsl.Tests.Feeds;

public sealed class ImportFormatTests : IDisposable
{
    private readonly TempFolder temp = new();

    public void Dispose() => temp.Dispose();

    [Fact]
    public void Prices_give_bonds_quotes_and_the_vna()
    {
        Import(Prices()).Expect(0);

        Assert.Contains("NTN-B 2026-08-15,NTN-B,2026-08-15", Lines("bonds"));
        Assert.Contains("2024-03-12,LTN 2025-01-01,10.0123,925.5", Lines("bond_quotes"));
        Assert.Equal(["2024-03-12,LFT,14500.654321,true", "2024-03-12,NTN-B,4200.123456,true"], Lines("vna"));
    }

    [Fact]
    public void Portfolios_give_whole_quantities_three_business_days_before_each_rebalancing()
    {
        Import(Portfolios()).Expect(0);

        // Carnival falls between 8 and 15 February.
        Assert.Equal(
            ["2024-02-08,NTN-B 2026-08-15,20000003,true", "2024-02-08,NTN-B 2029-05-15,8000000,true",
                "2024-02-27,LFT 2027-03-01,9000001,true",
                "2024-02-27,LTN 2025-01-01,100000004,true", "2024-02-27,LTN 2027-01-01,50000000,true"],
            Lines("bond_quantities"));
        Assert.Equal(10, Lines("offerings").Count(line => line.EndsWith(",true", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_file_of_a_rebalancing_day_shows_the_outgoing_window()
    {
        Import(Portfolios("01/04/2024")).Expect(0);

        Assert.Contains("2024-02-27,LTN 2027-01-01,50000000,true", Lines("bond_quantities"));
        Assert.Contains("2024-03-12,NTN-B 2029-05-15,8000000,true", Lines("bond_quantities"));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_bond_that_a_later_window_lacks_leaves_it_whichever_file_comes_first(bool inOrder)
    {
        string[] files = [Portfolios(), Portfolios("10/04/2024", withLongLtn: false)];
        foreach (var file in inOrder ? files : files.Reverse())
            Import(file).Expect(0);

        Assert.Contains("2024-03-26,LTN 2027-01-01,0,true", Lines("bond_quantities"));
    }

    [Fact]
    public void Spellings_of_an_index_are_one_and_the_finer_figure_stays()
    {
        Import(Summary).Expect(0);
        Import(Portfolios()).Expect(0);
        Import(Summary).Expect(0);

        var rows = Csv.Read(temp["data/published.csv"]).ToDictionary(row => row["index"]);
        Assert.Equal(["IMA-Geral ex-C", "IRF-M", "IMA-Geral"], rows.Keys);
        Assert.Equal(("17000.123456", "511.234567", "130062504000"),
            (rows["IRF-M"]["level"], rows["IRF-M"]["pmr"], rows["IRF-M"]["market_value"]));
        Assert.Equal(("1008", ""), (rows["IMA-Geral ex-C"]["duration"], rows["IMA-Geral ex-C"]["pmr"]));
    }

    [Theory]
    [InlineData(nameof(Xml), "bond_quantities", "2024-02-27,LFT 2027-03-01,9000001,true")]
    [InlineData(nameof(Page), "bond_quantities", "2024-02-27,LTN 2025-01-01,100000005|2024-02-27,LTN 2030-07-01,1008000")]
    [InlineData(nameof(Page), "offerings", "2024-02-26,LTN 2025-01-01,true|2024-02-27,LTN 2025-01-01,true")]
    [InlineData(nameof(Curves), "curves", "2024-03-12,IPCA,0.065,0.01,-0.02,0.04,2.5,0.4|2024-03-12,PRE,0.11,-0.0035,-0.02,0.0325,1.5,0.5")]
    [InlineData(nameof(Indicators), "vna_anchors", "2024-03-15,4000")]
    [InlineData(nameof(Indicators), "ipca_month", "2024-03-12,0.83,true")]
    [InlineData("Projection", "ipca_month", "2024-03-15,0.25")]
    [InlineData(nameof(Registry), "debenture_quantities", "2024-03-11,FAKE11,150000|2024-03-11,FAKE21,10")]
    public void Each_file_gives_its_rows(string file, string table, string rows)
    {
        Import(file switch
        {
            nameof(Xml) => Xml,
            nameof(Page) => Page(),
            nameof(Curves) => Curves(),
            nameof(Indicators) => Indicators(),
            "Projection" => Indicators("15/03/2024"),
            _ => Registry,
        }).Expect(0);

        Assert.Equal(rows.Split('|'), Lines(table));
    }

    [Fact]
    public void Debenture_prices_and_the_registry_complete_each_other()
    {
        Tool.Run("import", temp.Raw("db240312.txt", Debentures()), "--into", temp["data"]).Expect(0);
        Import(Registry).Expect(0);
        Import(Debentures("1009"), "--date", "2024-03-11").Expect(0);

        Assert.Equal(
            ["FAKE11,00000123000199,FICÇÃO UM S.A.,DI,2030-10-02,200100000,,false,2024-03-07,priced_since",
                "FAKE12,,\"'=FICTION, TWO\",DI,2035-06-15,,,,2024-03-07,true", "FAKE13,,FICTION THREE,IPCA,2031-06-15,,,,,true",
                "FAKE21,00000456000100,FICTION FOREVER,IPCA,2100-01-01,10000,,true,,"],
            Lines("debentures"));
        Assert.Equal(["2024-03-12,FAKE11,1.4633,1010.5,756.71", "2024-03-12,FAKE12,,990.25,"], Lines("debenture_quotes")[..2]);
    }

    [Fact]
    public void A_line_break_in_a_quoted_name_loses_no_row()
    {
        Import(Registry.Replace("FICTION FOREVER", "FICTION\nFOREVER", StringComparison.Ordinal)).Expect(0);
        Assert.Contains("FAKE21,00000456000100,FICTION FOREVER,IPCA,2100-01-01,10000,,true,", Lines("debentures"));
    }

    [Theory]
    [InlineData("prices.txt", null, "--date")]
    [InlineData("db240312.txt", "2024-03-13", "says 2024-03-12")]
    [InlineData("prices.txt", "2024-03-16", "not a business day")]
    public void Debenture_prices_need_one_possible_date(string name, string? date, string message)
    {
        var outcome =
            Tool.Run(["import", temp.Raw(name, Debentures()), "--into", temp["data"], .. date is null ? [] : new[] { "--date", date }]);
        Assert.Contains(message, outcome.Expect(2).Error, StringComparison.Ordinal);
    }

    public static TheoryData<string, string> BadFiles => new()
    {
        { "", "is empty" },
        { "<html><body>Erro interno</body></html>", "F016" },
        { Prices()[..^20], "download:8:1: error F014: the file was cut off" },
        { Prices().Replace("925,5", "925.5", StringComparison.Ordinal), "download:4:9: error F015" },
        { Prices().Replace("925,5", "-925,5", StringComparison.Ordinal), "is negative" },
        { Prices().Replace("20270101", "20271301", StringComparison.Ordinal), "download:5:5: error F015" },
        { Prices().Replace("20270101", "20250101", StringComparison.Ordinal), "disagree" },
        { Portfolios()[..Portfolios().LastIndexOf("2@12", StringComparison.Ordinal)], "rows are missing" },
        { Portfolios()[..Portfolios().IndexOf("2@12/03/2024@IMA-GERAL", StringComparison.Ordinal)], "cut off" },
        { Summary.Replace("IRF - M", "IRF\0M", StringComparison.Ordinal), "not text" },
        { Page()[..^60], "cut off" },
        { Xml[..^20], "F013" },
        { Xml.Replace("<IMA>", "<!DOCTYPE IMA [<!ENTITY a 'b'>]><IMA>", StringComparison.Ordinal), "entities are never read" },
        { string.Concat(Enumerable.Repeat("<a>", 100_000)), "over the limit" },
        { $"<a b='{new string('c', 60_000)}'/>", "over the limit" },
        { new string('@', 2_000_000), "over the limit" },
    };

    [Theory]
    [MemberData(nameof(BadFiles), DisableDiscoveryEnumeration = true)]
    public void A_bad_file_is_refused_and_makes_no_folder(string text, string message)
    {
        Assert.Contains(message, Import(text).Expect(2).Error, StringComparison.Ordinal);
        Assert.False(Directory.Exists(temp["data"]));
    }

    private Outcome Import(string text, params string[] more) =>
        Tool.Run(["import", temp.Raw("download", text), "--into", temp["data"], .. more]);

    private string[] Lines(string table) => File.ReadAllLines(temp[$"data/{table}.csv"])[1..];
}
