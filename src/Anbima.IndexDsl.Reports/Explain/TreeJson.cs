using System.Text.Json.Nodes;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Tools.Explain;

namespace Anbima.IndexDsl.Reports.Explain;

/// <summary>Trees, citations and plain values as JSON.</summary>
internal static class TreeJson
{
    /// <summary>A step has only the keys that apply to it.</summary>
    public static JsonObject? Tree(Derivation? step)
    {
        if (step is null)
            return null;
        var json = new JsonObject { ["expression"] = step.Expression, ["value"] = Value(step) };
        Add("rule", step.Rule is null ? null : Rule(step.Rule));
        Add("label", step.Row);
        Add("at", Date(step.At));
        Add("input", step.Origin is { } origin
            ? new JsonObject { ["file"] = origin.File, ["line"] = origin.Line, ["date"] = Date(step.Dated) } : null);
        Add("why_none", step.Lack);
        Add("rows", step.Rows is var (all, counted) ? new JsonObject { ["all"] = all, ["counted"] = counted } : null);
        Add("parts_left_out", step.IsCut ? "depth" : step.IsRepeated ? "repeated" : null);
        Add("parts", step.Parts.Count == 0 ? null : List(step.Parts, Tree));
        return json;

        void Add(string key, JsonNode? value)
        {
            if (value is not null)
                json[key] = value;
        }
    }

    public static JsonObject Rule(Citation rule) => new()
    {
        ["name"] = rule.Name,
        ["file"] = rule.Position.Source.Path,
        ["line"] = rule.Position.Line,
        ["column"] = rule.Position.Column,
        ["clause"] = rule.Clause,
    };

    /// <summary>The same digits as every other output has.</summary>
    public static JsonNode? Number(double value) => double.IsFinite(value) ? JsonNode.Parse(NumberFormat.ToText(value, null)) : null;

    public static JsonNode? Date(Day? day) => day is { } known ? known.ToString() : null;

    public static JsonArray List<T>(IEnumerable<T> items, Func<T, JsonNode?> convert) => new([.. items.Select(convert)]);

    private static JsonNode? Value(Derivation step) => double.IsNaN(step.Value) ? null : step.Type.Kind switch
    {
        TypeKind.None => null,
        TypeKind.Number => Number(step.Value),
        TypeKind.Boolean => step.Value == 1,
        _ => step.Shown,
    };
}
