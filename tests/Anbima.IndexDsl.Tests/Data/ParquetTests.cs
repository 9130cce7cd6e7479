using System.Text;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Data.Writing;

namespace Anbima.IndexDsl.Tests.Data;

public sealed class ParquetTests
{
    private static readonly string[] Run = ["run", "--index", "IRF-M", "--from", "2024-01-02", "--to", "2024-02-29"];

    /// <summary>Five quotes, in row groups of two.</summary>
    internal static byte[] Quotes()
    {
        using var stream = new MemoryStream();
        using (var writer = ParquetRowWriter.To(stream, groupRows: 2))
        {
            writer.Header([OutputColumn.Date("date"), "id", OutputColumn.Number("price")]);
            for (var row = 0; row < 5; row++)
            {
                writer.Date(Day.Of(TestMarket.Date("2024-03-11").PlusDays(row)));
                writer.Text(row % 2 == 0 ? "AÇÃO" : "=1+1");
                writer.Number(row == 3 ? double.NaN : row + 0.126, decimals: 2);
                writer.EndRow();
            }
        }

        return stream.ToArray();
    }

    [Fact]
    public void What_is_written_reads_back_the_same() => Assert.Equal(
        "2024-03-12|=1+1||1.13\n2024-03-14|=1+1\n2024-03-11|AÇÃO||0.13\n2024-03-13|AÇÃO||2.13\n2024-03-15|AÇÃO||4.13",
        TestTables.Load(Quotes(), "quotes.parquet"));

    [Fact]
    public void A_file_that_is_cut_off_or_encrypted_says_so()
    {
        var bytes = Quotes();
        Assert.All(Enumerable.Range(8, bytes.Length - 8).Where(length => length % 16 == 0), length =>
            Assert.Contains("error D002: this Parquet file lacks its end", TestTables.Load(bytes[..length], "quotes.parquet")));
        Assert.Contains("is encrypted", TestTables.Load([.. bytes[..^4], .. "PARE"u8], "quotes.parquet"));
        Assert.Contains("is damaged", TestTables.Load([.. bytes[..^8], 255, 255, 255, 127, .. "PAR1"u8], "quotes.parquet"));
    }

    [Fact]
    public void Text_that_begins_like_Parquet_is_text() =>
        Assert.Equal("2024-03-11|B", TestTables.Load(Encoding.UTF8.GetBytes("PAR1,date,id\nx,2024-03-11,B\n")));

    [Fact]
    public void A_copy_with_other_rows_is_not_passed_over_in_silence()
    {
        using var fund = new SmallFund();
        using (var stream = File.Create(fund.DataFile("january.parquet")))
        using (var writer = ParquetRowWriter.To(stream))
        {
            writer.Header(["date", "id", "price"]);
            Array.ForEach(["2024-01-03", "A1", "11"], writer.Text);
            writer.EndRow();
        }

        Assert.True(Assert.Single(fund.Warnings("D048")).IsGrave);
    }

    [Fact]
    public void Levels_in_Parquet_start_the_next_run()
    {
        using var folder = new TempFolder();
        string[] later = ["run", "--index", "IRF-M", "--from", "2024-02-15", "--to", "2024-02-29", "--format", "csv", "--start"];
        Tool.Run([.. Run, "--out", folder.Root]).Expect(0);
        Tool.Run([.. Run, "--out", folder["first.parquet"]]).Expect(0);

        var levels = Tool.Run([.. later, folder["first.parquet"]]).Expect(0).Out;
        Assert.Equal(Tool.Run([.. later, folder["levels.csv"]]).Expect(0).Out, levels);
        Assert.Equal(Csv.Read(folder["levels.csv"])[^1].Number("level"), Csv.Parse(levels)[^1].Number("level"), 1e-5);
    }

    [Fact]
    public void A_run_without_Parquet_never_loads_its_library()
    {
        using var market = TestMarket.Sample(months: 1);
        foreach (var file in Directory.GetFiles(AppContext.BaseDirectory).Where(file => Path.GetExtension(file) is ".dll" or ".json"))
            File.Copy(file, market[Path.GetFileName(file)]);
        market.Write("Parquet.dll", "");
        Outcome RunTo(string path) =>
            Programs.Run(market.Root, "dotnet", "indexdsl.dll", "run", "--data", "data", "--index", "IRF-M", "--out", path);

        RunTo("out").Expect(0);
        RunTo("levels.parquet").Expect(2);
    }

    [UnixFact("bash")]
    public void Parquet_goes_through_a_pipe_and_its_dates_know_no_time_zone()
    {
        using var folder = new TempFolder();
        var piped = Programs.Run(folder.Root, "bash", ["-c", """
            set -eo pipefail
            TZ=Asia/Tokyo indexdsl "$@" --format parquet | cat >piped.parquet
            TZ=America/Sao_Paulo indexdsl "$@" --start <(cat piped.parquet) --format csv
            """, "-", .. Run]).Expect(0);
        Assert.Equal(Tool.Run([.. Run, "--format", "csv"]).Expect(0).Out, piped.Out);
    }
}
