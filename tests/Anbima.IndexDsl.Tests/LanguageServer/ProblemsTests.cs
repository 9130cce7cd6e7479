namespace Anbima.IndexDsl.Tests.LanguageServer;

[Collection(nameof(Editor))]
public class ProblemsTests(Editor shared)
{
    private readonly Editor editor = shared.Reset();

    [Fact]
    public void A_slip_in_unsaved_text_is_marked_and_its_quick_fix_mends_it()
    {
        var cursor = editor.Edit("regras.yaml", "é_curto and", "é_cu‸tro and");

        var slip = Assert.Single(editor.Diagnostics("regras.yaml"));
        Assert.Equal(("R201", 1, "é_cutro"), ((string)slip["code"], (int)slip["severity"], editor.Covered("regras.yaml", slip["range"])));
        // The line begins with 6 spaces, 'é curto ', an emoji of two units, and 9 more up to the quote.
        Assert.Equal("""{"line":11,"character":25}""", slip["range"]["start"].ToJsonString());
        var fix = Assert.Single(editor.Ask("codeAction", "regras.yaml", cursor)["result"].AsArray());
        Assert.Equal("Change to 'é_curto'", (string)fix["title"]);
        Assert.Empty(editor.Ask("codeAction", "regras.yaml", new { line = 0, character = 0 })["result"].AsArray());

        editor.ApplyAll(fix["edit"]);
        Assert.Equal(Editor.Rules.ReplaceLineEndings("\r\n"), editor.Text("regras.yaml"));
        Assert.Empty(editor.Diagnostics("regras.yaml"));
    }

    [Fact]
    public void Changes_to_ranges_are_applied_in_order_and_checked_without_a_request()
    {
        editor.Type("regras.yaml", Editor.Rules);
        editor.Client.Notify("textDocument/didChange", new
        {
            textDocument = new { uri = editor.Uri("regras.yaml"), version = 9000 },
            contentChanges = new[] { Change(11, 25, 32, "não"), Change(11, 28, 28, "_há") },
        });

        var news = editor.Client.Await(message => (int?)message["params"]?["version"] == 9000)["params"];
        Assert.StartsWith("'não_há' is not defined", (string)news["diagnostics"][0]["message"], StringComparison.Ordinal);

        static object Change(int line, int from, int to, string text) =>
            new { range = new { start = new { line, character = from }, end = new { line, character = to } }, text };
    }

    [Fact]
    public void Editing_a_library_checks_the_files_that_use_it_until_it_is_closed_unsaved()
    {
        editor.Type("regras.yaml", Editor.Rules);
        editor.Edit("comum.yaml", "é_curto:", "outro_nome:");
        Assert.Equal("é_curto", editor.Covered("regras.yaml", Assert.Single(editor.Diagnostics("regras.yaml"))["range"]));

        editor.Close("comum.yaml");
        Assert.Empty(editor.Diagnostics("regras.yaml"));
    }

    [Fact]
    public void A_mistake_in_a_closed_library_is_shown_there_until_the_disk_changes()
    {
        editor.Save("comum.yaml", Editor.Library.Replace("<= 24", "<= ontem", StringComparison.Ordinal));
        editor.Type("regras.yaml", Editor.Rules);
        Assert.Empty(editor.Diagnostics("regras.yaml"));
        Assert.Equal("ontem", editor.Covered("comum.yaml", Assert.Single(editor.Diagnostics("comum.yaml"))["range"]));

        editor.Save("comum.yaml", Editor.Library);
        editor.Client.Notify(
            "workspace/didChangeWatchedFiles", new { changes = new[] { new { uri = editor.Uri("comum.yaml"), type = 2 } } });
        Assert.Empty(editor.Diagnostics("comum.yaml"));
    }

    [Fact]
    public void A_translation_is_held_to_its_rule_file_and_is_not_read_as_one()
    {
        editor.Type("comum.pt-BR.yaml", "names: { gone: sumiu }\n");
        Assert.Equal("R321", (string)Assert.Single(editor.Diagnostics("comum.pt-BR.yaml"))["code"]);
        Assert.Contains(editor.Diagnostics("comum.yaml"), missing => (string)missing["code"] == "R320");
        Assert.Empty(editor.Ask("formatting", "comum.pt-BR.yaml")["result"].AsArray());

        editor.Close("comum.pt-BR.yaml");
        Assert.Empty(editor.Diagnostics("comum.yaml"));
    }

    [Fact]
    public void A_mistake_that_shows_in_a_bundled_file_is_shown_in_the_authors_own()
    {
        editor.Edit("regras.yaml", "fração: 50%", "cut_off: 5");
        Assert.Contains(editor.Diagnostics("regras.yaml"), mistake => (string)mistake["code"] == "R204");
    }

    [Fact]
    public void Broken_yaml_is_marked_and_closing_the_file_clears_it()
    {
        editor.Edit("regras.yaml", "espécie: LTN }", "espécie: LTN");
        Assert.Contains(editor.Diagnostics("regras.yaml"), mistake => (string)mistake["code"] == "R002");
        editor.Close("regras.yaml");
        Assert.Empty(editor.Diagnostics("regras.yaml"));
    }

    [Fact]
    public void A_test_file_is_checked_as_cases()
    {
        editor.Type("regras.test.yaml",
            "language: 1\ncases:\n  começa em mil:\n    index: Metade\n    expect:\n      2024-01-02: { levl: 1000 }\n");
        Assert.Equal("levl", editor.Covered("regras.test.yaml", Assert.Single(editor.Diagnostics("regras.test.yaml"))["range"]));
    }

    [Fact]
    public void Formatting_lays_expressions_out_and_keeps_the_line_ends()
    {
        editor.Edit("comum.yaml", "fator * base", "fator*base  ");
        var edit = Assert.Single(editor.Ask("formatting", "comum.yaml")["result"].AsArray());
        Assert.Equal(Editor.Library.ReplaceLineEndings("\r\n"), (string)edit["newText"]);
        Assert.Equal(editor.Text("comum.yaml"), editor.Covered("comum.yaml", edit["range"]));

        editor.Edit("comum.yaml", "fator*base", "fator*");
        Assert.Empty(editor.Ask("formatting", "comum.yaml")["result"].AsArray());
    }
}
