namespace Anbima.IndexDsl.Tests.Cli;

/// <summary>Files and folders that are in the way of a command.</summary>
public sealed class BlockedFileTests : IDisposable
{
    private static readonly string[] Run = ["run", "--index", "IRF-M", "--from", "2024-01-02", "--to", "2024-06-28"];

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_result_that_is_open_in_another_program_is_named_and_nothing_changes()
    {
        folder.Write("out/levels.csv", "old");
        using (Hold(folder.Write("out/alerts.csv", "old")))
        {
            var error = Tool.Run([.. Run, "--out", folder["out"]]).Expect(2).Error;
            Assert.Contains("alerts.csv: error D051: this file is open in another program", error);
            Assert.Contains("close it", error);
        }

        Assert.Equal(["old", "old"], Directory.GetFiles(folder["out"]).Select(File.ReadAllText));
    }

    [Fact]
    public void A_file_that_is_let_go_in_time_is_used()
    {
        var (held, tries) = (Hold(folder.Write("bonds.csv", "id")), 0);
        var text = IndexDsl.Data.FileInUse.Retry(folder["bonds.csv"], () =>
        {
            if (++tries == 3)
                held.Dispose();
            return File.ReadAllText(folder["bonds.csv"]);
        });
        Assert.Equal(("id", 3), (text, tries));
    }

    // The runtime's own double mapping needs a large file, so it is turned off.
    [UnixFact("bash")]
    public void A_disk_that_takes_no_more_is_told_in_plain_words_and_nothing_is_left()
    {
        foreach (var output in (string[])["out", "out.xlsx"])
        {
            var error = Programs.Run(folder.Root, "bash",
                ["-c", "trap '' XFSZ; ulimit -f 4; DOTNET_EnableWriteXorExecute=0 indexdsl \"$@\"", "-", .. Run, "--out", output])
                    .Expect(2).Error;
            Assert.Matches($"{output}(/levels.csv)?: error D050: this file cannot be written: it would be larger", error);
            Assert.Empty(Directory.GetFileSystemEntries(folder.Root));
        }
    }

    [UnixFact("bash")]
    public void A_data_folder_does_not_hide_the_bundled_rules_of_its_name()
    {
        folder.Write("idka/curves.csv", "");
        Assert.Contains("IDkA", Programs.Run(folder.Root, "bash", "-c", "indexdsl list idka && indexdsl test idka").Expect(0).Out);
        Assert.Contains("for the bundled rules, write just idka", Tool.Run("check", folder["idka"]).Expect(2).Error);
    }

    private static FileStream Hold(string path) => new(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None);
}
