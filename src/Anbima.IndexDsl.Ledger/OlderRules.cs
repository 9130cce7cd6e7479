using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.Ledger.Storage;

namespace Anbima.IndexDsl.Ledger;

/// <summary>Tells an operator, once for each text of the bundled rules, that a ledger goes on with an earlier one.</summary>
internal static class OlderRules
{
    /// <summary>The note, or null if no file is outdated or an earlier call has said so.</summary>
    public static Diagnostic? Note(RuleFiles rules, LedgerReader ledger, bool areNamed)
    {
        if (rules.Outdated.ToList() is not [_, ..] outdated
            || ledger.NotesWith(LedgerCode.OlderRules).Exists(note => note.Id == ReleasedRules.Digest))
            return null;
        var copies = outdated.FindAll(path => !SourceSet.IsBundled(path));
        var names = rules.Roots.Select(root => SourceSet.IsBundled(root) ? SourceSet.UseOf(root) : root)
            .Select(name => name.Contains(' ') ? $"\"{name}\"" : name);
        return new Diagnostic(Severity.Note, LedgerCode.OlderRules,
            $"the bundled rules of release {Release.Current.Number} have corrections and alerts that this ledger does not use: "
            + $"it goes on with {(areNamed ? "an earlier release's text" : "its own copy")} of {string.Join(", ", outdated)}",
            (copies.Count > 0 ? $"replace {string.Join(", ", copies)} with this release's files from methodologies/; then, " : "")
            + $"to take them from a new day on, name the rules once: 'indexdsl publish {string.Join(' ', names)} --ledger ...'. "
            + "No published number changes, and this note is not repeated");
    }

    /// <summary>The id under which a call keeps the note; null for any other message.</summary>
    public static string? IdOf(Diagnostic message) => message.Code == LedgerCode.OlderRules ? ReleasedRules.Digest : null;
}
