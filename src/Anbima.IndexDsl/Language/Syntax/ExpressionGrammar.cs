using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Text;
using NodaTime;
using Superpower;
using Superpower.Model;
using ExpressionRule = Superpower.TokenListParser<Anbima.IndexDsl.Language.Syntax.TokenKind, Anbima.IndexDsl.Language.Syntax.Expression>;
using WordRule = Superpower.TokenListParser<Anbima.IndexDsl.Language.Syntax.TokenKind, Anbima.IndexDsl.Language.Syntax.Name>;

namespace Anbima.IndexDsl.Language.Syntax;

/// <summary>The expression grammar of <c>grammar/language.ebnf</c>, from the tightest binding to the loosest.</summary>
internal static partial class ExpressionGrammar
{
    private static readonly ExpressionRule Nested = input => Whole!(input);

    private static readonly WordRule Identifier = Next(TokenKind.Name, "a name")
        .Select(name => name with { Text = Accents.Compose(name.Text) });

    private static readonly ExpressionRule Literal =
        Next(TokenKind.Number, "a number").Select(Expression (n) => new NumberLiteral(ParseNumber(n.Text), n.Extent))
            .Or(Next(TokenKind.Text, "text").Select(Expression (t) => new TextLiteral(t.Text[1..^1], t.Extent)))
            .Or(Next(TokenKind.Date, "a date")
                .Select(Expression (d) => new DateLiteral(Day.TryParse(d.Text, out var day) ? day : Day.MinValue, d.Extent)))
            .Or(Word("true", "false").Select(Expression (b) => new BooleanLiteral(b.Text == "true", b.Extent)))
            .Or(Word("none").Select(Expression (n) => new NoneLiteral(n.Extent)));

    private static readonly TokenListParser<TokenKind, Argument> CallArgument =
        Word("else").IgnoreThen(Nested).Select(value => new Argument(value, IsElse: true))
            .Or(Nested.Then(first => Word("->").IgnoreThen(Nested).Select(value => new Argument(value, first))
                .OptionalOrDefault(new Argument(first))));

    private static readonly ExpressionRule Set =
        Word("last").Then(last => Nested.Select(Expression (period) => new LastDays(period, last.Extent.To(period.Extent))))
            .Or(Word("days").Then(first => Word("from").Select(_ => first)).Try().Then(first => Nested.Then(from =>
                Word("to").IgnoreThen(Nested).Select(Expression (to) => new DaysFromTo(from, to, first.Extent.To(to.Extent))))))
            .Or(Identifier.Select(Expression (name) => name));

    private static readonly ExpressionRule Simple =
        Literal
            .Or(Perhaps(Identifier, Word("(", "[", "."), name => CallOf(name).Or(ColumnOf(name))))
            .Or(Word("(").Then(open =>
                Nested.Then(inner => Word(")").Select(Expression (close) => new Bracketed(inner, open.Extent.To(close.Extent))))))
            .Named("a value");

    private static readonly string[] Units = ["day", "days", "bd", "month", "months", "year", "years"];

    private static readonly WordRule Unit =
        Word(Units)
            .Select(unit => unit with { Text = unit.Text is "bd" or [.., 's'] ? unit.Text : unit.Text + "s" })
            .Or(Word("business").Then(first => Word("day", "days").Select(last => new Name("bd", first.Extent.To(last.Extent)))));

    private static readonly ExpressionRule Period = Simple.Then(PeriodOf);

    private static readonly TokenListParser<TokenKind, Name?> Rolling =
        Optional(Word("following", "preceding").Or(Word(",").IgnoreThen(Word("following", "preceding")).Then(NotCalled).Try()));

    private static readonly string[] Occurrences = ["first", "second", "third", "fourth", "last"];

    private static readonly WordRule Weekday = Word("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday");

    private static readonly ExpressionRule Schedule =
        Word("monthly").Then(first => Word("on").Select(_ => first)).Try().Then(first =>
                Word("day").IgnoreThen(Simple).Then(day =>
                    Rolling.Select(Expression (roll) => new MonthlyOnDay(day, RollOf(roll), first.Extent.To((roll ?? day).Extent))))
                    .Or(Word("business").IgnoreThen(Word("day")).IgnoreThen(Simple)
                        .Select(Expression (n) => new MonthlyOnBusinessDay(n, first.Extent.To(n.Extent))))
                    .Or(Word("last").IgnoreThen(Word("business")).Try().IgnoreThen(Word("day"))
                        .Select(Expression (last) => new MonthlyOnBusinessDay(null, first.Extent.To(last.Extent))))
                    .Or(Word(Occurrences).Then(nth => WeekdayOf(first, Array.IndexOf(Occurrences, nth.Text) + 1))))
            .Or(Word("weekly").Then(first => Word("on").Select(_ => first)).Try().Then(first => WeekdayOf(first, null)))
            .Or(Word("every").Then(first => Period.Then(period => Word("through").IgnoreThen(Simple).Then(date =>
                Rolling.Select(Expression (roll) =>
                    new EveryPeriod(period, date, RollOf(roll), first.Extent.To((roll ?? date).Extent)))))));

    // This looks past brackets for the unit. To parse them on trial would double the work with each level of nesting.
    private static readonly WordRule SignOfAPeriod = input =>
    {
        var sign = Word("+", "-")(input);
        var (next, open, isJoined) = (sign.Remainder.ConsumeToken(), 0, true);
        for (; sign.HasValue && next.HasValue; next = next.Remainder.ConsumeToken())
        {
            var mark = next.Value.Kind == TokenKind.Symbol ? next.Value.Span[0] : ' ';
            if (open == 0 && (isJoined ? mark is not (' ' or '(') : mark is not ('(' or '[' or '.')))
                break;
            (open, isJoined) = (open + (mark is '(' or '[' ? 1 : mark is ')' or ']' ? -1 : 0), mark == '.');
        }

        return sign.HasValue && next.HasValue && Unit(next.Location).HasValue ? sign : TokenListParserResult.Empty<TokenKind, Name>(input);
    };

    // After 'at' only periods are added to the date, so 'level at date - 1 bd - 1' subtracts 1 from the level.
    private static readonly ExpressionRule OtherDate =
        Simple.Then(date =>
            Fold(date, left => SignOfAPeriod.Then(sign => Period.Select(Expression (period) => new Binary(sign.Text, left, period)))));

    private static readonly ExpressionRule Postfix =
        Perhaps(Schedule.Or(Perhaps(Simple, Word([.. Units, "business"]), PeriodOf)).Named("a value"), Word("at", "of"),
            first => Fold(first, value =>
            Word("at").IgnoreThen(OtherDate).Select(Expression (date) => new AtDate(value, date))
                .Or(Word("of").IgnoreThen(Next(TokenKind.Text, "an index's name in double quotes"))
                    .Select(Expression (index) => new OfIndex(value, new TextLiteral(index.Text[1..^1], index.Extent))))));

    private static readonly ExpressionRule Power =
        Perhaps(Postfix, Word("^"), left =>
            Word("^").IgnoreThen(Prefixed("-", Postfix)).Select(Expression (right) => new Binary("^", left, right)));

    private static readonly ExpressionRule Sum = Chain(Chain(Prefixed("-", Power), "*", "/"), "+", "-");

    private static readonly string[] Signs = ["=", "!=", "<", "<=", ">", ">="];

    private static readonly ExpressionRule Comparison = Perhaps(Sum, Word([.. Signs, "in", "not"]), left =>
        Word(Signs).Then(sign => Sum.Select(Expression (right) => new Binary(sign.Text, left, right)))
            .Or(Next(token => token.Kind == TokenKind.Keyword && token.Span.EqualsValue("in"), ["'in'"])
                .IgnoreThen(ListFor(left, isNegated: false)))
            .Or(Word("not").IgnoreThen(Word("in")).IgnoreThen(ListFor(left, isNegated: true))));

    private static readonly ExpressionRule Fallback = Chain(Chain(Chain(Prefixed("not", Comparison), "and"), "or"), "otherwise");

    public static readonly ExpressionRule Whole =
        Word("if").Then(first => Nested.Then(test => Word("then").IgnoreThen(Nested).Then(then => Word("else").IgnoreThen(Nested)
                .Select(Expression (other) => new Conditional(test, then, other, first.Extent.To(other.Extent))))))
            .Or(Next(TokenKind.Let, "'let'").Then(LetOf))
            .Or(Fallback).Named("a value");

    /// <param name="first">The word <c>let</c>; null after a comma.</param>
    private static ExpressionRule LetOf(Name? first) =>
        Identifier.Then(name => Word("=").IgnoreThen(Nested).Then(value =>
            Next(TokenKind.EndOfLet, "'in'").IgnoreThen(Nested).Or(Word(",").Then(_ => LetOf(null)))
                .Select(Expression (body) => new LetIn(name, value, body, (first ?? name).Extent.To(body.Extent)))));

    private static ExpressionRule WeekdayOf(Name first, int? occurrence) => Weekday.Then(day => Rolling.Select(Expression (roll) =>
        new OnWeekday(occurrence, Enum.Parse<IsoDayOfWeek>(day.Text), RollOf(roll), first.Extent.To((roll ?? day).Extent))));

    private static ExpressionRule CallOf(Name function) =>
        Word("(").IgnoreThen(CallArgument.ManyDelimitedBy(Word(","))).Then(arguments =>
            Clause("over", Set).Then(over => Clause("where", Nested).Then(filter => Clause("by", Nested).Then(key =>
                Word(")").Select(Expression (close) =>
                    new Call(function, arguments, over, filter, key, function.Extent.To(close.Extent)))))));

    private static ExpressionRule ColumnOf(Name table) =>
        Word("[").IgnoreThen(Nested.AtLeastOnceDelimitedBy(Word(","))).Then(keys => Word("]").Select(_ => keys)).OptionalOrDefault([])
            .Then(keys => Word(".").IgnoreThen(Identifier).Select(Expression (column) => new ColumnAccess(table, keys, column)));

    private static ExpressionRule PeriodOf(Expression count) =>
        Unit.Select(Expression (unit) => new PeriodExpression(count, unit.Text, count.Extent.To(unit.Extent)));

    private static ExpressionRule ListFor(Expression value, bool isNegated) =>
        Word("[").IgnoreThen(Nested.AtLeastOnceDelimitedBy(Word(","))).Then(items =>
            Word("]").Select(Expression (close) => new Membership(value, isNegated, items, value.Extent.To(close.Extent))));
}
