using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.Plan;
using Anbima.IndexDsl.Plan.Functions;

namespace Anbima.IndexDsl.Language.Binding;

// Calls of definitions, functions and forms. A definition wins over a built-in, so a new built-in never changes a rule file.
internal sealed partial class ExpressionBinder
{
    private static readonly HashSet<string> Callable = [.. Builtins.Callable];

    private Term BindCall(Call call, SourceSpan span)
    {
        var (name, nameSpan) = (call.Function.Text, SpanOf(call.Function));
        var definition = FindDefinition(name, nameSpan);
        if (definition is { Parameters.Count: 0 } && Callable.Contains(name))
            definition = null;
        if (definition is null && !Callable.Contains(name))
            return UnknownFunction(name, nameSpan);

        if (definition is null && name == "solve")
            return BindSolve(call, span);

        var clause = call.Over ?? call.Where ?? call.By;
        var isPair = name is "min" or "max" && call.Arguments.Count > 1 && clause is null;
        var aggregate = definition is null && !isPair ? Builtins.Aggregates.FirstOrDefault(builtin => builtin.Name == name) : null;
        if (aggregate is null && clause is not null)
            return Fail(Code.WrongArguments, SpanOf(clause), $"'over', 'where' and 'by' belong to aggregates, and {name}() is not one");
        if (definition is null && name is "steps" or "match")
            return BindArms(call, span);
        if (call.Arguments.FirstOrDefault(argument => argument.Label is not null || argument.IsElse) is { } arm)
        {
            return Fail(Code.WrongArguments, SpanOf(arm.Label ?? arm.Value),
                $"'->' and 'else' belong to steps() and match(), not to {name}()");
        }

        if (aggregate is not null)
            return BindAggregate(aggregate, call, span);
        if (definition is null && name == "latest")
        {
            return call.Arguments is [{ Value: ColumnAccess access }] ? BindColumn(access, span, isLatest: true) : LatestLevel(call, span);
        }

        var arguments = call.Arguments.Select(argument => Bind(argument.Value)).ToArray();
        if (definition is not null)
            return Refer(definition, arguments, span);
        return isPair ? Extreme(name, arguments, span) : BindFunction(name, arguments, span);
    }

    private Term BindFunction(string name, Term[] arguments, SourceSpan span)
    {
        var function = RowFunctions.All.FirstOrDefault(f => f.Name == name);
        var (usage, count) = (function?.Usage ?? $"{name}(x)", function?.Parameters.Length ?? 1);
        if (arguments.Length != count)
        {
            return Fail(Code.WrongArguments, span, $"{name}() takes {Arguments(count)}, but is given {arguments.Length}",
                $"write it as {usage}");
        }

        if (function is null)
            return name == "exists" ? Apply(Operators.Exists, span, arguments) : Previous(arguments[0], span);
        if ((function == RowFunctions.Round || function == RowFunctions.Trunc) && arguments[1].Node.Value is { } places
            && (places % 1 != 0 || Math.Abs(places) > PaperMath.MostPlaces))
        {
            return Fail(Code.BadValue, arguments[1].Span, $"decimal places are a whole number, up to {PaperMath.MostPlaces}",
                "for hundredths, write 2");
        }

        return Apply(function, span, [.. arguments.Zip(function.Parameters, (argument, type) => Expect(argument, type, usage))]);
    }

    private Term Extreme(string name, Term[] arguments, SourceSpan span)
    {
        if (Alike(arguments, $"{name}(), like its other values,") is not { } values)
            return Silent(span);
        return values[0].Type.IsOrdered
            ? values.Aggregate((a, b) => Apply(name == "min" ? Operators.Least : Operators.Greatest, a.Type, span, a, b))
            : Fail(Code.WrongType, span, $"{name}() needs values that have an order, and {values[0].Type.InWords} has none");
    }

    private Term BindArms(Call call, SourceSpan span)
    {
        var (name, arms) = (call.Function.Text, call.Arguments.Skip(1).ToList());
        if (call.Arguments is not [{ Label: null, IsElse: false } first, { Label: not null }, ..]
            || arms[..^1].Exists(arm => arm.Label is null)
            || arms[^1] is { Label: null, IsElse: false })
        {
            return Fail(Code.WrongArguments, span, $"{name}() takes a value, then its cases, and 'else' last",
                $"write it as {Builtins.Forms.First(form => form.Name == name).Usage}");
        }

        var (subject, operands, highest) = (Bind(first.Value), new List<Term>(), (double?)null);
        foreach (var arm in arms)
        {
            if (arm.Label is not null)
            {
                var label = Bind(arm.Label);
                var test = subject.IsError || label.IsError
                    ? Silent(label.Span) : Compare(name == "steps" ? "<=" : "=", subject, label, label.Span);
                var limit = test.IsError ? null : test.Operands[1].Node.Value;
                operands.Add(name == "steps" && limit <= highest
                    ? Fail(Code.BadValue, label.Span, "this step can never be reached", "list the limits from lowest to highest")
                    : test);
                highest = limit ?? highest;
            }

            operands.Add(Bind(arm.Value));
        }

        return Choice(operands, span, Absent.Missing);
    }
}
