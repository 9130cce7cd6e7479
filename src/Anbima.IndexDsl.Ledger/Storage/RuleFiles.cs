using Anbima.IndexDsl.Language.Syntax;

namespace Anbima.IndexDsl.Ledger.Storage;

/// <summary>
/// The text of some rule files and of all that they use, the bundled ones included, so that they compile with no other file.
/// </summary>
internal sealed class RuleFiles
{
    private readonly IReadOnlyList<string> roots;
    private readonly Dictionary<string, string> texts;
    private Compilation? compilation;

    private RuleFiles(IReadOnlyList<string> roots, Dictionary<string, string> texts) => (this.roots, this.texts) = (roots, texts);

    public Compilation Compilation => compilation ??= Compilation.Compile(new SourceSet(roots, texts.GetValueOrDefault));

    /// <summary>The files whose indices are wanted.</summary>
    public IReadOnlyList<string> Roots => roots;

    /// <summary>The files that have the text of an earlier release's bundled file, which this release has changed.</summary>
    public IEnumerable<string> Outdated =>
        texts.Where(file => ReleasedRules.Successor(file.Value) is not null).Select(file => file.Key).Order(StringComparer.Ordinal);

    /// <summary>Compiles rule files, and keeps just what the compiler read.</summary>
    public static RuleFiles Capture(SourceSet sources)
    {
        // A file that is reached both by an absolute and by a relative path would be two files when read from another folder.
        var roots = !sources.Roots.Any(Path.IsPathRooted) ? sources.Roots
            : [.. sources.Roots.Select(path => SourceSet.IsBundled(path) ? path : SourceSet.Normalize(Path.GetFullPath(path)))];
        var texts = new Dictionary<string, string>();
        var compiled = Compilation.Compile(new SourceSet(roots, path => sources.Read(path) is { } text ? texts[path] = text : null));
        return new RuleFiles([.. roots.Distinct().Where(texts.ContainsKey)], texts) { compilation = compiled };
    }

    public static RuleFiles Of(Database database, Call call)
    {
        var files = database.Query("SELECT path, text, root IS NOT NULL FROM rule_files WHERE call = ?1 ORDER BY root",
            row => (Path: row.GetString(0), Text: row.GetString(1), IsRoot: row.GetBoolean(2)), call.Rules);
        return new RuleFiles([.. files.Where(file => file.IsRoot).Select(file => file.Path)],
            files.ToDictionary(file => file.Path, file => file.Text));
    }

    /// <summary>Whether one of the files has this text.</summary>
    public bool Has(string text) => texts.Values.Any(own => ReleasedRules.AreSame(own, text));

    /// <summary>
    /// These rules with this release's text in each outdated file for which <paramref name="isTaken"/> accepts that text. Null if there
    /// is no such file, or if the rules then have errors.
    /// </summary>
    public RuleFiles? Updated(Func<string, bool> isTaken)
    {
        var updated = texts.ToDictionary(file => file.Key,
            file => ReleasedRules.Successor(file.Value) is { } successor && isTaken(successor) ? successor : file.Value);
        if (updated.All(file => texts[file.Key] == file.Value))
            return null;
        var compiled = Compilation.Compile(new SourceSet(roots, path => updated.GetValueOrDefault(path) ?? NewlyUsed(path)));
        return compiled.HasErrors ? null : new RuleFiles(roots, updated) { compilation = compiled };
    }

    public bool IsSameText(RuleFiles other) =>
        roots.SequenceEqual(other.roots) && texts.Count == other.texts.Count
            && texts.All(file => other.texts.GetValueOrDefault(file.Key) == file.Value);

    public void Store(Database database, int call)
    {
        foreach (var (path, text) in texts)
        {
            int? place = roots.Contains(path) ? roots.TakeWhile(root => root != path).Count() : null;
            database.Execute("INSERT INTO rule_files VALUES (?1, ?2, ?3, ?4)", call, path, place, text);
        }
    }

    private static string FolderOf(string path) => path[..(path.LastIndexOf('/') + 1)];

    /// <summary>A bundled file that a new text uses and no old one did. It is sought in the bundle, or beside a copy of another.</summary>
    private string? NewlyUsed(string path)
    {
        if (SourceSet.IsBundled(path))
            return SourceSet.ReadFile(path);
        var names = texts.ToDictionary(file => file.Key, file => ReleasedRules.NameOf(file.Value));
        return names.Where(file => file.Value is not null && FolderOf(file.Key) == FolderOf(path))
            .Select(file => FolderOf(file.Value!) + path[FolderOf(path).Length..])
            .Where(name => !names.ContainsValue(name)).Select(ReleasedRules.TextOf).FirstOrDefault(text => text is not null);
    }
}
