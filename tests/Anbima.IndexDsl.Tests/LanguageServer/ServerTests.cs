namespace Anbima.IndexDsl.Tests.LanguageServer;

[Collection(nameof(Editor))]
public class ServerTests(Editor shared)
{
    private readonly Editor editor = shared.Reset();

    [Fact]
    public void Every_feature_is_announced() => Assert.All(
        ["completion", "hover", "definition", "references", "rename", "documentSymbol", "documentFormatting", "codeAction"],
        feature => Assert.NotNull(editor.Capabilities[feature + "Provider"]));

    [Fact]
    public void Bad_messages_get_errors_and_the_server_goes_on()
    {
        var client = editor.Client;
        foreach (var body in (string[])["{ not json", "[]", "{}", "7", """{"jsonrpc":"2.0","id":{},"method":3}"""])
        {
            client.Send(body);
            Assert.Equal(-32700, (int)client.Await(message => message["error"] is not null)["error"]["code"]);
        }

        client.Notify("textDocument/didOpen", new { textDocument = 3 });
        client.Notify("textDocument/didChange", new { textDocument = new { uri = "nowhere" }, contentChanges = new object[] { null } });
        client.Notify("$/cancelRequest", new { id = 1 });
        client.Notify("$/unheardOf", new { });
        client.Send("""{"jsonrpc":"2.0","id":77777,"result":null}""");
        Assert.Equal(-32601, (int)client.Request("textDocument/unheardOf", new { })["error"]["code"]);
        Assert.Equal(-32602, (int)client.Request("textDocument/hover", new { position = "x" })["error"]["code"]);
        Assert.Equal(-32600, (int)client.Request("initialize", new { })["error"]["code"]);
        Assert.Contains(
            "there is no file", (string)editor.Ask("documentSymbol", "nenhum.yaml")["error"]["message"], StringComparison.Ordinal);
        Assert.Null(editor.Ask("completion", "regras.yaml", new { line = 999, character = -4 })["error"]);
        Assert.NotNull(editor.At("hover", "regras.yaml", "é_‸curto and")["result"]);
    }

    [Fact]
    public void A_document_that_was_never_saved_can_use_the_bundled_files()
    {
        const string Uri = "untitled:Untitled-1";
        editor.Client.Notify(
            "textDocument/didOpen", new { textDocument = new { uri = Uri, text = "language: 1\nuse: [ima]\ndefine:\n  x: months_lef\n" } });
        var news = editor.Client.Await(message => (string)message["params"]?["uri"] == Uri)["params"];
        Assert.Contains("did you mean 'months_left'", (string)news["diagnostics"][0]["message"], StringComparison.Ordinal);

        editor.Client.Notify("textDocument/didClose", new { textDocument = new { uri = Uri } });
        Assert.Empty(editor.Client.Await(message => (string)message["params"]?["uri"] == Uri)["params"]["diagnostics"].AsArray());
    }

    [Fact]
    public void No_request_fails_on_a_file_that_is_cut_short_anywhere()
    {
        var random = new Random(7);
        for (var i = 0; i < 25; i++)
        {
            var (name, text) = i % 2 == 0 ? ("comum.yaml", Editor.Library) : ("regras.yaml", Editor.Rules);
            text = text.Replace("😀", "", StringComparison.Ordinal);
            var cut = random.Next(text.Length);
            var cursor = editor.Type(name, text[..cut] + "‸" + text[Math.Min(cut + random.Next(40), text.Length)..]);
            Assert.All(["completion", "hover", "definition", "documentSymbol", "codeAction"],
                method => Assert.Null(editor.Ask(method, name, cursor)["error"]));
        }
    }

    [Fact]
    public void Shutdown_then_exit_ends_with_0()
    {
        using var client = new EditorClient(Editor.Tool, editor.Folder);
        var document = new { textDocument = new { uri = editor.Uri("regras.yaml") } };
        Assert.Equal(-32002, (int)client.Request("textDocument/documentSymbol", document)["error"]["code"]);
        client.Request("initialize", new { });
        Assert.Null(client.Request("shutdown")["error"]);
        Assert.Equal(-32600, (int)client.Request("textDocument/documentSymbol", document)["error"]["code"]);
        client.Notify("exit");
        Assert.Equal((0, ""), client.Finish(closeInput: false));
    }

    [Fact]
    public void Messages_sent_all_at_once_are_answered_before_the_end()
    {
        using var client = new EditorClient(Editor.Tool, editor.Folder);
        client.Send("""{"jsonrpc":"2.0","id":"a","method":"initialize","params":{"capabilities":{}}}""");
        client.Send("""{"jsonrpc":"2.0","id":"b","method":"shutdown"}""");
        Assert.Equal((0, ""), client.Finish(closeInput: true));
        Assert.Null(client.Await(message => (string)message["id"] == "b")["error"]);
    }

    [Theory]
    [InlineData("Content-Length: 33\r\n\r\n{\"jsonrpc\":\"2.0\",\"method\":\"exit\"}", 1, "")]
    [InlineData("", 1, "")]
    [InlineData("hello\n", 2, "not the Language Server Protocol")]
    public void Any_other_end_is_no_success(string input, int exit, string reason)
    {
        using var client = new EditorClient(Editor.Tool, editor.Folder);
        client.SendRaw(input);
        var outcome = client.Finish(closeInput: true);
        Assert.Equal(exit, outcome.Exit);
        Assert.Contains(reason, outcome.Log, StringComparison.Ordinal);
    }
}
