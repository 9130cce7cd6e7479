using System.Text.Json.Nodes;

namespace Anbima.IndexDsl.Tests.LanguageServer;

/// <summary>
/// An editor on a folder with an accent and a space in its name. Its files have CRLF line ends, and '‸' in a text marks the cursor.
/// One server serves all the tests; each begins with <see cref="Reset"/>.
/// </summary>
public sealed class Editor : IDisposable
{
    public const string Library = """
        language: 1
        use: [lib/treasury-index]

        define:
          # Meses até o vencimento.
          prazo_médio: months_between(date, maturity)
          é_curto:
            about: Vence em até *dois* anos 😀
            source: Política §2.ª
            is: prazo_médio <= 24
          múltiplo(fator, base): fator * base
          fração: 100%

        templates:
          modelo básico:
            extends: treasury index
            parameters:
              mínimo: number # em meses
              espécie: bond_type
            rebalance: monthly on day 15
            where: type = espécie and prazo_médio >= mínimo
            share: fração

        """;

    public const string Rules = """
        language: 1
        use: [comum]

        indices:
          Índice Pré:
            title: Prefixados
            extends: modelo básico
            with: { mínimo: 3, espécie: LTN }
            define:
              fração: 50%
            eligible:
              é curto 😀: { is: 'é_curto and múltiplo(2, prazo_médio) > mínimo', source: §3 }
          Metade:
            part of: Índice Pré
            statistics:
              razão: level / level of "Índice Pré"

        """;

    private const string Everything = """
        {
          "textDocument": {
            "hover": { "contentFormat": ["markdown", "plaintext"] },
            "completion": { "completionItem": { "documentationFormat": ["markdown"] }, "completionItemKind": { "valueSet": [20, 22] } },
            "documentSymbol": { "hierarchicalDocumentSymbolSupport": true, "symbolKind": { "valueSet": [23] } },
            "codeAction": { "codeActionLiteralSupport": { "codeActionKind": { "valueSet": ["quickfix"] } }, "isPreferredSupport": true },
            "rename": { "prepareSupport": true },
            "publishDiagnostics": { "relatedInformation": true, "versionSupport": true }
          }
        }
        """;

    private readonly TempFolder temp = new();
    private readonly Dictionary<string, string> open = [];
    private int version;

    public Editor()
        : this(Everything)
    {
    }

    /// <param name="understood">The capabilities that the editor declares.</param>
    internal Editor(string understood)
    {
        Directory.CreateDirectory(Folder);
        Client = new EditorClient(Tool, temp["cache"]);
        var request =
            new { processId = (int?)null, rootUri = new System.Uri(Folder).AbsoluteUri, capabilities = JsonNode.Parse(understood) };
        Capabilities = Client.Request("initialize", request)["result"]["capabilities"];
        Client.Notify("initialized", new { });
    }

    /// <summary>The tool beside the tests, or the one that INDEXDSL_TOOL names, such as a native build.</summary>
    public static string Tool => IndexDsl.Tests.Support.Tool.Other ?? Path.Combine(AppContext.BaseDirectory, "indexdsl");

    public string Folder => temp["meus índices"];

    public JsonNode Capabilities { get; }

    internal EditorClient Client { get; }

    public string Uri(string name) => new System.Uri(Path.Combine(Folder, name)).AbsoluteUri;

    /// <summary>Closes every file, and leaves only comum.yaml and regras.yaml on the disk.</summary>
    public Editor Reset()
    {
        foreach (var name in open.Keys.ToList())
            Close(name);
        Sync();
        Client.Published.Clear();
        Directory.Delete(Folder, recursive: true);
        Save("comum.yaml", Library);
        Save("regras.yaml", Rules);
        return this;
    }

    public void Save(string name, string text) => temp.Write(Path.Combine(Folder, name), text.ReplaceLineEndings("\r\n"));

    public string Text(string name) => open.GetValueOrDefault(name) ?? File.ReadAllText(Path.Combine(Folder, name));

    /// <summary>Opens or changes a document without saving it, and gives the cursor's position.</summary>
    public object Type(string name, string marked)
    {
        marked = marked.ReplaceLineEndings("\r\n");
        var (text, uri) = (marked.Replace("‸", "", StringComparison.Ordinal), Uri(name));
        if (open.ContainsKey(name))
            Client.Notify(
                "textDocument/didChange", new { textDocument = new { uri, version = ++version }, contentChanges = new[] { new { text } } });
        else
            Client.Notify("textDocument/didOpen", new { textDocument = new { uri, languageId = "indexdsl", version = ++version, text } });
        open[name] = text;
        var lines = marked.Split('‸')[0].Split("\r\n");
        return new { line = lines.Length - 1, character = lines[^1].Length };
    }

    /// <summary>Types over the first <paramref name="old"/> in a file, which must have it.</summary>
    public object Edit(string name, string old, string marked)
    {
        var text = Text(name).ReplaceLineEndings("\n");
        var at = text.IndexOf(old, StringComparison.Ordinal);
        Assert.True(at >= 0, $"{name} lacks '{old}'");
        return Type(name, text[..at] + marked + text[(at + old.Length)..]);
    }

    public void Close(string name)
    {
        open.Remove(name);
        Client.Notify("textDocument/didClose", new { textDocument = new { uri = Uri(name) } });
    }

    /// <summary>The whole answer to a request at the '‸' in some words of a file.</summary>
    public JsonNode At(string method, string name, string marked, string newName = null) =>
        Ask(method, name, Edit(name, marked.Replace("‸", "", StringComparison.Ordinal), marked), newName);

    public JsonNode Ask(string method, string name, object position = null, string newName = null) =>
        Client.Request($"textDocument/{method}", new
        {
            textDocument = new { uri = Uri(name) },
            position,
            newName,
            range = new { start = position, end = position },
            context = new { includeDeclaration = true },
        });

    public JsonArray Diagnostics(string name)
    {
        Sync();
        return Client.Published[Uri(name)]["diagnostics"].AsArray();
    }

    /// <summary>A location as <c>file:line:text</c>, with lines from 1.</summary>
    public string Show(JsonNode location)
    {
        var name = Path.GetRelativePath(Folder, new System.Uri((string)location["uri"]).LocalPath);
        return $"{Path.GetFileName(name)}:{(int)location["range"]["start"]["line"] + 1}:{Covered(name, location["range"])}";
    }

    public string Covered(string name, JsonNode range) => Text(name)[Offset(Text(name), range["start"])..Offset(Text(name), range["end"])];

    public void Apply(string name, params IEnumerable<JsonNode> edits) => Type(name, edits
        .OrderByDescending(edit => Offset(Text(name), edit["range"]["start"]))
        .Aggregate(Text(name), (text, edit) =>
            text[..Offset(text, edit["range"]["start"])] + (string)edit["newText"] + text[Offset(text, edit["range"]["end"])..]));

    public void ApplyAll(JsonNode workspaceEdit)
    {
        foreach (var (uri, edits) in workspaceEdit["changes"].AsObject())
            Apply(Path.GetRelativePath(Folder, new System.Uri(uri).LocalPath), edits.AsArray());
    }

    public void Dispose()
    {
        Client.Dispose();
        foreach (var file in new DirectoryInfo(temp.Root).EnumerateFiles("*", SearchOption.AllDirectories))
            file.IsReadOnly = false;
        temp.Dispose();
    }

    private static int Offset(string text, JsonNode position) =>
        text.Split('\n').Take((int)position["line"]).Sum(line => line.Length + 1) + (int)position["character"];

    // The server publishes what is due before it answers any request, even one about no file.
    private void Sync() => Ask("formatting", "no such file.yaml");
}

[CollectionDefinition(nameof(Editor))]
public sealed class OneEditor : ICollectionFixture<Editor>;
