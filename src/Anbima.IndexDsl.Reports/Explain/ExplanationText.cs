using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Engine.Results;
using Anbima.IndexDsl.Plan;
using Anbima.IndexDsl.Tools.Explain;

namespace Anbima.IndexDsl.Reports.Explain;

/// <summary>An explanation for people: the heading, and the wording that its parts share.</summary>
internal sealed class ExplanationText(Terminal terminal)
{
    public const int ReturnPlaces = 10;

    private const int MostAlerts = 20;

    private readonly HashSet<string> told = [];

    public Terminal Terminal => terminal;

    public static void Write(Explanation explanation, Terminal terminal)
    {
        var (text, day) = (new ExplanationText(terminal), explanation.Day.ToString());
        if (explanation.Instrument is { } instrument)
        {
            text.Line(0, $"{explanation.Id}{Aside(instrument.Label)} in {explanation.Index} on {day}");
            new InstrumentText(text).Write(instrument, explanation.Day);
            text.Alerts(explanation.Alerts);
            return;
        }

        var subject = explanation.Id is null ? explanation.Index + Aside(explanation.Title) : $"{explanation.Id} in {explanation.Index}";
        text.Line(0, $"{subject} on {day}");
        if (explanation.Whole is { } whole)
        {
            new IndexText(text).Write(explanation, whole);
            text.Alerts(explanation.Alerts);
        }

        if (explanation.Value is not { } value)
            return;
        if (explanation.IsGiven)
            text.Line(0, "The run starts on this day: its level is given, and its holdings are right only in proportion to each other.");
        text.Line(0, "");
        text.Tree(0, value);
    }

    public void Line(int indent, string line) => terminal.Out.WriteLine((new string(' ', 2 * indent) + PlainText.OneLine(line)).TrimEnd());

    public void Section(string heading)
    {
        Line(0, "");
        Line(0, heading);
    }

    public void Tree(int indent, Derivation tree, string lead = "")
    {
        foreach (var (i, line) in TreeText.Lines(tree, told).Index())
            Line(indent, (i == 0 ? lead : new string(' ', lead.Length)) + line);
    }

    // A note that shows no value is among an instrument's figures, and in the run's messages.
    private void Alerts(IEnumerable<RaisedAlert> alerts)
    {
        var shown = alerts.Where(alert => alert.Severity != AlertSeverity.Note || alert.Values.Length > 0).ToList();
        if (shown.Count > 0)
            Section("Alerts");
        foreach (var alert in shown.Take(MostAlerts))
        {
            Line(1, $"{alert.SeverityName}: {alert.Subject} {alert.Name}{(alert.Values.Length > 0 ? ": " : "")}{alert.Values}"
                + $"{Aside(alert.Stake)}{(alert.Origin is { } row ? $" <{row}>" : "")} {Cite(Citation.Of(alert.Test, alert.Day))}");
        }

        if (shown.Count > MostAlerts)
            Line(1, $"and {shown.Count - MostAlerts} more; --format json has them all");
    }

    public static string Number(double value, int? places = null) => double.IsNaN(value) ? "none" : NumberFormat.ToText(value, places);

    public static string Cite(Citation rule) =>
        $"[{rule.Position.Source.Path}:{rule.Position.Line}{(rule.Clause is null ? "" : ", " + rule.Clause)}]";

    /// <summary>Names the rule's index too, if it is not the one asked about.</summary>
    public static string Cite(ExclusionReason reason, string? asked) =>
        $"{(reason.Index == asked ? "" : $"in {reason.Index} ")}{Cite(reason.Rule)}";

    public static string Describe(PortfolioWindow window) =>
        $"chosen at the close of {window.Rebalancing}"
        + (window.CutOff is { } cutOff ? $" (cut-off {cutOff})" : "")
        + $", in force from {window.First}{(window.Last is { } last ? $" to {last}" : "")}"
        + (window.Follows is null ? "" : $", following {window.Follows}");

    public static string Aside(string? text) => text is null ? "" : $" ({text})";

    public static string Count(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";
}
