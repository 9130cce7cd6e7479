using System.Globalization;
using Anbima.IndexDsl.Calendars;
using Superpower;
using Superpower.Model;
using ExpressionRule = Superpower.TokenListParser<Anbima.IndexDsl.Syntax.TokenKind, Anbima.IndexDsl.Syntax.Expression>;
using WordRule = Superpower.TokenListParser<Anbima.IndexDsl.Syntax.TokenKind, Anbima.IndexDsl.Syntax.Name>;

namespace Anbima.IndexDsl.Syntax;

/// <summary>The expression grammar of <c>grammar/language.ebnf</c>, from the tightest binding to the loosest.</summary>
internal static class ExpressionGrammar
{
    private static readonly ExpressionRule Nested = input => Whole!(input);

    private static readonly WordRule Identifier = Next(TokenKind.Name, "a name");

    private static readonly ExpressionRule Literal =
        Next(TokenKind.Number, "a number").Select(Expression (n) => new NumberLiteral(ParseNumber(n.Text), n.Extent))
            .Or(Next(TokenKind.Text, "text").Select(Expression (t) => new TextLiteral(t.Text[1..^1], t.Extent)))
            .Or(Next(TokenKind.Date, "a date").Select(Expression (d) => new DateLiteral(Days.TryParse(d.Text, out var day) ? day : 0, d.Extent)))
            .Or(Word("true", "false").Select(Expression (b) => new BooleanLiteral(b.Text == "true", b.Extent)))
            .Or(Word("none").Select(Expression (n) => new NoneLiteral(n.Extent)));

    private static readonly TokenListParser<TokenKind, Argument> CallArgument =
        Word("else").IgnoreThen(Nested).Select(value => new Argument(value, IsElse: true))
            .Or(Nested.Then(first => Word("->").IgnoreThen(Nested).Select(value => new Argument(value, first)).OptionalOrDefault(new Argument(first))));

    private static readonly ExpressionRule Set =
        Word("last").Then(last => Nested.Select(Expression (period) => new LastDays(period, last.Extent.To(period.Extent))))
            .Or(Identifier.Select(Expression (name) => name));

    private static readonly ExpressionRule Simple =
        Literal
            .Or(Identifier.Then(name => CallOf(name).Or(ColumnOf(name)).OptionalOrDefault(name)))
            .Or(Word("(").Then(open => Nested.Then(inner => Word(")").Select(Expression (close) => new Bracketed(inner, open.Extent.To(close.Extent))))))
            .Named("a value");

    private static readonly WordRule Unit =
        Word("day", "days", "bd", "month", "months", "year", "years").Select(unit => unit with { Text = unit.Text is "bd" or [.., 's'] ? unit.Text : unit.Text + "s" })
            .Or(Word("business").Then(first => Word("day", "days").Select(last => new Name("bd", first.Extent.To(last.Extent)))));

    private static readonly ExpressionRule Period = Simple.Then(PeriodOf);

    private static readonly TokenListParser<TokenKind, Name?> Rolling =
        Optional(Word("following", "preceding").Or(Word(",").IgnoreThen(Word("following", "preceding")).Then(NotCalled).Try()));

    private static readonly ExpressionRule Schedule =
        Word("monthly").Then(first => Word("on").Select(_ => first)).Try().Then(first =>
                Word("day").IgnoreThen(Simple).Then(day => Rolling.Select(Expression (roll) => new MonthlyOnDay(day, RollOf(roll), first.Extent.To((roll ?? day).Extent))))
                    .Or(Word("business").IgnoreThen(Word("day")).IgnoreThen(Simple).Select(Expression (n) => new MonthlyOnBusinessDay(n, first.Extent.To(n.Extent))))
                    .Or(Word("last").IgnoreThen(Word("business")).IgnoreThen(Word("day")).Select(Expression (last) => new MonthlyOnBusinessDay(null, first.Extent.To(last.Extent)))))
            .Or(Word("every").Then(first => Period.Then(period => Word("through").IgnoreThen(Simple).Then(date =>
                Rolling.Select(Expression (roll) => new EveryPeriod(period, date, RollOf(roll), first.Extent.To((roll ?? date).Extent)))))));

    // After 'at' only periods are added to the date, so 'level at date - 1 bd - 1' subtracts 1 from the level.
    private static readonly ExpressionRule OtherDate =
        Simple.Then(date => Fold(date, left => Word("+", "-").Then(sign => Period.Select(Expression (period) => new Binary(sign.Text, left, period))).Try()));

    private static readonly ExpressionRule Postfix =
        Schedule.Or(Simple.Then(value => PeriodOf(value).OptionalOrDefault(value))).Named("a value").Then(first => Fold(first, value =>
            Word("at").IgnoreThen(OtherDate).Select(Expression (date) => new AtDate(value, date))
                .Or(Word("of").IgnoreThen(Next(TokenKind.Text, "an index's name in double quotes"))
                    .Select(Expression (index) => new OfIndex(value, new TextLiteral(index.Text[1..^1], index.Extent))))));

    private static readonly ExpressionRule Power =
        Postfix.Then(left => Word("^").IgnoreThen(Prefixed("-", Postfix)).Select(Expression (right) => new Binary("^", left, right)).OptionalOrDefault(left));

    private static readonly ExpressionRule Sum = Chain(Chain(Prefixed("-", Power), "*", "/"), "+", "-");

    private static readonly ExpressionRule Comparison = Sum.Then(left =>
        Word("=", "!=", "<", "<=", ">", ">=").Then(sign => Sum.Select(Expression (right) => new Binary(sign.Text, left, right)))
            .Or(Word("in").IgnoreThen(ListFor(left, isNegated: false)))
            .Or(Word("not").IgnoreThen(Word("in")).IgnoreThen(ListFor(left, isNegated: true)))
            .OptionalOrDefault(left));

    private static readonly ExpressionRule Fallback = Chain(Chain(Chain(Prefixed("not", Comparison), "and"), "or"), "otherwise");

    public static readonly ExpressionRule Whole =
        Word("if").Then(first => Nested.Then(test => Word("then").IgnoreThen(Nested).Then(then => Word("else").IgnoreThen(Nested)
                .Select(Expression (other) => new Conditional(test, then, other, first.Extent.To(other.Extent))))))
            .Or(Fallback).Named("a value");

    private static ExpressionRule CallOf(Name function) =>
        Word("(").IgnoreThen(CallArgument.ManyDelimitedBy(Word(","))).Then(arguments =>
            Clause("over", Set).Then(over => Clause("where", Nested).Then(filter => Clause("by", Nested).Then(key =>
                Word(")").Select(Expression (close) => new Call(function, arguments, over, filter, key, function.Extent.To(close.Extent)))))));

    private static ExpressionRule ColumnOf(Name table) =>
        Word("[").IgnoreThen(Nested.AtLeastOnceDelimitedBy(Word(","))).Then(keys => Word("]").Select(_ => keys)).OptionalOrDefault([])
            .Then(keys => Word(".").IgnoreThen(Identifier).Select(Expression (column) => new ColumnAccess(table, keys, column)));

    private static ExpressionRule PeriodOf(Expression count) =>
        Unit.Select(Expression (unit) => new PeriodExpression(count, unit.Text, count.Extent.To(unit.Extent)));

    private static ExpressionRule ListFor(Expression value, bool isNegated) =>
        Word("[").IgnoreThen(Nested.AtLeastOnceDelimitedBy(Word(","))).Then(items =>
            Word("]").Select(Expression (close) => new Membership(value, isNegated, items, value.Extent.To(close.Extent))));

    private static TokenListParser<TokenKind, Expression?> Clause(string keyword, ExpressionRule value) => Optional(Word(keyword).IgnoreThen(value));

    private static TokenListParser<TokenKind, T?> Optional<T>(TokenListParser<TokenKind, T> rule)
        where T : class => rule.AsNullable().OptionalOrDefault();

    private static ExpressionRule Prefixed(string sign, ExpressionRule operand) =>
        Word(sign).Then(first => operand.Select(Expression (value) => new Unary(sign, value, first.Extent.To(value.Extent)))).Or(operand).Named("a value");

    private static ExpressionRule Chain(ExpressionRule operand, params string[] signs) =>
        Parse.Chain(Word(signs), operand, (sign, left, right) => new Binary(sign.Text, left, right));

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

    private static WordRule Word(params string[] spellings) => Next(token => Array.Exists(spellings, token.Span.EqualsValue), [$"'{spellings[0]}'"]);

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
        double.Parse(text.Replace("_", "", StringComparison.Ordinal).Replace("%", "e-2", StringComparison.Ordinal), CultureInfo.InvariantCulture);
}
