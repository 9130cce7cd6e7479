using System.Text.RegularExpressions;
using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.Plan.Functions;

namespace Anbima.IndexDsl.Tests.Docs;

public class LanguageReferenceTests
{
    private static readonly string Page = File.ReadAllText(Repository.Path("docs/language.md"));

    [Fact]
    public void It_describes_each_built_in_as_the_compiler_does()
    {
        var rows = Builtins.Names.Concat(Builtins.Forms).Concat(Builtins.Aggregates).Select(builtin => (builtin.Usage, builtin.About))
            .Concat(RowFunctions.All.Select(function => (function.Usage, function.About)));

        Assert.All(rows, row => Assert.Contains($"| `{row.Usage}` | {row.About} |", Page));
    }

    [Fact]
    public void Every_key_has_an_example() =>
        Assert.All(Keys(RuleFileShape.File).Distinct(), key => Assert.Matches($@"(?m)(^ *|[{{,] ){key}:", string.Concat(Examples(Page))));

    [Theory]
    [InlineData("docs/language.md")]
    [InlineData("docs/libraries.md")]
    public void Every_example_compiles(string page)
    {
        using var folder = new TempFolder();
        Assert.All(Examples(File.ReadAllText(Repository.Path(page))), example =>
        {
            var opening = (example.Contains("language:") ? "" : "language: 1\n") + (example.Contains("use:") ? "" : "use: [ima]\n");

            Assert.DoesNotContain("warning", Tool.Run("check", folder.Write("example.yaml", opening + example)).Expect(0).Out);
        });
    }

    [Fact]
    public void Its_first_example_runs()
    {
        using var folder = new TempFolder();

        Assert.Contains("IMA-B 10+", Tool.Run("run", folder.Write("example.yaml", Examples(Page)[0]), "--from", "2025-12-01").Expect(0)
            .Out);
    }

    [Fact]
    public void Every_library_is_listed() => Assert.All(Directory.GetFiles(Repository.Path("methodologies/lib"), "*.yaml"), file =>
        Assert.Contains($"`{Path.GetFileName(file).Split('.')[0]}`", File.ReadAllText(Repository.Path("docs/libraries.md"))));

    private static string[] Examples(string page) =>
        [.. Regex.Matches(page, "```yaml\n(.*?)```", RegexOptions.Singleline).Select(match => match.Groups[1].Value)];

    private static IEnumerable<string> Keys(Shape shape) => shape switch
    {
        FieldsShape fields => fields.Fields.SelectMany(field => Keys(field.Shape).Prepend(field.Key)),
        NamedShape named => Keys(named.Value),
        EitherShape either => Keys(either.Long),
        _ => [],
    };
}
