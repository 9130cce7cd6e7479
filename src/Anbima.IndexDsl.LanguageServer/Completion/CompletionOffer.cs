using Anbima.IndexDsl.Language.Binding;
using Anbima.IndexDsl.LanguageServer.Names;
using Anbima.IndexDsl.LanguageServer.Protocol;

namespace Anbima.IndexDsl.LanguageServer.Completion;

/// <summary>Something that may be written at the cursor.</summary>
internal sealed record CompletionOffer(string Label, CompletionKind Kind, NameDescription? Description = null)
{
    public string Text { get; init; } = Label;

    /// <summary>How many characters before the cursor it replaces.</summary>
    public int Replaces { get; init; }

    public static CompletionOffer Of(Symbol symbol) => new(symbol.Name, symbol.Kind switch
    {
        SymbolKind.Definition when symbol.Parameters.Count > 0 => CompletionKind.Function,
        SymbolKind.Definition or SymbolKind.Parameter => CompletionKind.Variable,
        SymbolKind.Column => CompletionKind.Field,
        SymbolKind.Enumeration => CompletionKind.Enum,
        SymbolKind.Index => CompletionKind.Class,
        _ => CompletionKind.Struct,
    }, NameDescription.Of(symbol));

    public static IEnumerable<CompletionOffer> Words(IEnumerable<string> words, CompletionKind kind = CompletionKind.Keyword) =>
        words.Select(word => new CompletionOffer(word, kind));
}
