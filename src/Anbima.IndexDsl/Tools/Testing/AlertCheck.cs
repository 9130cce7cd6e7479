using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Engine.Results;
using Anbima.IndexDsl.Language.Syntax;

namespace Anbima.IndexDsl.Tools.Testing;

/// <summary>Holds a day's alerts to those that a case expects: exactly those, each of its instruments with its severity.</summary>
internal sealed class AlertCheck(RunResult result, Day day, CaseFailures failures) : DayCheck(result, day, failures)
{
    private readonly List<RaisedAlert> raised = [.. AlertSummaries.Distinct(result.Alerts.Raised.Where(alert => alert.Day == day))];

    public void Check(YamlMapping expectations)
    {
        if (expectations["alerts"] is not { } expected)
            return;
        if (Idle is { } why)
        {
            Failures.Differs(expected, $"alerts {On}", "a day with a level", why);
            return;
        }

        foreach (var alert in (expected as YamlMapping)?.Entries ?? [])
        {
            if (alert.Value is YamlMapping ids)
            {
                foreach (var (entry, _) in ByInstrument(ids.Entries))
                    Check(alert.Name, entry.Name, (YamlScalar)entry.Value);
            }
            else
            {
                Check(alert.Name, null, (YamlScalar)alert.Value);
            }
        }

        foreach (var other in raised)
            Failures.Fail(CaseCode.Unmet, expected.Span,
                $"alerts {On}: did not expect the {other.SeverityName} alert that {other.Subject} {other.Says}");
    }

    private void Check(string name, string? id, YamlScalar severity)
    {
        var alert = raised.Find(other => other.Name == name && other.Id == id);
        raised.RemoveAll(other => other.Name == name && other.Id == id);
        if (alert?.SeverityName != severity.Text)
            Failures.Differs(severity, $"the alert that {id ?? Index.Name} {name}, {On}", severity.Text, alert?.SeverityName ?? "none");
    }
}
