using System.Diagnostics;
using System.Xml.Linq;
using Anbima.IndexDsl.Language.Syntax;

namespace Anbima.IndexDsl.Reports.Html.Methodology;

// Periods, windows, schedules and named values, which read as words.
internal sealed partial class Formula
{
    private List<XElement> Phrase(Expression expression) => expression switch
    {
        PeriodExpression period => [.. Set(period.Count), Unit(period.Unit, isOne: period.Count is NumberLiteral { Value: 1 })],
        LastDays last => [Word("the last", "os últimos", isFirst: true), .. Set(last.Period)],
        DaysFromTo days =>
            [Word("the business days from", "os dias úteis de", isFirst: true), .. Set(days.From), Word("to", "a"), .. Set(days.To)],
        LetIn let => Named(let),
        OnWeekday weekly => [Weekly(weekly), Rolled(weekly.Roll)],
        MonthlyOnDay monthly => [Word("monthly on day", "mensal, no dia", isFirst: true), .. Set(monthly.Day), Rolled(monthly.Roll)],
        MonthlyOnBusinessDay { Number: { } number } =>
            [Word("monthly on business day", "mensal, no dia útil", isFirst: true), .. Set(number)],
        MonthlyOnBusinessDay => [Word("monthly on the last business day", "mensal, no último dia útil", isFirst: true)],
        EveryPeriod every =>
        [
            Word("every", "a cada", isFirst: true), .. Set(every.Period),
            Word("through", "passando por"), .. Set(every.Through), Rolled(every.Roll),
        ],
        _ => throw new UnreachableException(expression.GetType().Name),
    };

    // The name stands for no definition from here on, so it is no link.
    private List<XElement> Named(LetIn let)
    {
        var inner = Hiding(let.Name.Text);
        return
        [
            .. let.FollowsAComma ? [] : new[] { Word("with", "com", isFirst: true) }, Plain(let.Name.Text), Infix("="), .. Set(let.Value),
            let.Body is LetIn { FollowsAComma: true } ? Word("and", "e") : Word("held fixed:", "mantendo-se fixo:"), .. inner.Set(let.Body),
        ];
    }

    private Formula Hiding(string variable) => new(scalar, name => name == variable ? null : anchorOf(name), words);

    private XElement Weekly(OnWeekday schedule)
    {
        string[] english = ["first", "second", "third", "fourth", "last"], ordinals = ["primeir", "segund", "terceir", "quart", "últim"];
        string[] days = ["segunda-feira", "terça-feira", "quarta-feira", "quinta-feira", "sexta-feira", "sábado", "domingo"];
        var (day, ending) = (days[(int)schedule.Weekday - 1], (int)schedule.Weekday <= 5 ? "a" : "o");
        return schedule.Occurrence is { } nth
            ? Word($"monthly on the {english[nth - 1]} {schedule.Weekday}", $"mensal, n{ending} {ordinals[nth - 1]}{ending} {day}",
                isFirst: true)
            : Word($"weekly on {schedule.Weekday}", $"semanal, n{ending} {day}", isFirst: true);
    }

    private XElement Rolled(Roll? roll) => roll == Roll.Preceding
        ? Word("(or the business day before)", "(ou no dia útil anterior)")
        : Word("(or the next business day)", "(ou no dia útil seguinte)");

    private XElement Unit(string unit, bool isOne) => Token("mtext", '\u00A0' + (unit, isOne) switch
    {
        ("bd", _) => words.Of("bd", "du"),
        ("days", true) => words.Of("day", "dia"),
        ("days", false) => words.Of("days", "dias"),
        ("months", true) => words.Of("month", "mês"),
        ("months", false) => words.Of("months", "meses"),
        (_, true) => words.Of("year", "ano"),
        _ => words.Of("years", "anos"),
    });
}
