namespace Anbima.IndexDsl.Plan.Functions;

internal enum Reducer
{
    Sum,
    Product,
    Count,
    Min,
    Max,
    Mean,
    WeightedMean,
    Stdev,
    First,
    Last,
    Rank,
    Median,
    Percentile,
    CountDistinct,
}

/// <summary>A word of the language that the binder treats in its own way.</summary>
internal sealed record Builtin(string Usage, string About, Reducer? Reducer = null)
{
    public string Name { get; } = Usage.Split('(')[0];
}

/// <summary>The built-in names, forms and aggregates. <see cref="RowFunctions"/> has the plain functions.</summary>
internal static class Builtins
{
    /// <summary>Names that no definition may take.</summary>
    public static readonly IReadOnlyList<string> Reserved = ["date", "level", "holding", "quantity"];

    public static readonly IReadOnlyList<Builtin> Names =
    [
        new("date", "The day being computed. In the rules of a rebalancing, its date."),
        new("level", "The index's level."),
        new("quantity", "A member's market quantity, after any share, cap and floor that came before."),
        new("holding", "A member's theoretical quantity."),
        new("member", "Whether the instrument is in the portfolio that made the day's level."),
        new("next_rebalancing", "The first regular rebalancing after the day. At a rebalancing, the last day of the new window."),
        new("last_rebalancing", "The last regular rebalancing before the day."),
        new("index_name", "The index's name, as text."),
    ];

    public static readonly IReadOnlyList<Builtin> Forms =
    [
        new("exists(x)", "Whether x has a value."),
        new("previous(x)", "x on the business day before: x at date - 1 bd."),
        new("latest(table.column)", "The column's last value on or before the day. latest(level of \"X\") is X's last level."),
        new("steps(x, limit -> value, else value)", "The value of the first limit that x does not exceed."),
        new("match(x, label -> value, else value)", "The value of the first label that equals x."),
        new("solve(x where a = b)", "The number x at which a and b are equal. Further tests such as 'and x >= 0' bound the search."),
    ];

    public static readonly IReadOnlyList<Builtin> Aggregates =
    [
        new("sum(x)", "The total; 0 over no rows.", Reducer.Sum),
        new("product(x)", "The product; 1 over no rows.", Reducer.Product),
        new("count(test)", "How many rows pass the test. count(table) counts its rows, and count() the members.", Reducer.Count),
        new("count_distinct(x)", "How many different values there are.", Reducer.CountDistinct),
        new("any(test)", "Whether some row passes the test.", Reducer.Count),
        new("all(test)", "Whether every row passes the test.", Reducer.Count),
        new("min(x)", "The lowest value. min(a, b) is the lower of two.", Reducer.Min),
        new("max(x)", "The highest value. max(a, b) is the higher of two.", Reducer.Max),
        new("mean(x)", "The mean.", Reducer.Mean),
        new("weighted_mean(x, weight)", "The weighted mean. A row of weight 0 needs no x.", Reducer.WeightedMean),
        new("median(x)", "The middle value. Of two middle ones, the mean if they are numbers, and else the lower.", Reducer.Median),
        new("percentile(x, p)", "The value at the fraction p of the way from the lowest to the highest, as PERCENTILE.INC gives it.",
            Reducer.Percentile),
        new("stdev(x)", "The sample standard deviation.", Reducer.Stdev),
        new("first(x)", "The value in the earliest row.", Reducer.First),
        new("last(x)", "The value in the latest row.", Reducer.Last),
        new("rank(x)", "The instrument's place, from 1 for the highest x. Ties go to the id that sorts first.", Reducer.Rank),
    ];

    /// <summary>The name of everything built in that can be called.</summary>
    public static IEnumerable<string> Callable => Forms.Concat(Aggregates).Select(b => b.Name).Concat(RowFunctions.All.Select(f => f.Name));
}
