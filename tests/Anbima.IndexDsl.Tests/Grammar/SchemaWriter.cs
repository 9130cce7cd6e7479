using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Anbima.IndexDsl.Language.Syntax;

namespace Anbima.IndexDsl.Tests.Grammar;

/// <summary>Writes the JSON Schema of a file's shape. EditedRules 7 is the one that every YAML editor reads.</summary>
internal sealed class SchemaWriter
{
    private static readonly JsonSerializerOptions Layout =
        new() { WriteIndented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private readonly JsonObject definitions = [];
    private readonly Dictionary<Field, string> names = new(ReferenceEqualityComparer.Instance);

    public static string Write(string title, FieldsShape file)
    {
        var writer = new SchemaWriter();
        var schema = writer.Describe(file);
        schema.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
        schema.Insert(1, "title", title);
        schema["definitions"] = writer.definitions;
        return schema.ToJsonString(Layout) + "\n";
    }

    // The compiler reads every scalar as text, but other YAML readers guess at numbers and booleans.
    private JsonObject Of(Shape shape) => shape switch
    {
        TextShape or ExpressionShape => Shared("scalar", () => new() { ["type"] = new JsonArray("string", "number", "boolean") }),
        _ when ReferenceEquals(shape, RuleFileShape.Rule) => Shared("rule", () => Describe(shape)),
        _ when ReferenceEquals(shape, RuleFileShape.Definition) => Shared("definition", () => Describe(shape)),
        _ => Describe(shape),
    };

    private JsonObject Describe(Shape shape) => shape switch
    {
        WordShape word => new() { ["enum"] = new JsonArray([.. word.Words.SelectMany(Readings)]) },
        ListShape list =>
            new() { ["anyOf"] = new JsonArray(Of(list.Item), new JsonObject { ["type"] = "array", ["items"] = Of(list.Item) }) },
        NamedShape named => new() { ["type"] = "object", ["additionalProperties"] = Of(named.Value) },
        EitherShape either =>
            new() { ["if"] = new JsonObject { ["type"] = "object" }, ["then"] = Of(either.Long), ["else"] = Of(either.Short) },
        FieldsShape fields => Describe(fields),
        _ => throw new NotSupportedException($"The schema has no form for {shape}."),
    };

    private JsonObject Describe(FieldsShape shape)
    {
        var properties = new JsonObject(shape.Fields.Select(field => KeyValuePair.Create(field.Key, (JsonNode)Of(field))));
        var schema = new JsonObject { ["type"] = "object", ["properties"] = properties, ["additionalProperties"] = false };
        if (shape.Dated is { } dated)
            schema["patternProperties"] = new JsonObject { [$"^{FieldsShape.DatedPrefix}+[0-9]{{4}}-[0-9]{{2}}-[0-9]{{2}}$"] = Of(dated) };
        if (shape.Fields.Where(field => field is { IsRequired: true, Unless: null }).ToList() is [_, ..] required)
            schema["required"] = new JsonArray([.. required.Select(field => (JsonNode)field.Key)]);
        if (shape.Fields.SingleOrDefault(field => field.Unless is not null) is { } either)
            schema["anyOf"] = new JsonArray(Requiring(either.Key), Requiring(either.Unless));
        return schema;

        static JsonObject Requiring(string key) => new() { ["required"] = new JsonArray(key) };
    }

    // Each field is written once, however many places have it. EditedRules 7 ignores what stands beside a $ref, hence the allOf.
    private JsonObject Of(Field field)
    {
        if (!names.TryGetValue(field, out var name))
        {
            var namesakes = names.Keys.Count(other => other.Key == field.Key);
            names[field] = name = field.Key.Replace(' ', '-') + (namesakes == 0 ? "" : $"-{namesakes + 1}");
        }

        return Shared($"key-{name}", () => new() { ["description"] = field.About, ["allOf"] = new JsonArray(Of(field.Shape)) });
    }

    private JsonObject Shared(string name, Func<JsonObject> describe)
    {
        if (!definitions.ContainsKey(name))
            definitions[name] = describe();
        return new JsonObject { ["$ref"] = $"#/definitions/{name}" };
    }

    private static JsonNode[] Readings(string word) =>
        bool.TryParse(word, out var flag) ? [word, flag] : int.TryParse(word, out var number) ? [word, number] : [word];
}
