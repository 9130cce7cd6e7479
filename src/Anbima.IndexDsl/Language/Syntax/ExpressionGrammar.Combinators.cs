using System.Collections.Concurrent;
using System.Globalization;
using Superpower;
using Superpower.Model;
using ExpressionRule = Superpower.TokenListParser<Anbima.IndexDsl.Language.Syntax.TokenKind, Anbima.IndexDsl.Language.Syntax.Expression>;
using WordRule = Superpower.TokenListParser<Anbima.IndexDsl.Language.Syntax.TokenKind, Anbima.IndexDsl.Language.Syntax.Name>;

namespace Anbima.IndexDsl.Language.Syntax;

// The pieces from which the rules are built.
internal static partial class ExpressionGrammar
{
    private static TokenListParser<TokenKind, Expression?> Clause(string keyword, ExpressionRule value) =>
        Optional(Word(keyword).IgnoreThen(value));

    private static TokenListParser<TokenKind, T?> Optional<T>(TokenListParser<TokenKind, T> rule)
        where T : class => rule.AsNullable().OptionalOrDefault();

    private static ExpressionRule Prefixed(string sign, ExpressionRule operand) =>
        Word(sign).Then(first => operand.Select(Expression (value) => new Unary(sign, value, first.Extent.To(value.Extent)))).Or(operand)
            .Named("a value");

    private static ExpressionRule Chain(ExpressionRule operand, params string[] signs) =>
        Parse.Chain(Word(signs), operand, (sign, left, right) => new Binary(sign.Text, left, right));

    /// <summary>A value, and what may follow it. The rule for that is put together only where a word that can open it comes next.</summary>
    private static ExpressionRule Perhaps<T>(TokenListParser<TokenKind, T> first, WordRule opening, Func<T, ExpressionRule> rest)
        where T : Expression => input =>
    {
        var value = first(input);
        if (!value.HasValue)
            return TokenListParserResult.CastEmpty<TokenKind, T, Expression>(value);
        var whole = opening(value.Remainder).HasValue ? rest(value.Value).OptionalOrDefault(value.Value)(value.Remainder)
            : TokenListParserResult.Value<TokenKind, Expression>(value.Value, input, value.Remainder);
        return whole.HasValue ? TokenListParserResult.Value(whole.Value, input, whole.Remainder) : whole;
    };

    /// <summary>Extends a value with as many suffixes as follow it.</summary>
    private static ExpressionRule Fold(Expression value, Func<Expression, ExpressionRule> suffix) => input =>
    {
        for (var result = value; ;)
        {
            var next = Optional(suffix(result))(input);
            if (!next.HasValue)
                return TokenListParserResult.CastEmpty<TokenKind, Expression?, Expression>(next);
            if (next.Value is null)
                return TokenListParserResult.Value(result, input, input);
            (result, input) = (next.Value, next.Remainder);
        }
    };

    private static WordRule NotCalled(Name word) => input =>
        Word("(")(input).HasValue ? TokenListParserResult.Empty<TokenKind, Name>(input) : TokenListParserResult.Value(word, input, input);

    private static Roll? RollOf(Name? word) => word is null ? null : word.Text == "following" ? Roll.Following : Roll.Preceding;

    // Rules are put together anew for each value that they follow, so the commonest pieces are kept.
    private static WordRule Word(string spelling) => Words.Known.GetOrAdd(spelling, static only => Word([only]));

    private static WordRule Word(params string[] spellings) => Next(token =>
    {
        foreach (var spelling in spellings)
        {
            if (token.Span.Length == spelling.Length && token.Span.EqualsValue(spelling))
                return true;
        }

        return false;
    }, [$"'{spellings[0]}'"]);

    private static WordRule Next(TokenKind kind, string expectation) => Next(token => token.Kind == kind, [expectation]);

    private static WordRule Next(Func<Token<TokenKind>, bool> fits, string[] expectation) => input =>
    {
        var next = input.ConsumeToken();
        return next.HasValue && fits(next.Value)
            ? TokenListParserResult.Value(new Name(next.Value.ToStringValue(), ExtentOf(next.Value)), input, next.Remainder)
            : TokenListParserResult.Empty<TokenKind, Name>(input, expectation);
    };

    public static Extent ExtentOf(Token<TokenKind> token) => new(token.Position.Absolute, token.Position.Absolute + token.Span.Length);

    // A percentage is parsed with an exponent, not divided, so that 0.1% and 0.001 are the same double.
    private static double ParseNumber(string text) =>
        double.Parse(text.Replace("_", "", StringComparison.Ordinal).Replace("%", "e-2", StringComparison.Ordinal),
            CultureInfo.InvariantCulture);

    private static class Words
    {
        public static readonly ConcurrentDictionary<string, WordRule> Known = new(StringComparer.Ordinal);
    }
}
