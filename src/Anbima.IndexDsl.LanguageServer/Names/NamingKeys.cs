using Anbima.IndexDsl.Binding;

namespace Anbima.IndexDsl.LanguageServer.Names;

/// <summary>The keys whose text names something declared.</summary>
internal static class Referents
{
    /// <summary>What the text under some keys may name; null where it is no name.</summary>
    public static IEnumerable<Symbol>? Of(string[] keys, Sight sight) => keys switch
    {
        ["templates" or "indices", _, "extends"] => Others(sight).OrderBy(index => !index.IsTemplate),
        ["templates" or "indices", _, "part of" or "combines"] or ["templates" or "indices", _, "switch", "to"] =>
            Others(sight).Where(index => !index.IsTemplate),
        ["templates" or "indices", _, "universe"] or ["cash flows", _, "of"] => Universes(sight),
        ["templates" or "indices" or "tables", _, "calendar"] => sight.Visible(SymbolKind.Calendar),
        ["templates", _, "parameters", _] => sight.Visible(SymbolKind.Enumeration),
        ["tables", _, "columns", _] => sight.Visible(SymbolKind.Enumeration).Concat(Universes(sight)),
        ["tables", _, "key"] => sight.Row,
        ["cases", _, "index"] => sight.File.Own.Where(symbol => symbol is { Kind: SymbolKind.Index, IsTemplate: false }),
        _ => null,
    };

    private static IEnumerable<Symbol> Others(Sight sight) => sight.Visible(SymbolKind.Index).Where(index => index != sight.Owner);

    private static IEnumerable<Symbol> Universes(Sight sight) =>
        sight.Visible(SymbolKind.Table).Where(symbol => symbol.Table is { ListsInstruments: true });
}
