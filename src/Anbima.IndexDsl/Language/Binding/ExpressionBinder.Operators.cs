using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.Plan;
using Anbima.IndexDsl.Plan.Functions;

namespace Anbima.IndexDsl.Language.Binding;

// Arithmetic, comparisons and logic.
internal sealed partial class ExpressionBinder
{
    private Term BindUnary(Unary unary, SourceSpan span)
    {
        if (unary.Operator == "not")
            return Apply(Operators.Not, span, Bind(unary.Operand, DataType.Boolean, "'not'"));
        var operand = Bind(unary.Operand);
        return Negative(operand.Type.IsPeriod ? operand : Expect(operand, DataType.Number, "'-'"), span);
    }

    private Term Negative(Term operand, SourceSpan span) => Apply(Operators.Negate, operand.Type, span, operand);

    private Term BindBinary(Binary binary, SourceSpan span)
    {
        var (sign, left, right) = (binary.Operator, Bind(binary.Left), Bind(binary.Right));
        if ((left.IsError || right.IsError) && sign is not ("and" or "or"))
            return Silent(span);
        switch (sign)
        {
            case "and" or "or":
                (left, right) = (Expect(left, DataType.Boolean, $"'{sign}'"), Expect(right, DataType.Boolean, $"'{sign}'"));
                return Fit(left, right)
                    ? new Term(Nodes.Logic(decisive: sign == "or", left.Node, right.Node), span, left, right)
                    : Silent(span);
            case "otherwise":
                return Alike([left, right], "'otherwise', like its other side,") is [var first, var second] && Fit(first, second)
                    ? new FallbackTerm(Nodes.Make(new Otherwise(), first.Type, first.Node, second.Node), span, first, second)
                    : Silent(span);
            case "+" or "-" or "*" or "/" or "^":
                return Arithmetic(sign, left, right, span);
            default:
                return Compare(sign, left, right, span);
        }
    }

    private Term Arithmetic(string sign, Term left, Term right, SourceSpan span)
    {
        var function = sign switch
        {
            "+" => Operators.Add,
            "-" => Operators.Subtract,
            "*" => Operators.Multiply,
            "/" => Operators.Divide,
            _ => Operators.Power,
        };
        var (a, b, isSum) = (left.Type, right.Type, sign is "+" or "-");
        if (a == b && (a == DataType.Number || (isSum && a.IsPeriod)))
            return Apply(function, a, span, left, right);
        if (isSum && a == DataType.Date && b.IsPeriod)
            return Later(left, sign == "+" ? right : Negative(right, right.Span), span);
        if (sign == "-" && a == DataType.Date && b == a)
            return Apply(function, DataType.Days, span, left, right);

        return Fail(Code.WrongType, span, $"'{sign}' cannot join {a.InWords} and {b.InWords}", TypeAdvice.ForArithmetic(sign, left, right));
    }

    private Term Compare(string sign, Term left, Term right, SourceSpan span)
    {
        if (left.Type == DataType.None || right.Type == DataType.None)
            return Fail(Code.WrongType, span, "nothing can be compared with 'none'", "to test for a value, write exists(...)");
        var namesAValue = (left.Type.Enumeration ?? right.Type.Enumeration) is not null
            && (left.Node.Operation is TextConstant || right.Node.Operation is TextConstant);
        if (left.Type != right.Type && !namesAValue)
        {
            return Fail(Code.WrongType, span, $"{left.Type.InWords} cannot be compared with {right.Type.InWords}",
                TypeAdvice.ForComparison(left, right));
        }

        if (Alike([left, right], "the comparison") is not [var a, var b])
            return Silent(span);
        if (sign is not ("=" or "!=") && !a.Type.IsOrdered)
            return Fail(Code.WrongType, span, $"'{sign}' needs values that have an order, and {a.Type.InWords} has none", "use = or !=");
        if (!Fit(a, b))
            return Silent(span);

        var node = sign switch
        {
            "<" => Nodes.Apply(Operators.Less, a.Node, b.Node),
            ">" => Nodes.Apply(Operators.Less, b.Node, a.Node),
            "<=" => Nodes.Apply(Operators.AtMost, a.Node, b.Node),
            ">=" => Nodes.Apply(Operators.AtMost, b.Node, a.Node),
            _ => Nodes.Apply(Operators.Equal, a.Node, b.Node),
        };
        return new Term(sign == "!=" ? Nodes.Apply(Operators.Not, node) : node, span, a, b);
    }

    private Term BindMembership(Membership membership, SourceSpan span)
    {
        var value = Bind(membership.Value);
        var items = membership.Items.Select(Bind).ToList();
        var tests = new Term[items.Count];
        for (var i = 0; i < tests.Length; i++)
        {
            tests[i] = value.IsError || items[i].IsError ? Silent(span) : Compare("=", value, items[i], items[i].Span);
            if (tests[i].IsError && value.Type.Enumeration is null)
                return Silent(span);
        }

        if (!Fit(tests))
            return Silent(span);
        var node = AnyOf([.. tests.Select(test => test.Node)]);
        return new Term(membership.IsNegated ? Nodes.Apply(Operators.Not, node) : node, span, [value, .. items]);
    }

    // Joined in halves, so that a long list does not make a deep plan.
    private Node AnyOf(ReadOnlySpan<Node> tests) =>
        tests.Length == 1 ? tests[0] : Nodes.Logic(decisive: true, AnyOf(tests[..(tests.Length / 2)]), AnyOf(tests[(tests.Length / 2)..]));
}
