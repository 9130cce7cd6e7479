using System.CommandLine.Parsing;
using System.Text.RegularExpressions;

namespace Anbima.IndexDsl.Tests.Docs;

/// <summary>Follows docs/tutorial.md in an empty folder. It moves the process's current folder, so no other test runs beside it.</summary>
[CollectionDefinition(nameof(TutorialTests), DisableParallelization = true)]
[Collection(nameof(TutorialTests))]
public sealed partial class TutorialTests
{
    [Fact]
    public void Each_step_gives_what_the_page_shows()
    {
        using var folder = new TempFolder();
        var (home, page) = (Environment.CurrentDirectory, File.ReadAllText(Repository.Path("docs/tutorial.md")).ReplaceLineEndings("\n"));
        Environment.CurrentDirectory = folder.Root;
        try
        {
            foreach (Match block in Block().Matches(page))
                Follow(block.Groups["kind"].Value, block.Groups["file"].Value, block.Groups["text"].Value, folder);

            Assert.Contains("months_left <= longest", File.ReadAllText("short-ima-b.yaml"));
            Assert.True(File.Exists("proposal.html"));
            var impact = Tool.Run("diff", "short-ima-b.yaml", "proposal.yaml", "--data", "market", "--format", "json");
            Assert.Contains("\"first_difference\": \"2025-03-18\"", impact.Out);
        }
        finally
        {
            Environment.CurrentDirectory = home;
        }
    }

    private static void Follow(string kind, string file, string text, TempFolder folder)
    {
        if (kind == "yaml")
            folder.Write(file, text);
        else if (kind == "diff")
            folder.Edit(file, Without('+'), Without('-'));
        else
            Assert.All(("\n" + text).Split("\n$ ")[1..], step => Run(step.TrimEnd('\n').Split('\n')));

        string Without(char sign) =>
            string.Join('\n', text.TrimEnd('\n').Split('\n').Where(line => line[0] != sign).Select(line => line[1..]));
    }

    private static void Run(string[] step)
    {
        var parts = step[0].Split("  # exits with ");
        var words = CommandLineParser.SplitCommandLine(parts[0]).ToArray();
        if (words is ["cp", var from, var to])
        {
            File.Copy(from, to);
            return;
        }

        Assert.Equal("indexdsl", words[0]);
        var outcome = Tool.Run(words[1..]).Expect(parts is [_, "1"] ? 1 : 0);
        var shown = $@"\A{string.Concat(step[1..].Select(line => line == "…" ? @"(.*\n)*" : Regex.Escape(line) + @"\n"))}\z";
        Assert.True(Regex.IsMatch(outcome.Out, shown) || (outcome.Out == "" && Regex.IsMatch(outcome.Error, shown)),
            $"{step[0]} printed\n{outcome.Out}{outcome.Error}");
    }

    [GeneratedRegex(@"^```(?<kind>\w+)( file=(?<file>\S+))?\n(?<text>.*?)^```$", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Block();
}
