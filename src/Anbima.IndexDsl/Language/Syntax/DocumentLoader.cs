using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Core.Text;

namespace Anbima.IndexDsl.Language.Syntax;

/// <summary>Parses the root files and all that they use. A file comes after the files that it uses.</summary>
internal sealed class DocumentLoader(SourceSet sources, DiagnosticBag diagnostics)
{
    private readonly Dictionary<string, Document> opened = [];
    private readonly List<Document> open = [];
    private readonly List<Document> finished = [];
    private readonly ShapeChecker checker = new(diagnostics) { TrustsBundled = sources.Wanted is not null };
    private int characters;
    private bool isOverLimit;

    public static IReadOnlyList<Document> Load(SourceSet sources, DiagnosticBag diagnostics)
    {
        var loader = new DocumentLoader(sources, diagnostics);
        foreach (var path in sources.Roots)
        {
            if (loader.Open(path) is { } document)
                document.IsRoot = true;
            else if (!loader.isOverLimit)
                diagnostics.Add(new Diagnostic(Severity.Error, Code.Unreadable, "there is no such rule file", file: path));
        }

        return loader.finished;
    }

    private Document? Open(string path)
    {
        if (path.Length == 0 || path.Contains('\0') || isOverLimit)
            return null;
        var identity = SourceSet.IsBundled(path) ? path : Path.GetFullPath(path);
        if (opened.TryGetValue(identity, out var document))
            return document;
        try
        {
            if (sources.Read(path) is not { } text)
                return null;
            if (SourceSet.IsTranslation(path))
            {
                throw new IndexDslException(Code.Unreadable, "this is a translation, and not a rule file",
                    $"its rules belong in {Path.GetFileName(SourceSet.RulesOf(path)[0])}, beside it", path, 1);
            }

            CheckLimits(path, text);
            document = Document.Parse(new SourceText(path, text), diagnostics, checker);
        }
        catch (IndexDslException refusal)
        {
            diagnostics.Add(refusal.Diagnostics[0]);
            document = new Document(new SourceText(path, ""), null);
        }

        opened.Add(identity, document);
        open.Add(document);
        foreach (var use in document.Root["use"]?.Scalars ?? [])
        {
            if (use.Text.Length > 0 && !diagnostics.IsFull)
                Import(document, use);
            else
                document.IsIncomplete = true;
        }

        open.Remove(document);
        finished.Add(document);
        return document;
    }

    private void CheckLimits(string path, string text)
    {
        var limit = text.Length > RuleLimits.FileBytes ? $"the file is over the limit of {RuleLimits.FileBytes >> 20} MB for a rule file"
            : opened.Count >= RuleLimits.Files ? $"more rule files are in use than the limit of {RuleLimits.Files}"
            : (characters += text.Length) > RuleLimits.AllBytes
            ? $"together the rule files are over the limit of {RuleLimits.AllBytes >> 20} MB"
            : null;
        isOverLimit = limit is not null;
        if (limit is not null)
            throw new IndexDslException(Code.OverLimit, limit, file: path, line: 1);
    }

    private void ReportMissing(Document document, YamlScalar use, string sought)
    {
        var from = Path.GetDirectoryName(use.Text) is { Length: > 0 } steps ? steps + "/" : "";
        var folder = Path.GetDirectoryName(sought) is { Length: > 0 } parent ? parent : ".";
        var beside = Directory.Exists(folder) ? Directory.EnumerateFiles(folder, "*.y*ml", new EnumerationOptions()) : [];
        var bundled = SourceSet.BundledLibraries.Select(SourceSet.UseOf).ToList();
        var known = beside.Where(file => SourceSet.IsRuleFile(file) && Path.GetFullPath(file) != Path.GetFullPath(document.Source.Path))
            .Select(file => from + Path.GetFileNameWithoutExtension(file)).Concat(bundled);
        var typed = SourceSet.IsRuleFile(use.Text) ? Path.ChangeExtension(use.Text, null) : use.Text;
        var meant = Spelling.Nearest(typed, known) ?? Spelling.Nearest("lib/" + typed + " ", bundled);
        var help = meant is not null ? $"did you mean '{meant}'?"
            : use.Text.Contains(',') ? $"write a list in square brackets: [{use.Text}]"
            : $"looked for {sought}; the bundled files are: {string.Join(", ", bundled)}";
        diagnostics.Error(Code.MissingImport, use.Span, $"there is no rule file '{use.Text}', beside this one or bundled", help, meant);
    }

    private void Import(Document document, YamlScalar use)
    {
        // A file may bear the name of the bundled one that it uses.
        var candidates = SourceSet.Candidates(document.Source.Path, use.Text);
        var imported = candidates.Select(Open).FirstOrDefault(file => file is not null && file != document);
        if (imported is null)
        {
            if (!isOverLimit)
                ReportMissing(document, use, candidates.First().Replace('\0', ' '));
        }
        else if (open.Contains(imported))
        {
            var circle = open.Skip(open.IndexOf(imported)).Append(imported).Select(file => Path.GetFileName(file.Source.Path));
            diagnostics.Error(Code.Cycle, use.Span, $"these files use each other: {string.Join(" -> ", circle)}",
                "move what they share to a third file");
        }
        else
        {
            document.Imports.Add((use, imported));
        }

        document.IsIncomplete |= imported is null || imported.IsIncomplete || open.Contains(imported);
    }
}
