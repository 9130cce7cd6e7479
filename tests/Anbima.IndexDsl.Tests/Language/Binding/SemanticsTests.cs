using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Engine.Evaluation;

namespace Anbima.IndexDsl.Tests.Language.Binding;

public class SemanticsTests
{
    private const string Quotes = "date,price,yield,grade\n2024-03-13,10,6.5,A\n2024-03-14,11,,A\n2024-03-15,12,,A\n";

    private static readonly Compilation Rules = Compilation.FromText("""
        language: 1
        use: [lib/anbima-calendar, lib/ratings]
        tables:
          quotes:
            holds: on its date
            columns: { date: date, price: number, yield: optional percent, grade: rating }
        define:
          quote: quotes.price
          missing: quotes.yield
          grade: quotes.grade
          lag: 2 bd
          changing: { initially: 1, from 2024-03-15: 2 }
          preço: 7
          twice(x): 2 * x
        indices:
          Any: { level: 1 }
        """);

    public static TheoryData<string> Cases =>
        [.. File.ReadLines(Repository.Path("tests/Anbima.IndexDsl.Tests/Language/Binding/semantics.txt"))
            .Where(line => line is not ("" or ['#', ..]))];

    [Theory]
    [MemberData(nameof(Cases))]
    public void An_expression_gives_its_result(string line)
    {
        var sides = line.Split('⇶', StringSplitOptions.TrimEntries);
        Assert.Equal(sides[1], Evaluate(sides[0]));
    }

    [Fact]
    public void An_accent_may_be_typed_as_a_character_of_its_own()
    {
        Assert.Equal("7", Evaluate("prec\u0327o"));
        const string Text = "language: 1\nuse: lib/anbima-calendar\ndefine: { me\u0301dia: 1 }\n"
            + "indices: { Pré: { level: média }, Pós: { extends: Pre\u0301, level: level of \"Pre\u0301\" } }\n";
        Assert.Empty(Compilation.FromText(Text).Diagnostics);
    }

    [Theory]
    [InlineData("BBB-", "BBB-")]
    [InlineData("Aa1", "AA+")]
    [InlineData("'\"AA\"'", "AA")]
    public void A_parameter_takes_a_value_of_its_enumeration_with_or_without_quotes(string written, string value)
    {
        var rules = Compilation.FromText("language: 1\nuse: [lib/anbima-calendar, lib/ratings]\n"
            + $"templates: {{ t: {{ parameters: {{ least: rating }}, level: if least = \"{value}\" then 1 else 0 }} }}\n"
            + $"indices: {{ A: {{ extends: t, with: {{ least: {written} }} }} }}\n");
        Assert.Empty(rules.Diagnostics);
        Assert.Equal(1, rules.Plan.Indices[0].Level.Node.Value);
    }

    private static string Evaluate(string expression)
    {
        try
        {
            var node = Rules.Bind(Rules.Plan.Indices[0], expression).Node;
            var evaluator = new Evaluator(new Dataset(MarketData.Empty.WithText("quotes", "quotes.csv", Quotes)));
            return evaluator.Show(evaluator.Evaluate(node, Frame.OfDays([Day.Of(2024, 3, 15)]))[0], node.Type);
        }
        catch (IndexDslException refusal)
        {
            return Assert.Single(refusal.Diagnostics).Code;
        }
    }
}
