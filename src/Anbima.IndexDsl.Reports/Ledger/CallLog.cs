using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Ledger;
using Anbima.IndexDsl.Ledger.Storage;
using NodaTime.Text;

namespace Anbima.IndexDsl.Reports.Ledger;

/// <summary>A ledger's calls as text for a person.</summary>
internal static class CallLog
{
    // A reason or an id with a line break in it must not pass for another line of the log.
    public static void Write(LedgerFile file, Terminal terminal) => file
        .ReadChecked(ledger => Enumerable.Range(1, ledger.Calls).SelectMany(number => Lines(ledger, ledger.Call(number))).ToList())
        .ForEach(line => terminal.Out.WriteLine(PlainText.OneLine(line)));

    private static IEnumerable<string> Lines(LedgerReader ledger, Call call)
    {
        var what = call.CorrectsFrom is { } from ? $"corrected from {from}" : $"published up to {call.Day}";
        yield return $"call {call.Number}, {OffsetDateTimePattern.GeneralIso.Format(call.Time)}: {what}"
            + (call.IsSynthetic ? ", from synthetic data" : "");
        yield return $"  hash: {call.Hash}";
        yield return $"  release: {call.Release.Number}";
        yield return $"  indices: {string.Join(", ", ledger.PublicationsBy(call.Number).Select(publication => publication.Name))}";
        if (call.Reason is not null)
            yield return $"  reason: {call.Reason}";
        foreach (var change in ledger.RuleChangesBy(call.Number))
            yield return $"  rule change: {change}";
        foreach (var note in ledger.NotesBy(call.Number))
            yield return $"  note {note.Code}: {Sentence(note)}";
    }

    // A grave alert is kept as a whole sentence, and another as what is said of its subject.
    private static string Sentence(Note note) =>
        note.Day is { } day && !note.Text.StartsWith(PublicationChecks.Forced, StringComparison.Ordinal)
        ? $"on {day}, {note.Id} {note.Text}"
        : note.Text;
}
