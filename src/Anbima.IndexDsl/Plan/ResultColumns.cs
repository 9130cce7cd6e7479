using Anbima.IndexDsl.Plan.Functions;

namespace Anbima.IndexDsl.Plan;

/// <summary>The columns of results, and the places of their numbers, wherever they are written.</summary>
internal static class ResultColumns
{
    /// <summary>Columns that scripts may count on, whichever indices are run. Other statistics follow them.</summary>
    public static readonly IReadOnlyList<string> StandardStatistics =
    [
        "return_day", "return_month", "return_year", "return_12m", "return_24m",
        "duration", "pmr", "convexity", "yield", "redemption_yield", "market_value", "volatility",
    ];

    /// <summary>The places to which a rule rounds or truncates its value, which is then printed with just those.</summary>
    public static int? Decimals(Node node) => node.Operation switch
    {
        Apply apply when apply.Function == RowFunctions.Round || apply.Function == RowFunctions.Trunc =>
            node.Arguments[1].Value is { } places ? Math.Max((int)places, 0) : null,
        Choose or Otherwise => Decimals(node.Arguments[^2], node.Arguments[^1]),
        _ => null,
    };

    private static int? Decimals(Node first, Node second)
    {
        if (first.Value is double.NaN || first == second)
            return Decimals(second);
        if (second.Value is double.NaN)
            return Decimals(first);
        return Decimals(first) is { } a && Decimals(second) is { } b ? Math.Max(a, b) : null;
    }
}
