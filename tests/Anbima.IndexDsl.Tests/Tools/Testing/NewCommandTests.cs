using System.Text.RegularExpressions;

namespace Anbima.IndexDsl.Tests.Tools.Testing;

public sealed partial class NewCommandTests : IDisposable
{
    private readonly TempFolder folder = new();

    public static TheoryData<string> Bundled() => [.. Compilation.Bundled().Indices];

    public void Dispose() => folder.Dispose();

    // The command runs the case before it writes anything, so this is also the proof that every index has a case with a level.
    [Theory]
    [MemberData(nameof(Bundled))]
    public void Any_bundled_index_can_be_started_from(string index)
    {
        Tool.Run("new", "Mine", "--from", index, "--out", folder.Root).Expect(0);
        Assert.Contains($"extends: {index} #", File.ReadAllText(folder["mine.yaml"]), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("IMA-B 5")]
    [InlineData("IMA-Geral")]
    [InlineData("IRF-M P3")]
    [InlineData("IDA-Geral")]
    [InlineData("IDkA Pré 2A")]
    [InlineData("TD2060")]
    public void The_files_pass_with_the_offered_rules_switched_on(string index)
    {
        Tool.Run("new", "Mine", "--from", index, "--out", folder.Root).Expect(0);
        var text = File.ReadAllText(folder["mine.yaml"]);
        Assert.Matches(OfferedLine(), text);
        folder.Write("mine.yaml", OfferedLine().Replace(text, "    "));
        Assert.StartsWith("1 passed", Tool.Run("test", folder.Root).Expect(0).Out, StringComparison.Ordinal);
    }

    [Fact]
    public void The_new_index_runs_as_its_original_does_and_its_test_can_fail()
    {
        Tool.Run("new", "My IMA-B", "--out", folder.Root).Expect(0);
        var rules = folder["my-ima-b.yaml"];
        Assert.Empty(Compilation.FromFiles(rules).Diagnostics);
        Assert.Equal(Levels("--index", "IMA-B"), Levels(rules));

        folder.Edit("my-ima-b.yaml", "# where: id != \"an id to leave out\"", "where: id != \"B35\"");
        Assert.Contains("expected [B26, B35], got [B26]", Tool.Run("test", rules).Expect(1).Out, StringComparison.Ordinal);

        static IEnumerable<string> Levels(params string[] what) =>
            Csv.Parse(Tool.Run(["run", .. what, "--from", "2024-04-01", "--to", "2024-04-30", "--format", "csv"]).Expect(0).Out)
                .Select(row => row["level"]);
    }

    [Theory]
    [InlineData("Índice: \"longo\" #1 {5+}", "indice-longo-1-5-plus")]
    [InlineData("../../a\\b", "a-b")]
    [InlineData("two\nlines: [x]\t'", "two-lines-x")]
    [InlineData("*&!%", "index")]
    [InlineData("ima", "ima")]
    [InlineData("IRF-M", "irf-m")]
    public void A_name_stays_text(string name, string stem)
    {
        Tool.Run("new", name, "--out", folder["new"]).Expect(0);
        Assert.Equal([stem + ".test.yaml", stem + ".yaml"],
            Directory.GetFiles(folder.Root, "*", SearchOption.AllDirectories).Select(Path.GetFileName).Order());
        Assert.Equal([name], Compilation.FromFiles(folder["new"]).Indices);
        Tool.Run("test", folder["new"]).Expect(0);
    }

    [Theory]
    [InlineData("mine.yaml")]
    [InlineData("mine.test.yaml")]
    public void Nothing_is_overwritten(string file)
    {
        folder.Write(file, "my work");
        Assert.Contains("T006", Tool.Run("new", "Mine", "--out", folder.Root).Expect(2).Error, StringComparison.Ordinal);
        Assert.Equal("my work", File.ReadAllText(Assert.Single(Directory.GetFiles(folder.Root))));
    }

    [Theory]
    [InlineData(" ", "IMA-B", "a name of its own")]
    [InlineData("imab", "IMA-B", "a name of its own")]
    [InlineData("Mine", "TD2600", "did you mean 'TD2060'?")]
    public void A_bad_request_writes_nothing(string name, string from, string message)
    {
        Assert.Contains(message, Tool.Run("new", name, "--from", from, "--out", folder["new"]).Expect(2).Error, StringComparison.Ordinal);
        Assert.Empty(Directory.GetFileSystemEntries(folder.Root));
    }

    [GeneratedRegex("^    # (?=[a-z ])", RegexOptions.Multiline)]
    private static partial Regex OfferedLine();
}
