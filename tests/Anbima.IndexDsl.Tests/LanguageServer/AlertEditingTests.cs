namespace Anbima.IndexDsl.Tests.LanguageServer;

[Collection(nameof(Editor))]
public class AlertEditingTests(Editor shared)
{
    private const string Text = """
        language: 1
        use: [ima]
        indices:
          Mine:
            extends: IRF-M
            alerts:
              is dear:
                for each: member
                show: { gap in %: price / 1000 - 1, twice: 2 * gap }
                when: gap > 1% and twice < 1

        """;

    private readonly Editor editor = shared.Reset();

    [Theory]
    [InlineData("for each: member", "for each: mem‸", "member at a rebalancing")]
    [InlineData("for each: member", "for each: row‸", "row of bond_quotes")]
    [InlineData("for each: member", "grave‸", "grave over weight")]
    [InlineData("twice < 1", "tw‸", "twice")]
    [InlineData("2 * gap", "2 * g‸", "gap")]
    public void Completion_knows_the_keys_the_subjects_and_the_shown_values(string old, string typed, string label)
    {
        var position = editor.Type("mine.yaml", Text.Replace(old, typed, StringComparison.Ordinal));
        Assert.Contains(label, editor.Ask("completion", "mine.yaml", position)["result"].AsArray().Select(item => (string)item["label"]));
    }

    [Fact]
    public void A_shown_value_is_described_and_renamed()
    {
        editor.Type("mine.yaml", Text);
        Assert.Contains("a value that this alert shows", editor.At("hover", "mine.yaml", "when: g‸ap")["result"].ToJsonString());
        editor.ApplyAll(editor.At("rename", "mine.yaml", "when: g‸ap", "excess")["result"]);
        Assert.Equal(Text.Replace("gap", "excess", StringComparison.Ordinal), editor.Text("mine.yaml").ReplaceLineEndings("\n"));
    }
}
