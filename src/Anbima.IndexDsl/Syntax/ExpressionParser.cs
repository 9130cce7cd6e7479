using Anbima.IndexDsl.Diagnostics;
using Superpower;
using Superpower.Model;

namespace Anbima.IndexDsl.Syntax;

/// <summary>Parses a scalar as an expression, and reports its first mistake.</summary>
internal static class ExpressionParser
{
    private static readonly ExpressionTokenizer Tokenizer = new();
    private static readonly TokenListParser<TokenKind, Expression> Grammar = ExpressionGrammar.Whole.AtEnd();

    public static Expression? Parse(YamlScalar scalar, DiagnosticBag diagnostics)
    {
        if (scalar.Text.Length > RuleLimits.ExpressionLength)
            return Fail(Code.OverLimit, scalar.Span, $"the expression is over the limit of {RuleLimits.ExpressionLength} characters");

        var tokens = Tokenizer.Tokenize(scalar.Text);
        var (open, ifs) = (new Stack<int>(), 0);
        foreach (var token in tokens)
        {
            if (token.Kind == TokenKind.Invalid)
                return Fail(Code.BadToken, SpanOf(token), $"'{token.ToStringValue()}' is not part of the language");

            // An 'if' stays open until the bracket around it closes.
            if (token.Span.EqualsValue("if"))
                ifs++;
            else if (token.Span.EqualsValue("(") || token.Span.EqualsValue("["))
                open.Push(ifs);
            else if ((token.Span.EqualsValue(")") || token.Span.EqualsValue("]")) && open.Count > 0)
                ifs = open.Pop();
            if (open.Count + ifs > RuleLimits.ExpressionNesting)
                return Fail(Code.OverLimit, SpanOf(token), $"the expression is nested deeper than the limit of {RuleLimits.ExpressionNesting}");
        }

        var result = Grammar(tokens);
        if (result.HasValue && scalar.Text.Length > RuleLimits.RuleDepth && result.Value.Walk().Any(part => part.Depth > RuleLimits.RuleDepth))
            return Fail(Code.OverLimit, scalar.Span, $"the expression is deeper than the limit of {RuleLimits.RuleDepth} operations");
        if (result.HasValue)
            return result.Value;

        var found = result.Remainder.ConsumeToken();
        var expected = result.Expectations is { Length: > 0 } words ? string.Join(" or ", words.Distinct()) : "an operator, or the end";
        var end = scalar.Text.TrimEnd().Length;
        return found.HasValue
            ? Fail(Code.BadExpression, SpanOf(found.Value), $"expected {expected}, but found '{found.Value.ToStringValue()}'")
            : Fail(Code.BadExpression, scalar.SpanOf(new Extent(Math.Max(end - 1, 0), end)), $"expected {expected}, but the expression ends here");

        SourceSpan SpanOf(Token<TokenKind> token) => scalar.SpanOf(ExpressionGrammar.ExtentOf(token));

        Expression? Fail(string code, SourceSpan span, string message)
        {
            diagnostics.Error(code, span, message);
            return null;
        }
    }
}
