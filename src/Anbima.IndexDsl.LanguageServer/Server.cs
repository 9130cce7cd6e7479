using System.Reflection;
using System.Text.Json;
using Anbima.IndexDsl.LanguageServer.Completion;
using Anbima.IndexDsl.LanguageServer.Features;
using Anbima.IndexDsl.LanguageServer.Files;
using Anbima.IndexDsl.LanguageServer.Names;
using Anbima.IndexDsl.LanguageServer.Protocol;
using StreamJsonRpc;
using StreamJsonRpc.Protocol;

namespace Anbima.IndexDsl.LanguageServer;

/// <summary>The protocol's methods. Each hands its work to one feature.</summary>
internal sealed class Server
{
    private const string Watchers = """
        [{ "id": "rule files", "method": "workspace/didChangeWatchedFiles",
           "registerOptions": { "watchers": [{ "globPattern": "**/*.{yaml,yml}" }] } }]
        """;

    private readonly Connection connection;
    private readonly Workspace workspace = new();
    private readonly DiagnosticsPublisher publisher;
    private ClientCapabilities client = new(null);
    private bool isInitialized;
    private bool isShutDown;

    private Server(Connection connection) => (this.connection, publisher) = (connection, new DiagnosticsPublisher(workspace));

    private string Greeting => $$"""
        {
          "serverInfo": { "name": "indexdsl" },
          "capabilities": {
            "positionEncoding": "utf-16",
            "textDocumentSync": { "openClose": true, "change": 2, "save": true },
            "completionProvider": { "triggerCharacters": [".", "\"", "/"] },
            "hoverProvider": true,
            "definitionProvider": true,
            "referencesProvider": true,
            "renameProvider": {{(client.PreparesRename ? """{ "prepareProvider": true }""" : "true")}},
            "documentSymbolProvider": true,
            "documentFormattingProvider": true,
            "codeActionProvider": {{(client.TakesFixes ? """{ "codeActionKinds": ["quickfix"] }""" : "false")}},
            "workspace": { "workspaceFolders": { "supported": true, "changeNotifications": true } }
          }
        }
        """;

    /// <summary>Serves one editor until it leaves, and says whether it asked for a shutdown first, as it should.</summary>
    /// <exception cref="IOException">The input is not the protocol, so that the next message cannot be found.</exception>
    public static bool Run(Stream input, Stream output, TextWriter log)
    {
        using var connection = new Connection(new Channel(input, output), log);
        var server = new Server(connection);
        foreach (var method in typeof(Server).GetMethods())
        {
            // One by one, as adding a whole target may make code at run time, which a native build cannot.
            if (method.GetCustomAttribute<JsonRpcMethodAttribute>() is { Name: var name })
                connection.AddLocalRpcMethod(
                    method, server, new JsonRpcMethodAttribute(name) { UseSingleObjectParameterDeserialization = true });
        }

        connection.StartListening();
        try
        {
            connection.Completion.GetAwaiter().GetResult();
        }
        catch (Exception unreadable) when (unreadable is BadRpcHeaderException or EndOfStreamException)
        {
            throw new IOException($"the input is not the Language Server Protocol, which an editor speaks: {unreadable.Message}");
        }

        return server.isShutDown;
    }

    [JsonRpcMethod("initialize")]
    public JsonElement Initialize(InitializeParams request)
    {
        if (isInitialized)
            throw Connection.Refusal("the server is already initialized", (int)JsonRpcErrorCode.InvalidRequest);
        workspace.ChangeFolders(request.WorkspaceFolders ?? (request.RootUri is { } root ? [new WorkspaceFolder(root)] : []), []);
        (client, isInitialized) = (new ClientCapabilities(request.Capabilities), true);
        return JsonElement.Parse(Greeting);
    }

    [JsonRpcMethod("initialized")]
    public void Initialized(JsonElement _ = default)
    {
        if (client.WatchesFilesIfAsked)
            connection.Ask("client/registerCapability", new() { ["registrations"] = JsonElement.Parse(Watchers) });
    }

    [JsonRpcMethod("shutdown")]
    public void Shutdown(JsonElement _ = default) => Answer(() => isShutDown = true);

    [JsonRpcMethod("workspace/didChangeWorkspaceFolders")]
    public void ChangeFolders(WorkspaceFoldersParams news) => workspace.ChangeFolders(news.Event.Added, news.Event.Removed);

    [JsonRpcMethod("workspace/didChangeWatchedFiles")]
    public void ChangeOnDisk(JsonElement _) => Recheck(null);

    [JsonRpcMethod("textDocument/didSave")]
    public void Save(JsonElement _) => Recheck(null);

    [JsonRpcMethod("textDocument/didOpen")]
    public void Open(DidOpenParams news) => Recheck(workspace.Open(news.TextDocument));

    [JsonRpcMethod("textDocument/didChange")]
    public void Change(DidChangeParams news) => Recheck(workspace.Change(news.TextDocument, news.ContentChanges));

    [JsonRpcMethod("textDocument/didClose")]
    public void Close(DocumentParams news) => Recheck(workspace.Close(news.TextDocument));

    [JsonRpcMethod("textDocument/completion")]
    public CompletionItem[] Complete(PositionParams at) =>
        Answer(() => Array.ConvertAll(Completions.At(workspace, workspace.Source(at.TextDocument), at.Position), client.Fit));

    [JsonRpcMethod("textDocument/hover")]
    public Hover? Hover(PositionParams at) => Answer(() => client.Fit(Hovers.At(Analyse(at.TextDocument), at.Position)));

    [JsonRpcMethod("textDocument/definition")]
    public Location[] Definition(PositionParams at) =>
        Answer(() => Navigation.Definitions(workspace, Analyse(at.TextDocument), at.Position));

    [JsonRpcMethod("textDocument/references")]
    public Location[] References(ReferenceParams at) =>
        Answer(() => Navigation.References(workspace, Analyse(at.TextDocument), at.Position, at.Context?.IncludeDeclaration ?? true));

    [JsonRpcMethod("textDocument/prepareRename")]
    public TextRange PrepareRename(PositionParams at) => Answer(() => new Renaming(workspace, Analyse(at.TextDocument), at.Position).Range);

    [JsonRpcMethod("textDocument/rename")]
    public WorkspaceEdit Rename(RenameParams at) =>
        Answer(() => new Renaming(workspace, Analyse(at.TextDocument), at.Position).To(at.NewName));

    [JsonRpcMethod("textDocument/documentSymbol")]
    public object Symbols(DocumentParams request) =>
        Answer(() => client.Fit(Outline.Of(Analyse(request.TextDocument)), request.TextDocument.Uri));

    [JsonRpcMethod("textDocument/formatting")]
    public TextEdit[] Format(DocumentParams request) => Answer(() => Formatting.Of(workspace.Source(request.TextDocument)));

    [JsonRpcMethod("textDocument/codeAction")]
    public CodeAction[] Fixes(CodeActionParams request) =>
        Answer(() => client.Fit(publisher.Fixes(workspace.Source(request.TextDocument), request.Range)));

    private FileAnalysis Analyse(TextDocument document) => FileAnalysis.Of(workspace.Source(document).Path, workspace.Read);

    private T Answer<T>(Func<T> work)
    {
        if (!isInitialized)
            throw Connection.Refusal("'initialize' must come first", Connection.NotInitialized);
        if (isShutDown)
            throw Connection.Refusal("the server is shut down", (int)JsonRpcErrorCode.InvalidRequest);
        Publish();
        return work();
    }

    // The check waits behind the messages that have already come, so a burst of keystrokes is checked once.
    private void Recheck(string? changed)
    {
        publisher.Forget(changed);
        connection.SynchronizationContext!.Post(_ => Publish(), null);
    }

    private void Publish()
    {
        try
        {
            foreach (var ((uri, version), diagnostics) in isInitialized && !isShutDown ? publisher.News() : [])
            {
                Dictionary<string, object?> news = new() { ["uri"] = uri, ["diagnostics"] = Array.ConvertAll(diagnostics, client.Fit) };
                if (version is not null && client.TakesVersions)
                    news["version"] = version;
                _ = connection.NotifyWithParameterObjectAsync("textDocument/publishDiagnostics", news, null);
            }
        }
        catch (Exception fault)
        {
            connection.Log("checking", fault);
        }
    }
}
