using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Language.Binding;
using Anbima.IndexDsl.Language.Syntax;

namespace Anbima.IndexDsl.LanguageServer.Names;

/// <summary>The names that can be used at a place in a rule file, given by the keys that lead to it.</summary>
internal sealed class VisibleNames(SemanticModel model, FileScope file, string[] keys)
{
    public FileScope File { get; } = file;

    /// <summary>The template or index that the place is in.</summary>
    public Symbol? Owner => keys is ["templates" or "indices", var name, ..] ? Own(SymbolKind.Index, name) : null;

    /// <summary>The definition that the place is in.</summary>
    public Symbol? Definition => keys switch
    {
        ["define", var name, ..] => Own(SymbolKind.Definition, name),
        [_, _, "define", var name, ..] => Owner?.Members.Find(member => member.Kind == SymbolKind.Definition && member.Entry.Name == name),
        _ => null,
    };

    /// <summary>The columns of the table that the place is in, or whose rows its alert tests.</summary>
    public IReadOnlyList<Symbol> Row => (keys is ["tables", var name, ..] ? Own(SymbolKind.Table, name)
        : Alert?.Text("for each") is { } subject && subject.StartsWith(AlertKeys.RowOf, StringComparison.Ordinal)
            ? Find(SymbolKind.Table, subject[AlertKeys.RowOf.Length..])
            : null)?.Members ?? [];

    /// <summary>
    /// Where the names that hold only here are declared: a definition's arguments, or the values that an alert shows before the place.
    /// </summary>
    public IEnumerable<SourceSpan> Locals => Definition is { } definition ? Arguments(definition)
        : (Alert?.Section("show") ?? []).TakeWhile(value => keys is not [_, _, _, _, "show", var own, ..] || value.Name != own)
            .Select(ShownName).Where(span => Word.Split(span.Text) is [{ Kind: TokenKind.Name }]);

    private YamlMapping? Alert => keys is [_, _, "alerts", var name, ..]
        ? (Owner?.Body["alerts"] as YamlMapping)?[name] as YamlMapping : null;

    public IndexScope Scope => field ??= Owner is { } owner ? IndexScope.Of(model, owner) : IndexScope.Of(model, File);

    /// <summary>The definitions and parameters of the template or index and of all that it draws on, nearest first.</summary>
    public IEnumerable<Symbol> Members => Scope.Layers.Symbols.SelectMany(layer => layer.Members).Reverse();

    /// <summary>All that a bare name may stand for, but arguments and built-in names. Of namesakes, the first wins.</summary>
    public IEnumerable<Symbol> Names => Row.Concat(Members).Concat(Visible(SymbolKind.Definition)).Concat(
        Visible(SymbolKind.Table).Where(symbol => symbol.Table is { ListsInstruments: true })
            .OrderBy(symbol => symbol.Table != Scope.Plan.Universe).SelectMany(table => table.Members));

    /// <summary>What the file declares or can see, nearest first.</summary>
    public IEnumerable<Symbol> Visible(SymbolKind kind) => File.Visible(kind).OrderByDescending(symbol => model.Files.IndexOf(symbol.File));

    public Symbol? Find(SymbolKind kind, string? name) => Visible(kind).FirstOrDefault(symbol => symbol.Name == name);

    /// <summary>Where a definition's key names each of its arguments.</summary>
    public static IEnumerable<SourceSpan> Arguments(Symbol definition) => definition.Parameters.Count == 0 ? []
        : Word.Split(definition.Entry.Key.Text).Skip(1).Where(word => word.Kind == TokenKind.Name)
            .Select(word => word.In(definition.Entry.Key));

    /// <summary>Where a key under an alert's <c>show</c> names its value.</summary>
    public static SourceSpan ShownName(YamlEntry value) => value.Key.SpanOf(new Extent(0, AlertKeys.LocalName(value.Key.Text).Name.Length));

    private Symbol? Own(SymbolKind kind, string key) => File.Own.FirstOrDefault(symbol => symbol.Kind == kind && symbol.Entry.Name == key);
}
