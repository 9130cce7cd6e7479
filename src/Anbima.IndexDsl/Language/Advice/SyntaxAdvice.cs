using Anbima.IndexDsl.Language.Syntax;

namespace Anbima.IndexDsl.Language.Advice;

/// <summary>A mistake in the writing of an expression, and the text that mends it where there is only one.</summary>
internal sealed record SyntaxAdvice(Extent Extent, string Message, string? Help = null, string? Replacement = null)
{
    public static SyntaxAdvice Mended(Extent extent, string message, string replacement) =>
        new(extent, message, replacement.All(char.IsLetter) ? $"write '{replacement}' instead" : $"write {replacement} instead",
            replacement);
}

/// <summary>A token with its text, for the code that looks around a mistake.</summary>
internal readonly record struct Lexeme(TokenKind Kind, string Text, Extent Extent)
{
    public bool Opens => Text is "(" or "[";

    public bool Closes => Text is ")" or "]";

    public bool Touches(Lexeme next) => Extent.End == next.Extent.Start;
}

/// <summary>The tokens of an expression that has a mistake. Before the first and after the last there is an empty one.</summary>
internal sealed class Lexemes(string text)
{
    private readonly Lexeme[] all =
        [.. new ExpressionTokenizer().Tokenize(text).Select(t => new Lexeme(t.Kind, t.ToStringValue(), ExpressionGrammar.ExtentOf(t)))];

    public int Count => all.Length;

    public Lexeme this[int i] => i >= 0 && i < all.Length ? all[i] : new Lexeme(TokenKind.Symbol, "", new Extent(-1, -1));

    public string TextOf(Extent extent) => text[extent.Start..extent.End];

    /// <summary>The innermost bracket that is open before a token, or -1.</summary>
    public int Opener(int i)
    {
        for (var closed = 0; --i >= 0;)
        {
            if ((closed += all[i].Closes ? 1 : all[i].Opens ? -1 : 0) < 0)
                break;
        }

        return i;
    }

    /// <summary>The bracket that closes the one at a token, or <see cref="Count"/>.</summary>
    public int Closer(int i)
    {
        for (var open = 0; i < all.Length; i++)
        {
            if ((open += all[i].Opens ? 1 : all[i].Closes ? -1 : 0) == 0)
                break;
        }

        return i;
    }

    /// <summary>Whether a comma at a token could stand between two arguments, keys or items.</summary>
    public bool IsInList(int i) => Opener(i) is >= 0 and var open && (this[open].Text == "[" || this[open - 1].Kind == TokenKind.Name);
}
