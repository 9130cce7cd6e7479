using System.Text.RegularExpressions;

namespace Anbima.IndexDsl.Tests.Docs;

public class LinkTests
{
    [Fact]
    public void Every_relative_link_leads_to_a_file_and_to_its_heading()
    {
        string[] pages = [Repository.Path("README.md"), .. Directory.GetFiles(Repository.Path("docs"), "*.md")];
        var links = pages.SelectMany(page => Targets(page).Select(target => (Page: page, Target: target))).ToList();

        Assert.True(links.Count > 50);
        Assert.Empty(links.FindAll(link => !Resolves(link.Page, link.Target)));
    }

    private static IEnumerable<string> Targets(string page) =>
        Regex.Matches(Prose(page), @"\]\((?!\w+:)([^)\s]+)\)").Select(link => link.Groups[1].Value);

    private static bool Resolves(string page, string target)
    {
        var parts = target.Split('#');
        var path = parts[0] == "" ? page : Path.Combine(Path.GetDirectoryName(page), parts[0]);
        return Path.Exists(path) && (parts is not [_, var anchor] || Anchors(path).Contains(anchor));
    }

    /// <summary>As GitHub makes them from headings: in lower case, without punctuation, and with hyphens for spaces.</summary>
    private static IEnumerable<string> Anchors(string page) => Regex.Matches(Prose(page), "^#+ (.*)", RegexOptions.Multiline)
        .Select(heading => Regex.Replace(heading.Groups[1].Value.ToLowerInvariant(), @"[^\w -]", "").Replace(' ', '-'));

    private static string Prose(string page) => Regex.Replace(File.ReadAllText(page), "```.*?```", "", RegexOptions.Singleline);
}
