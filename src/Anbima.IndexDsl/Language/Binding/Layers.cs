using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Language.Syntax;

namespace Anbima.IndexDsl.Language.Binding;

/// <summary>A key's entry, and the file in which its names are looked up.</summary>
internal sealed record DeclaredEntry(YamlEntry Entry, FileScope File)
{
    /// <summary>Whether it comes to an index only through one that it is part of.</summary>
    public bool IsParents { get; init; }

    public YamlMapping? Body => Entry.Value as YamlMapping;

    public DeclaredEntry? this[string key] => Body?.Entry(key) is { } entry ? new DeclaredEntry(entry, File) : null;
}

/// <summary>An index and all that it draws on, furthest first. For each key the last layer that gives it wins.</summary>
internal sealed class Layers
{
    /// <summary>
    /// A part takes its members from its parent, so it does not also take the rules that chose them, or its parent's end.
    /// </summary>
    private static readonly string[] KeptByParent =
        ["part of", "combines", "rebalance", "also rebalance when", "where", "eligible", "quantity", "share", "cap", "caps", "floor",
            "switch", "until", "ends when"];

    private readonly SemanticModel model;
    private readonly List<Symbol> symbols = [];
    private readonly HashSet<Symbol> throughParent = [];
    private readonly List<Symbol> open = [];

    public Layers(SemanticModel model, Symbol? index)
    {
        this.model = model;
        if (index is not null)
            Add(index, isParent: false);
    }

    public IReadOnlyList<Symbol> Symbols => symbols;

    /// <summary>Whether rules may be missing because of a mistake that is already reported.</summary>
    public bool IsIncomplete { get; private set; }

    public DeclaredEntry? this[string key] => All(key).LastOrDefault();

    public IEnumerable<DeclaredEntry> All(string key)
    {
        foreach (var symbol in symbols)
        {
            if (symbol.Body.Entry(key) is { } entry && !(throughParent.Contains(symbol) && KeptByParent.Contains(key)))
                yield return new DeclaredEntry(entry, symbol.File) { IsParents = throughParent.Contains(symbol) };
        }
    }

    /// <summary>The named entries under a key in all layers. One with an earlier one's name takes its place.</summary>
    public IReadOnlyList<DeclaredEntry> Merged(string key)
    {
        var merged = new OrderedDictionary<string, DeclaredEntry>();
        foreach (var layer in All(key))
        {
            foreach (var entry in layer.Body?.Entries ?? [])
                merged[entry.Name] = layer with { Entry = entry };
        }

        return [.. merged.Values];
    }

    private void Add(Symbol symbol, bool isParent)
    {
        open.Add(symbol);
        IsIncomplete |= symbol.Entry.Value is not YamlMapping || symbol.Body.Entries.Any(LosesRules);
        foreach (var key in (ReadOnlySpan<string>)["part of", "extends"])
        {
            foreach (var name in symbol.Body[key]?.Scalars ?? [])
            {
                var other = name.Text.Length == 0
                    ? null : symbol.File.Require(SymbolKind.Index, name.Text, name.Span, key == "extends" ? "template or index" : "index");
                model.Spend(1, name.Span);
                if (other is null || (key == "part of" && IndexScope.IsRefusedAsTemplate(other, name.Span, model)))
                    IsIncomplete = true;
                else if (open.Contains(other))
                    RefuseCircle(name, open[open.IndexOf(other)..]);
                else if (open.Count + symbols.Count >= RuleLimits.Layers && !symbols.Contains(other))
                    throw SemanticModel.OverLimit(name.Span,
                        $"'{open[0].Name}' draws on more templates and indices than the limit of {RuleLimits.Layers}");
                else if (!symbols.Contains(other))
                    Add(other, isParent || key == "part of");
            }
        }

        open.Remove(symbol);
        symbols.Add(symbol);
        if (isParent)
            throughParent.Add(symbol);
    }

    private static bool LosesRules(YamlEntry entry) => entry.Name switch
    {
        "extends" or "part of" => !entry.Value.IsListOfNames,
        "define" or "with" or "parameters" => entry.Value is not YamlMapping,
        var key => !RuleFileShape.IsIndexKey(key),
    };

    private void RefuseCircle(YamlScalar name, List<Symbol> circle)
    {
        model.Diagnostics.Error(Code.Cycle, name.Span,
            $"these draw on each other: {string.Join(" -> ", circle.Append(circle[0]).Select(s => s.Name))}",
            "one of them must do without the next; put what they share in a template", cause: Symbol.NameOfCircle(circle));
        IsIncomplete = true;
    }
}
