namespace Anbima.IndexDsl.Language.Syntax;

/// <summary>The phrases that an alert's keys and values are made of.</summary>
internal static class AlertKeys
{
    /// <summary>Stands before a table's name under <c>for each</c>.</summary>
    public const string RowOf = "row of ";

    private const string InPercent = " in %";

    /// <summary>What else may stand under <c>for each</c>.</summary>
    public static readonly IReadOnlyList<string> Subjects =
        ["member", "instrument", "exclusion", "day", "rebalancing", "member at a rebalancing", "instrument at a rebalancing"];

    public static readonly IReadOnlyList<string> Severities = ["note", "warning", "grave"];

    /// <summary>The name by which an alert's tests know a key under <c>show</c>, and whether its value is shown in %.</summary>
    public static (string Name, bool IsPercent) LocalName(string key) =>
        key.EndsWith(InPercent, StringComparison.Ordinal) ? (key[..^InPercent.Length], true) : (key, false);
}
