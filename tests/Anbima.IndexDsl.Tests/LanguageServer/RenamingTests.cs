namespace Anbima.IndexDsl.Tests.LanguageServer;

[Collection(nameof(Editor))]
public class RenamingTests(Editor shared)
{
    private const string Cases = """
        language: 1
        cases:
          um caso:
            index: Índice Pré
            expect:
              2024-01-02:
                values: { prazo_médio + 1: 7 }

        """;

    private readonly Editor editor = shared.Reset();

    [Theory]
    [InlineData("regras.yaml", "2, prazo‸_médio", "prazo_médio", "duração")]
    [InlineData("regras.yaml", "{ mín‸imo", "mínimo", "piso")]
    [InlineData("regras.yaml", "fra‸ção", "fração", "proporção")]
    [InlineData("comum.yaml", "fra‸ção", "fração", "f")]
    [InlineData("comum.yaml", "múl‸tiplo", "múltiplo", "vezes")]
    [InlineData("comum.yaml", ": fa‸tor", "fator", "número")]
    [InlineData("comum.yaml", "modelo‸ básico", "modelo básico", "padrão 2")]
    [InlineData("regras.yaml", "of \"Índ‸ice", "Índice Pré", "Pré 1+")]
    public void A_name_is_changed_wherever_it_stands(string name, string place, string old, string newName)
    {
        editor.Save("regras.test.yaml", Cases);
        Assert.Equal(old, editor.Covered(name, editor.At("prepareRename", name, place)["result"]));

        editor.ApplyAll(editor.At("rename", name, place, newName)["result"]);

        foreach (var (file, text) in new[] { ("comum.yaml", Editor.Library), ("regras.yaml", Editor.Rules), ("regras.test.yaml", Cases) })
            Assert.Equal(text.Replace(old, newName, StringComparison.Ordinal).ReplaceLineEndings("\r\n"), editor.Text(file));
    }

    [Fact]
    public void Namesakes_that_mean_something_else_are_left_alone()
    {
        const string Text = """
            language: 1
            define:
              NAME: 2 # days
              later: date + NAME days
              own(days): days + 1
              folded: >-
                1 +
                NAME
              quoted: 'if "days" = "x" then NAME else 0'
              escaped: "if \"a\" = \"b\" then NAME else 0"
            templates:
              replaced: { level: NAME }
              replacing: { extends: replaced, level: 1 }

            """;
        var cursor = editor.Type(
            "só.yaml", Text.Replace("NAME:", "‸days:", StringComparison.Ordinal).Replace("NAME", "days", StringComparison.Ordinal));

        editor.ApplyAll(editor.Ask("rename", "só.yaml", cursor, "dias")["result"]);

        Assert.Equal(Text.Replace("NAME", "dias", StringComparison.Ordinal).ReplaceLineEndings("\r\n"), editor.Text("só.yaml"));
    }

    [Theory]
    [InlineData("treasury ‸index", "meu", "cannot be changed")]
    [InlineData("months_‸between", "meses", "only a name that a rule file declares")]
    [InlineData("fra‸ção", "é_curto", "already declared")]
    [InlineData("fra‸ção", "stock", "already declared")]
    [InlineData("fra‸ção", "member", "built-in")]
    [InlineData("fra‸ção", "duas palavras", "is no name")]
    [InlineData("fra‸ção", "otherwise", "is no name")]
    [InlineData("modelo‸ básico", "a: b", "would need quotes")]
    [InlineData(": fa‸tor", "base", "would make a mistake")]
    [InlineData("fra‸ção", "mínimo", "would ")]
    [InlineData("fra‸ção", "maturity", "would make a mistake")]
    public void A_rename_that_could_do_harm_is_refused(string place, string newName, string reason) =>
        Assert.Contains(reason, (string)editor.At("rename", "comum.yaml", place, newName)["error"]["message"], StringComparison.Ordinal);

    [Fact]
    public void An_argument_may_not_capture_a_name_in_its_body()
    {
        editor.Edit("comum.yaml", "fator * base", "fator * base * fração");
        Assert.Contains("would change what a name means",
            (string)editor.At("rename", "comum.yaml", "(fa‸tor", "fração")["error"]["message"], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("val‸or: number", "header of a column")]
    [InlineData("tax‸as:", "name of a data file")]
    public void Names_that_data_files_bear_are_refused(string place, string reason)
    {
        editor.Type("dados.yaml", "language: 1\ntables:\n  taxas:\n    holds: on its date\n    columns: { date: date, valor: number }\n");
        Assert.Contains(reason, (string)editor.At("rename", "dados.yaml", place, "novo")["error"]["message"], StringComparison.Ordinal);
    }

    [Fact]
    public void A_file_that_cannot_be_read_and_has_the_name_stops_the_rename()
    {
        editor.Save("outro.yaml", "language: 1\nuse: [comum]\ndefine:\n  a: { is: fração\n");
        Assert.Contains("outro.yaml may use 'fração'", (string)editor.At("rename", "comum.yaml", "fra‸ção", "f")["error"]["message"],
            StringComparison.Ordinal);
    }
}
