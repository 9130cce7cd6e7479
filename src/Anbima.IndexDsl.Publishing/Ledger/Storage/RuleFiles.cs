using Anbima.IndexDsl.Syntax;

namespace Anbima.IndexDsl.Publishing.Ledger.Storage;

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

    /// <summary>The bundled files among these whose text in this release is another.</summary>
    public IEnumerable<string> Outdated =>
        texts.Where(file => SourceSet.IsBundled(file.Key) && SourceSet.ReadFile(file.Key) != file.Value).Select(file => file.Key);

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
}
