using System.Text;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Data;
using static Anbima.IndexDsl.Tests.Data.TestTables;

namespace Anbima.IndexDsl.Tests.Data;

/// <summary>Files that end without a line end.</summary>
public class CutOffTests
{
    private const string Prices = "date,id,price\n2024-01-02,B,4321.123450\n2024-01-02,001,98.765432\n2024-01-03,B,";

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    public void A_cut_at_any_place_in_the_last_row_is_refused_or_grave(string encoding)
    {
        const string Whole = Prices + "4322.654321";
        for (var length = Whole.LastIndexOf('\n') + 2; length < Whole.Length; length++)
        {
            var outcome = Load(Encoding.GetEncoding(encoding).GetBytes(Whole[..length]));
            Assert.Matches("quotes.csv:4:.*(warning D047|error .* may be cut off)", outcome);
        }

        Assert.DoesNotContain("quotes.csv", Load(Encoding.GetEncoding(encoding).GetBytes(Whole)));
    }

    [Theory]
    [InlineData("date,id,price\n2024-01-02,B,1500000\n2024-01-02,001,20\n2024-01-03,B,150010", "is a number far shorter")]
    [InlineData("date,id,price\n2024-01-02,B,1500000\n2024-01-03,B,1600000\n2024-01-03,001,170", "is a number far shorter")]
    [InlineData("date;id;price\r\n02/01/2024;B;1.234,50\r\n03/01/2024;B;1.235", "has fewer decimals")]
    [InlineData("date,id,price\n2024-01-02,B,10.123456\n2024-01-03,B,10.2", "has fewer decimals")]
    [InlineData("date,id,price\n2024-01-02,B,10.5\n2024-01-03,B,", "is empty")]
    [InlineData("id,price,date\nB,1,2024-01-12\nB,2,2024-01-1", "is shorter")]
    [InlineData("date,id,grade\n2024-01-02,B,AA+\n2024-01-03,B,AA", "is only the start")]
    [InlineData("date,id,price,source\n2024-01-02,B,1,broker\n2024-01-03,B,2,bro", "is only the start")]
    public void A_last_cell_that_is_unlike_the_others_is_grave(string text, string evidence)
    {
        var warning = Assert.Single(Warnings(text));

        Assert.Equal(("D047", true, text.Count('\n'.Equals) + 1), (warning.Code, warning.IsGrave, warning.Line));
        Assert.Contains($"whose last field {evidence}", warning.Message);
    }

    [Theory]
    [InlineData(Prices + "43\n")]
    [InlineData(Prices + "\"43\"")]
    [InlineData("date,id,price\n2024-01-02,B,100.25\n2024-01-03,B,100.75\n2024-01-04,B,101")]
    [InlineData("date,id,price\n2024-01-02,B,1000\n2024-01-03,B,999")]
    [InlineData("date,id,price\n2024-01-02,B,1000\n2024-01-03,B,0")]
    [InlineData("date,id,price\n2024-01-02,001,20\n2024-01-02,B,1500000\n2024-01-03,B,1500000\n2024-01-03,001,21")]
    [InlineData("date,id,rate,price\n2024-01-02,B,5,\n2024-01-02,001,5,20\n2024-01-03,B,6,")]
    [InlineData("date,id,grade\n2024-01-02,B,AA+\n2024-01-02,001,AA\n2024-01-03,B,AA")]
    [InlineData("date,id\n2024-01-02,AÇÃO\n2024-01-03,AÇÃO\n2024-01-04,B")]
    [InlineData("date,id,price\n2024-01-02,B,7")]
    public void A_whole_last_row_is_silent(string text) => Assert.Empty(Warnings(text));

    [Fact]
    public void A_row_after_the_last_day_raises_nothing() => Assert.Empty(Warnings(Prices + "43", Day.Of(2024, 1, 2)));

    [Theory]
    [InlineData(1)]
    [InlineData(5000)]
    public void A_file_that_ends_in_NUL_bytes_is_refused(int count) => Assert.Contains(
        "error D002: this file ends in NUL bytes", Load([.. Encoding.UTF8.GetBytes(Prices + "4322.654321"), .. new byte[count]]));

    private static IReadOnlyList<Diagnostic> Warnings(string text, Day? lastDay = null)
    {
        using var folder = new TempFolder();
        folder.Write("quotes.csv", text);
        var data = new Dataset(WithBonds.Merge(MarketData.FromFolders(folder.Root))) { LastDay = lastDay };
        data.Load([Quotes]);
        return data.Warnings;
    }
}
