using System.Text.Json;
using System.Text.RegularExpressions;

namespace Anbima.IndexDsl.LanguageServer.Protocol;

/// <summary>What the editor said that it understands. The features give their fullest answers, and these are fitted to it here.</summary>
internal sealed partial class ClientCapabilities(JsonElement? declared)
{
    /// <summary>The kinds of symbol and of completion that every editor knows go up to this number.</summary>
    private const int LastFirstKind = 18;

    private readonly JsonElement? declared = declared?.Clone();

    public bool PreparesRename => Has("textDocument.rename.prepareSupport");

    /// <summary>Whether a quick fix may carry its edit.</summary>
    public bool TakesFixes => At("textDocument.codeAction.codeActionLiteralSupport") is { ValueKind: JsonValueKind.Object };

    /// <summary>A client that says nothing of versions may still wait for one, and any other can ignore it.</summary>
    public bool TakesVersions => At("textDocument.publishDiagnostics.versionSupport") is not { ValueKind: JsonValueKind.False };

    public bool WatchesFilesIfAsked => Has("workspace.didChangeWatchedFiles.dynamicRegistration");

    public Hover? Fit(Hover? hover) =>
        hover is null ? null : hover with { Contents = Fit(hover.Contents, "textDocument.hover.contentFormat") };

    public CompletionItem Fit(CompletionItem item) => item with
    {
        Documentation = item.Documentation is { } text ? Fit(text, "textDocument.completion.completionItem.documentationFormat") : null,
        Kind = Knows((int)item.Kind, "textDocument.completion.completionItemKind") ? item.Kind
            : item.Kind == CompletionKind.EnumMember ? CompletionKind.Enum : CompletionKind.Class,
    };

    public EditorDiagnostic Fit(EditorDiagnostic diagnostic) =>
        Has("textDocument.publishDiagnostics.relatedInformation") ? diagnostic : diagnostic with { RelatedInformation = null };

    public CodeAction[] Fit(CodeAction[] fixes) => !TakesFixes ? [] : Array.ConvertAll(fixes, fix => fix with
    {
        Diagnostics = Array.ConvertAll(fix.Diagnostics, Fit),
        IsPreferred = Has("textDocument.codeAction.isPreferredSupport") ? fix.IsPreferred : null,
    });

    /// <summary>The outline as a tree, or else as a list.</summary>
    public object Fit(DocumentSymbol[] outline, string uri) => Has("textDocument.documentSymbol.hierarchicalDocumentSymbolSupport")
        ? Array.ConvertAll(outline, Fit)
        : Flatten(Array.ConvertAll(outline, Fit), uri, null).ToArray();

    private static IEnumerable<SymbolInformation> Flatten(DocumentSymbol[] symbols, string uri, string? container) =>
        symbols.SelectMany(symbol => Flatten(symbol.Children, uri, symbol.Name)
            .Prepend(new SymbolInformation(symbol.Name, symbol.Kind, new Location(uri, symbol.Range), container)));

    /// <summary>The only marks that the server writes: a fence round one line, and a backslash before a sign.</summary>
    [GeneratedRegex(@"````\w*\n(?<text>.*)\n````|\\(?<text>.)")]
    private static partial Regex Marks();

    private DocumentSymbol Fit(DocumentSymbol symbol) => symbol with
    {
        Kind = Knows((int)symbol.Kind, "textDocument.documentSymbol.symbolKind") ? symbol.Kind : OutlineKind.Class,
        Children = Array.ConvertAll(symbol.Children, Fit),
    };

    // The editor lists the formats in its order of preference.
    private MarkupContent Fit(MarkupContent markdown, string formats) =>
        Items(formats).Select(format => format.ToString()).FirstOrDefault(format => format is "markdown" or "plaintext") == "markdown"
            ? markdown
            : new MarkupContent(Marks().Replace(markdown.Value, "${text}"), "plaintext");

    // An editor that lists its kinds promises to bear those that it does not know.
    private bool Knows(int kind, string kinds) => kind <= LastFirstKind || Items(kinds + ".valueSet").Any();

    private bool Has(string path) => At(path) is { ValueKind: JsonValueKind.True };

    private IEnumerable<JsonElement> Items(string path) =>
        At(path) is { ValueKind: JsonValueKind.Array } list ? list.EnumerateArray() : Enumerable.Empty<JsonElement>();

    private JsonElement? At(string path) => path.Split('.').Aggregate(declared,
        (node, key) => node is { ValueKind: JsonValueKind.Object } parent && parent.TryGetProperty(key, out var child) ? child : null);
}
