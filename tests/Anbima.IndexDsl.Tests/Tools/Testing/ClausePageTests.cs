using System.Text.RegularExpressions;
using Anbima.IndexDsl.Tools.Testing;

namespace Anbima.IndexDsl.Tests.Tools.Testing;

/// <summary>In docs/clauses.md, a section links to its rule file, and its table's last two columns name rules and cases.</summary>
public sealed partial class ClausePageTests
{
    private static readonly string Page = File.ReadAllText(Repository.Path("docs/clauses.md"));

    [Fact]
    public void Every_rule_and_case_that_the_page_names_exists()
    {
        var named = 0;
        foreach (var section in Heading().Split(Page).Where(section => section.Contains("\n| ", StringComparison.Ordinal)))
        {
            var file = CaseFile.Load(CaseFinder.TestsOf(Repository.Path(RuleFile().Match(section).Groups[1].Value)));
            var paths = file.Rules.Plan.Indices.SelectMany(index => index.Rules.Keys).SelectMany(path => new[] { path, Parent(path) });
            var symbols = file.Rules.Model.Files.SelectMany(scope => scope.Own).SelectMany(symbol => symbol.Members.Append(symbol));
            var rules = paths.Concat(symbols.Select(symbol => symbol.Name)).ToHashSet();
            foreach (var cells in section.Split('\n').Where(line => line.StartsWith('|')).Select(line => line.Trim().Trim('|').Split('|')))
            {
                Assert.All(Code().Matches(cells[^2]), rule => Assert.Contains(rule.Groups[1].Value, rules));
                Assert.All(Italic().Matches(cells[^1]), test => Assert.Contains(file.Cases, known => known.Name == test.Groups[1].Value));
                named += Italic().Count(cells[^1]);
            }
        }

        Assert.InRange(named, 100, 1000);
    }

    [Fact]
    public void Every_rule_that_cites_an_assumption_is_listed()
    {
        var listed = Code().Matches(Page[Page.IndexOf("## Assumptions", StringComparison.Ordinal)..])
            .Select(rule => rule.Groups[1].Value).ToList();
        var assumed = Compilation.Bundled().Plan.Indices.SelectMany(index => index.Rules)
            .Where(rule => rule.Value.Source == "assumed").ToList();
        Assert.NotEmpty(assumed);
        Assert.All(assumed, rule => Assert.True(listed.Contains(rule.Key) || listed.Contains(Parent(rule.Key)), rule.Key));
    }

    private static string Parent(string path) => path.Contains('/') ? path[..path.LastIndexOf('/')] : path;

    [GeneratedRegex("^#+ ", RegexOptions.Multiline)]
    private static partial Regex Heading();

    [GeneratedRegex(@"\(\.\./(methodologies/[^)]+\.yaml)\)")]
    private static partial Regex RuleFile();

    [GeneratedRegex("`([^`]+)`")]
    private static partial Regex Code();

    [GeneratedRegex(@"\*([^*]+)\*")]
    private static partial Regex Italic();
}
