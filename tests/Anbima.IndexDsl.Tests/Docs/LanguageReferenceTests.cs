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
    public void It_names_every_key() => Assert.All(Keys(RuleFileShape.File).Distinct(), key => Assert.Matches($"`{key}`|\\b{key}:", Page));

    [Fact]
    public void Its_first_example_runs()
    {
        using var folder = new TempFolder();
        var rules = folder.Write("example.yaml", Regex.Match(Page, "```yaml\n(.*?)```", RegexOptions.Singleline).Groups[1].Value);

        Assert.Contains("IMA-B 10+", Tool.Run("run", rules, "--from", "2025-12-01").Expect(0).Out);
    }

    private static IEnumerable<string> Keys(Shape shape) => shape switch
    {
        FieldsShape fields => fields.Fields.SelectMany(field => Keys(field.Shape).Prepend(field.Key)),
        NamedShape named => Keys(named.Value),
        EitherShape either => Keys(either.Long),
        _ => [],
    };
}
