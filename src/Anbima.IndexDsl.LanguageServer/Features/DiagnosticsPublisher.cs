using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.LanguageServer.Files;
using Anbima.IndexDsl.LanguageServer.Names;
using Anbima.IndexDsl.LanguageServer.Protocol;
using Anbima.IndexDsl.Tools.Testing;
using Anbima.IndexDsl.Tools.Translations;

namespace Anbima.IndexDsl.LanguageServer.Features;

/// <summary>Checks each open file as <c>indexdsl check</c> would, and shows each mistake in the file that has it.</summary>
internal sealed class DiagnosticsPublisher(Workspace workspace)
{
    private readonly Dictionary<string, Check> checks = [];
    private readonly HashSet<string> touched = [];
    private ILookup<string, Problem> shown = Array.Empty<Problem>().ToLookup(problem => problem.Path);

    /// <summary>Drops what is known of the files that read a changed one; with no path, of all files.</summary>
    public void Forget(string? changed)
    {
        foreach (var (path, check) in checks.Where(known => changed is null || known.Value.Read.Contains(changed)).ToList())
        {
            checks.Remove(path);
            touched.UnionWith(check.Problems.Select(problem => problem.Path).Append(path));
        }
    }

    /// <summary>Checks what has changed, and gives all the diagnostics of each file that this concerns.</summary>
    public List<(TextDocument Document, EditorDiagnostic[] Diagnostics)> News()
    {
        foreach (var path in workspace.OpenPaths.Where(path => !checks.ContainsKey(path) && !SourceSet.IsBundled(path)))
            touched.UnionWith((checks[path] = Run(path)).Problems.Select(problem => problem.Path).Append(path));
        shown = checks.Values.SelectMany(check => check.Problems)
            .DistinctBy(problem => (problem.Path, problem.Shown.Range, problem.Shown.Code, problem.Shown.Message))
            .ToLookup(problem => problem.Path);
        var news = touched.Order(StringComparer.Ordinal)
            .Select(path => (workspace.Document(path), shown[path].Select(problem => problem.Shown).ToArray())).ToList();
        touched.Clear();
        return news;
    }

    /// <summary>The compiler's own mends for the mistakes that touch a range.</summary>
    public CodeAction[] Fixes(SourceText source, TextRange range)
    {
        var (start, end, uri) = (source.OffsetOf(range.Start), source.OffsetOf(range.End), workspace.Document(source.Path).Uri);
        return
        [
            .. from problem in shown[source.Path]
               let place = problem.Shown.Range
               where problem.Replacement is not null && source.OffsetOf(place.Start) <= end && start <= source.OffsetOf(place.End)
               let edit = new TextEdit(place, problem.Replacement!)
               select new CodeAction(Title(edit.NewText), [problem.Shown], new WorkspaceEdit(new() { [uri] = [edit] })),
        ];

        static string Title(string text) => text.Length == 0 ? "Remove this" : $"Change to '{text.ReplaceLineEndings(" ")}'";
    }

    private Check Run(string path)
    {
        var read = new HashSet<string> { path };
        IReadOnlyList<Diagnostic> diagnostics = [];
        try
        {
            if (FileAnalysis.IsTests(path))
            {
                CaseFile.Load(path, Read);
            }
            else
            {
                var root = SourceSet.IsTranslation(path) ? SourceSet.RulesOf(path).FirstOrDefault(rules => Read(rules) is not null) : null;
                var rules = Compilation.Compile(new SourceSet([root ?? path], Read));
                diagnostics = [.. rules.Diagnostics, .. TranslationCheck.Of(rules)];
            }
        }
        catch (IndexDslException mistakes)
        {
            diagnostics = mistakes.Diagnostics;
        }
        catch (Exception fault)
        {
            // A file that cannot be checked must not look sound.
            diagnostics = [new Diagnostic(Severity.Error, Code.Unreadable, $"the file could not be checked: {fault.Message}")];
        }

        return new Check(read, [.. diagnostics.Select(diagnostic => Place(diagnostic, path))]);

        string? Read(string wanted)
        {
            read.Add(wanted);
            return workspace.Read(wanted);
        }
    }

    private Problem Place(Diagnostic diagnostic, string root)
    {
        var message = diagnostic.Help is null ? diagnostic.Message : $"{diagnostic.Message}\n{diagnostic.Help}";
        var severity = diagnostic.Severity switch { Severity.Error => 1, Severity.Warning => 2, _ => 3 };
        if (diagnostic.Span is { } span && !SourceSet.IsBundled(span.Source.Path))
            return new Problem(
                span.Source.Path, new EditorDiagnostic(span.ToRange(), severity, diagnostic.Code, message), diagnostic.Replacement);

        // The author cannot edit a bundled file, so a mistake that shows there is put on the 'use' of the file that causes it.
        var source = new SourceText(root, workspace.Read(root) ?? "");
        var use = (YamlReader.Read(source, new DiagnosticBag()) as YamlMapping)?.Entry("use")?.Key.Span;
        var isElsewhere = diagnostic.File is not null && diagnostic.File != root;
        var range = (isElsewhere && use is { } key ? key : new SourceSpan(source, 0, source.LineText(1).Length)).ToRange();
        var moved = new EditorDiagnostic(range, severity, diagnostic.Code, isElsewhere ? $"in {diagnostic.File}: {message}" : message)
        {
            RelatedInformation = diagnostic.Span is { } there ? [new(workspace.Locate(there), diagnostic.Message)] : null,
        };
        return new Problem(root, moved, null);
    }

    private sealed record Problem(string Path, EditorDiagnostic Shown, string? Replacement);

    /// <summary>What was found in one open file and those it uses, and every path that was sought for that.</summary>
    private sealed record Check(HashSet<string> Read, Problem[] Problems);
}
