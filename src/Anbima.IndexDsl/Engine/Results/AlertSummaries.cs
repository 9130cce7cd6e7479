using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Engine.Results;

/// <summary>Words a run's alerts so that a long run stays readable: one message for each alert and severity, the gravest last.</summary>
internal static class AlertSummaries
{
    private const int MostLines = 3;
    private const int MostGraveLines = 10;
    private const int MostNames = 12;

    /// <summary>Whether a message is one of these.</summary>
    public static bool IsSummary(Diagnostic message) =>
        message.Code is Code.RuleNote or Code.Alert or Code.GraveAlert or Code.LargeMove;

    /// <summary>One for each day, instrument and alert, however many indices raised it: the gravest, where most is at stake.</summary>
    public static IEnumerable<RaisedAlert> Distinct(IEnumerable<RaisedAlert> raised) =>
        raised.GroupBy(alert => (alert.Day, alert.Subject, alert.Name, alert.Id is null ? alert.Values : null))
            .Select(alike =>
                alike.Aggregate((a, b) => b.Severity > a.Severity || (b.Severity == a.Severity && b.Weight > a.Weight) ? b : a));

    /// <param name="raised">In order of day.</param>
    public static IEnumerable<Diagnostic> Of(IEnumerable<RaisedAlert> raised) =>
        Distinct(raised).GroupBy(alert => (alert.Name, alert.Severity)).OrderBy(alike => alike.Key.Severity)
            .Select(alike => Summary([.. alike]));

    private static Diagnostic Summary(List<RaisedAlert> all)
    {
        var first = all[0];
        if (first.Severity == AlertSeverity.Note && all.TrueForAll(alert => alert.Values.Length == 0))
            return new Diagnostic(Severity.Note, first.Code, PlainText.OneLine(Heading(all, isAlone: true)));

        var isGrave = first.Severity == AlertSeverity.Grave;
        string[] lines = all is [var only]
            ? [only.Sentence + (only.Stake is { } stake ? $"; it is {stake}" : "")]
            : [Heading(all, isAlone: false), .. Details(all, isGrave ? MostGraveLines : MostLines)];
        var message = (isGrave ? "grave: " : "") + string.Join("\n    ", lines.Select(PlainText.OneLine));
        var (severity, origin) =
            (first.Severity == AlertSeverity.Note ? Severity.Note : Severity.Warning, all.Count == 1 ? first.Origin : null);
        var help = severity == Severity.Note ? null : $"'indexdsl explain' shows the day's inputs; the test is at {first.Test.Span}";
        return new Diagnostic(severity, first.Code, message, help, origin?.File, origin?.Line ?? 0) { IsGrave = isGrave };
    }

    private static string Heading(List<RaisedAlert> all, bool isAlone)
    {
        var (first, last) = (all[0], all[^1]);
        var (subjects, days) = (all.DistinctBy(alert => alert.Subject).Count(), all.DistinctBy(alert => alert.Day).Count());
        var when = days == 1 ? $"on {first.Day}" : $"on {days} days from {first.Day} to {last.Day}";
        var says = (first with { Values = "" }).Says;
        if (isAlone || subjects == 1)
            return $"{when}, {first.Subject}{(subjects == 1 ? "" : $" and {subjects - 1} more")} {says}";
        var isOfOneClose = days == 1 && all.TrueForAll(alert => alert.Index == first.Index);
        var together = isOfOneClose ? (first with { Weight = all.Sum(alert => alert.Weight) }).Stake : null;
        return $"{when}, each of these {subjects} {says}{(together is null ? "" : $"; together they are {together}")}";
    }

    /// <summary>A line for each of the subjects with most at stake, on its first day; then the names of the rest.</summary>
    private static IEnumerable<string> Details(List<RaisedAlert> all, int most)
    {
        var subjects = all.GroupBy(alert => alert.Subject).OrderByDescending(days => days.Max(alert => alert.Weight)).ToList();
        var shown = all.Count <= most ? all.ConvertAll(alert => (alert, 0))
            : [.. subjects.Take(most).Select(days => (days.First(), days.Count() - 1))];
        foreach (var (alert, more) in shown)
        {
            string?[] asides =
                [alert.Stake, alert.Origin?.ToString(), more == 0 ? null : $"and on {more} more day{(more == 1 ? "" : "s")}"];
            var aside = string.Join("; ", asides.OfType<string>());
            yield return (alert.OwnSentence ?? $"{alert.Day} {alert.Subject}{(alert.Values.Length > 0 ? ": " : "")}{alert.Values}")
                + (aside.Length > 0 ? $" ({aside})" : "");
        }

        if (subjects.Skip(most).Select(days => days.Key).ToList() is [_, ..] rest)
        {
            yield return $"also {string.Join(", ", rest.Take(MostNames))}"
                + (rest.Count > MostNames ? $" and {rest.Count - MostNames} more" : "")
                + "; 'run --out' writes them all";
        }
    }
}
