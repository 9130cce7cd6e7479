using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.Plan;
using Anbima.IndexDsl.Plan.Functions;

namespace Anbima.IndexDsl.Language.Binding;

/// <summary>What a carried definition's own name stands for inside it, and the arguments with which it does.</summary>
internal sealed record OwnName(Node Node, IReadOnlyDictionary<string, Term>? Arguments);

// A definition with 'starts on' and 'starts at', which may read its own earlier values.
internal sealed partial record RuleBinder
{
    public OwnName? Own { get; init; }

    private Rule BindCarried(YamlEntry entry, YamlEntry either, string name, DataType? expected)
    {
        var details = (YamlMapping)entry.Value;
        var (on, at) = (Part("starts on", DataType.Date), Part("starts at", expected));
        var type = at is { Body.Type.Kind: not TypeKind.None } ? at.Body.Type : DataType.Number;
        var universe = on?.Body.Node.Grain.Universe ?? at?.Body.Node.Grain.Universe;
        var step = Step(universe);

        // Only now is it known whether each instrument has a value of its own.
        if (universe is null && step.Node.Grain.Universe is { } found)
            step = Step(found);

        var body = on is null || at is null ? Refuse(Code.MissingKey, either.Key.Span, $"'{name}' needs both 'starts on' and 'starts at'",
                "give the first day under 'starts on', and the value on that day under 'starts at'")
            : Carried(on.Body, new ExpressionBinder(this, at.Scalar).Expect(at.Body, type, "'starts at'"), step.Body, name);
        return new Rule(name, step.Span, body, step.Versions)
        {
            Start = on is null || at is null ? [] : [on, at],
            Source = step.Source,
            About = step.About,
        };

        RuleVersion? Part(string key, DataType? due) => details[key] is YamlScalar scalar ? Version(null, scalar, key, due) : null;

        Rule Step(TableSchema? of) =>
            (this with { Own = new OwnName(Nodes.Make(new OwnValue(of), type), Arguments) }).Bind(entry, name, type);
    }

    private Term Carried(Term on, Term first, Term step, string name)
    {
        Term[] parts = [on, first, step];
        if (Array.Exists(parts, part => part.IsError))
            return new Term(Nodes.Error, step.Span);
        if (on.Node.Grain.PerDay)
            return Refuse(Code.WrongGrain, on.Span, "'starts on' must not change with the day",
                "write a date, or a column of the instrument");
        var universes = parts.Select(part => part.Node.Grain.Universe).OfType<TableSchema>().Distinct().Count();
        if (Array.Find(parts, part => part.Node.Grain.Rows is not null || universes > 1) is { } fine)
        {
            return Refuse(Code.WrongGrain, fine.Span,
                $"'{name}' is carried for the index or for each instrument, but this is {fine.Node.Grain}",
                "reduce it first, with sum(...) or the like");
        }

        if (Arguments?.Values.FirstOrDefault(argument => argument.Node.IsOpen || ReadsOwn(argument.Node, _ => true)) is { } unfit)
        {
            return Refuse(Code.WrongArguments, unfit.Span, $"'{name}' is carried from its start, when '{unfit.Text}' had no value yet",
                "give it arguments that have a value on every day");
        }

        return ReadsOwn(step.Node, node => node.Operation is not Shifted || !IsEarlier(node.Arguments[1]))
            ? Refuse(Code.Cycle, step.Span, $"'{name}' can read its own value only on an earlier day",
                $"write previous({Within!.Entry.Key.Text})")
            : new CarriedTerm(Nodes.Make(new Carried(Scope.Plan.Calendar), step.Type, on.Node, first.Node, step.Node), step.Span, on, first,
                step);
    }

    private static bool ReadsOwn(Node root, Func<Node, bool> enter) =>
        Node.Walk([root], node => node.ReadsState && node.Operation is not Plan.Carried && enter(node))
            .Any(node => node.Operation is OwnValue);

    private static bool IsEarlier(Node date) => date.Operation is ScheduleDate { IsNext: false }
        || (date is { Operation: Apply, Arguments: [var from, { Type.IsPeriod: true, Value: < 0 }, ..] }
        && (from.Operation is Today || IsEarlier(from)));

    private Term Refuse(string code, SourceSpan span, string message, string help)
    {
        Diagnostics.Error(code, span, message, help);
        return new Term(Nodes.Error, span);
    }
}
