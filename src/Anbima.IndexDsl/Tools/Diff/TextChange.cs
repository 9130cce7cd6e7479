namespace Anbima.IndexDsl.Comparison;

/// <summary>A title, description or citation that was changed, added or removed. It changes no result.</summary>
internal sealed record Rewording(Passage? Before, Passage? After)
{
    public Passage Subject => After ?? Before!;

    /// <summary>The rewordings of whatever both editions have under the same keys, even if it moved to another file.</summary>
    public static IEnumerable<Rewording> Between(Edition old, Edition @new)
    {
        var files = old.Compilation.Documents.ToDictionary(file => file, file => @new.Counterpart(file, old));
        foreach (var (file, other) in files.Where(pair => pair.Value is not null))
        {
            foreach (var rewording in Under(file.Root, other!.Root))
                yield return rewording;
        }

        var byKeys = @new.Passages.ToLookup(PathOf);
        foreach (var namesakes in old.Passages.Where(passage => passage.Parent is not null).GroupBy(PathOf))
        {
            foreach (var (before, after) in Pairing.Both(namesakes, byKeys[namesakes.Key], (a, b) => files[a.Document] == b.Document,
                (_, _) => true))
            {
                foreach (var rewording in Under(before.Entry.Value, after.Entry.Value))
                    yield return rewording;
            }
        }

        IEnumerable<Rewording> Under(Syntax.YamlNode before, Syntax.YamlNode after) =>
            Pairing.Of(Prose(old, before), Prose(@new, after), (a, b) => a.Entry.Name == b.Entry.Name)
            .Where(pair => pair.Old?.Lines[0] != pair.New?.Lines[0]).Select(pair => new Rewording(pair.Old, pair.New));
    }

    private static string PathOf(Passage passage) => string.Join('\n', passage.Keys);

    // Among a table's columns or a template's parameters, 'source' is a name like any other.
    private static IEnumerable<Passage> Prose(Edition edition, Syntax.YamlNode owner) => ((owner as Syntax.YamlMapping)?.Entries ?? [])
        .Where(Passage.IsProse).Select(entry => edition.Of(entry)!)
        .Where(passage => passage.Parent?.Entry.Name is not ("columns" or "parameters"));
}
