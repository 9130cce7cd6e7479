using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Language.Binding.Warnings;

/// <summary>Parts of expressions that are valid, but can hardly be meant. A doubt must hold for every index that uses the rule.</summary>
internal static class ExpressionWarnings
{
    /// <summary>Tests are tried value by value, so only this many are.</summary>
    private const int MostTests = 2_000;

    public static void Report(SemanticModel model)
    {
        var (diagnostics, falseUntil, tried) = (model.Diagnostics, default(SourceSpan), 0);
        foreach (var (span, (expression, terms)) in model.Written)
        {
            // The innermost part comes first, so a test that is false only because a part of it is gives no second warning.
            var holdsAFalseTest = falseUntil.Source == span.Source && span.Start <= falseUntil.Start && falseUntil.End <= span.End;
            if (expression is Binary or Membership && terms[0].Type == DataType.Boolean && !holdsAFalseTest
                && terms.TrueForAll(term => term.Node.Value is null
                    ? ++tried <= MostTests && ContradictionFinder.In([term.Node])
                    : IsFalseAsWritten(expression, term)))
            {
                diagnostics.Warning(Code.AlwaysFalse, falseUntil = span, "this test can never be true",
                    expression is Binary { Operator: "and" }
                        ? "no value passes both sides; did you mean 'or'?"
                        : "check its sign and its values");
            }

            if (expression is Binary { Operator: "otherwise" }
                && terms.TrueForAll(term => term is FallbackTerm && AlwaysHasAValue(term.Operands[0].Node)))
            {
                diagnostics.Warning(Code.NeedlessOtherwise, span,
                    $"'{terms[0].Operands[0].Text}' always has a value, so 'otherwise' never applies",
                    "remove it; 'otherwise' replaces missing data, and to avoid a division by zero you need an 'if'");
            }

            CheckNumbers(expression, terms[0], span, diagnostics);
        }
    }

    // A test of a named constant, such as a parameter, is a switch that the author set.
    private static bool IsFalseAsWritten(Expression test, Term term) => term.Node.Value == 0 && !test.Walk().Any(part => part.Part is Name);

    private static bool AlwaysHasAValue(Node node) =>
        node is { IsOptional: false, Value: null, Operation: not TextConstant } && !Node.Walk([node]).Take(MostTests)
            .Any(part => part.Operation is ScheduleDate);

    private static void CheckNumbers(Expression expression, Term term, SourceSpan span, DiagnosticBag diagnostics)
    {
        if (expression is NumberLiteral number && span.Text.Split('.') is [{ Length: <= 3 } and not ['0', ..], [_, _, '0']] groups)
        {
            diagnostics.Warning(Code.DoubtfulNumber, span,
                $"the point is a decimal mark, so {span.Text} is {NumberFormat.ToText(number.Value, null)}",
                $"for thousands write {groups[0]}_{groups[1]}; if the decimals are meant, drop the last zero");
        }
        else if (expression is Unary { Operator: "-", Operand: Binary { Operator: "^", Left: NumberLiteral } })
        {
            diagnostics.Warning(Code.DoubtfulNumber, span,
                "the power is taken before the minus sign, as on paper and unlike in a spreadsheet",
                "add brackets to say which you mean: -(a ^ b) or (-a) ^ b");
        }
        else if (expression is Binary { Operator: "<" or "<=" or ">" or ">=" or "=", Right: NumberLiteral { Value: > 1 } }
            && term.Operands is [var rate, var limit] && IsPercent(rate) && !limit.Text.EndsWith('%'))
        {
            diagnostics.Warning(Code.DoubtfulNumber, limit.Span,
                $"'{rate.Text}' is a percentage, so {limit.Text} means {NumberFormat.ToText(100 * limit.Node.Value!.Value, null)}%",
                $"write {limit.Text}%", $"{limit.Text}%");
        }
    }

    private static bool IsPercent(Term term) =>
        term is ReferenceTerm or ShiftTerm
            ? IsPercent(term.Operands[0])
            : term is CellTerm cell && cell.Table.Columns[cell.Column].IsPercent;
}
