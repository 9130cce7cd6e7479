using Anbima.IndexDsl.Language.Syntax;

namespace Anbima.IndexDsl.Language.Advice;

/// <summary>Explains why the grammar stopped at a token, from the tokens around it.</summary>
/// <param name="tokens">The expression's tokens.</param>
/// <param name="at">The token that did not fit; the count of tokens if the expression ended too soon.</param>
/// <param name="expected">What the grammar could have taken there.</param>
internal sealed partial class GrammarAdvice(Lexemes tokens, int at, IReadOnlyList<string> expected)
{
    public const string Schedules =
        "a schedule is 'monthly on day 15', 'monthly on business day 1', "
        + "'monthly on last business day', 'monthly on first Monday', 'weekly on Friday' or 'every 6 months through 2030-08-15'";

    private const string LowerCase = "the language's own words are in lower case";

    private static readonly string[] Comparisons = ["=", "!=", "<", "<=", ">", ">="];

    private Lexeme Before => tokens[at - 1];

    private Lexeme Found => tokens[at];

    private bool IsAtEnd => at == tokens.Count;

    private bool NeedsAValue => expected.Contains("a value");

    public SyntaxAdvice Explain() =>
        tokens.Count == 0 ? new SyntaxAdvice(default, "the expression is empty", "write one, or remove the line")
        : Schedule() ?? Let() ?? Window() ?? Words() ?? Word() ?? Number() ?? Operator() ?? Choice() ?? Bracket() ?? Neighbours()
            ?? Unexpected();

    private SyntaxAdvice? Operator()
    {
        if (Found.Text is "x" or "X" && at > 0 && !NeedsAValue
            && tokens[at + 1] is { Kind: TokenKind.Name or TokenKind.Number } or { Text: "(" })
            return SyntaxAdvice.Mended(Found.Extent, "'x' does not multiply", "*");
        if (Found.Text is "/" or "*" && Before.Text == "/" && Before.Touches(Found))
            return new SyntaxAdvice(Before.Extent.To(Found.Extent), "this is not how a comment begins", "begin it with #");
        if (at == 0 && Found.Text == "=")
        {
            return new SyntaxAdvice(new Extent(0, Math.Max(tokens[1].Extent.Start, 1)),
                "an expression does not begin with '='", "leave it out",
                "");
        }

        if (Comparisons.Contains(Found.Text) && Comparisons.Contains(Before.Text) && Comparisons.Contains(Before.Text + Found.Text))
            return SyntaxAdvice.Mended(Before.Extent.To(Found.Extent), "a space splits this sign", Before.Text + Found.Text);
        if (Comparisons.Contains(Found.Text) && Before.Text is "and" or "or")
            return new SyntaxAdvice(Found.Extent, $"'{Found.Text}' has nothing on its left",
                "name the value in each test, as in: x > 1 and x < 5");
        if (Comparisons.Contains(Found.Text) && !NeedsAValue && Before.Text != ".")
            return new SyntaxAdvice(Found.Extent, "comparisons cannot be chained", "join two tests with 'and', as in: 1 < x and x < 5");
        if (Found.Text == "^" && !NeedsAValue)
            return new SyntaxAdvice(Found.Extent, "it is not clear which power comes first", "add brackets: (a ^ b) ^ c, or a ^ (b ^ c)");
        if (Before.Text == "in" && !IsAtEnd)
            return new SyntaxAdvice(Found.Extent, "the list after 'in' goes in square brackets", "write it as: x in [\"A\", \"B\"]");
        if (Before.Text is "-" or "+" && NeedsAValue && tokens[at - 2] is { Kind: TokenKind.Name } name && name.Touches(Before)
            && char.IsUpper(name.Text[0]))
        {
            return SyntaxAdvice.Mended(name.Extent.To(Before.Extent), "a value such as this goes in double quotes",
                $"\"{name.Text}{Before.Text}\"");
        }

        return (Found.Text is "if" or "not" || Found.Kind == TokenKind.Let) && NeedsAValue
            ? new SyntaxAdvice(Found.Extent, $"'{Found.Text}' cannot follow '{Before.Text}' directly",
                $"put it in brackets: {Before.Text} ({Found.Text} ...)")
            : null;
    }

    private SyntaxAdvice? Choice()
    {
        var (lacksElse, lacksThen) = (expected.Contains("'else'"), expected.Contains("'then'"));
        if (!NeedsAValue && (lacksElse || lacksThen) && (IsAtEnd || Found.Closes || Found.Text is "," or "else" or "if"))
        {
            var (start, closed) = (at - 1, 0);
            while (start > 0 && (closed += tokens[start].Text == "else" ? 1 : tokens[start].Text == "if" ? -1 : 0) >= 0)
                start--;
            return lacksThen
                ? new SyntaxAdvice(tokens[start].Extent, "this 'if' has no 'then'", "write: if test then value else other_value")
                : new SyntaxAdvice(tokens[start].Extent, "this 'if' has no 'else'",
                    "say what the value is when the test fails: add 'else' and that value, or 'else none'");
        }

        return lacksThen && !NeedsAValue && Found.Kind != TokenKind.Symbol
            ? new SyntaxAdvice(Found.Extent, $"'then' is missing before '{Found.Text}'", "write: if test then value else other_value")
            : null;
    }

    private SyntaxAdvice? Bracket()
    {
        var open = tokens.Opener(at);
        if (Found.Closes && open < 0)
            return new SyntaxAdvice(Found.Extent, $"this '{Found.Text}' closes nothing", "remove it, or add the bracket that it closes");
        var closer = tokens[open].Text == "(" ? ")" : "]";
        if (open >= 0 && !NeedsAValue && IsAtEnd)
            return new SyntaxAdvice(tokens[open].Extent, $"this '{tokens[open].Text}' is never closed",
                $"add '{closer}' where it should end");
        if (Found.Closes && Found.Text != closer)
            return SyntaxAdvice.Mended(Found.Extent, $"'{Found.Text}' cannot close '{tokens[open].Text}'", closer);
        if (Found.Text == "[" && NeedsAValue)
        {
            return new SyntaxAdvice(Found.Extent, "a list can only follow 'in'",
                "to test for several values, write: x in [a, b]; to group, use ( )");
        }

        return Found.Text == "," && !NeedsAValue && !tokens.IsInList(at)
            ? new SyntaxAdvice(Found.Extent, "a comma cannot stand here",
                "join tests with 'and' or 'or'; a number's decimals come after a point")
            : null;
    }

    private SyntaxAdvice? Neighbours()
    {
        if (IsAtEnd || expected.Any(word => word != "')'" && word != "']'")
            || !(Found.Text == "(" || Found.Kind is not (TokenKind.Symbol or TokenKind.Keyword)))
            return null;
        var help = (Before.Kind, Found.Kind) is (TokenKind.Name, TokenKind.Name)
            ? $"a name has no spaces, as in {Before.Text}_{Found.Text}, and text goes in double quotes"
            : tokens.IsInList(at) ? "add a comma, or an operator such as * or 'and'" : "add one, such as * or 'and'";
        return new SyntaxAdvice(Found.Extent, $"an operator is missing between '{Before.Text}' and '{Found.Text}'", help);
    }

    private SyntaxAdvice Unexpected()
    {
        var wanted = NeedsAValue ? "a value" : expected.Count > 0 ? string.Join(" or ", expected.Distinct()) : "an operator";
        return IsAtEnd ? new SyntaxAdvice(Before.Extent, $"the expression ends after '{Before.Text}', where {wanted} should follow",
                "complete it; a line that continues it must be indented further than its key")
            : new SyntaxAdvice(Found.Extent, $"expected {wanted}{(at > 0 ? $" after '{Before.Text}'" : "")}, but found '{Found.Text}'");
    }
}
