using Anbima.IndexDsl.Data.Writing;

namespace Anbima.IndexDsl.Tests.Data;

public sealed class StagedFilesTests : IDisposable
{
    private readonly TempFolder folder = new();

    public StagedFilesTests() => folder.Write("old.csv", "old");

    private IEnumerable<string> Entries => Directory.GetFileSystemEntries(folder.Root, "*", SearchOption.AllDirectories).Order();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Files_appear_on_commit()
    {
        using (var files = Stage("old.csv", "a/new.csv"))
        {
            Assert.Equal("old", File.ReadAllText(folder["old.csv"]));
            files.Commit();
        }

        Assert.Equal([folder["a"], Path.Combine(folder["a"], "new.csv"), folder["old.csv"]], Entries);
        Assert.Equal("new", File.ReadAllText(folder["old.csv"]));
    }

    [Fact]
    public void Without_a_commit_nothing_is_left()
    {
        Stage("old.csv", "a/b/new.csv").Dispose();

        Assert.Equal([folder["old.csv"]], Entries);
        Assert.Equal("old", File.ReadAllText(folder["old.csv"]));
    }

    [Fact]
    public void A_commit_that_fails_halfway_is_undone()
    {
        using (var files = Stage("old.csv", "new.csv", "taken"))
        {
            Directory.CreateDirectory(folder["taken"]);
            Assert.Equal(folder["taken"], Assert.Throws<IndexDslException>(files.Commit).Diagnostics[0].File);
        }

        Assert.Equal([folder["old.csv"], folder["taken"]], Entries);
        Assert.Equal("old", File.ReadAllText(folder["old.csv"]));
    }

    [Fact]
    public void A_file_in_the_way_of_a_folder_is_named() =>
        Assert.Contains("old.csv' is a file", Assert.Throws<IndexDslException>(() => Stage("old.csv/new.csv")).Message);

    private StagedFiles Stage(params string[] names)
    {
        var files = new StagedFiles();
        foreach (var name in names)
            files.Create(folder[name]).Write("new"u8);
        return files;
    }
}
