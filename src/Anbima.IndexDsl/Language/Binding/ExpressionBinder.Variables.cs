using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.Plan;
using Anbima.IndexDsl.Plan.Functions;

namespace Anbima.IndexDsl.Language.Binding;

// The names that 'let' and 'solve' give. Unlike a definition's argument, such a name is a value, and is never read again.
internal sealed partial class ExpressionBinder
{
    private Term BindLet(LetIn let, SourceSpan span)
    {
        var value = Bind(let.Value);
        var isFixed = value.IsError || value.Node.Value is not null || value.Node.Operation is TextConstant;
        if (Naming(let.Name, value.Type, isFixed ? value.Node : null, out var slot) is not { } inner)
            return Silent(span);
        var body = inner.Bind(let.Body);
        return Fit(value, body) ? new LetTerm(Nodes.Let(slot, value.Node, body.Node), span, let.Name.Text, slot, value, body)
            : Silent(span);
    }

    private Term BindSolve(Call call, SourceSpan span)
    {
        const string Usage = "write it as solve(y where value_at(y) = price), perhaps with bounds: ... and y >= 0 and y <= 100%";
        if (call is not { Arguments: [{ Value: Name unknown, Label: null, IsElse: false }], Where: { } where, Over: null, By: null })
            return Fail(Code.WrongArguments, span, "solve() takes a name for the unknown, and an equation after 'where'", Usage);
        if (Naming(unknown, DataType.Number, null, out var slot) is not { } inner)
            return Silent(span);

        Term? low = null, high = null;
        Term[]? sides = null;
        foreach (var test in Conjuncts(where))
        {
            var (sign, left, right) = test is Binary binary ? (binary.Operator, binary.Left, binary.Right) : ("", test, test);
            if (sign is not ("=" or "<" or "<=" or ">" or ">="))
                return Fail(Code.WrongArguments, SpanOf(test), "this is neither the equation nor a bound on the unknown", Usage);
            Term[] terms = [inner.Bind(left, DataType.Number, "solve()"), inner.Bind(right, DataType.Number, "solve()")];
            var own = Array.FindIndex(terms, term => term.Node.Operation == new Variable(slot));
            if (Array.Exists(terms, term => term.IsError))
                return Silent(span);
            if (sign == "=" && sides is null)
                sides = terms;
            else if (sign == "=" || own < 0 || ReadsUnknown(terms[1 - own]) || ((own == 0) == (sign[0] == '>') ? low : high) is not null)
                return Fail(Code.WrongArguments, SpanOf(test), "solve() takes one equation, and one bound on each side of the unknown",
                    Usage);
            else if ((own == 0) == (sign[0] == '>'))
                low = terms[1 - own];
            else
                high = terms[1 - own];
        }

        if (sides is null || !Array.Exists(sides, ReadsUnknown))
            return Fail(Code.WrongArguments, SpanOf(where), $"solve() needs an equation that reads '{unknown.Text}'", Usage);
        Term[] operands = [.. sides, .. new[] { low, high }.OfType<Term>()];
        return !Fit(operands) ? Silent(span) : new SolveTerm(
            Nodes.Make(new Solve(slot), DataType.Number, sides[0].Node, sides[1].Node,
                low?.Node ?? Nodes.Constant(double.MinValue, DataType.Number),
                high?.Node ?? Nodes.Constant(double.MaxValue, DataType.Number)),
            span, unknown.Text, operands);

        bool ReadsUnknown(Term term) => (term.Node.Variables & (1u << slot)) != 0;
    }

    private static IEnumerable<Expression> Conjuncts(Expression test) => test switch
    {
        Bracketed bracketed => Conjuncts(bracketed.Inner),
        Binary { Operator: "and" } both => Conjuncts(both.Left).Concat(Conjuncts(both.Right)),
        _ => [test],
    };

    /// <summary>A binder that knows one more name, in a slot above that of every variable which it can reach.</summary>
    /// <param name="known">The name's value, if that is fixed, and so needs no variable.</param>
    private ExpressionBinder? Naming(Name name, DataType type, Node? known, out int slot)
    {
        var names = new Dictionary<string, Term>(context.Arguments ?? new Dictionary<string, Term>());
        slot = 32 - (int)uint.LeadingZeroCount(names.Values.Aggregate(0u, (all, term) => all | term.Node.Variables));
        if (slot >= RuleLimits.Variables)
            throw SemanticModel.OverLimit(SpanOf(name), $"more values are named here at once than the limit of {RuleLimits.Variables}");
        if (Builtins.Reserved.Contains(name.Text))
        {
            Fail(Code.NameTaken, SpanOf(name), $"'{name.Text}' is a built-in name", "choose another name");
            return null;
        }

        names[name.Text] = new VariableTerm(known ?? Nodes.Make(new Variable(slot), type), SpanOf(name));
        var locals = context.Locals?.Where(local => local.Key != name.Text).ToDictionary();
        return new ExpressionBinder(context with { Arguments = names, Locals = locals }, scalar);
    }
}
