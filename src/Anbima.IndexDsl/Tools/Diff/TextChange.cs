namespace Anbima.IndexDsl.Tools.Diff;

/// <summary>A title, description or citation that was changed, added or removed. It changes no result.</summary>
internal sealed record TextChange(RuleFileEntry? Before, RuleFileEntry? After)
{
    public RuleFileEntry Subject => After ?? Before!;

    /// <summary>The rewordings of whatever both versions have under the same keys, even if it moved to another file.</summary>
    public static IEnumerable<TextChange> Between(ComparedVersion old, ComparedVersion @new)
    {
        var files = old.Compilation.Documents.ToDictionary(file => file, file => @new.Counterpart(file, old));
        foreach (var (file, other) in files.Where(pair => pair.Value is not null))
        {
            foreach (var rewording in Under(file.Root, other!.Root))
                yield return rewording;
        }

        var byKeys = @new.Entries.ToLookup(PathOf);
        foreach (var namesakes in old.Entries.Where(fileEntry => fileEntry.Parent is not null).GroupBy(PathOf))
        {
            foreach (var (before, after) in Pairing.Both(namesakes, byKeys[namesakes.Key], (a, b) => files[a.Document] == b.Document,
                (_, _) => true))
            {
                foreach (var rewording in Under(before.Entry.Value, after.Entry.Value))
                    yield return rewording;
            }
        }

        IEnumerable<TextChange> Under(Language.Syntax.YamlNode before, Language.Syntax.YamlNode after) =>
            Pairing.Of(Prose(old, before), Prose(@new, after), (a, b) => a.Entry.Name == b.Entry.Name)
            .Where(pair => pair.Old?.Lines[0] != pair.New?.Lines[0]).Select(pair => new TextChange(pair.Old, pair.New));
    }

    private static string PathOf(RuleFileEntry fileEntry) => string.Join('\n', fileEntry.Keys);

    // Among a table's columns or a template's parameters, 'source' is a name like any other.
    private static IEnumerable<RuleFileEntry> Prose(ComparedVersion version, Language.Syntax.YamlNode owner) =>
        ((owner as Language.Syntax.YamlMapping)?.Entries ?? [])
        .Where(RuleFileEntry.IsProse).Select(entry => version.Of(entry)!)
        .Where(fileEntry => fileEntry.Parent?.Entry.Name is not ("columns" or "parameters"));
}
