using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Language.Binding;
using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Tools.Diff;

/// <summary>One of the two versions being compared, and the way from its plan back to its text.</summary>
internal sealed class ComparedVersion
{
    private readonly OrderedDictionary<SourceSpan, RuleFileEntry> entries = [];
    private readonly Dictionary<IndexPlan, IndexScope> scopes;
    private readonly HashSet<string> definitions;

    public ComparedVersion(Compilation compilation)
    {
        (Compilation, Plan) = (compilation, compilation.Plan);
        scopes = compilation.Model.Scopes.Values.ToDictionary(scope => scope.Plan);
        Symbols = [.. compilation.Model.Files.SelectMany(file => file.Own)];
        definitions = [.. Symbols.Concat(Symbols.SelectMany(symbol => symbol.Members)).Where(s => s.Kind == SymbolKind.Definition)
            .Select(s => s.Name)];
        foreach (var document in compilation.Documents)
            Add(document, null, document.Root);
    }

    public Compilation Compilation { get; }

    public EvaluationPlan Plan { get; }

    public IReadOnlyList<Symbol> Symbols { get; }

    /// <summary>Every key of every file, in the order of the text.</summary>
    public IEnumerable<RuleFileEntry> Entries => entries.Values;

    public RuleFileEntry this[SourceSpan key] => entries[key];

    public IndexScope ScopeOf(IndexPlan index) => scopes[index];

    public bool Defines(string name) => definitions.Contains(name);

    public RuleFileEntry? Of(Rule? rule) => rule is null ? null : entries[rule.Span];

    public RuleFileEntry? Of(YamlEntry? entry) => entry is null ? null : entries[entry.Key.Span];

    /// <summary>Where an index gets one of its keys, whether from itself or from what it extends.</summary>
    public RuleFileEntry? Of(IndexPlan index, string key) => Of(scopes[index].Layers[key]?.Entry);

    /// <summary>
    /// The file that stands here for one of another version: the only one asked for, or else the one with the most of its path.
    /// </summary>
    public Document? Counterpart(Document other, ComparedVersion of)
    {
        var roots = Compilation.Documents.Where(file => file.IsRoot).ToList();
        if (other.IsRoot && of.Compilation.Documents.Count(file => file.IsRoot) == 1 && roots is [var only])
            return only;
        return Compilation.Documents.Where(file => Shared(file) > 0).MaxBy(Shared);

        int Shared(Document file) => Steps(file).Zip(Steps(other)).TakeWhile(step => step.First == step.Second).Count();

        static IEnumerable<string> Steps(Document file) => Enumerable.Reverse(file.Source.Path.Split('/', ':'));
    }

    private void Add(Document document, RuleFileEntry? parent, YamlMapping mapping)
    {
        foreach (var entry in mapping.Entries)
        {
            var fileEntry = entries[entry.Key.Span] = new RuleFileEntry(document, parent, entry);
            if (entry.Value is YamlMapping inner)
                Add(document, fileEntry, inner);
        }
    }
}
