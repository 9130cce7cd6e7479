namespace Anbima.IndexDsl.Tests.LanguageServer;

public class CapabilityTests
{
    [Fact]
    public void An_editor_that_declares_nothing_gets_only_what_every_editor_understands()
    {
        using var editor = new Editor("{}").Reset();
        Assert.Equal((true, false), ((bool)editor.Capabilities["renameProvider"], (bool)editor.Capabilities["codeActionProvider"]));

        var hover = editor.At("hover", "regras.yaml", "é_‸curto and")["result"]["contents"];
        Assert.Equal("plaintext", (string)hover["kind"]);
        Assert.StartsWith("é_curto: ", (string)hover["value"]);
        Assert.Contains("\n\nVence em até *dois* anos 😀\n\n", (string)hover["value"]);

        var outline = editor.Ask("documentSymbol", "regras.yaml")["result"].AsArray();
        var half = Assert.Single(outline, symbol => (string)symbol["name"] == "Metade");
        Assert.Equal(("indices", editor.Uri("regras.yaml")), ((string)half["containerName"], (string)half["location"]["uri"]));
        Assert.All(outline, symbol => Assert.Null(symbol["children"]));

        var offers = editor.At("completion", "regras.yaml", "espécie: ‸LTN")["result"].AsArray();
        Assert.Contains(offers, offer => (string)offer["label"] == "LTN");
        Assert.All(offers, offer => Assert.InRange((int)offer["kind"], 1, 18));

        var typo = editor.Edit("regras.yaml", "é_curto and", "é_cu‸rt and");
        Assert.Single(editor.Diagnostics("regras.yaml"));
        Assert.NotNull(editor.Client.Published[editor.Uri("regras.yaml")]["version"]);
        Assert.Empty(editor.Ask("codeAction", "regras.yaml", typo)["result"].AsArray());
    }

    [Fact]
    public void An_editor_that_can_watch_files_is_asked_to()
    {
        using var editor = new Editor("""
            { "workspace": { "didChangeWatchedFiles": { "dynamicRegistration": true } },
              "textDocument": { "hover": { "contentFormat": ["plaintext", "markdown"] }, "rename": 7 } }
            """);
        var request = editor.Client.Await(message => (string)message["method"] == "client/registerCapability");
        Assert.Equal("**/*.{yaml,yml}", (string)request["params"]["registrations"][0]["registerOptions"]["watchers"][0]["globPattern"]);
        editor.Client.Send($$"""{ "jsonrpc": "2.0", "id": {{request["id"].ToJsonString()}}, "result": null }""");

        Assert.Equal("plaintext", (string)editor.Reset().At("hover", "regras.yaml", "é_‸curto and")["result"]["contents"]["kind"]);
    }
}
