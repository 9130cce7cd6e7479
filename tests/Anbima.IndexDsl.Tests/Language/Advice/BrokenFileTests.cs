using System.Reflection;
using System.Text.Json;
using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Reports.Messages;

namespace Anbima.IndexDsl.Tests.Language.Advice;

/// <summary>Each file in Broken/ has one mistake, and beside it is what its author is told. Those named warn-* are valid.</summary>
public class BrokenFileTests
{
    private static readonly string Folder = Repository.Path("tests/Anbima.IndexDsl.Tests/Language/Advice/Broken");

    public static TheoryData<string> Files => [.. Directory.EnumerateFiles(Folder, "*.yaml").Select(Path.GetFileNameWithoutExtension)];

    [Theory]
    [MemberData(nameof(Files))]
    public async Task One_mistake_gives_one_message_that_says_what_to_do(string name)
    {
        var text = await File.ReadAllTextAsync(Path.Combine(Folder, name + ".yaml"));
        var compilation = Compilation.FromText(text, name + ".yaml");

        // Places in the bundled files move whenever those are edited.
        await Verify(string.Concat(compilation.Diagnostics.Select(DiagnosticText.Render))).UseDirectory("Broken").UseFileName(name)
            .ScrubLinesWithReplace(line => System.Text.RegularExpressions.Regex.Replace(line, @"(<bundled>/[^:]+):\d+:\d+", "$1"));
        Assert.Equal(!name.StartsWith("warn-", StringComparison.Ordinal), compilation.HasErrors);
        Assert.Equal(name switch { "several-mistakes" => 5, "warn-unused" => 2, _ => 1 }, compilation.Diagnostics.Count);

        // A mistake that is made twice is reported at its first place, so its fix may be needed twice.
        var fixes = 0;
        for (; fixes < 2 && compilation.Diagnostics is [{ Replacement: { } replacement, Span: { } span }]; fixes++)
            compilation = Compilation.FromText(text = text[..span.Start] + replacement + text[span.End..]);
        Assert.True(fixes == 0 || compilation.Diagnostics.Count == 0, text);
    }

    [Fact]
    public void The_bundled_files_give_no_warning()
    {
        var folder = Repository.Path("methodologies");
        var files = Directory.EnumerateFiles(folder, "*.yaml", SearchOption.AllDirectories)
            .Where(IndexDsl.Language.Syntax.SourceSet.IsRuleFile);
        Assert.All(files.Append(folder), path => Assert.Equal("", Tool.Run("check", path).Expect(0).Out));
    }

    [Fact]
    public void Check_exits_with_1_on_errors_only_and_can_answer_in_json()
    {
        Assert.Contains("warning R301", Tool.Run("check", Path.Combine(Folder, "warn-unused.yaml")).Expect(0).Out,
            StringComparison.Ordinal);
        Tool.Run("check", Path.Combine(Folder, "no-such-file.yaml")).Expect(2);

        using var json =
            JsonDocument.Parse(Tool.Run("check", Path.Combine(Folder, "decimal-comma.yaml"), "--format", "json").Expect(1).Out);
        var found = Assert.Single(json.RootElement.GetProperty("diagnostics").EnumerateArray());
        string[] fields = ["severity", "code", "line", "column", "end_line", "end_column", "replacement"];
        Assert.Equal(["error", "R101", "6", "23", "6", "27", "10.5"], fields.Select(field => found.GetProperty(field).ToString()));
        Assert.Equal(1, json.RootElement.GetProperty("errors").GetInt32());
    }

    [Fact]
    public void The_manual_lists_every_code()
    {
        var codes = typeof(Code).GetFields(BindingFlags.Public | BindingFlags.Static).Select(field => (string)field.GetValue(null));
        var listed = File.ReadLines(Repository.Path("docs/errors.md")).Where(line => line is ['|', ' ', 'R', >= '0' and <= '9', ..]);
        Assert.Equal(codes.Where(code => code[0] == 'R').Order(), listed.Select(line => line[2..6]));
    }
}
