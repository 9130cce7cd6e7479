using Anbima.IndexDsl.Diagnostics;

namespace Anbima.IndexDsl.Syntax;

/// <summary>Parses the root files and all that they use. A file comes after the files that it uses.</summary>
internal sealed class DocumentLoader(SourceSet sources, DiagnosticBag diagnostics)
{
    private readonly Dictionary<string, Document> opened = [];
    private readonly List<Document> open = [];
    private readonly List<Document> finished = [];

    public static IReadOnlyList<Document> Load(SourceSet sources, DiagnosticBag diagnostics)
    {
        var loader = new DocumentLoader(sources, diagnostics);
        foreach (var path in sources.Roots)
        {
            if (loader.Open(path) is { } document)
                document.IsRoot = true;
            else
                diagnostics.Add(new Diagnostic(Severity.Error, Code.Unreadable, "there is no such rule file", file: path));
        }

        return loader.finished;
    }

    private Document? Open(string path)
    {
        if (path.Contains('\0'))
            return null;
        var identity = SourceSet.IsBundled(path) ? path : Path.GetFullPath(path);
        if (opened.TryGetValue(identity, out var document))
            return document;
        try
        {
            if (sources.Read(path) is not { } text)
                return null;
            if (opened.Count >= RuleLimits.Files)
                throw new IndexDslException(Code.OverLimit, $"more rule files are in use than the limit of {RuleLimits.Files}", file: path, line: 1);
            document = Document.Parse(new SourceText(path, text), diagnostics);
        }
        catch (IndexDslException refusal)
        {
            diagnostics.Add(refusal.Diagnostics[0]);
            document = new Document(new SourceText(path, ""), null);
        }

        opened.Add(identity, document);
        open.Add(document);
        foreach (var use in document.Root["use"]?.Scalars ?? [])
            Import(document, use);
        open.Remove(document);
        finished.Add(document);
        return document;
    }

    private void Import(Document document, YamlScalar use)
    {
        // A file may bear the name of the bundled one that it uses.
        var candidates = SourceSet.Candidates(document.Source.Path, use.Text);
        var imported = candidates.Select(Open).FirstOrDefault(file => file is not null && file != document);
        if (imported is null)
        {
            var bundled = SourceSet.BundledFiles.Where(SourceSet.IsRuleFile).Select(path => path[SourceSet.BundledFolder.Length..^".yaml".Length]);
            diagnostics.Unknown(Code.MissingImport, use.Span, $"there is no rule file '{use.Text}', beside this one or bundled", use.Text, bundled,
                $"looked for {candidates.First()}");
        }
        else if (open.Contains(imported))
        {
            var circle = open.Skip(open.IndexOf(imported)).Append(imported).Select(file => Path.GetFileName(file.Source.Path));
            diagnostics.Error(Code.Cycle, use.Span, $"these files use each other: {string.Join(" -> ", circle)}", "move what they share to a third file");
        }
        else
        {
            document.Imports.Add((use, imported));
        }

        document.IsIncomplete |= imported is null || imported.IsIncomplete || open.Contains(imported);
    }
}
