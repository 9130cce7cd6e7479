namespace Anbima.IndexDsl.Tests.LanguageServer;

[Collection(nameof(Editor))]
public class CompletionTests(Editor shared)
{
    private const string Title = "title: Prefixados";

    private readonly Editor editor = shared.Reset();

    [Theory]
    // Keys, by place.
    [InlineData(Title, "reb‸", "rebalance", "rebalance: ", "extends")]
    [InlineData(Title, "‸", "part of", "part of: ", "language")]
    [InlineData(Title, "ti‸: x", "title", "title: x", "indices")]
    [InlineData(Title, "also reb‸", "also rebalance when", "also rebalance when: ", "with")]
    [InlineData(Title, "cap: { at: 10%, p‸", "per", "cap: { at: 10%, per: ", "at")]
    [InlineData(Title, "share:\n      is: 1\n      so‸", "source", "source: ", "prazo_médio")]
    [InlineData("\nindices:", "\nmeth‸\nindices:", "methodology", "methodology: ", "use")]
    [InlineData(", espécie: LTN }", ", es‸", "espécie", "with: { mínimo: 3, espécie: ", "mínimo")]
    [InlineData("razão: level / level of \"Índice Pré\"", "‸", "duration", "duration: ", "title")]
    // Names and functions.
    [InlineData(Title, "where: 1 + (prazo_mé‸", "prazo_médio", "where: 1 + (prazo_médio", "title")]
    [InlineData(Title, "where: ‸", "mínimo", "where: mínimo", "fator")]
    [InlineData(Title, "where: matu‸ > date", "maturity", "where: maturity > date", "and")]
    [InlineData(Title, "where: days_b‸", "days_between", "where: days_between", "then")]
    [InlineData(Title, "where: é_curto a‸", "and", "where: é_curto and", "maturity")]
    [InlineData(Title, "where: >-\n      é_curto\n      and next‸", "next_rebalancing", "and next_rebalancing", "source")]
    [InlineData("fração: 50%", "dobro(número): 2 * nú‸", "número", "dobro(número): 2 * número", "title")]
    [InlineData(Title, "where: count(true over b‸", "bonds", "where: count(true over bonds", "maturity")]
    // Columns.
    [InlineData(Title, "where: bond_quotes.‸", "rate", "where: bond_quotes.rate", "maturity")]
    [InlineData(Title, "where: vna[\"LFT\"].v‸", "vna", "where: vna[\"LFT\"].vna", "rate")]
    [InlineData(Title, "where: sum(flow.‸", "amount", "where: sum(flow.amount", "rate")]
    // Values of enumerations.
    [InlineData(Title, "where: é_curto and type = ‸", "NTN-B", "where: é_curto and type = \"NTN-B\"", "title")]
    [InlineData(Title, "where: type != \"NTN-‸", "NTN-F", "where: type != \"NTN-F\"", "maturity")]
    [InlineData(Title, "where: type = \"‸\" and é_curto", "LFT", "where: type = \"LFT\" and é_curto", "maturity")]
    [InlineData(Title, "where: bonds.type not in [\"LTN\", ‸", "LFT", "where: bonds.type not in [\"LTN\", \"LFT\"", "title")]
    [InlineData(Title, "share: match(type, \"LTN\" -> 1, ‸", "LFT", "share: match(type, \"LTN\" -> 1, \"LFT\"", "title")]
    [InlineData(Title, "where: vna[‸", "LFT", "where: vna[\"LFT\"", "title")]
    [InlineData(Title, "where: { is: 'type = ‸", "LFT", "where: { is: 'type = \"LFT\"", "title")]
    [InlineData(Title, "where: prazo_médio = ‸", "mínimo", "where: prazo_médio = mínimo", "LFT")]
    [InlineData("espécie: LTN }", "espécie: NTN-‸", "NTN-B", "with: { mínimo: 3, espécie: NTN-B", "maturity")]
    // Templates, indices, types and files.
    [InlineData("extends: modelo básico", "extends: modelo b‸", "modelo básico", "extends: modelo básico", "Índice Pré")]
    [InlineData("part of: Índice Pré", "part of: Í‸", "Índice Pré", "part of: Índice Pré", "modelo básico")]
    [InlineData("part of: Índice Pré", "combines: [‸", "Índice Pré", "combines: [Índice Pré", "Metade")]
    [InlineData("of \"Índice Pré\"", "of \"Índice P‸", "Índice Pré", "razão: level / level of \"Índice Pré\"", "laspeyres")]
    [InlineData(Title, "universe: ‸", "bonds", "universe: bonds", "bond_quotes")]
    [InlineData("\nindices:", "\ntables:\n  t:\n    holds: on‸\nindices:", "on its date", "holds: on its date", "yes")]
    [InlineData("\nindices:", "\ntables:\n  t:\n    columns: { a: optional b‸\nindices:", "bond_type", "columns: { a: optional bond_type",
        "optional ")]
    [InlineData("use: [comum]", "use: [comum, lib/ra‸", "lib/ratings", "use: [comum, lib/ratings", "regras")]
    [InlineData("use: [comum]", "use:\n- ‸", "comum", "- comum", "regras")]
    public void What_fits_is_offered_and_what_does_not_is_left_out(string old, string typed, string label, string line, string unfit)
    {
        var offers = editor.Ask("completion", "regras.yaml", editor.Edit("regras.yaml", old, typed))["result"].AsArray();

        Assert.DoesNotContain(unfit, offers.Select(offer => (string)offer["label"]));
        var edit = Assert.Single(offers, offer => (string)offer["label"] == label)["textEdit"];
        editor.Apply("regras.yaml", edit);
        Assert.Equal(line, editor.Text("regras.yaml").Split("\r\n")[(int)edit["range"]["start"]["line"]].TrimStart());
    }

    [Fact]
    public void Mistakes_elsewhere_in_the_file_and_in_its_library_do_not_matter()
    {
        editor.Edit("comum.yaml", "fração: 100%", "fração: { is: 100%\n     solto");
        editor.Edit("regras.yaml", Title, "title: 'aberto");

        var offers = editor.Ask("completion", "regras.yaml", editor.Edit("regras.yaml", "level / level", "(é_‸"))["result"].AsArray();

        var offer = Assert.Single(offers, offer => (string)offer["label"] == "é_curto");
        Assert.Equal("boolean, per instrument of bonds", (string)offer["detail"]);
    }

    [Fact]
    public void Nothing_is_offered_in_a_comment_or_in_prose()
    {
        Assert.Empty(editor.At("completion", "comum.yaml", "# Meses ‸")["result"].AsArray());
        Assert.Empty(editor.At("completion", "comum.yaml", "about: Vence ‸")["result"].AsArray());
    }

    [Theory]
    [InlineData("novo.yaml", "‸", "language")]
    [InlineData("regras.test.yaml", "language: 1\ncases:\n  um:\n    exp‸", "expect")]
    [InlineData("regras.test.yaml", "language: 1\ncases:\n  um:\n    index: ‸", "Índice Pré")]
    public void New_files_and_test_files_have_their_own_keys(string name, string text, string label) =>
        Assert.Contains(
            label, editor.Ask("completion", name, editor.Type(name, text))["result"].AsArray().Select(offer => (string)offer["label"]));
}
