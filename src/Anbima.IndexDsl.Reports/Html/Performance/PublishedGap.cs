using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Data.Start;
using Anbima.IndexDsl.Reports.Html.Layout;

namespace Anbima.IndexDsl.Reports.Html.Performance;

/// <summary>An index's level less the published one, in points, on each day that has both but the first, whose level is given.</summary>
internal sealed record PublishedGap(IndexResult Index, IReadOnlyList<Day> Days, IReadOnlyList<double> Points)
{
    public const int Decimals = 6;

    /// <summary>The first row at which the gap is widest.</summary>
    public int Widest => Enumerable.Range(0, Days.Count).MaxBy(row => Math.Abs(Points[row]));

    /// <summary>Null where there is no day to compare, or where the run's level is nominal, and so on another scale.</summary>
    public static PublishedGap? Of(IndexResult index, StartLevels? published)
    {
        var days = index.Days;
        var both = (published?[index.Name] ?? []).Where(row => days.BinarySearch(row.Day) > 0).ToList();
        return both.Count == 0 || index.IsNominal ? null
            : new PublishedGap(index, both.ConvertAll(row => row.Day),
                both.ConvertAll(row => PaperMath.Round(index.Level(row.Day) - row.Level, Decimals)));
    }

    /// <summary>A warning that names the indices without a gap, if there are any.</summary>
    public static IEnumerable<Diagnostic> Uncompared(RunResult run, StartLevels published) =>
        run.Indices.Where(index => Of(index, published) is null).Select(index => index.Name).ToList() is [_, ..] names
            ? [new(Severity.Warning, "H002", $"there is no gap to show for {string.Join(", ", names)}",
                "a gap needs the level on the run's first day, from --start or --published, and a published level on a later day",
                published.Path)]
            : [];

    public static string Title(PageLanguage words) => words.Of("Gap to the published level", "Diferença para o número publicado");

    public Chart ToChart(PageLanguage words)
    {
        var (count, gap, day) = (words.Number(Days.Count, 0), words.Number(Points[Widest], Decimals), words.Date(Days[Widest]));
        var summary = Points[Widest] == 0
            ? words.Of($"Equal on every day compared ({count}).", $"Igual em todos os dias comparados ({count}).")
            : words.Of($"Computed less published. Widest: {gap} on {day}.", $"Calculado menos publicado. Maior: {gap} em {day}.");
        return new Chart(Title(words), [new Series(Index.Name, Days, Points)], Decimals)
        {
            Unit = words.Of("points", "pontos"),
            IsFromZero = true,
            Note = summary,
        };
    }
}
