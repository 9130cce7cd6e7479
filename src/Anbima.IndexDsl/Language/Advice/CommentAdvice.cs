using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Language.Formatting;
using Anbima.IndexDsl.Language.Syntax;
using YamlDotNet.Core;

namespace Anbima.IndexDsl.Language.Advice;

/// <summary>
/// In YAML ' #' begins a comment, even inside an expression's quotes. What is left may well be valid, and give a wrong number.
/// </summary>
internal static class CommentAdvice
{
    private const string Message = "YAML reads ' #' as the start of a comment, so the expression ends here";

    /// <summary>Reports an expression that fails only for want of what its comment holds.</summary>
    public static bool Report(YamlScalar scalar, DiagnosticBag diagnostics)
    {
        if (CommentAfter(scalar) is not { } comment)
            return false;
        var whole = scalar.Span.To(comment);
        if (ExpressionParser.Accepts(whole.Text))
        {
            var quoted = YamlQuoting.Quoted(whole.Text);
            diagnostics.Error(Code.BadYaml, whole, "YAML reads ' #' as the start of a comment, even inside this text",
                $"put the whole expression in single quotes: {quoted}", quoted);
            return true;
        }

        var isCut = ExpressionParser.Accepts($"{scalar.Text} {comment.Text[1..]}");
        if (isCut)
            diagnostics.Error(Code.BadYaml, comment, Message, "remove the '#', or complete the expression before it");
        return isCut;
    }

    /// <summary>Warns of a valid expression whose comment reads as more of it.</summary>
    public static void Warn(YamlScalar scalar, DiagnosticBag diagnostics)
    {
        if (CommentAfter(scalar) is not { } comment)
            return;
        var rest = comment.Text[1..];
        var tokens = new Lexemes(rest);

        // Either the comment goes on from the expression, or the '#' was meant as part of a value, as in 'series #2 * price'.
        var from = Continues(tokens[0]) ? 0 : tokens[0].Extent.Start == 0 && Continues(tokens[1]) ? tokens[1].Extent.Start : -1;
        if (from >= 0 && ExpressionParser.Accepts($"{scalar.Text} {rest[from..]}"))
        {
            diagnostics.Warning(Code.CutByComment, comment, Message,
                "if the rest belongs to the expression, remove the '#'; if it is a comment, put it on a line of its own");
        }

        static bool Continues(Lexeme token) => token is { Kind: TokenKind.Keyword or TokenKind.Symbol, Text: not ("" or "(" or ".") };
    }

    private static SourceSpan? CommentAfter(YamlScalar scalar)
    {
        var after = scalar.Span.Source.Text.AsSpan(scalar.Span.End);
        var rest = after.TrimStart(" \t");
        if (scalar.Style != ScalarStyle.Plain || rest is not ['#', ..])
            return null;
        var start = scalar.Span.End + after.Length - rest.Length;
        var line = rest.IndexOfAny('\r', '\n') is >= 0 and var length ? rest[..length] : rest;
        return line.Length > RuleLimits.ExpressionLength ? null : scalar.Span with { Start = start, End = start + line.TrimEnd().Length };
    }
}
