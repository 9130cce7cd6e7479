using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.Plan.Functions;

namespace Anbima.IndexDsl.Tests.Grammar;

/// <summary>The grammar's lists of words are the compiler's. The extension's own test runs the grammar.</summary>
public partial class TextMateTests
{
    [Fact]
    public void Its_keywords_are_the_tokenizers() =>
        Assert.Equal(ExpressionTokenizer.Keywords.ToHashSet(), [.. Words("keyword"), .. Words("constant")]);

    [Fact]
    public void Its_functions_are_the_built_in_ones() => Assert.Equal(Builtins.Callable.ToHashSet(), Words("built-in-function"));

    [Fact]
    public void Its_names_are_the_built_in_ones() =>
        Assert.Equal(Builtins.Names.Select(name => name.Name).ToHashSet(), Words("built-in-name"));

    private static HashSet<string> Words(string rule)
    {
        var grammar = JsonNode.Parse(File.ReadAllText(Repository.Path("grammar/indexdsl.tmLanguage.json")));
        return [.. Alternatives().Match((string)grammar["repository"][rule]["match"]).Groups[1].Value.Split('|')];
    }

    [GeneratedRegex(@"\\b\(([\w|]+)\)")]
    private static partial Regex Alternatives();
}
