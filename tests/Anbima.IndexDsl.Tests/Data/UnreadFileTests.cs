using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Data.Unread;
using static Anbima.IndexDsl.Tests.Data.Xlsx;

namespace Anbima.IndexDsl.Tests.Data;

/// <summary>Files that look like a table's, and are not read.</summary>
public sealed class UnreadFileTests : IDisposable
{
    private const string More = SmallFund.Prices + "2024-01-03,A1,11\n";

    private readonly SmallFund fund = new();

    [Theory]
    [InlineData("prices (1).csv")]
    [InlineData("Prices_2024.txt")]
    [InlineData("prices_20240103.csv")]
    [InlineData("Copy of prices.csv")]
    [InlineData("prices - Cópia.csv")]
    [InlineData("prices.csv.csv")]
    [InlineData("prices.csv.bak")]
    [InlineData("prices")]
    [InlineData("prices_january.csv")]
    [InlineData("cotações.csv")]
    [InlineData("prices/2024/01.csv")]
    public void One_with_rows_that_the_table_lacks_is_grave_and_a_mere_copy_is_not(string name)
    {
        var path = fund.WriteData(name, More);
        var warning = Assert.Single(fund.Warnings("D048"));
        Assert.Equal((true, Path.GetFullPath(path), 4), (warning.IsGrave, warning.File, warning.Line));
        Assert.EndsWith("was not read: it looks like the table prices, and holds rows that the table lacks", warning.Message);

        fund.WriteData(name, "ID;Date;Price\r\nB2;02/01/2024;20,0\r\n");
        Assert.False(Assert.Single(fund.Warnings("D048")).IsGrave);
    }

    [Theory]
    [InlineData("corrections.csv", "date,id,price,source\n2024-01-02,A1,10.5,broker\n", true)]
    [InlineData("prices (2).csv", "date,id,price\n2024-01-03,C3,oops\n", true)]
    [InlineData("prices.ods", "PK", true)]
    [InlineData("fees (1).csv", "date,rate\n2024-01-02,1\n", true)]
    [InlineData("new assets.csv", "id,owner\nC3,Z\n", true)]
    [InlineData("prices (2).csv", "dia,ativo,valor\n2024-01-03,A1,11\n", false)]
    public void One_that_may_hold_other_rows_is_grave(string name, string text, bool isGrave)
    {
        fund.WriteData(name, text);
        Assert.Equal(isGrave, Assert.Single(fund.Warnings("D048")).IsGrave);
    }

    [Theory]
    [InlineData("prices_bid.csv", More)]
    [InlineData("._prices.csv", More)]
    [InlineData("~$prices.xlsx", More)]
    [InlineData("prices.csv.original-2", More)]
    [InlineData(".update/old/prices.csv", More)]
    [InlineData("raw/2024-01-03/prices.csv", More)]
    [InlineData("portfolios.csv", More)]
    [InlineData("prices.md", "Prices come from the exchange.")]
    [InlineData("share_prices.csv", "date,id,price\n2024-01-02,OTHER,5\n")]
    [InlineData("trades.csv", "date,id,price,side,broker,size\n2024-01-02,A1,5,buy,Z,100\n")]
    [InlineData("prices_030124.txt", "A download that is yet to be imported")]
    public void Other_files_raise_nothing(string name, string text)
    {
        fund.WriteData(name, text);
        Assert.Empty(fund.Warnings("D048"));
    }

    [Theory]
    [InlineData("2024-01-04,0.6", 1)]
    [InlineData("2024-01-03,0.4\n2024-01-04,9", 1)]
    [InlineData("2024-01-04,11.5", 0)]
    [InlineData("2024-01-02,0.6\n2024-01-03,0.7", 0)]
    public void A_series_under_another_name_counts_only_if_it_goes_with_the_tables(string rows, int warnings)
    {
        fund.WriteData("fees.csv", "date,rate\n2024-01-02,0.5\n2024-01-03,0.4\n");
        fund.WriteData("other.csv", $"date,rate\n{rows}\n");
        Assert.Equal(warnings, fund.Warnings("D048").Count);
    }

    [Fact]
    public void A_subfolder_that_is_given_as_a_data_folder_is_read()
    {
        fund.WriteData("prices/prices.csv", "date,id,price\n2024-01-03,A1,11\n2024-01-03,B2,21\n");
        Assert.Empty(fund.Warnings("D048", fund.DataFile("prices")));
    }

    [Theory]
    [InlineData("prices.xlsm", "Sheet1", "prices.xlsm")]
    [InlineData("market.xlsx", "Sheet1", "market.xlsx")]
    [InlineData("prices.xlsx", "prices (2)", "prices.xlsx[prices (2)]")]
    [InlineData("prices.xlsx", "January", "prices.xlsx[January]")]
    public void So_it_is_with_workbooks_and_their_sheets(string name, string sheet, string place)
    {
        var header = Header(1, "date", "id", "price");
        var rows = (sheet, header + Row(2, Text("2024-01-03"), Text("A1"), Number("11")));
        File.WriteAllBytes(fund.DataFile(name), name == "prices.xlsx" ? Of(("prices", header), rows) : Of(rows));
        var warning = Assert.Single(fund.Warnings("D048"));

        Assert.Equal((true, fund.DataFile(place), 2), (warning.IsGrave, warning.File, warning.Line));
    }

    [Fact]
    public void The_message_stays_the_same_while_the_files_grow()
    {
        fund.WriteData("prices (1).csv", More);
        var before = Assert.Single(fund.Warnings("D048")).Message;
        fund.WriteData("prices (1).csv", More + "2024-01-04,A1,12\n");
        fund.WriteData("prices.csv", More + "2024-01-03,B2,21\n");

        Assert.Equal(before, Assert.Single(fund.Warnings("D048")).Message);
    }

    [Fact]
    public void A_missing_table_has_its_near_namesakes()
    {
        fund.WriteData("quotes (1).csv", "");
        fund.WriteData("bond_quotes.csv", "");
        var data = new Dataset(MarketData.FromFolders(fund.Data));

        Assert.StartsWith("; 'quotes (1).csv' is not read", UnreadFiles.HintFor(data, ["rates or quotes"]));
        Assert.Empty(UnreadFiles.HintFor(data, ["rates"]));
    }

    public void Dispose() => fund.Dispose();
}
