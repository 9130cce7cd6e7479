using System.Text;
using Anbima.IndexDsl.Data;
using static Anbima.IndexDsl.Tests.Data.TestTables;

namespace Anbima.IndexDsl.Tests.Data;

/// <summary>One table, as people save it.</summary>
public sealed class SavedFormsTests
{
    public const string Clean =
        "date,id,rate,price,firm,grade\n2024-04-03,AÇÃO,6.5,1008,true,AA-\n2024-04-15,B,-0.25,1234567.5,false,AA+\n";
    public const string Brazilian =
        "Date;ID;Rate;Price;Firm;Grade\r\n03/04/2024;AÇÃO;6,5;1.008;sim;aa-\r\n15/04/2024;B;-0,25;1.234.567,50;NÃO;Aa1\r\n";

    private const string Expected = "2024-04-03|AÇÃO|0.065|1008|1|AA-\n2024-04-15|B|-0.0025|1234567.5|0|AA+";

    public static TheoryData<string> Forms =>
    [
        Clean,
        Brazilian,
        Clean.TrimEnd(),
        Clean.Replace('\n', '\r'),
        Clean.Replace(',', '\t'),
        Clean.Replace(',', '|'),
        Clean.Replace(',', ';'),
        Clean.Replace(",", " ,\u00A0 "),
        Clean.Replace("\n", ",,\n"),
        Clean.Replace("\n", "\n\n,,,,,\n  \n"),
        Clean.Replace("rate", "Rate (%)").Replace("6.5", "6.5 %"),
        Clean + "\uFEFF" + Clean,
        "\"" + Clean.TrimEnd().Replace(",", "\", \"").Replace("\n", "\"\n\"") + "\"",
        "sep=;\r\n" + Brazilian,
        "\r\nQuotes, rates, and prices\r\nFrom: desk;;;\r\n\r\n" + Brazilian,
        "Prices of \"firm, liquid\" bonds\n" + Clean,
        Brazilian.Replace("aa-", "aa-;;"),
        Brazilian.Replace("1.008", "R$ 1.008,00").Replace("-0,25", "(0,25)").Replace("1.234.567", "1\u202F234\u202F567"),
        Brazilian.Replace("6,5", "6,5%").Replace("-0,25", "\u22122,5E-01"),
        Brazilian.Replace("03/04/2024", "3.4.2024 00:00:00").Replace("15/04/2024", "15-abr-2024"),
        Clean.Replace("2024-04-03", "20240403").Replace("2024-04-15", "\"April 15, 2024\""),
        Clean.Replace("2024-04-03", "2024/4/3").Replace("2024-04-15", "2024-04-15T00:00:00Z"),
        Clean.Replace("1008", "\"1,008\"").Replace("1234567.5", "\"1,234,567.50\""),
        Clean.Replace("6.5", "\"6,5\"").Replace("1008", "1.008").Replace("-0.25", "\"-0,25\"").Replace("1234567.5", "\"1234567,5\""),
        "note,grade,price,\"a\nb\",firm,rate,id,date\n\"x, \"\"y\"\"\nz\",AA-,1008,,1,6.5,AÇÃO,2024-04-03\n"
            + ",AA+,1234567.5,,0,-.25,B,2024-04-15",
    ];

    [Theory]
    [MemberData(nameof(Forms))]
    public void Each_form_gives_the_clean_result(string text) => Assert.Equal(Expected, Load(Encoding.UTF8.GetBytes(text)));

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16be", true)]
    [InlineData("utf-16be", false)]
    [InlineData("windows-1252", false)]
    public void Each_encoding_gives_the_clean_result(string name, bool marked)
    {
        byte[] bytes = [.. marked ? EncodingOf(name).Preamble : [], .. EncodingOf(name).GetBytes(Brazilian)];

        Assert.Equal(Expected, Load(bytes));
        Assert.Equal(Brazilian, IndexDsl.Core.Text.TextDecoding.Decode(bytes));
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("windows-1252")]
    public void An_accent_far_into_a_file_is_read_wherever_a_block_ends(string name)
    {
        for (var padding = 32_700; padding < 32_740; padding++)
            Assert.Equal(Expected, Load(EncodingOf(name).GetBytes(new string(' ', padding) + Clean)));
    }

    [Fact]
    public void Another_code_page_is_read_when_named_and_leaves_Unicode_alone()
    {
        var options = new ReadOptions(Encoding: EncodingOf("ibm850"));

        Assert.Contains("--encoding", Load(options.Encoding.GetBytes(Clean)));
        Assert.Equal(Expected, Load(options.Encoding.GetBytes(Clean), options: options));
        Assert.Equal(Expected, Load(Encoding.UTF8.GetBytes(Clean), options: options));
        Assert.Throws<IndexDslException>(() => EncodingOf("klingon"));
    }

    [Theory]
    [InlineData("date,id,price\n2024-01-02,B,1.008", null, "1.008")]
    [InlineData("date;id;price\n2024-01-02;B;1,008", null, "1.008")]
    [InlineData("date;id;price\n2024-01-02;B;1.008", "Point", "1.008")]
    [InlineData("date;id;price\n2024-01-02;B;1.008", "Comma", "1008")]
    [InlineData("date;id;price;other\n2024-01-02;B;1.008;2,5", null, "1008")]
    [InlineData("date;id;price;rate\n2024-01-02;B;1.008;6.125", null, "1.008")]
    [InlineData("date,id,price\n2024-01-02,B,1.008\n2024-01-03,B,2.5", "Comma", "1.008")]
    public void The_whole_file_or_the_option_settles_a_doubtful_number(string text, string? option, string expected)
    {
        var options = new ReadOptions(option is null ? null : Enum.Parse<DecimalMark>(option));

        Assert.Equal(expected, Load(text, options).Split('\n')[0].Split('|')[3]);
    }

    [Fact]
    public void The_month_is_first_when_the_option_says_so() =>
        Assert.Equal("2024-03-04|B\n2024-04-13|B", Load("date,id\n03/04/2024,B\n04/13/2024,B", new ReadOptions(DateOrder: DateOrder.Mdy)));

    [Theory]
    [InlineData("date,id,rate\n2024-01-02,B,0.065\n2024-01-03,B,0.1234", "q.csv:3:3: warning D040", "write 12.34% as 12.34")]
    [InlineData("date,id,price\n2024-01-02,B,25.7%", "2024-01-02|B||0.257\nq.csv:2:3: warning D041", "25%")]
    [InlineData("date,id\n03/04/2024,B", "2024-04-03|B\nq.csv:2:1: warning D042", "--dates mdy")]
    [InlineData("date,id,prices\n2024-01-02,B,1", "q.csv:1:3: warning D044", "rename it to price")]
    public void What_is_probably_a_mistake_gets_a_warning(string text, string warning, string advice)
    {
        Assert.Contains(warning, Load(text));
        Assert.Contains(advice, Load(text));
    }

    [Theory]
    [InlineData("date,id,rate\n2024-01-02,B,0.0023\n2024-01-03,B,0.7")]
    [InlineData("date,id,rate\n2024-01-02,B,0.0023%")]
    [InlineData("date,id,rate\n2024-01-02,B,0")]
    [InlineData("date;id\n03/04/2024;B")]
    public void An_ordinary_file_gets_none(string text) => Assert.DoesNotContain("q.csv", Load(text));

    [Fact]
    public void A_no_break_space_in_an_id_is_a_space() =>
        Assert.Equal("A 1", Show(new Dataset(MarketData.Empty.WithText("bonds", "b.csv", "id\nA 1\nA\u00A01")), Bonds));

    [Fact]
    public void A_code_that_a_spreadsheet_rounded_gets_a_warning() =>
        Assert.Contains("warning D043", Show(new Dataset(MarketData.Empty.WithText("bonds", "b.csv", "id;x\n4,27719E+13;")), Bonds));
}
