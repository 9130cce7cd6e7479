using System.Text.Json.Nodes;

namespace Anbima.IndexDsl.Tests.Tools.Explain;

/// <summary>Runs <c>indexdsl explain</c>, and reads its JSON.</summary>
internal static class Explained
{
    public static Outcome Run(string data, string index, string date, params string[] more) =>
        Tool.Run(["explain", "--data", data, "--index", index, "--date", date, .. more]);

    public static JsonNode Json(string data, string index, string date, params string[] more) =>
        JsonNode.Parse(Run(data, index, date, [.. more, "--format", "json"]).Expect(0).Out);

    public static JsonNode Having(this JsonNode list, string key, string value) =>
        list.AsArray().Single(item => (string)item[key] == value);

    public static IEnumerable<JsonNode> Steps(this JsonNode tree) => (tree["parts"]?.AsArray().SelectMany(Steps) ?? []).Prepend(tree);

    /// <summary>The first step of a tree that is the named rule or definition.</summary>
    public static JsonNode Named(this JsonNode tree, string name) => tree.Steps().First(step => (string)step["rule"]?["name"] == name);

    /// <summary>The line of the file that a step says it read.</summary>
    public static string LineRead(this JsonNode step) =>
        File.ReadLines((string)step["input"]["file"]).ElementAt((int)step["input"]["line"] - 1);
}
