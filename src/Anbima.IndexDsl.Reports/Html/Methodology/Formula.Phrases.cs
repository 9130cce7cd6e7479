using System.Diagnostics;
using System.Xml.Linq;
using Anbima.IndexDsl.Language.Syntax;

namespace Anbima.IndexDsl.Reports.Html.Methodology;

// Periods and schedules, which read as words.
internal sealed partial class Formula
{
    private List<XElement> Phrase(Expression expression) => expression switch
    {
        PeriodExpression period => [.. Set(period.Count), Unit(period.Unit, isOne: period.Count is NumberLiteral { Value: 1 })],
        LastDays last => [Word("the last", "os últimos", isFirst: true), .. Set(last.Period)],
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
