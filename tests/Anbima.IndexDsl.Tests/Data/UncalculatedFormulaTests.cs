using static Anbima.IndexDsl.Tests.Data.TestTables;
using static Anbima.IndexDsl.Tests.Data.Xlsx;

namespace Anbima.IndexDsl.Tests.Data;

public class UncalculatedFormulaTests
{
    private const string Pending = "<calcPr calcId=\"124519\" fullCalcOnLoad=\"1\"/>", Calculated = "<calcPr calcId=\"191029\"/>";

    [Theory]
    [InlineData(Pending, "><f>2*3</f><v>0</v>")]
    [InlineData(Pending, "><f>2*3</f><v>0.0</v>")]
    [InlineData(Pending, "><f>2*3</f><v/>")]
    [InlineData(Pending, " t=\"str\"><f>2*3</f><v></v>")]
    [InlineData(Pending, "><f t=\"shared\" si=\"0\"/><v>0</v>")]
    [InlineData("<calcPr fullCalcOnLoad=\"true\"/>", "><f>2*3</f><v>0</v>")]
    [InlineData(Calculated, "><f>2*3</f>")]
    [InlineData("", " t=\"str\"><f>2*3</f>")]
    public void A_formula_without_a_result_is_refused_by_its_cell(string calculation, string cell) => Assert.StartsWith(
        "quotes.xlsx:2:3: error D021: price: the cell has a formula that was never calculated, so C2 holds no value",
        Read(calculation, Quote(2, cell)));

    [Theory]
    [InlineData(Calculated, "><f>2-2</f><v>0</v>", "|0")]
    [InlineData(Pending, "><f>2*0.3</f><v>0.6</v>", "|0.6")]
    [InlineData(Pending, "><v>0</v>", "|0")]
    public void A_result_or_a_typed_zero_is_read(string calculation, string cell, string price) =>
        Assert.Equal("2024-01-02|B|" + price, Read(calculation, Quote(2, cell)));

    [Fact]
    public void A_column_that_is_not_read_may_have_such_formulas() =>
        Assert.Equal("2024-01-02|B||5", Read(Pending, Quote(2, Number("5"), "><f>2*3</f><v>0</v>")));

    [Fact]
    public void Every_cell_of_an_array_counts_as_its_formula()
    {
        var rows = Quote(2, "><f t=\"array\" ref=\"C2:C3\">F2:F3*2</f><v>6</v>") + Quote(3, Number("0")) + Quote(4, Number("0"));

        Assert.Contains("C3 holds no value", Assert.Single(Read(Pending, rows).Split('\n')));
    }

    private static string Quote(int line, params string[] cells) => Row(line, [Text($"2024-01-0{line}"), Text("B"), .. cells]);

    private static string Read(string calculation, string rows)
    {
        var parts = Parts(("a", Header(1, "date", "id", "price", "note") + rows));
        parts["xl/workbook.xml"] = parts["xl/workbook.xml"].Replace("</sheets>", "</sheets>" + calculation, StringComparison.Ordinal);
        return Load(Zip(parts), "quotes.xlsx");
    }
}
