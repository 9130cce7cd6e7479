using System.Globalization;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Language.Binding;
using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Tools.Diff;

/// <summary>
/// A rule's own text without its layout, brackets and harmless orders. Whether two rules differ is settled by their
/// <see cref="NodeFingerprints"/>; their outlines say whether the edit was made in them or in something that they use.
/// </summary>
internal sealed class NormalizedText
{
    private readonly List<(Day From, string Text)> versions;
    private readonly IReadOnlyDictionary<string, string> renamed;
    private readonly string[] parameters;

    /// <param name="rule">The rule.</param>
    /// <param name="renamed">Names to read as others.</param>
    public NormalizedText(Rule rule, IReadOnlyDictionary<string, string> renamed)
    {
        (this.renamed, parameters) = (renamed, rule.Span.Text.Split(['(', ',', ')'], StringSplitOptions.TrimEntries)[1..]);
        var start = string.Concat(rule.Start.Select(part => Of(part) + ";"));
        versions = [.. rule.Versions.Select(version => (version.From ?? IndexChange.Always, start + Of(version)))];
    }

    /// <summary>The names that the text uses, other than its own arguments.</summary>
    public HashSet<string> Names { get; } = [];

    /// <summary>The first day on which the two have different wordings; null if there is none.</summary>
    public Day? FirstDifference(NormalizedText other) =>
        versions.Concat(other.versions).Select(version => (Day?)version.From).Order()
            .FirstOrDefault(day => On(day!.Value) != other.On(day.Value));

    private string? On(Day day) => versions.FindLast(version => version.From <= day).Text;

    private string Of(RuleVersion version) => version.Scalar.Expression is { } expression ? Of(expression) : version.Scalar.Text;

    private string Of(Expression? expression) => expression switch
    {
        null => "",
        NumberLiteral number => number.Value.ToString("R", CultureInfo.InvariantCulture),
        TextLiteral text => $"\"{text.Value}\"",
        Name name => Array.IndexOf(parameters, name.Text) is >= 0 and var place ? $"#{place}" : Use(name.Text),
        Bracketed bracketed => Of(bracketed.Inner),
        PeriodExpression period => Form(period.Unit, period.Count),
        Unary unary => Form(unary.Operator, unary.Operand),
        Binary { Operator: ">" or ">=" } binary => Form(binary.Operator.Replace('>', '<'), binary.Right, binary.Left),
        Binary { Operator: "and" or "or" } binary => Unordered(binary.Operator, Chain(binary, binary.Operator)),
        Binary { Operator: "+" or "*" or "=" or "!=" } binary => Unordered(binary.Operator, [binary.Left, binary.Right]),
        Binary binary => Form(binary.Operator, binary.Left, binary.Right),
        Membership list => Unordered(Form($"in {list.IsNegated}", list.Value), list.Items),
        Conditional choice => Form("if", choice.Test, choice.Then, choice.Else),
        ColumnAccess access => Form($"{access.Table.Text}.{access.Column.Text}", access.Keys),
        AtDate at => Form("at", at.Value, at.Date),
        OfIndex of => Form("of", of.Value, of.Index),
        Call call => Form(Use(call.Function.Text),
            [call.Over, call.Where, call.By, .. call.Arguments.SelectMany(a => new[] { a.Label, a.Value })]),
        LetIn let => Form($"let {let.Name.Text}", let.Value, let.Body),
        LastDays last => Form("last", last.Period),
        DaysFromTo days => Form("days", days.From, days.To),
        OnWeekday weekly => $"{weekly.Occurrence} {weekly.Weekday} {weekly.Roll ?? Roll.Following}",
        MonthlyOnDay monthly => Form($"day {monthly.Roll ?? Roll.Following}", monthly.Day),
        MonthlyOnBusinessDay monthly => Form("business day", monthly.Number),
        EveryPeriod every => Form($"every {every.Roll ?? Roll.Following}", every.Period, every.Through),
        _ => (expression with { Extent = default }).ToString(),
    };

    private string Use(string name)
    {
        Names.Add(name);
        return renamed.GetValueOrDefault(name, name);
    }

    private string Form(string head, params IEnumerable<Expression?> parts) => $"{head}({string.Join(',', parts.Select(Of))})";

    private string Unordered(string head, IEnumerable<Expression> parts) =>
        $"{head}({string.Join(',', parts.Select(Of).Order(StringComparer.Ordinal))})";

    private static IEnumerable<Expression> Chain(Expression expression, string sign) => expression switch
    {
        Bracketed bracketed => Chain(bracketed.Inner, sign),
        Binary binary when binary.Operator == sign => Chain(binary.Left, sign).Concat(Chain(binary.Right, sign)),
        _ => [expression],
    };
}
