using Anbima.IndexDsl.Engine.Results;
using Anbima.IndexDsl.Ledger.Storage;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Ledger;

/// <summary>What a call keeps of its messages and alerts.</summary>
internal static class CallNotes
{
    /// <summary>Alerts are kept one by one, in place of their summaries. In a call that is written, a grave one was forced.</summary>
    public static IEnumerable<Note> Of(IEnumerable<Diagnostic> messages, IEnumerable<ComputedRows> runs) => messages
        .Where(message => !AlertSummaries.IsSummary(message) && message.Code != LedgerCode.RulesChanged)
        .Select(Of)
        .Concat(AlertSummaries.Distinct(runs.SelectMany(run => run.Run.Alerts.Raised)).OrderBy(alert => alert.Day).Select(Of))
        .Distinct();

    /// <summary>A message about a file of the data names the file, but not its folder or line, which change from day to day.</summary>
    public static Note Of(Diagnostic message) => new(message.Code,
        message is { File: { } file, Span: null } ? $"{message.Message} ({Path.GetFileName(file)})" : message.Message,
        Id: OlderRules.IdOf(message));

    private static Note Of(RaisedAlert alert)
    {
        var stake = alert is { Severity: not AlertSeverity.Note, Stake: { } part } ? $"; it is {part}" : "";
        var text = alert.Severity == AlertSeverity.Grave ? PublicationChecks.Forced + alert.Sentence : alert.Says;
        return new Note(alert.Code, text + stake, alert.Day, alert.Subject);
    }
}
