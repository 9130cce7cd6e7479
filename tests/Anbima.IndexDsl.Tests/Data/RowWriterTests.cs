using System.IO.Compression;
using System.Text;
using System.Text.Json;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Data.Writing;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Tests.Data;

public sealed class RowWriterTests
{
    private static readonly string[] Awkward =
        ["=1+1", "+1", "-x", "@a", "'=1", "'quoted", "a,b", "a;=1", "say \"hi\"", "two\nlines", "Pré <&>", "001"];

    [Theory]
    [InlineData(false, "date,id,level\n2024-04-03,'=1+1,-1.008\n2024-04-04,\"a;b\",\n")]
    [InlineData(true, "\uFEFFdate;id;level\r\n03/04/2024;'=1+1;-1,008\r\n04/04/2024;\"a;b\";\r\n")]
    public void Csv_follows_its_locale(bool brazilian, string expected) => Assert.Equal(expected, CsvOf(brazilian, "=1+1", "a;b"));

    [Fact]
    public void Json_is_an_array_of_objects()
    {
        StringWriter empty = new(), json = new();
        Write(new JsonRowWriter(empty));
        Write(new JsonRowWriter(json), Awkward);
        var rows = JsonDocument.Parse(json.ToString()).RootElement;

        Assert.Equal("[]\n", empty.ToString());
        Assert.Equal(Awkward, rows.EnumerateArray().Select(row => row.GetProperty("id").GetString()));
        Assert.Equal("""{"date": "2024-04-03", "id": "=1+1", "level": -1.008}""", rows[0].GetRawText());
        Assert.Equal(JsonValueKind.Null, rows[1].GetProperty("level").ValueKind);
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("pt-BR")]
    [InlineData("xlsx")]
    public void What_is_written_reads_back_the_same(string form)
    {
        using var folder = new TempFolder();
        File.WriteAllBytes(
            folder["levels.csv"], form == "xlsx" ? WorkbookOf(Awkward) : Encoding.UTF8.GetBytes(CsvOf(form == "pt-BR", Awkward)));
        ColumnSchema[] columns = [new("date", DataType.Date), new("id", DataType.Text), new("level", DataType.Number, IsOptional: true)];
        var expected = Awkward.Select((id, i) => $"2024-04-{3 + i:00}|{id}{(i % 2 == 0 ? "|-1.008" : "")}");

        Assert.Equal(
            string.Join('\n', expected),
            TestTables.Show(new Dataset(MarketData.FromFolders(folder.Root)), new TableSchema("levels", Holds.OnItsDate, columns, [])));
    }

    [Fact]
    public void A_workbook_has_real_dates_and_numbers_no_formula_and_more_sheets_when_one_is_full()
    {
        using var archive = new ZipArchive(new MemoryStream(WorkbookOf(Awkward)));
        string Part(string name) => new StreamReader(archive.GetEntry(name).Open()).ReadToEnd();
        var sheet = Part("xl/worksheets/sheet1.xml");

        Assert.Matches("name=\"levels\".*name=\"levels 2\".*name=\"levels 3\".*name=\"other\"", Part("xl/workbook.xml"));
        Assert.Matches("<v>45385</v>.*<t>=1\\+1</t>.*<v>-1.008</v>", sheet);
        Assert.DoesNotContain("<f>", sheet);
        Assert.Equal(5, sheet.Split("</row>").Length - 1);
    }

    private static string CsvOf(bool brazilian, params string[] ids)
    {
        var text = new StringWriter();
        Write(new CsvRowWriter(text, brazilian ? OutputLocale.Brazilian : OutputLocale.Invariant), ids);
        return text.ToString();
    }

    private static byte[] WorkbookOf(string[] ids)
    {
        var bytes = new MemoryStream();
        using (var workbook = new Workbook(bytes, rowsPerSheet: 5))
        {
            Write(workbook.AddSheet("levels"), ids);
            Write(workbook.AddSheet("other"), "not", "levels");
        }

        return bytes.ToArray();
    }

    private static void Write(RowWriter writer, params string[] ids)
    {
        using (writer)
        {
            writer.Header(["date", "id", "level"]);
            for (var i = 0; i < ids.Length; i++)
            {
                writer.Date(Day.Of(2024, 4, 3) + i);
                writer.Text(ids[i]);
                writer.Number(i % 2 == 0 ? -1.00804 : double.NaN, 3);
                writer.EndRow();
            }
        }
    }
}
