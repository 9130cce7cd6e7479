using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Feeds;
using Anbima.IndexDsl.Feeds.Import;
using static Anbima.IndexDsl.Tests.Feeds.MadeUpFiles;

namespace Anbima.IndexDsl.Tests.Feeds;

/// <summary>The way that <c>fetch</c> imports: one file at fault holds up no other, and a corrected copy wins.</summary>
public sealed class ImportSetAsideTests : IDisposable
{
    private static readonly string Corrected = Prices().Replace("925,5", "926,5", StringComparison.Ordinal);

    private readonly ImportFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_bad_file_and_one_that_conflicts_stay_out_whole()
    {
        folder.Import("ms", Prices()).Expect(0);
        var conflicting = Corrected.Replace("20270101", "20280101", StringComparison.Ordinal);

        var imported = Import(folder.Raw("bad", Prices("20240311")[..^20]), folder.Raw("other", conflicting), folder.Raw("good", Curves()));

        Assert.Equal([("bad", "F014"), ("other", "F032")],
            imported.SetAside.Select(file => (Path.GetFileName(file.Path), file.Errors[0].Code)));
        Assert.Equal((5, 2), (folder.Rows("bond_quotes").Length, folder.Rows("curves").Length));
    }

    [Fact]
    public void A_corrected_copy_replaces_its_rows_in_the_folder_and_in_other_files()
    {
        string[] files = [folder.Raw("ima", Portfolios()), folder.Raw("ms", Prices())];
        Import(files);
        File.Move(files[1], files[1] + ".1.old");
        folder.Raw("ms", Corrected);

        Assert.Contains(Import(files).Remarks, remark => remark.Code == "F033");
        Assert.Contains("2024-03-12,LTN 2025-01-01,10.0123,926.5", folder.Rows("bond_quotes"));
        Assert.Equal((0, 0), Import(files) is var again ? (again.SetAside.Count, again.Changes.Count) : default);
    }

    [Fact]
    public void A_price_that_a_corrected_copy_withdraws_is_removed()
    {
        folder.Import("db240312.txt", Debentures()).Expect(0);
        File.Move(folder["db240312.txt"], folder["db240312.txt.1.old"]);

        Import(folder.Raw("db240312.txt", Debentures("N/D")));
        Assert.Equal(["2024-03-12,FAKE12,,990.25,"], folder.Rows("debenture_quotes"));
    }

    [Fact]
    public void A_corrected_copy_does_not_replace_a_value_of_the_users()
    {
        folder.Import("ms", Prices()).Expect(0);
        folder.Edit("data/bond_quotes.csv", "925.5", "927");
        File.Move(folder["ms"], folder["ms.1.old"]);

        Assert.Single(Import(folder.Raw("ms", Corrected)).SetAside);
        Assert.Contains("2024-03-12,LTN 2025-01-01,10.0123,927", folder.Rows("bond_quotes"));
    }

    private Imported Import(params string[] files) => new Importer(BundledRules.Instance)
        .Import(files, new ImportOptions(folder.Data, null, Replace: false, ReadOptions.Default) { SetsAside = true });
}
