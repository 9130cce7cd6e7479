namespace Anbima.IndexDsl.Tests.LanguageServer;

[Collection(nameof(Editor))]
public class VariableEditingTests(Editor shared)
{
    private const string Text = """
        language: 1
        use: [ima]
        define:
          dearer: let own_price = price in count(price > own_price)
          root: solve(guess where guess * guess = price)
          smooth: { starts on: 2024-01-02, starts at: 1, is: previous(smooth) * 2 }
        indices:
          Mine:
            extends: IRF-M
            share: 1 / (1 + dearer + root + smooth)
            caps:
              first: { at: 50%, price: price }
              second: { after: first, at: 40%, price: price }

        """;

    private readonly Editor editor = shared.Reset();

    [Theory]
    [InlineData("price > own_price", "price > ow‸", "own_price")]
    [InlineData("guess * guess", "guess * gu‸", "guess")]
    [InlineData("starts at: 1", "sta‸", "starts at")]
    [InlineData("after: first", "amo‸", "among")]
    [InlineData("count(price > own_price)", "med‸", "median")]
    [InlineData("count(price > own_price)", "count(true over da‸)", "days from")]
    public void Completion_knows_variables_and_the_words_around_them(string old, string typed, string label)
    {
        var position = editor.Type("mine.yaml", Text.Replace(old, typed, StringComparison.Ordinal));
        Assert.Contains(label, editor.Ask("completion", "mine.yaml", position)["result"].AsArray().Select(item => (string)item["label"]));
    }

    [Theory]
    [InlineData("> own_p‸rice", "own_price")]
    [InlineData("* gu‸ess", "guess")]
    [InlineData("previous(smo‸oth", "smooth")]
    public void A_name_is_renamed_everywhere(string place, string name)
    {
        editor.Type("mine.yaml", Text);
        editor.ApplyAll(editor.At("rename", "mine.yaml", place, "other")["result"]);
        Assert.Equal(Text.Replace(name, "other", StringComparison.Ordinal), editor.Text("mine.yaml").ReplaceLineEndings("\n"));
    }

    [Fact]
    public void A_variable_is_described()
    {
        editor.Type("mine.yaml", Text);
        Assert.Contains("held fixed", editor.At("hover", "mine.yaml", "> own_p‸rice")["result"].ToJsonString());
    }
}
