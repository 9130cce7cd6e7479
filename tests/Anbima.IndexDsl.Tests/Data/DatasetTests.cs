using System.Globalization;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Plan;
using NodaTime;
using static Anbima.IndexDsl.Tests.Data.TestTables;

namespace Anbima.IndexDsl.Tests.Data;

public sealed class DatasetTests
{
    [Fact]
    public void Rows_sort_by_instrument_then_date_and_identical_ones_collapse()
    {
        var data = OfText("date,id,rate,price\n2024-01-03,B,6.5,\n2024-01-02,B,7,10\n2024-01-04,001,8,1\n2024-01-03,B,6.50,\n");

        Assert.Equal("2024-01-04|001|0.08|1\n2024-01-02|B|0.07|10\n2024-01-03|B|0.065", Show(data, Quotes));
        Assert.Equal("001\n=1+1\nAÇÃO\nB", Show(data, Bonds));
        Assert.Equal(["q.csv:4", "q.csv:3", "q.csv:2"], Enumerable.Range(0, 3).Select(row => data[Quotes].OriginOf(row).ToString()));
        Assert.Equal(["bonds", "quotes"], data.Loaded.Select(table => table.Schema.Name));
    }

    [Theory]
    [InlineData(true, "2024-01-02|B|z|2\n2024-01-03|B|a|9\n2024-01-03|B|a|10")]
    [InlineData(false, "2024-01-03|B|a|9\n2024-01-03|B|a|10\n2024-01-02|B|z|2")]
    public void Events_sort_by_date_before_the_rest_of_their_key(bool events, string expected)
    {
        ColumnSchema[] columns = [Quotes.Columns[0], Quotes.Columns[1], new("kind", DataType.Text), new("term", DataType.Number)];
        var schema = new TableSchema("t", events ? Holds.AsEvents : Holds.UntilNextRow, columns, [1, 2, 3]);
        var rows = "date,id,kind,term\n2024-01-02,B,z,2\n2024-01-03,B,a,10\n2024-01-03,B,a,9\n2024-01-03,B,a,10";

        Assert.Equal(expected, Show(new Dataset(WithBonds.WithText("t", "t.csv", rows)), schema));
    }

    [Fact]
    public void The_order_of_rows_changes_nothing()
    {
        var random = new Random(1);
        var rows = (from id in new[] { "001", "AÇÃO", "B" }
                    from day in Day.Range(Day.Of(2020, 1, 1), Day.Of(2020, 1, 1) + 399)
                    select $"{day},{id},{random.Next(1000)}").ToArray();
        var expected = string.Join('\n', rows.Select(row => row.Split(',')).Select(cells => $"{cells[0]}|{cells[1]}||{cells[2]}"));
        string[] shuffled = [.. rows, .. rows[..300]];
        random.Shuffle(shuffled);

        Assert.Equal(expected, Load("date,id,price\n" + string.Join('\n', shuffled)));
    }

    [Fact]
    public void Folders_merge_and_a_conflict_names_both_places()
    {
        using var folder = new TempFolder();
        folder.Write("a/BONDS.CSV", BondRows);
        var first = folder.Write("a/quotes.csv", "date,id,rate\n2024-01-02,B,7\n");
        var second = folder.Write("b/Quotes.tsv", "id\tdate\trate\nB\t2024-01-03\t8\nB\t2024-01-02\t7\n");
        string Merged() => Show(new Dataset(MarketData.FromFolders(folder["a"], folder["b"])), Quotes);

        Assert.Equal("2024-01-02|B|0.07\n2024-01-03|B|0.08", Merged());
        folder.Edit("b/Quotes.tsv", "\t7", "\t7.1");
        Assert.StartsWith(
            $"{second}:3:1: error D030: two rows for id 'B', date 2024-01-02 differ: rate is 7.1 here, but 7 at {first}:2", Merged());
    }

    [Fact]
    public void A_table_that_the_data_lacks_has_no_rows_and_no_files()
    {
        var data = new Dataset(WithBonds);

        Assert.Equal((false, 0, 0), (data.Has(Quotes), data[Quotes].Count, data[Quotes].Files.Count));
        Assert.True(data.Has(Bonds));
    }

    [Fact]
    public void A_folder_must_exist() =>
        Assert.Contains(
            "'no-such-folder' does not exist", Assert.Throws<IndexDslException>(() => MarketData.FromFolders("no-such-folder")).Message);

    [Fact]
    public void Rows_in_memory_read_as_a_file_does()
    {
        var data = WithBonds
            .WithTable("quotes", ["date", "id", "rate", "price", "firm"], [[new LocalDate(2024, 1, 2), "B", 6.5m, 1.008, true]])
            .WithTable("quotes", ["id", "date", "price"], [["B", new DateOnly(2024, 1, 3), null], ["B", "2024-01-04", 1e21]])
            .WithRows("quotes", "case.yaml", ["date", "id", "price"], [(12, ["2024-01-05", "B", "1.008"])]);

        Assert.Equal("2024-01-02|B|0.065|1.008|1\n2024-01-03|B\n2024-01-04|B||1E+21\n2024-01-05|B||1.008", Show(new Dataset(data), Quotes));
        var infinite = WithBonds.WithTable("quotes", ["date", "id", "price"], [["2024-01-02", "B", double.PositiveInfinity]]);
        Assert.StartsWith("quotes:1:3: error D021", Show(new Dataset(infinite), Quotes));
        Assert.Throws<ArgumentException>(() => MarketData.Empty.WithTable("t", ["a"], [[Guid.Empty]]));
    }

    [Fact]
    public void Errors_come_in_order_and_stop_at_twenty()
    {
        var lines = Load("date,id,price\n" + string.Concat(Enumerable.Repeat("2024-01-02,B,x\n", 100))).Split('\n');

        Assert.Equal(Enumerable.Range(2, 20).Select(line => $"q.csv:{line}:3:"), lines.Select(line => line.Split(' ')[0]));
    }

    [Fact]
    public void A_mistake_among_the_instruments_is_reported_once_and_alone()
    {
        var data = new Dataset(MarketData.Empty.WithText("bonds", "b.csv", "id\nA,1").WithText("quotes", "q.csv", "date,id\n2024-01-02,A"));

        Assert.Equal("D012", Assert.Single(Assert.Throws<IndexDslException>(() => data.Load([Quotes, Bonds])).Diagnostics).Code);
    }

    [Fact]
    public void Numbers_are_correctly_rounded()
    {
        var random = new Random(2);
        string Digits(int most) => string.Concat(Enumerable.Range(0, random.Next(1, most)).Select(_ => random.Next(10)));
        var texts = Enumerable.Range(0, 20_000).Select(i => $"{(i % 3 == 0 ? "-" : "")}{Digits(10)}.{Digits(14)}").ToArray();
        var rows = texts.Select((text, i) => $"{Day.First + i},B,{text},{text}");
        var table = OfText("date,id,rate,price\n" + string.Join('\n', rows))[Quotes];

        Assert.Equal(texts.Select(text => double.Parse(text, CultureInfo.InvariantCulture)), table.Columns[3]);
        Assert.Equal(texts.Select(text => double.Parse(text, CultureInfo.InvariantCulture) / 100), table.Columns[2]);
    }

    [ReferenceTheory]
    [InlineData("treasury", "bonds", "bond_quotes")]
    [InlineData("treasury-rates-2010s", "bonds", "bond_quotes")]
    [InlineData("debentures", "debentures", "debenture_quotes")]
    public void Real_quotes_load_whole_and_without_a_warning(string folder, string instruments, string quotes)
    {
        var ids = new TableSchema(instruments, Holds.Always, Bonds.Columns, [0]);
        var schema = new TableSchema(
            quotes, Holds.OnItsDate, [Quotes.Columns[0], Quotes.Columns[1] with { RefersTo = ids }, Quotes.Columns[2]], [1]);
        var data = new Dataset(MarketData.FromFolders(ReferenceData.Path(folder)));
        var rows = Csv.Read(ReferenceData.Path($"{folder}/{quotes}.csv")).OrderBy(row => row["id"], StringComparer.Ordinal)
            .ThenBy(row => row["date"]);

        Assert.Equal(rows.Select(row => row["rate"] == "" ? double.NaN : row.Number("rate") / 100), data[schema].Columns[2]);
        Assert.Empty(data.Warnings);
    }
}
