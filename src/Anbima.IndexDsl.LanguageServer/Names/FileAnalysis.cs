using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Language.Binding;
using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.LanguageServer.Files;
using Anbima.IndexDsl.LanguageServer.Protocol;
using Anbima.IndexDsl.Tools.Testing;

namespace Anbima.IndexDsl.LanguageServer.Names;

/// <summary>A rule file or a test file, compiled with all that it uses, and mended where it is half written.</summary>
internal sealed class FileAnalysis
{
    private FileAnalysis(SourceText source, Compilation rules, YamlMapping? cases)
    {
        (Source, Rules, File) = (source, rules, rules.Model.Files.Find(file => file.Document.IsRoot));
        Root = cases ?? File?.Document.Root ?? new YamlMapping([], false, new SourceSpan(source, 0, 0));
    }

    public SourceText Source { get; }

    public YamlMapping Root { get; }

    public Compilation Rules { get; }

    /// <summary>The rule file, or the one that a test file tests, if it exists.</summary>
    public FileScope? File { get; }

    public IEnumerable<KeyContext> KeyContexts => KeyContext.All(Root, ShapeOf(Source.Path));

    /// <summary>Every name in the file and in those that it uses.</summary>
    public IReadOnlyList<NameOccurrence> Occurrences => field ??= OccurrenceFinder.Find(this);

    public static bool IsTests(string path) => path.EndsWith(SourceSet.TestSuffix, StringComparison.OrdinalIgnoreCase);

    public static FieldsShape ShapeOf(string path) => IsTests(path) ? CaseFileShape.File : RuleFileShape.File;

    public static FileAnalysis Of(string path, Func<string, string?> read)
    {
        var source = new SourceText(path, Mended(path) ?? "");
        var rules = Compilation.Compile(new SourceSet([IsTests(path) ? CaseFinder.RulesOf(path) : path], Mended));
        var cases = !IsTests(path) ? null
            : YamlReader.Read(source, new DiagnosticBag()) as YamlMapping ?? new YamlMapping([], false, new SourceSpan(source, 0, 0));
        return new FileAnalysis(source, rules, cases);

        string? Mended(string wanted) =>
            read(wanted) is var text && (text is null || SourceSet.IsBundled(wanted)) ? text : YamlRepair.Mend(text);
    }

    /// <summary>The names that are visible under some keys. In a test case, they are those of the index that it runs.</summary>
    public VisibleNames? NamesVisibleAt(string[] keys)
    {
        if (File is null || !IsTests(Source.Path))
            return File is null ? null : new VisibleNames(Rules.Model, File, keys);
        var named = keys is ["cases", var name, ..] ? ((Root["cases"] as YamlMapping)?[name] as YamlMapping)?.Text("index") : null;
        var index = File.Own.FirstOrDefault(symbol =>
            symbol is { Kind: SymbolKind.Index, IsTemplate: false }
                && (named is null || Spelling.Fold(named) == Spelling.Fold(symbol.Name)));
        return new VisibleNames(Rules.Model, File, index is null ? [] : ["indices", index.Entry.Name]);
    }

    /// <summary>The name under a cursor, once for each thing that it stands for.</summary>
    public List<NameOccurrence> OccurrencesAt(Position position)
    {
        var offset = Source.OffsetOf(position);
        return [.. Occurrences.Where(occurrence => occurrence.Span.Source.Path == Source.Path && occurrence.Span.Touches(offset))];
    }
}
