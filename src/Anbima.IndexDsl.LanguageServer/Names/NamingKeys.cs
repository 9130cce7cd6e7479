using Anbima.IndexDsl.Language.Binding;

namespace Anbima.IndexDsl.LanguageServer.Names;

/// <summary>The keys whose text names something declared.</summary>
internal static class NamingKeys
{
    /// <summary>What the text under some keys may name; null where it is no name.</summary>
    public static IEnumerable<Symbol>? Of(string[] keys, VisibleNames visible) => keys switch
    {
        ["templates" or "indices", _, "extends"] => Others(visible).OrderBy(index => !index.IsTemplate),
        ["templates" or "indices", _, "part of" or "combines"] or ["templates" or "indices", _, "switch", "to"] =>
            Others(visible).Where(index => !index.IsTemplate),
        ["templates" or "indices", _, "universe"] or ["cash flows", _, "of"] => Universes(visible),
        ["templates" or "indices" or "tables", _, "calendar"] or ["calendars", _, "extends"] => visible.Visible(SymbolKind.Calendar),
        ["templates", _, "parameters", _] => visible.Visible(SymbolKind.Enumeration),
        ["tables", _, "columns", _] => visible.Visible(SymbolKind.Enumeration).Concat(Universes(visible)),
        ["tables", _, "key"] => visible.Row,
        ["cases", _, "index"] => visible.File.Own.Where(symbol => symbol is { Kind: SymbolKind.Index, IsTemplate: false }),
        _ => null,
    };

    private static IEnumerable<Symbol> Others(VisibleNames visible) =>
        visible.Visible(SymbolKind.Index).Where(index => index != visible.Owner);

    private static IEnumerable<Symbol> Universes(VisibleNames visible) =>
        visible.Visible(SymbolKind.Table).Where(symbol => symbol.Table is { ListsInstruments: true });
}
