using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Data.Start;
using Anbima.IndexDsl.Plan;
using static Anbima.IndexDsl.Tests.Data.TestTables;
using static Anbima.IndexDsl.Tests.Data.Xlsx;

namespace Anbima.IndexDsl.Tests.Data;

public sealed class WorkbookReadingTests
{
    /// <summary>2024-01-02.</summary>
    private static readonly string Date = Number("45293", DateStyle);

    private static readonly string Names = Xlsx.Header(1, "date", "id", "rate", "price");

    public static string Varied { get; } =
        Xlsx.Header(1, "Quotes of the week") + Row(3, null, Text("Date"), Text("ID"), Text("Rate"), Text("Price"), Text("firm"))
        + Row(4, null, Date, Number("1", ZerosStyle), Number("0.065", PercentStyle), Number("1.008"), " t=\"b\"><v>1</v>")
        + Row(6, null, Text("15/01/2024"), Text(" B "), Number("7.5", QuotedPercentStyle), Text("1.234,5"), Text("não"))
        + Row(7, null, Date, Text("B"), null, "><f>1+1</f><v>2</v>");

    [Theory]
    [InlineData("quotes.xlsx")]
    [InlineData("QUOTES.xls")]
    [InlineData("quotes.csv")]
    public void Cells_read_as_they_show_whatever_the_file_is_called(string name) =>
        Assert.Equal("2024-01-02|001|0.065|1.008|1\n2024-01-02|B||2\n2024-01-15|B|0.075|1234.5|0", Load(Of(("Sheet1", Varied)), name));

    [Theory]
    [InlineData("BI")]
    [InlineData("XFD")]
    public void A_formatted_empty_cell_far_away_changes_nothing(string column) => Assert.Equal("2024-01-02|B", Load(
        Of(("a", Names + Row(2, Date, Text("B")) + $"<row r=\"1048576\"><c r=\"{column}1048576\" s=\"2\"/></row>")), "quotes.xlsx"));

    [Fact]
    public void Every_visible_sheet_with_the_header_is_read_unless_one_has_the_name()
    {
        static string Day(string serial) => Names + Row(2, Number(serial, DateStyle), Text("B"));
        (string, string)[] sheets =
            [("Notes", Xlsx.Header(1, "hello")), ("Mon", Day("45292")), (".old", Day("45000")), ("Tue", Day("45293"))];

        Assert.Equal("2024-01-01|B\n2024-01-02|B", Load(Of(sheets), "quotes.xlsx"));
        Assert.Equal(
            "2024-01-03|B\n2024-01-04|B", Load(Of([.. sheets, ("Quotes", Day("45294")), ("quotes 2", Day("45295"))]), "quotes.xlsx"));
    }

    [Theory]
    [InlineData(" t=\"e\"><f>1/0</f><v>#DIV/0!</v>", "quotes.xlsx[b]:5:4: error D021: price: the cell shows the error '#DIV/0!'")]
    [InlineData("><f>1+1</f><v/>", "quotes.xlsx[b]:5:4: error D021: price: the cell has a formula that was never calculated")]
    [InlineData(" s=\"1\"><v>45293</v>", "quotes.xlsx[b]:5:4: error D021: price: '2024-01-02' is not a number")]
    public void A_cell_without_a_number_is_refused_by_sheet_row_and_column(string price, string expected) =>
        Assert.StartsWith(expected, Load(Of(("a", ""), ("b", Names + Row(5, Date, Text("B"), null, price))), "quotes.xlsx"));

    [Fact]
    public void A_formula_that_gives_empty_text_and_an_error_in_another_column_do_no_harm() => Assert.Equal(
        "2024-01-02|B",
        Load(Of(("a", Names + Row(2, Date, Text("B"), null, " t=\"str\"><f>\"\"</f><v></v>", " t=\"e\"><v>#N/A</v>"))), "quotes.xlsx"));

    [Fact]
    public void A_damaged_workbook_is_named() =>
        Assert.StartsWith("quotes.xlsx: error D002", Load(Of(("a", Varied))[..300], "quotes.xlsx"));

    [Fact]
    public void Entities_are_not_expanded()
    {
        var parts = Parts(("a", Names + Row(2, Date, Text("&b;"))));
        parts["xl/worksheets/sheet0.xml"] = "<!DOCTYPE worksheet [<!ENTITY b \"B\">]>" + parts["xl/worksheets/sheet0.xml"];

        Assert.StartsWith("quotes.xlsx: error D002", Load(Zip(parts), "quotes.xlsx"));
    }

    [ReferenceFact]
    public void A_real_workbook_gives_the_published_levels()
    {
        var schema =
            new TableSchema("t", Holds.Always, [new("Data de Referência", DataType.Date), new("Número Índice", DataType.Number)], [0]);
        var table = Dataset.ReadFile(ReferenceData.Path("raw/IMAB-HISTORICO.xls"), schema, new TextCodes(), ReadOptions.Default);
        var published = StartSource.OfFile(ReferenceData.Path("published/ima.csv")).Read(ReadOptions.Default)["IMA-B"];

        Assert.True(table.Count > 5000);
        Assert.Equal(
            published.Take(5000), table.Columns[0].Zip(table.Columns[1], (day, level) => ((Day)day, Math.Round(level, 6))).Take(5000));
    }
}
