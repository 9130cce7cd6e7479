using Anbima.IndexDsl.Data.Writing;
using Anbima.IndexDsl.Feeds.Import.Storage;
using static Anbima.IndexDsl.Tests.Feeds.MadeUpFiles;

namespace Anbima.IndexDsl.Tests.Feeds;

public sealed class ImportMergeTests : IDisposable
{
    private readonly TempFolder temp = new();

    public void Dispose() => temp.Dispose();

    [Fact]
    public void Importing_twice_changes_nothing()
    {
        string[] files = [Prices(), Portfolios(), Summary, Xml, Page(), Curves(), Registry, Indicators()];
        string[] command = ["import", .. files.Select((text, i) => temp.Raw($"file{i}", text)), temp.Raw("db240312.txt", Debentures()),
            "--into", temp["data"]];
        Tool.Run(command).Expect(0);
        var before = Snapshot(temp["data"]);

        Assert.Contains("Nothing new", Tool.Run(command).Expect(0).Out, StringComparison.Ordinal);
        Assert.Equal(before, Snapshot(temp["data"]));
    }

    [Fact]
    public void A_table_that_was_cut_off_is_not_made_to_look_whole()
    {
        temp.Write("data/bonds.csv", "id,type,maturity\nLTN 2025-01-01,LTN,2025-01-01\n");
        var days = Enumerable.Range(4, 4).Select(day => $"2024-03-0{day},LTN 2025-01-01,10.0123,92{day}.123456\n");
        temp.Write("data/bond_quotes.csv", $"date,id,rate,price\n{string.Concat(days)}2024-03-08,LTN 2025-01-01,10.0123,92");
        var before = Snapshot(temp["data"]);

        Assert.Contains("D047", Import(Prices()).Expect(2).Error, StringComparison.Ordinal);
        Assert.Equal(before, Snapshot(temp["data"]));
    }

    [Fact]
    public void A_conflict_is_refused_whole_unless_replaced()
    {
        Import(Prices()).Expect(0);
        var before = Snapshot(temp["data"]);
        var revised = Prices().Replace("925,5", "925,51", StringComparison.Ordinal)
            .Replace("20270101", "20280101", StringComparison.Ordinal);

        var error = Import(revised).Expect(2).Error;
        Assert.Contains("download:4:1: error F032: bond_quotes: the price of LTN 2025-01-01 on 2024-03-12 is '925.51' here, but '925.5' at",
            error, StringComparison.Ordinal);
        Assert.Equal(before, Snapshot(temp["data"]));

        Import(revised, "--replace").Expect(0);
        Assert.Equal("2024-03-12,LTN 2025-01-01,10.0123,925.51",
            Assert.Single(Lines("bond_quotes"), line => line.Contains("LTN 2025", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_real_value_outranks_an_inferred_one_whichever_comes_first(bool realFirst)
    {
        var page = Page().Replace("100.000,005", "123.000,000", StringComparison.Ordinal);
        Import(realFirst ? page : Portfolios()).Expect(0);
        Import(realFirst ? Portfolios() : page).Expect(0);

        Assert.Contains("2024-02-27,LTN 2025-01-01,123000000,", Lines("bond_quantities"));
    }

    [Fact]
    public void Real_offerings_that_explain_a_member_get_no_inferred_ones()
    {
        temp.Write("data/offerings.csv", "date,id\n2024-01-05,LTN 2025-01-01\n2023-01-05,LTN 2027-01-01\n");
        Import(Portfolios()).Expect(0);

        Assert.Equal(
            ["2024-01-05,LTN 2025-01-01,", "2023-01-05,LTN 2027-01-01,", "2024-02-27,LTN 2027-01-01,true"],
            Lines("offerings").Where(line => line.Contains("LTN", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_clean_table_keeps_its_rows_and_the_users_own_columns()
    {
        const string Mine = "id,note,date,price,rate,note\nLTN 2025-01-01,\"a, b\",2024-03-11,925.10,10.0100,-1.5\n";
        temp.Write("data/bond_quotes.csv", Mine);
        Import(Prices()).Expect(0);

        Assert.StartsWith(Mine + "LFT 2027-03-01,,2024-03-12,14500.654321,0,\n", File.ReadAllText(temp["data/bond_quotes.csv"]),
            StringComparison.Ordinal);
        Assert.Empty(Directory.GetFiles(temp["data"], "*.original"));
    }

    [Fact]
    public void A_table_from_a_brazilian_spreadsheet_is_converted_and_kept()
    {
        const string Mine =
            "Minhas cotações\nDATE;Id;Rate;Price;Observação\n11/03/2024;LTN 2025-01-01;10,01%;1.025,1;não\n" +
            "11/03/2024;LTN 2025-01-01;10,01%;1.025,1;outra\n";
        Directory.CreateDirectory(temp["data"]);
        temp.Raw("data/bond_quotes.csv", Mine);
        Import(Prices()).Expect(0);

        Assert.Equal(["2024-03-11,LTN 2025-01-01,10.01,1025.1,não", "2024-03-11,LTN 2025-01-01,10.01,1025.1,outra"],
            Lines("bond_quotes")[..2]);
        Assert.Equal(7, Lines("bond_quotes").Length);
        Assert.Equal(Bytes(Mine), File.ReadAllBytes(temp["data/bond_quotes.csv.original"]));
    }

    [Fact]
    public void A_workbook_is_left_alone_until_one_of_its_rows_must_change()
    {
        Directory.CreateDirectory(temp["data"]);
        SaveWorkbook(temp["data/bond_quotes.xlsx"], ["date", "id", "rate", "price"], ["2024-03-12", "LTN 2025-01-01", "10.0123", "925.5"]);
        var workbook = File.ReadAllBytes(temp["data/bond_quotes.xlsx"]);

        Import(Prices()).Expect(0);
        Assert.Equal(workbook, File.ReadAllBytes(temp["data/bond_quotes.xlsx"]));
        Assert.Equal(4, Lines("bond_quotes").Length);

        var revised = Prices().Replace("925,5", "926", StringComparison.Ordinal);
        Import(revised).Expect(2);
        Import(revised, "--replace").Expect(0);
        Assert.Equal(workbook, File.ReadAllBytes(temp["data/bond_quotes.xlsx.original"]));
        Assert.False(File.Exists(temp["data/bond_quotes.xlsx"]));
        Assert.Contains("2024-03-12,LTN 2025-01-01,10.0123,926", Lines("bond_quotes"));
    }

    [Fact]
    public void A_table_that_cannot_be_written_leaves_the_others_as_they_were()
    {
        Import(Prices()).Expect(0);
        Directory.CreateDirectory(temp["data/published.csv"]);
        var before = Snapshot(temp["data"]);

        Import(Portfolios("13/03/2024")).Expect(2);
        Assert.Equal(before, Snapshot(temp["data"]));
    }

    [Fact]
    public void An_update_killed_between_two_files_is_unseen_and_then_undone()
    {
        Import(Prices()).Expect(0);
        var (before, kills) = (Snapshot(temp["data"]), new List<string>());
        using (var update = new FolderUpdate(temp["data"]))
        {
            foreach (var name in new[] { "bonds.csv", "curves.csv", "vna.csv" })
                update.Write(name, stream => stream.Write("half an update"u8));
            update.Commit(afterEach: () =>
            {
                // The folder as a kill would leave it. The lock dies with its process.
                kills.Add(temp[$"killed{kills.Count}"]);
                foreach (var part in Directory.GetDirectories(temp["data"], "*", SearchOption.AllDirectories))
                    Directory.CreateDirectory(Path.Combine(kills[^1], Path.GetRelativePath(temp["data"], part)));
                foreach (var file in Directory.GetFiles(temp["data"], "*", SearchOption.AllDirectories)
                    .Where(file => Path.GetExtension(file) != ".lock"))
                    File.Copy(file, Path.Combine(kills[^1], Path.GetRelativePath(temp["data"], file)));
            });
        }

        Assert.Equal(3, kills.Count);
        foreach (var killed in kills)
        {
            var seen = MarketData.FromFolders(killed);
            Assert.Equal(before["bonds.csv"], File.ReadAllText(Assert.Single(seen.SourcesOf("bonds")).Path));
            Assert.False(seen.Has("curves"));
            Tool.Run("import", temp["download"], "--into", killed).Expect(0);
            Assert.Equal(before, Snapshot(killed));
        }
    }

    [Fact]
    public void Imports_at_the_same_time_lose_nothing()
    {
        var files = Enumerable.Range(11, 4).Select(day => temp.Raw($"ms{day}", Prices($"202403{day}"))).ToList();
        var exits = new int[files.Count];
        var threads = files.Select((file, i) => new Thread(() => exits[i] = Tool.Run("import", file, "--into", temp["data"]).Exit))
            .ToList();
        threads.ForEach(thread => thread.Start());
        threads.ForEach(thread => thread.Join());

        Assert.Equal([0, 0, 0, 0], exits);
        Assert.Equal(20, Lines("bond_quotes").Length);
    }

    [Fact]
    public void Prices_past_the_last_known_window_get_a_warning()
    {
        Import(Portfolios()).Expect(0);

        Assert.DoesNotContain("F023", Import(Prices("20240315")).Expect(0).Error, StringComparison.Ordinal);
        Assert.Contains("2024-03-15 takes the quantities of 2024-03-12, but those of NTN-B are older",
            Import(Prices("20240318")).Expect(0).Error, StringComparison.Ordinal);
    }

    private static void SaveWorkbook(string path, string[] header, string[] row)
    {
        using var stream = File.Create(path);
        using var workbook = new Workbook(stream);
        using var sheet = workbook.AddSheet("quotes");
        sheet.Header([.. header]);
        Array.ForEach(row, sheet.Text);
        sheet.EndRow();
    }

    private Outcome Import(string text, params string[] more) =>
        Tool.Run(["import", temp.Raw("download", text), "--into", temp["data"], .. more]);

    private string[] Lines(string table) => File.ReadAllLines(temp[$"data/{table}.csv"])[1..];
}
