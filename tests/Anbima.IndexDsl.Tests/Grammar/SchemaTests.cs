extern alias Schemas;

using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.Tools.Testing;
using Schemas::Json.Schema;
using YamlDotNet.Core;

namespace Anbima.IndexDsl.Tests.Grammar;

public class SchemaTests
{
    private static readonly Lazy<JsonSchema> Rules = new(() => JsonSchema.FromFile(Repository.Path("grammar/rules.schema.json")));
    private static readonly Lazy<JsonSchema> Cases = new(() => JsonSchema.FromFile(Repository.Path("grammar/cases.schema.json")));

    [Theory]
    [InlineData("rules", "An indexdsl rule file")]
    [InlineData("cases", "An indexdsl test file")]
    public void The_schema_in_the_repository_is_current(string name, string title)
    {
        var (path, received) = (Repository.Path($"grammar/{name}.schema.json"), Repository.Path($"grammar/{name}.schema.received.json"));
        var current = SchemaWriter.Write(title, name == "rules" ? RuleFileShape.File : CaseFileShape.File);
        File.Delete(received);
        if (File.Exists(path) && File.ReadAllText(path) == current)
            return;
        File.WriteAllText(received, current);
        Assert.Fail($"The keys have changed. Read {received}, and move it over {path}.");
    }

    [Fact]
    public void Every_bundled_file_passes()
    {
        Assert.Contains("<bundled>/ima.yaml", SourceSet.BundledFiles);
        Assert.All(
            SourceSet.BundledFiles, path => Assert.True(Passes(SourceSet.IsRuleFile(path) ? Rules : Cases, SourceSet.ReadFile(path))));
    }

    [Theory]
    [InlineData("methodology: no version")]
    [InlineData("language: 2")]
    [InlineData("language: 1\nindexes: {}")]
    [InlineData("language: 1\nindices: { A: { rebalanse: x } }")]
    [InlineData("language: 1\nindices: { A: { parameters: { x: number } } }")]
    [InlineData("language: 1\nindices: { A: { cap: { at: 10% } } }")]
    [InlineData("language: 1\nindices: { A: { cap: never } }")]
    [InlineData("language: 1\nindices: [A]")]
    [InlineData("language: 1\ndefine: { x: { from May: 1 } }")]
    [InlineData("language: 1\ndefine: { x: [1, 2] }")]
    [InlineData("language: 1\ntables: { t: { columns: { a: text }, holds: sometimes } }")]
    public void What_the_compiler_refuses_for_its_shape_fails(string text)
    {
        Assert.Contains(Compilation.FromText(text).Diagnostics,
            mistake => mistake.Code is Code.UnknownKey or Code.MissingKey or Code.WrongShape or Code.BadValue);
        Assert.False(Passes(Rules, text));
    }

    [Fact]
    public void Each_place_has_the_keys_that_the_compiler_takes_there()
    {
        var schema = JsonNode.Parse(File.ReadAllText(Repository.Path("grammar/rules.schema.json")));
        var places = Places(schema, "@").ToList();
        var everyKey = places.SelectMany(place => place.Keys).Distinct().ToList();
        Assert.Contains("{ indices: { x: { cap: @ } } }", places.Select(place => place.Around));

        foreach (var (around, keys) in places)
        {
            var refused = everyKey.Where(key =>
            {
                var diagnostics = new DiagnosticBag();
                Document.Parse(new SourceText("rules.yaml", around.Replace("@", $"{{ {key}: x }}", StringComparison.Ordinal)), diagnostics);
                return diagnostics.InOrder().Any(mistake => mistake.Code is Code.UnknownKey or Code.BadValue && mistake.Span?.Text == key);
            });
            Assert.Equal(keys.Order(StringComparer.Ordinal), everyKey.Except(refused).Order(StringComparer.Ordinal));
        }

        // A rule has the same keys wherever it stands, so it is tried under 'define' alone.
        IEnumerable<(string Around, string[] Keys)> Places(JsonNode node, string around) => node switch
        {
            JsonObject when (string)node["$ref"] is { } name =>
                name.EndsWith("/rule", StringComparison.Ordinal) && around != "{ define: { x: @ } }" ? []
                : Places(schema["definitions"][name.Split('/')[^1]], around),
            JsonObject when node["properties"] is JsonObject keys =>
                keys.SelectMany(key => Places(key.Value, Under(around, key.Key))).Prepend((around, [.. keys.Select(key => key.Key)])),
            JsonObject =>
                Places(node["additionalProperties"], Under(around, "x")).Concat(Places(node["then"] ?? node["allOf"]?[0], around)),
            _ => [],
        };

        static string Under(string around, string key) => around.Replace("@", $"{{ {key}: @ }}", StringComparison.Ordinal);
    }

    private static bool Passes(Lazy<JsonSchema> schema, string yaml) =>
        schema.Value.Evaluate(JsonSerializer.SerializeToElement(ToJson(YamlReader.Read(new SourceText("", yaml), new DiagnosticBag()))))
            .IsValid;

    /// <summary>Reads scalars as YAML 1.2 does, and so as an editor's validator does.</summary>
    private static JsonNode ToJson(YamlNode node) => node switch
    {
        YamlMapping mapping => new JsonObject(mapping.Entries.Select(entry => KeyValuePair.Create(entry.Name, ToJson(entry.Value)))),
        YamlSequence list => new JsonArray([.. list.Items.Select(ToJson)]),
        YamlScalar { Style: ScalarStyle.Plain, Text: "" or "null" or "~" } => null,
        YamlScalar { Style: ScalarStyle.Plain, Text: "true" or "false" } flag => flag.Text == "true",
        YamlScalar { Style: ScalarStyle.Plain } plain
            when decimal.TryParse(plain.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) => number,
        _ => ((YamlScalar)node).Text,
    };
}
