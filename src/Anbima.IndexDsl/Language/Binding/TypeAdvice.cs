using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Language.Binding;

/// <summary>What to write instead, for the mixes of types that authors fall into.</summary>
internal static class TypeAdvice
{
    private const string DateForm = "write the date as year-month-day, without quotes, as in 2030-08-15";
    private const string CountDays = "for a plain number of days, write days_between(from, to) or business_days(from, to)";

    public static string? ForExpected(DataType type, Term found) => (type.Kind, found.Type.Kind) switch
    {
        (TypeKind.Date, TypeKind.Text or TypeKind.Number) => DateForm,
        (TypeKind.Boolean, TypeKind.Text) => $"compare it with something; to test for several values, write: x in [\"A\", {found.Text}]",
        (TypeKind.Boolean, TypeKind.Number) =>
            found.Node.Value is null ? $"compare it with something, as in: {found.Text} > 0" : "write true or false, or a comparison",
        (TypeKind.Number, TypeKind.Boolean) => $"write: if {found.Text} then 1 else 0",
        (TypeKind.Number, TypeKind.Text) when found.Node.Operation is TextConstant => "write a number without quotes",
        (TypeKind.Number, _) when found.Type.IsPeriod => found.Node.Value is null ? CountDays : "leave the unit out",
        (TypeKind.Days or TypeKind.BusinessDays or TypeKind.Months, _) =>
            $"write it in {UnitOf(type)}, as in: {(found.Type == DataType.Number ? found.Text : "30")} {UnitOf(type)}",
        _ => null,
    };

    public static string? ForArithmetic(string sign, Term left, Term right) => (left.Type.Kind, right.Type.Kind) switch
    {
        (TypeKind.Date, TypeKind.Number) when sign is "+" or "-" =>
            $"give the number a unit: '{right.Text} days', '{right.Text} bd' or '{right.Text} months'",
        (_, TypeKind.Date) when sign == "+" && left.Type.IsPeriod => $"put the date first: {right.Text} + {left.Text}",
        (TypeKind.Boolean, TypeKind.Boolean) => "join tests with 'and' or 'or'",
        (TypeKind.Boolean, TypeKind.Number) => ForExpected(DataType.Number, left),
        (TypeKind.Number, TypeKind.Boolean) => ForExpected(DataType.Number, right),
        _ when left.Type.IsPeriod && right.Type.IsPeriod => "add each of them to a date in turn, as in: date + 1 months + 3 days",
        _ when left.Type.IsPeriod || right.Type.IsPeriod => $"a period can only be added to a date; {CountDays}",
        _ => null,
    };

    public static string? ForComparison(Term left, Term right) => Comparing(left, right) ?? Comparing(right, left);

    private static string? Comparing(Term one, Term other) => (one.Type.Kind, other.Type.Kind) switch
    {
        (TypeKind.Date, TypeKind.Number) when other.Node.Value is not null && other.Operands.Length > 0 => DateForm,
        (TypeKind.Date, TypeKind.Number) when other.Node.Value >= 1900 =>
            $"write a whole date, as year-month-day, or compare year({one.Text})",
        (TypeKind.Date, TypeKind.Number) => $"compare it with a date, such as 'date + {other.Text} years'",
        (TypeKind.Date, TypeKind.Text) => DateForm,
        (TypeKind.Date, _) when other.Type.IsPeriod => $"compare it with a date, such as 'date + {other.Text}'",
        (TypeKind.Number, _) when other.Type.IsPeriod =>
            other.Node.Value is null ? CountDays : $"'{one.Text}' is a plain number: leave the unit out of '{other.Text}'",
        (TypeKind.Number, TypeKind.Text) => "write a number without quotes",
        (TypeKind.Boolean, _) => $"'{one.Text}' is already a test: write it alone, or after 'not'",
        (TypeKind.Days, _) when other.Type.IsPeriod =>
            "periods of different units have no fixed ratio: compare dates, as in 'maturity > date + 5 years'",
        _ => null,
    };

    private static string UnitOf(DataType period) => period.Kind switch { TypeKind.Days => "days", TypeKind.Months => "months", _ => "bd" };
}
