using Anbima.IndexDsl.Plan;
using Anbima.IndexDsl.Reports.Html.Layout;

namespace Anbima.IndexDsl.Reports.Html.Performance;

/// <summary>A column of the levels as a page shows it. The standard columns have a label and a unit; any other goes by its name.</summary>
internal sealed record Statistic(string Name, string Label, string? Unit, int Decimals, IReadOnlyList<double> Values)
{
    public double Last => Values[^1];

    public string Heading => Unit is null ? Label : $"{Label} ({Unit})";

    public static Statistic Level(IndexResult index, PageLanguage words) => new(
        "level", words.Of("Level", "Número-índice"), words.Of("points", "pontos"), ResultColumns.Decimals(index.Plan.Level.Node) ?? 6,
        index.Days.ConvertAll(index.Level));

    /// <summary>The statistics that have a value on some day.</summary>
    public static List<Statistic> Of(IndexResult index, PageLanguage words) => [.. index.Plan.Statistics.Select(rule =>
    {
        var (label, unit, decimals) = Describe(rule.Name, words);
        return new Statistic(rule.Name, label, unit, ResultColumns.Decimals(rule.Node) ?? decimals, index.Statistic(rule.Name)!);
    }).Where(statistic => statistic.Values.Any(double.IsFinite))];

    public Fact ToFact(PageLanguage words) => new(Label, words.Number(Last, Decimals), double.IsNaN(Last) ? null : Unit, Name);

    public Chart ToChart(IndexResult index) => new(Label, [new Series(index.Name, index.Days, Values)], Decimals) { Unit = Unit };

    private static (string Label, string? Unit, int Decimals) Describe(string name, PageLanguage words) => name switch
    {
        "return_day" => (words.Of("Day", "No dia"), "%", 4),
        "return_month" => (words.Of("Month", "No mês"), "%", 4),
        "return_year" => (words.Of("Year", "No ano"), "%", 4),
        "return_12m" => (words.Of("12 months", "12 meses"), "%", 4),
        "return_24m" => (words.Of("24 months", "24 meses"), "%", 4),
        "duration" => ("Duration", words.Of("business days", "dias úteis"), 0),
        "pmr" => ("PMR", words.Of("days", "dias corridos"), 0),
        "convexity" => (words.Of("Convexity", "Convexidade"), null, 4),
        "yield" => (words.Of("Yield", "Taxa"), words.Of("% a year", "% a.a."), 4),
        "redemption_yield" => (words.Of("Redemption yield", "Taxa de resgate"), words.Of("% a year", "% a.a."), 4),
        "market_value" => (words.Of("Market value", "Valor de mercado"), null, 2),
        "volatility" => (words.Of("Volatility", "Volatilidade"), words.Of("% a year", "% a.a."), 4),
        _ => (PageLanguage.Heading(words.Name(name)), null, 4),
    };
}
