using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Language.Advice;
using Anbima.IndexDsl.Language.Formatting;
using Superpower;
using Superpower.Model;
using YamlDotNet.Core;

namespace Anbima.IndexDsl.Language.Syntax;

/// <summary>
/// Parses a scalar as an expression, within <see cref="RuleLimits"/>. Mistakes are looked into only once the grammar has failed.
/// </summary>
internal static class ExpressionParser
{
    private static readonly ExpressionTokenizer Tokenizer = new();
    private static readonly TokenListParser<TokenKind, Expression> Grammar = ExpressionGrammar.Whole.AtEnd();

    public static Expression? Parse(YamlScalar scalar, DiagnosticBag diagnostics)
    {
        if (scalar.Text.Length > RuleLimits.ExpressionLength)
            return OverLimit($"the expression is over the limit of {RuleLimits.ExpressionLength} characters");
        var tokens = Tokenizer.Tokenize(scalar.Text);
        if (IsTooNested(tokens))
            return OverLimit($"the expression's brackets and 'if's are nested deeper than the limit of {RuleLimits.ExpressionNesting}");

        var result = Grammar(tokens);
        if (!result.HasValue)
        {
            if (!diagnostics.IsFull)
                Report(scalar, result.Remainder.Position, result.Expectations ?? [], diagnostics);
            return null;
        }

        return scalar.Text.Length > RuleLimits.RuleDepth && result.Value.Walk().Any(part => part.Depth > RuleLimits.RuleDepth)
            ? OverLimit($"the expression is deeper than the limit of {RuleLimits.RuleDepth} operations")
            : result.Value;

        Expression? OverLimit(string message)
        {
            diagnostics.Error(Code.OverLimit, scalar.Span, message,
                "give its parts names under 'define'; for many cases, use steps() or match()");
            return null;
        }
    }

    /// <summary>Whether some text is an expression.</summary>
    public static bool Accepts(string text) =>
        text.Length <= RuleLimits.ExpressionLength && Tokenizer.Tokenize(text) is var tokens && !IsTooNested(tokens)
            && Grammar(tokens).HasValue;

    /// <summary>Reports text that was meant to be in quotes, had YAML not taken them off.</summary>
    public static void ReportLostQuotes(string code, YamlScalar scalar, DiagnosticBag diagnostics)
    {
        var kept = YamlQuoting.Quoted($"\"{scalar.Text}\"");
        diagnostics.Error(code, scalar.Span, "YAML takes these quotes off, so this is read as an expression and not as text",
            $"for text, put single quotes around the double ones: {kept}", kept);
    }

    // An 'if', or a name that a 'let' gives, stays open until the bracket around it closes.
    private static bool IsTooNested(TokenList<TokenKind> tokens)
    {
        var (open, ifs, lets) = (new Stack<int>(), 0, 0);
        foreach (var token in tokens)
        {
            lets += token.Kind == TokenKind.Let ? 1 : token.Kind == TokenKind.EndOfLet ? -1 : 0;
            if (token.Span.EqualsValue("if") || (lets > 0 && token.Span.EqualsValue("=")))
                ifs++;
            else if (token.Span.EqualsValue("(") || token.Span.EqualsValue("["))
                open.Push(ifs);
            else if ((token.Span.EqualsValue(")") || token.Span.EqualsValue("]")) && open.Count > 0)
                ifs = open.Pop();
            if (open.Count + ifs > RuleLimits.ExpressionNesting)
                return true;
        }

        return false;
    }

    private static void Report(YamlScalar scalar, int at, string[] expected, DiagnosticBag diagnostics)
    {
        var tokens = new Lexemes(scalar.Text);
        if (CommentAdvice.Report(scalar, diagnostics))
            return;
        if (scalar.Style == ScalarStyle.DoubleQuoted && tokens.Count > 1 && tokens[0].Kind == TokenKind.Name
            && scalar.Text.All(typed => char.IsLetterOrDigit(typed) || typed is ' ' or '-' or '+')
            && ForeignWords.Keyword(tokens[at].Text) is null)
        {
            ReportLostQuotes(Code.BadExpression, scalar, diagnostics);
            return;
        }

        List<SyntaxAdvice> foreign = TokenAdvice.SpreadsheetIf(tokens) is { } choice ? [choice] : [.. TokenAdvice.In(tokens)];
        foreach (var advice in foreign.Count > 0 ? foreign : [new GrammarAdvice(tokens, at, expected).Explain()])
        {
            diagnostics.Error(foreign.Count > 0 ? Code.BadToken
                : Code.BadExpression, scalar.SpanOf(advice.Extent), advice.Message, advice.Help,
                advice.Replacement is null ? null : scalar.Escape(advice.Replacement));
        }
    }
}
