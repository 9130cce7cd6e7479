using System.Text.Json.Nodes;

namespace Anbima.IndexDsl.Tests.LanguageServer;

[Collection(nameof(Editor))]
public class NavigationTests(Editor shared)
{
    private readonly Editor editor = shared.Reset();

    [Theory]
    [InlineData("regras.yaml", "é_‸curto and", "é_curto: boolean, per instrument of bonds", @"Vence em até \*dois\* anos 😀",
        "Source: Política §2.ª")]
    [InlineData("regras.yaml", "2, prazo‸_médio", "prazo_médio: number, per instrument of bonds", "Meses até o vencimento.")]
    [InlineData("comum.yaml", ">= mí‸nimo", "mínimo: number, a parameter", "em meses")]
    [InlineData("comum.yaml", "date, matu‸rity", "maturity: date, a column of bonds")]
    [InlineData("comum.yaml", "months_‸between", "months_between(from, to): number", "Calendar months")]
    [InlineData("comum.yaml", "(da‸te,", "The day being computed.")]
    [InlineData("comum.yaml", "* ba‸se", "base: an argument")]
    [InlineData("comum.yaml", "reba‸lance:", "rebalance: boolean, per day", "The days after whose close")]
    [InlineData("regras.yaml", "é cur‸to 😀", "boolean, per instrument of bonds", "Source: §3")]
    [InlineData("regras.yaml", "of \"Índ‸ice", "Índice Pré: index", "Prefixados")]
    public void Hover_gives_type_grain_description_and_clause(string name, string place, params string[] expected)
    {
        var shown = (string)editor.At("hover", name, place)["result"]["contents"]["value"];
        Assert.All(expected, words => Assert.Contains(words, shown, StringComparison.Ordinal));
    }

    [Fact]
    public void Hover_over_nothing_gives_null()
    {
        Assert.True(editor.At("hover", "comum.yaml", "# Me‸ses").AsObject().TryGetPropertyValue("result", out var result));
        Assert.Null(result);
    }

    [Theory]
    [InlineData("regras.yaml", "and múl‸tiplo", "comum.yaml:11:múltiplo")]
    [InlineData("regras.yaml", "modelo ‸básico", "comum.yaml:15:modelo básico")]
    [InlineData("regras.yaml", "{ mín‸imo: 3", "comum.yaml:18:mínimo")]
    [InlineData("regras.yaml", "fra‸ção: 50%", "comum.yaml:12:fração")]
    [InlineData("regras.yaml", "of \"Índice Pré‸\"", "regras.yaml:5:Índice Pré")]
    [InlineData("regras.yaml", "[com‸um]", "comum.yaml:1:")]
    [InlineData("comum.yaml", ": fa‸tor *", "comum.yaml:11:fator")]
    public void Definition_leads_to_the_declaration(string name, string place, string expected) =>
        Assert.Equal([expected], editor.At("definition", name, place)["result"].AsArray().Select(editor.Show));

    [Fact]
    public void Definition_works_in_an_expression_and_a_file_that_do_not_parse()
    {
        editor.Edit("regras.yaml", "  Metade:", "  Metade: [\n solto");
        var cursor = editor.Edit("regras.yaml", "title: Prefixados", "where: (é_cur‸to and");
        Assert.Equal(["comum.yaml:7:é_curto"], editor.Ask("definition", "regras.yaml", cursor)["result"].AsArray().Select(editor.Show));
    }

    [Fact]
    public void A_bundled_file_is_shown_as_a_read_only_copy_in_which_definition_goes_on()
    {
        var template = editor.At("definition", "comum.yaml", "treasury ‸index")["result"][0];
        var copy = new FileInfo(new Uri((string)template["uri"]).LocalPath);
        Assert.True(copy.IsReadOnly);
        Assert.EndsWith(":treasury index", editor.Show(template), StringComparison.Ordinal);
        Assert.Equal(File.ReadAllText(Repository.Path("methodologies/lib/treasury-index.yaml")), File.ReadAllText(copy.FullName));

        var line = Array.IndexOf(File.ReadAllLines(copy.FullName), "    universe: bonds");
        var table = editor.Ask("definition", copy.FullName, new { line, character = 15 })["result"][0];
        Assert.Matches(@"^treasury\.yaml:\d+:bonds$", editor.Show(table));
    }

    [Fact]
    public void References_are_found_in_files_that_are_not_open()
    {
        editor.Save("mais/outro.yaml", "language: 1\nuse: [../comum]\ndefine:\n  longo: prazo_médio > 60\n");
        editor.Save("mais/alheio.yaml", "language: 1\ndefine:\n  prazo_médio: 1\n");
        Assert.Equal(
            ["comum.yaml:6:prazo_médio", "comum.yaml:10:prazo_médio", "comum.yaml:21:prazo_médio", "outro.yaml:4:prazo_médio",
                "regras.yaml:12:prazo_médio"],
            editor.At("references", "comum.yaml", "prazo_‸médio:")["result"].AsArray().Select(editor.Show));
    }

    [Fact]
    public void The_outline_is_the_tree_of_what_a_file_names()
    {
        editor.Type("regras.yaml", Editor.Rules);
        var outline = editor.Ask("documentSymbol", "regras.yaml")["result"];
        Assert.Equal(
            "indices(Índice Pré(with(mínimo, espécie), define(fração), eligible(é curto 😀)), Metade(statistics(razão)))", Tree(outline));
        Assert.Equal("Metade", editor.Covered("regras.yaml", outline[0]["children"][1]["selectionRange"]));

        static string Tree(JsonNode symbols) => string.Join(", ", symbols.AsArray().Select(symbol =>
            (string)symbol["name"] + (symbol["children"].AsArray().Count == 0 ? "" : $"({Tree(symbol["children"])})")));
    }
}
