using System.Text.Json;
using System.Text.Json.Serialization;

namespace Anbima.IndexDsl.LanguageServer.Protocol;

// The parts of the Language Server Protocol 3.17 that the server uses, under the protocol's own names.

/// <summary>A line from 0, and an offset in it in UTF-16 units.</summary>
internal sealed record Position(int Line, int Character);

internal sealed record TextRange(Position Start, Position End);

internal sealed record Location(string Uri, TextRange Range);

internal sealed record TextEdit(TextRange Range, string NewText);

internal sealed record WorkspaceEdit(Dictionary<string, TextEdit[]> Changes);

internal sealed record MarkupContent(string Value, string Kind = "markdown");

internal sealed record WorkspaceFolder(string Uri);

internal sealed record InitializeParams(
    string? RootUri = null, WorkspaceFolder[]? WorkspaceFolders = null, JsonElement? Capabilities = null);

internal sealed record WorkspaceFoldersChange(WorkspaceFolder[] Added, WorkspaceFolder[] Removed);

internal sealed record WorkspaceFoldersParams(WorkspaceFoldersChange Event);

internal sealed record TextDocument(string Uri, int? Version = null);

internal sealed record TextDocumentItem(string Uri, string Text, int? Version = null);

internal sealed record DocumentParams(TextDocument TextDocument);

internal sealed record DidOpenParams(TextDocumentItem TextDocument);

/// <summary>New text for a range or, without one, for the whole document.</summary>
internal sealed record ContentChange(string Text, TextRange? Range = null);

internal sealed record DidChangeParams(TextDocument TextDocument, ContentChange[] ContentChanges);

internal sealed record PositionParams(TextDocument TextDocument, Position Position);

internal sealed record ReferenceContext(bool IncludeDeclaration = true);

internal sealed record ReferenceParams(TextDocument TextDocument, Position Position, ReferenceContext? Context = null);

internal sealed record RenameParams(TextDocument TextDocument, Position Position, string NewName);

internal sealed record CodeActionParams(TextDocument TextDocument, TextRange Range);

internal sealed record RelatedInformation(Location Location, string Message);

internal sealed record EditorDiagnostic(TextRange Range, int Severity, string Code, string Message, string Source = "indexdsl")
{
    public RelatedInformation[]? RelatedInformation { get; init; }
}

internal sealed record CodeAction(
    string Title, EditorDiagnostic[] Diagnostics, WorkspaceEdit Edit, string Kind = "quickfix", bool? IsPreferred = true);

internal sealed record Hover(MarkupContent Contents, TextRange Range);

internal sealed record CompletionItem(
    string Label, CompletionKind Kind, string? Detail, MarkupContent? Documentation, string SortText, TextEdit TextEdit);

internal sealed record DocumentSymbol(
    string Name, string? Detail, OutlineKind Kind, TextRange Range, TextRange SelectionRange, DocumentSymbol[] Children);

internal sealed record SymbolInformation(string Name, OutlineKind Kind, Location Location, string? ContainerName);

internal enum CompletionKind
{
    Function = 3,
    Field = 5,
    Variable = 6,
    Class = 7,
    Property = 10,
    Enum = 13,
    Keyword = 14,
    File = 17,
    EnumMember = 20,
    Struct = 22,
}

internal enum OutlineKind
{
    Namespace = 3,
    Class = 5,
    Property = 7,
    Field = 8,
    Enum = 10,
    Interface = 11,
    Function = 12,
    Variable = 13,
    Struct = 23,
}

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(InitializeParams))]
[JsonSerializable(typeof(WorkspaceFoldersParams))]
[JsonSerializable(typeof(DocumentParams))]
[JsonSerializable(typeof(DidOpenParams))]
[JsonSerializable(typeof(DidChangeParams))]
[JsonSerializable(typeof(PositionParams))]
[JsonSerializable(typeof(ReferenceParams))]
[JsonSerializable(typeof(RenameParams))]
[JsonSerializable(typeof(CodeActionParams))]
[JsonSerializable(typeof(EditorDiagnostic[]))]
[JsonSerializable(typeof(CodeAction[]))]
[JsonSerializable(typeof(Hover))]
[JsonSerializable(typeof(Location[]))]
[JsonSerializable(typeof(CompletionItem[]))]
[JsonSerializable(typeof(DocumentSymbol[]))]
[JsonSerializable(typeof(SymbolInformation[]))]
[JsonSerializable(typeof(JsonElement))]
[JsonSerializable(typeof(object))]
[JsonSerializable(typeof(long))]
[JsonSerializable(typeof(StreamJsonRpc.Protocol.CommonErrorData))]
internal sealed partial class MessageJson : JsonSerializerContext;
