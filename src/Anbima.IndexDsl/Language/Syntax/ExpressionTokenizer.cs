using System.Buffers;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Text;
using Superpower;
using Superpower.Model;

namespace Anbima.IndexDsl.Language.Syntax;

internal enum TokenKind
{
    Name,
    Keyword,
    Number,
    Date,
    Text,
    Symbol,

    /// <summary>The word <c>let</c> where it gives a name. Anywhere else it is a name like any other.</summary>
    Let,

    /// <summary>The <c>in</c> of a <c>let</c>, as against that of a list.</summary>
    EndOfLet,

    /// <summary>Something that is not part of the language. It is kept whole, so that the message can say what to write instead.</summary>
    Invalid,
}

/// <summary>Splits an expression into tokens. It never fails.</summary>
internal sealed class ExpressionTokenizer : Tokenizer<TokenKind>
{
    public static readonly IReadOnlyList<string> Keywords =
        ["and", "or", "not", "in", "if", "then", "else", "otherwise", "at", "of", "over", "where", "by", "true", "false", "none"];

    private static readonly string[] Symbols = ["->", "<=", ">=", "!=", "+", "-", "*", "/", "^", "<", ">", "=", "(", ")", "[", "]", ",",
        "."];
    private static readonly string[] OtherLanguagesSymbols = ["<>", "==", "&&", "||", "=>", "=<", "**", "??"];
    private static readonly SearchValues<char> Quotes = SearchValues.Create("\"'“”‘’");

    public static bool IsName(string text) => text.Length > 0 && Scan(text) == (TokenKind.Name, text.Length);

    protected override IEnumerable<Result<TokenKind>> Tokenize(TextSpan span)
    {
        var tokens = Scanned(span);
        return span.Source!.Contains("let", StringComparison.Ordinal) ? WithLets([.. tokens]) : tokens;
    }

    // 'let days = 3 days' compares two periods unless an 'in' follows, as 'let' may be an author's name for a number.
    private static List<Result<TokenKind>> WithLets(List<Result<TokenKind>> tokens)
    {
        var open = 0;
        for (var i = 0; i < tokens.Count; i++)
        {
            var opens = Text(i) == "let" && Text(i - 1) != "." && Text(i + 2) == "=" && tokens[i + 1].Value == TokenKind.Name
                && (Text(i + 1) is not ("day" or "days" or "bd" or "month" or "months" or "year" or "years")
                    || Enumerable.Range(i, tokens.Count - i).Any(Ends));
            if (opens || (open > 0 && Ends(i)))
                (tokens[i], open) = (Result.Value(opens ? TokenKind.Let : TokenKind.EndOfLet, tokens[i].Location, tokens[i].Remainder),
                    open + (opens ? 1 : -1));
        }

        return tokens;

        string Text(int i) => i >= 0 && i < tokens.Count ? tokens[i].Location.Until(tokens[i].Remainder).ToStringValue() : "";

        bool Ends(int i) => Text(i) == "in" && Text(i + 1) != "[" && Text(i - 1) != "not";
    }

    private static IEnumerable<Result<TokenKind>> Scanned(TextSpan span)
    {
        for (var rest = SkipWhiteSpace(span).Location; !rest.IsAtEnd; rest = SkipWhiteSpace(rest).Location)
        {
            var (kind, length) = Scan(rest.Source.AsSpan(rest.Position.Absolute, rest.Length));
            var start = rest;
            rest = rest.Skip(length);
            yield return Result.Value(kind, start, rest);
        }
    }

    private static (TokenKind Kind, int Length) Scan(ReadOnlySpan<char> text)
    {
        if (char.IsAsciiDigit(text[0]))
            return ScanNumberOrDate(text);
        if (char.IsLetter(text[0]) || text[0] == '_')
        {
            var length = 1;
            while (length < text.Length && (char.IsLetterOrDigit(text[length]) || text[length] == '_' || Accents.IsMark(text[length])))
                length++;
            return (Keywords.Contains(text[..length].ToString()) ? TokenKind.Keyword : TokenKind.Name, length);
        }

        if (text[0] == '"' && text[1..].IndexOf('"') is >= 0 and var end)
            return (TokenKind.Text, end + 2);
        if (Quotes.Contains(text[0]))
            return (TokenKind.Invalid, text[1..].IndexOfAny(Quotes) is >= 0 and var other ? other + 2 : text.Length);
        foreach (var symbol in OtherLanguagesSymbols)
        {
            if (text.StartsWith(symbol))
                return (TokenKind.Invalid, symbol.Length);
        }

        foreach (var symbol in Symbols)
        {
            if (text.StartsWith(symbol))
                return (TokenKind.Symbol, symbol.Length);
        }

        return (TokenKind.Invalid, char.IsHighSurrogate(text[0]) && text.Length > 1 ? 2 : 1);
    }

    // Digits joined by marks are read as a whole, so that 10,5 and 15/08/2060 are never taken for two numbers or a division.
    private static (TokenKind Kind, int Length) ScanNumberOrDate(ReadOnlySpan<char> text)
    {
        foreach (var mark in "-/")
        {
            var (length, groups) = Joined(text, mark);
            if (groups >= 3 && (text.IndexOf(mark) <= 2 || text.IndexOf(mark) == 4))
                return (Day.TryParse(text[..length], out var day) && Day.InRange(day) ? TokenKind.Date : TokenKind.Invalid, length);
        }

        var end = 1;
        while (end < text.Length && (char.IsAsciiDigit(text[end]) || (text[end] is '.' or ',' or '_' && IsDigitAt(text, end + 1))))
            end++;
        var isNumber = !text[..end].Contains(',') && text[..end].Count('.') <= 1 && end <= RuleLimits.NumberLength;
        return (isNumber ? TokenKind.Number : TokenKind.Invalid, end < text.Length && text[end] == '%' ? end + 1 : end);
    }

    private static (int Length, int Groups) Joined(ReadOnlySpan<char> text, char mark)
    {
        var (length, groups) = (0, 1);
        for (; IsDigitAt(text, length) || (IsDigitAt(text, length + 1) && text[length] == mark); length++)
            groups += text[length] == mark ? 1 : 0;
        return (length, groups);
    }

    private static bool IsDigitAt(ReadOnlySpan<char> text, int index) => index < text.Length && char.IsAsciiDigit(text[index]);
}
