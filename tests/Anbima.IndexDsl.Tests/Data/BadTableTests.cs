using System.Text;
using Anbima.IndexDsl.Data;
using static Anbima.IndexDsl.Tests.Data.TestTables;

namespace Anbima.IndexDsl.Tests.Data;

public sealed class BadTableTests
{
    [Theory]
    [InlineData("", "q.csv: error D010", "empty")]
    [InlineData("2024-01-02,B", "1:1: error D010", "no header")]
    [InlineData("title\ndate;ids\n2024-01-02;B", "2:1: error D010", "no column id")]
    [InlineData("date,id,price,PRICE", "1:4: error D011", "fields 3 and 4")]
    [InlineData("date,id,rate,price\n2024-01-02,B,6,5,", "2:5: error D012", "decimal comma")]
    [InlineData("date;id;rate;price\n2024-01-02;B;6", "2:4: error D012", "3 fields")]
    [InlineData("date;id\n2024-01-02;B;6", "2:3: error D012", "3 fields")]
    [InlineData("date,id,note\n2024-01-02,B,\"open\n2024-01-03,B,x", "2:3: error D013", "quote")]
    [InlineData("date,id,note\n2024-01-02,B,5\" a\n2024-01-03,B,6\" b", "2:3: error D013", "quote")]
    [InlineData("date,id,5\" note\n2024-01-02,B,", "1:3: error D013", "quote")]
    [InlineData("date,id\n2024-01-02, ", "2:2: error D020", "id is empty")]
    [InlineData("date,id,note\n2024-01-02,B,\"a\nb\"\n\n2024-02-30,B,", "5:1: error D021", "not a date")]
    [InlineData("date,id\n15/08/60,B", "2:1: error D021", "four digits")]
    [InlineData("date,id\n45293,B", "2:1: error D021", "format the column as dates")]
    [InlineData("date,id\n2024-01-02T23:00:00,B", "2:1: error D021", "time of day")]
    [InlineData("date,id,firm\n2024-01-02,B,-1", "2:3: error D021", "true or false")]
    [InlineData("date,id\n2150-01-01,B", "2:1: error D022", "1950 to 2149")]
    [InlineData("date,id\n03/04/2024,B\n04/13/2024,B\n04/14/2024,B", "3:1: error D023", "--dates mdy")]
    [InlineData("date;id;price\n2024-01-02;B;1.008\n2024-01-03;B;2.500", "2:3: error D024", "--decimal comma to read it as 1008")]
    [InlineData("date\tid\tprice\n2024-01-02\tB\t1,008", "2:3: error D024", "--decimal point")]
    [InlineData("date,id,price\n15/01/2024,B,1.008", "2:3: error D024", "'1.008'")]
    [InlineData("date;id;price\n2024-01-02;B;1,5\n2024-01-03;B;2.5", "3:3: error D025", "'1,5' on line 2")]
    [InlineData("date;id;rate\n2024-01-02;B;1,5\n2024-01-03;B;6.125", "3:3: error D025", "decimal point")]
    [InlineData("date;id;price\n2024-01-02;B;998.5\n2024-01-03;B;998,125", "3:3: error D025", "decimal comma")]
    [InlineData("date,id\n2024-01-02,acao\n2024-01-03,acao", "2:2: error D026", "did you mean 'AÇÃO'?")]
    [InlineData("date,id,grade\n2024-01-02,B,AA--", "2:3: error D027", "AA-, AA, AA+")]
    [InlineData("date,id,grade\n2024-01-02,B,X", "2:3: error D027", "not a value of grade")]
    [InlineData("date,id,price\n2024-01-02,B,1\n2024-01-02,B,", "3:1: error D030", "price is empty here, but 1 at q.csv:2")]
    public void One_mistake_gives_one_error_with_its_place(string text, string place, string cause)
    {
        var error = Assert.Single(Load(text).Split('\n'));

        Assert.Contains(place, error);
        Assert.Contains(cause, error);
    }

    [Theory]
    [InlineData("NaN")]
    [InlineData("Infinity")]
    [InlineData("1e999")]
    [InlineData("-")]
    [InlineData(".")]
    [InlineData("%")]
    [InlineData("--5")]
    [InlineData("5-")]
    [InlineData("1.2.3")]
    [InlineData("1.23,4")]
    [InlineData("12 34")]
    [InlineData("0x10")]
    [InlineData("#N/A")]
    [InlineData("1\u001b[2J")]
    public void What_is_not_a_number_is_refused(string text) =>
        Assert.StartsWith(
            $"q.csv:2:3: error D021: price: '{text.Replace('\u001b', '?')}' is not a number", Load($"date;id;price\n2024-01-02;B;{text}"));

    [Fact]
    public void A_file_that_is_not_text_is_refused() =>
        Assert.StartsWith("quotes.csv: error D002", Load([0x1F, 0x8B, 8, 0, 0, 0, 0, 0, 0, 3, 0x4B]));

    [Theory]
    [InlineData(2, "x")]
    [InlineData(20, "x")]
    [InlineData(20, "x\n")]
    public void An_endless_line_or_quote_is_refused_by_name(int millions, string filler)
    {
        var text = "date,id\n2024-01-02,\"" + new StringBuilder().Insert(0, filler, millions * 1_000_000 / filler.Length);

        Assert.Matches("^quotes.csv:2:1: error D004: .* limit of 1000000 characters", Load(Encoding.UTF8.GetBytes(text)));
    }

    [Fact]
    public void A_stray_byte_does_not_turn_the_accents_of_a_whole_file() => Assert.StartsWith(
        "quotes.csv:3:1: error D002: this line is not in UTF-8", Load([.. "date,id,note\n2024-01-02,AÇÃO,\n2024-01-02,B,"u8, 0xE9, 10]));

    [Fact]
    public void A_row_of_endless_fields_is_refused_by_name() =>
        Assert.Contains("limit of 16384", Load("date,id" + new string(',', 20_000)));

    [Fact]
    public void A_huge_file_is_refused_unread()
    {
        using var folder = new TempFolder();
        using (var file = File.Create(folder["bonds.csv"]))
            file.SetLength(TableLimits.TextFileBytes + 1);

        Assert.Contains("limit of 8192 MB", Show(new Dataset(MarketData.FromFolders(folder.Root)), Bonds));
    }

    [Theory]
    [InlineData("xl/sharedStrings.xml", 49, "limit of 48 MB")]
    [InlineData("xl/worksheets/sheet0.xml", 8, "limit of 200 times")]
    public void A_workbook_that_unpacks_too_far_is_refused_by_name(string part, int megabytes, string limit)
    {
        var parts = Xlsx.Parts(("a", ""));
        parts[part] = new string(' ', megabytes << 20);

        Assert.Contains(limit, Load(Xlsx.Zip(parts), "quotes.xlsx"));
    }

    [Fact]
    public void A_sheet_of_vast_emptiness_is_refused_by_name() =>
        Assert.Contains(
            "limit of 50000000 cells", Load(Xlsx.Of(("a", "<row r=\"1000000\"><c r=\"XFD1000000\"><v>1</v></c></row>")), "quotes.xlsx"));
}
