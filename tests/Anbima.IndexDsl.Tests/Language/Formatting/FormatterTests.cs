using System.Text;
using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Language.Formatting;
using Anbima.IndexDsl.Language.Syntax;

namespace Anbima.IndexDsl.Tests.Language.Formatting;

public class FormatterTests
{
    private const string Head = "language: 1\ndefine:\n";

    [Theory]
    [InlineData("x:   1+2*( 3-a )", "x: 1 + 2 * (3 - a)")]
    [InlineData("x: a*- b^-2", "x: a * -b ^ -2")]
    [InlineData("x: sum ( t [ a,b ] . c  where not(d)  )", "x: sum(t[a, b].c where not (d))")]
    [InlineData("x: a in[ \"p  q\",\"r\" ]  # why  ", "x: a in [\"p  q\", \"r\"]  # why")]
    [InlineData("x: steps(a,1->10%,else 0.10)", "x: steps(a, 1 -> 10%, else 0.10)")]
    [InlineData("x: monthly on day(a) ,following", "x: monthly on day (a), following")]
    [InlineData("x: 'a+b'", "x: a + b")]
    [InlineData("x: \"a=\\\"b: c\\\"\"", "x: 'a = \"b: c\"'")]
    [InlineData("x: '\"it''s\"=a'", "x: '\"it''s\" = a'")]
    [InlineData("x: { is: \"min(a,b)\", source: a+b }", "x: { is: 'min(a, b)', source: a+b }")]
    [InlineData("x: >- # why\n    a\n      +b\n\n  # next\n  y: 1", "x: a + b # why\n\n  # next\n  y: 1")]
    [InlineData("x:\n    a\n    +b", "x: a + b")]
    [InlineData("x: # why\n    a+b", "x: # why\n    a + b")]
    [InlineData("x: &one a+a\n  y: *one", "x: &one a + a\n  y: *one")]
    [InlineData("x: AA-1", "x: AA-1")]
    [InlineData("x: \"Some\"", "x: \"Some\"")]
    [InlineData("x: if a then 1 else if b then 2 else 3 # why", "x: >- # why\n    if a then 1\n    else if b then 2\n    else 3")]
    [InlineData("x: if a then 1 else if b then 2 else 3\n      # why", "x: if a then 1 else if b then 2 else 3\n      # why")]
    [InlineData("x:  \n    about: |\n      kept  \n\n    is: 1  \n\n", "x:\n    about: |\n      kept  \n\n    is: 1")]
    public void An_expression_gets_its_one_layout(string written, string expected)
    {
        var formatted = Format($"{Head}  {written}");
        Assert.Equal($"{Head}  {expected}\n", formatted);
        Assert.Equal(formatted, Format(formatted));
    }

    [Fact]
    public Task Long_expressions_are_folded()
    {
        const string A = "amount_outstanding_at_the_cut_off", B = "price_on_the_day_before_the_rebalancing";
        var formatted = Format(Head + $"""
              sum: {A} * {B} + {A} / {B} - {A} + 1
              test: {A} > 1 and {B} > 2 and {A} > {B} and {A} < 9 or {B} = 3 or {A} = 4 otherwise false
              call: round(weighted_mean({A} * {B}, {B} * {A} over bonds where {A} > 0 and {B} > 0), 4) * 100
              choice: if {A} > 1 and {B} > 2 then {A} * {B} else ({A} + {B} + {A} + {B}) / 2
              list: id not in [{string.Join(",", Enumerable.Range(100, 30).Select(i => $"\"ID{i}\""))}]
            """);
        Assert.All(formatted.Split('\n'), line => Assert.True(line.Length <= 120, line));
        Assert.Equal(formatted, Format(formatted));
        return Verify(formatted).UseDirectory("Snapshots");
    }

    [Fact]
    public void A_value_of_an_enumeration_keeps_its_spelling()
    {
        const string Text = "language: 1\nindices:\n  A: { with: { grade: BBB-, kind: semi-annual } }\n";
        Assert.Equal(Text, Format(Text));
    }

    [Fact]
    public void The_bundled_files_are_formatted()
    {
        Assert.Equal("", Tool.Run("fmt", "--check").Expect(0).Out);
        Assert.Equal("", Tool.Run("fmt", "--check", Repository.Path("methodologies")).Expect(0).Out);
    }

    [Theory]
    [InlineData("utf-8", false, "\n")]
    [InlineData("utf-8", true, "\r\n")]
    [InlineData("utf-16", true, "\r\n")]
    [InlineData("utf-16BE", false, "\n")]
    [InlineData("latin1", false, "\r")]
    public void A_file_keeps_its_encoding_mark_and_line_ends(string name, bool hasMark, string lineEnd)
    {
        using var folder = new TempFolder();
        var encoding = Encoding.GetEncoding(name);
        File.WriteAllBytes(folder["a.yaml"], Bytes($"{Head}  preço: if a then 1 else if b then 2 else 3 # média\n"));
        Tool.Run("fmt", folder["a.yaml"]).Expect(0);
        Assert.Equal(Bytes($"{Head}  preço: >- # média\n    if a then 1\n    else if b then 2\n    else 3\n"),
            File.ReadAllBytes(folder["a.yaml"]));

        byte[] Bytes(string text) => [.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(text.ReplaceLineEndings(lineEnd))];
    }

    [Fact]
    public void Check_writes_nothing_and_a_broken_file_is_left_alone()
    {
        using var folder = new TempFolder();
        var (untidy, broken) = (folder.Write("lib/a.yaml", $"{Head}  x: 1+2\n"), folder.Write("b.yaml", $"{Head}  x: 1+2\n  y: 1 +\n"));
        var other = folder.Write("other-tool.yaml", "steps:   [a]  \n");
        Assert.EndsWith("a.yaml:3:7: not formatted\n", Tool.Run("fmt", "--check", untidy).Expect(1).Out, StringComparison.Ordinal);
        Assert.Equal($"{Head}  x: 1+2\n", File.ReadAllText(untidy));

        Assert.Contains("b.yaml:4:8: error R102", Tool.Run("fmt", folder.Root).Expect(2).Error, StringComparison.Ordinal);
        Assert.Equal($"{Head}  x: 1 + 2\n", File.ReadAllText(untidy));
        Assert.Equal($"{Head}  x: 1+2\n  y: 1 +\n", File.ReadAllText(broken));
        Assert.Equal("steps:   [a]  \n", File.ReadAllText(other));
    }

    [Fact]
    public void Text_that_an_alias_shares_with_an_expression_is_not_changed()
    {
        const string Text = $"{Head}  x:\n    is: &same a+b\n    about: *same\n";
        Assert.Equal(Text, Format(Text));
    }

    private static string Format(string text) => Formatter.Format(new SourceText("a.yaml", text), RuleFileShape.File);
}
