using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.LanguageServer.Protocol;

namespace Anbima.IndexDsl.LanguageServer.Files;

/// <summary>The files as the editor has them: an open document's text wins over the disk's.</summary>
internal sealed class Workspace
{
    private static readonly EnumerationOptions Unlinked = new() { AttributesToSkip = FileAttributes.Hidden | FileAttributes.System };

    private readonly Dictionary<string, (TextDocument Document, SourceText Source)> open = [];
    private readonly HashSet<string> folders = [];

    public IEnumerable<string> OpenPaths => open.Keys;

    public void ChangeFolders(WorkspaceFolder[] added, WorkspaceFolder[] removed)
    {
        folders.ExceptWith(removed.Select(folder => FileUris.PathOf(folder.Uri)));
        folders.UnionWith(added.Select(folder => FileUris.PathOf(folder.Uri)));
    }

    public string Open(TextDocumentItem item)
    {
        var path = FileUris.PathOf(item.Uri);
        open[path] = (new TextDocument(item.Uri, item.Version), new SourceText(path, item.Text));
        return path;
    }

    public string Change(TextDocument document, ContentChange[] changes)
    {
        var source = Source(document);
        foreach (var (text, range) in changes)
        {
            var (start, end) = range is null ? (0, source.Text.Length) : (source.OffsetOf(range.Start), source.OffsetOf(range.End));
            source = new SourceText(source.Path, source.Text[..start] + text + source.Text[Math.Max(start, end)..]);
        }

        open[source.Path] = (document, source);
        return source.Path;
    }

    public string Close(TextDocument document)
    {
        var path = FileUris.PathOf(document.Uri);
        open.Remove(path);
        return path;
    }

    public SourceText Source(TextDocument document)
    {
        var path = FileUris.PathOf(document.Uri);
        return new SourceText(path, Read(path) ?? throw Connection.Refusal($"there is no file {document.Uri}"));
    }

    /// <summary>A file's text, or null if there is none. The copy of a bundled file changes nothing, even if it is edited.</summary>
    public string? Read(string path) =>
        !SourceSet.IsBundled(path) && open.TryGetValue(path, out var file) ? file.Source.Text : SourceSet.ReadFile(path);

    /// <summary>A file as the editor names it, with its version if it is open.</summary>
    public TextDocument Document(string path) => open.TryGetValue(path, out var file) ? file.Document : new(FileUris.UriOf(path));

    public Location Locate(SourceSpan span) => new(Document(span.Source.Path).Uri, span.ToRange());

    /// <summary>The rule and test files that are open, beside one that is, or in the editor's folders.</summary>
    public IEnumerable<string> Files()
    {
        var beside = open.Keys.Where(Path.IsPathRooted).Select(Path.GetDirectoryName).OfType<string>().Distinct();
        var found = folders.SelectMany(folder => YamlFiles(folder, depth: 16))
            .Concat(beside.SelectMany(folder => YamlFiles(folder, depth: 0)));
        return open.Keys.Union(found.Distinct().Where(StatesTheLanguage)).Where(path => !SourceSet.IsTranslation(path))
            .Order(StringComparer.Ordinal);
    }

    /// <summary>The YAML files in a folder and some levels below it, without hidden folders and links to folders.</summary>
    public static IEnumerable<string> YamlFiles(string folder, int depth) => !Directory.Exists(folder) ? []
        : new DirectoryInfo(folder).EnumerateFileSystemInfos("*", Unlinked).SelectMany(entry => entry switch
        {
            _ when HiddenFiles.IsHidden(entry.Name) => [],
            DirectoryInfo { LinkTarget: null, Name: not "node_modules" } when depth > 0 => YamlFiles(entry.FullName, depth - 1),
            FileInfo when entry.Extension.ToLowerInvariant() is ".yaml" or ".yml" => [SourceSet.Normalize(entry.FullName)],
            _ => [],
        });

    private bool StatesTheLanguage(string path)
    {
        try
        {
            return Read(path)?.Contains("language", StringComparison.Ordinal) ?? false;
        }
        catch (Exception unreadable) when (unreadable is IndexDslException or IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
