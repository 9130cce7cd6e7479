using System.Text;
using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Language.Syntax;

namespace Anbima.IndexDsl.Tests.Language.Syntax;

public class SyntaxTreeTests
{
    [Fact]
    public Task Every_form_of_expression_has_its_tree()
    {
        var diagnostics = new DiagnosticBag();
        var document = Document.Parse(new SourceText("a.yaml", """
            language: 1
            define:
              arithmetic: -a ^ -2 * (b + 10%) - 1_000
              logic: not a < 1 or b not in ["x", "y"] and true otherwise false
              choice: if a then none else if b then 2060-08-15 else c
              dates: level at date - 3 business days - 1
              other_index: level of "An index" at start
              columns: rates["PRE", 21].rate / quotes.price
              aggregate: weighted_mean(x, w over bonds where ok by issuer) + stdev(r over last 21 bd)
              cases: steps(n, 60 -> 1, else 0)
              schedules: monthly on day 15, preceding or monthly on last business day or every 6 months through d
            """), diagnostics);
        Assert.Empty(diagnostics.InOrder());

        var text = new StringBuilder();
        foreach (var scalar in document.Root.Section("define").Select(entry => (YamlScalar)entry.Value))
        {
            foreach (var (part, depth) in scalar.Expression.Walk())
            {
                var kind = part is Binary binary ? $"Binary {binary.Operator}" : part.GetType().Name;
                text.Append((new string(' ', 2 * depth - 2) + kind).PadRight(32)).AppendLine(scalar.SpanOf(part.Extent).Text);
            }

            text.AppendLine();
        }

        return Verify(text.ToString()).UseDirectory("Snapshots");
    }

    [Theory]
    [InlineData("preço + oops")]
    [InlineData("prec\u0327o + oops")]
    [InlineData("'1 + oops'")]
    [InlineData("'if \"it''s\" = \"oops\" then  oops else 1'")]
    [InlineData("\"if \\\"\\u00e9\\\\\\\" = \\\"🙂\\\" then\\t1\\n else \\\n    oops\"")]
    [InlineData("\"pre\\xe7o +\n    oops\"")]
    [InlineData("preço +\n    1 +\n\n    oops")]
    [InlineData(">- # oops\n    preço\n      + 1\n\n    + oops")]
    [InlineData("|+\n    preço +\n    oops\n")]
    [InlineData("&oops 1 + oops")]
    [InlineData("{ about: \"🙂 média\", is: 'preço + oops' }")]
    public void A_position_is_right_however_the_scalar_is_written(string value)
    {
        foreach (var lineEnd in new[] { "\n", "\r\n", "\r" })
        {
            var lines = $"# Índice 🙂\nlanguage: 1\ndefine:\n  preço: 1\n  x: {value}\n".Split('\n');
            var found = Assert.Single(Compilation.FromText(string.Join(lineEnd, lines)).Diagnostics);
            var line = Array.FindLastIndex(lines, text => text.Contains("oops", StringComparison.Ordinal));
            var column = lines[line].LastIndexOf("oops", StringComparison.Ordinal);
            Assert.Equal((line + 1, column + 1, "oops"), (found.Line, found.Column, found.Span.Value.Text));
        }
    }

    [Fact]
    public void A_span_takes_in_the_escape_that_ends_it()
    {
        var found = Assert.Single(Compilation.FromText("language: 1\ndefine:\n  x: \"abs(\\\"a\\\")\"\n").Diagnostics);
        Assert.Equal("\\\"a\\\"", found.Span.Value.Text);
    }

    [Theory]
    [InlineData(65001, true, "\r\n")]
    [InlineData(65001, false, "\r")]
    [InlineData(1200, true, "\r\n")]
    [InlineData(1200, false, "\n")]
    [InlineData(1201, true, "\n")]
    [InlineData(1252, false, "\r\n")]
    public void A_file_reads_the_same_however_it_is_saved(int codePage, bool hasMark, string lineEnd)
    {
        using var folder = new TempFolder();
        var encoding = codePage == 1252 ? TextDecoding.Windows1252 : Encoding.GetEncoding(codePage);
        var text = "language: 1\nuse: lib/anbima-calendar\ndefine:\n  preço: >-\n    40\n    + 2\nindices:\n  Pré – §1: { level: preço }\n";
        File.WriteAllBytes(folder["a.yaml"],
            [.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(text.ReplaceLineEndings(lineEnd))]);
        var index = Assert.Single(Compilation.FromFiles(folder["a.yaml"]).Plan.Indices);
        Assert.Equal(("Pré – §1", 42, 8), (index.Name, index.Level.Node.Value, index.Span.Line));
    }

    [Fact]
    public void A_file_that_mixes_encodings_is_refused()
    {
        using var folder = new TempFolder();
        File.WriteAllBytes(folder["a.yaml"], [.. "language: 1\nabout: Índice de preços\nsource: "u8, 0xA7, .. "1\n"u8]);
        var found = Assert.Single(Compilation.FromFiles(folder["a.yaml"]).Diagnostics);
        Assert.Equal(("R001", 3), (found.Code, found.Line));
    }
}
