using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Tools.Diff;

namespace Anbima.IndexDsl.Reports.Diff;

/// <summary>Tells what the changes would have done.</summary>
internal static class ImpactPage
{
    private const int MostMovers = 5;
    private static readonly string[] GapHeadings = ["First differs", "Largest gap", "On", "Final gap", "Tracking error"];

    public static void Write(DiffResult result, Impact impact, TextPage page)
    {
        var span = impact.Indices.Count == 0 ? ""
            : $", {impact.Indices.Min(index => index.Days[0])} to {impact.Indices.Max(index => index.Days[^1])}";
        page.Heading($"Impact{(result.IsSynthetic ? " on a synthetic market" : "")}{span}");

        var differing = impact.Indices.Where(index => index.FirstDifference is not null || index.Portfolios.Movers.Count > 0).ToList();
        if (differing.Count > 0)
        {
            page.Table(1, ["Index", .. GapHeadings, "Mean duration", "Turnover"], differing.Select(string[] (index) =>
                [index.Name, .. Gaps(index), Pair(index.Mean("duration"), value => NumberFormat.ToText(value, 1)),
                    Pair(index.Portfolios.Turnover, value => Percent(value, 1))]));
            page.Paragraph("A gap is the new level against the old; 100 bp is 1%. "
                + "Tracking error is per year, turnover for the whole period.");
        }

        if (differing.FindAll(index => index.DaysThatDiffer.Count > 0) is { Count: > 0 } drifting)
            page.Item("Months in which daily returns differ", [], [], drifting.Select(index => (index.Name, Months(index))));
        if (differing.Exists(index => index.Portfolios.Movers.Count > 0))
            Movers(differing, page);

        var steady = impact.Indices.Except(differing).ToLookup(index => index.Statistics.Count > 0);
        var described = steady[true].Select(index => $"{index.Name} ({string.Join("; ", index.Statistics.Select(shift => shift.Name))})");
        if (steady[true].Any())
            page.Paragraph($"Only statistics differ: {string.Join(", ", described)}.");
        if (steady[false].Any())
            page.Paragraph($"No difference: {string.Join(", ", steady[false].Select(index => index.Name))}.");
        foreach (var caveat in impact.Caveats)
            page.Paragraph($"Note: {caveat}.");

        foreach (var single in impact.Alone)
        {
            page.Heading($"Change {result.NumberOf(single.Change)} alone ({single.Change.Subject.Name})");
            if (single.Indices.Where(index => index.FirstDifference is not null).ToList() is { Count: > 0 } moved)
                page.Table(1, ["Index", .. GapHeadings], moved.Select(string[] (index) => [index.Name, .. Gaps(index)]));
            else
                page.Paragraph(single.Obstacle is null ? "No level differs." : $"Not shown: {single.Obstacle}.");
        }
    }

    private static void Movers(List<IndexImpact> indices, TextPage page)
    {
        page.Heading("Instruments whose weight differs most");
        page.Table(4, ["Index", "Instrument", "Change", "On", "Old weight", "New weight"], indices.SelectMany(index =>
        {
            var movers = index.Portfolios.Movers;
            return movers.Take(MostMovers).Select(string[] (mover) =>
                [index.Name, mover.Id, mover.Movement, mover.Day.ToString(), Weight(mover.OldWeight), Weight(mover.NewWeight)])
                .Concat(movers.Count > MostMovers ? [[index.Name, $"and {movers.Count - MostMovers} more", "", "", "", ""]] : []);
        }));

        static string Weight(double? weight) => weight is { } held ? Percent(held, 2) : "-";
    }

    private static string[] Gaps(IndexImpact index) => index.FirstDifference is not { } first ? ["never", "", "", "", ""] :
    [
        first.ToString(), Signed(index.LargestGap.Gap), index.LargestGap.Day.ToString(), Signed(index.FinalGap),
        index.TrackingError is { } error ? BasisPoints(error) : "",
    ];

    /// <summary>The months, with each unbroken run of them as a range.</summary>
    private static string Months(IndexImpact index)
    {
        var runs = new List<(Day First, Day Last)>();
        foreach (var month in index.MonthsThatDiffer)
        {
            if (runs is [.., var run] && run.Last.ToDate().PlusMonths(1) == month.ToDate())
                runs[^1] = (run.First, month);
            else
                runs.Add((month, month));
        }

        return string.Join(", ", runs.Select(run => run.First == run.Last ? Month(run.First) : $"{Month(run.First)} to {Month(run.Last)}"));
    }

    public static string Month(Day day) => day.ToString()[..^3];

    private static string Pair((double Old, double New)? values, Func<double, string> show) =>
        values is var (old, @new) ? $"{show(old)} → {show(@new)}" : "";

    private static string Percent(double fraction, int decimals) => NumberFormat.ToText(100 * fraction, decimals) + "%";

    private static string BasisPoints(double fraction) => NumberFormat.ToText(10_000 * fraction, 2) + " bp";

    private static string Signed(double fraction) => (fraction > 0 ? "+" : "") + BasisPoints(fraction);
}
