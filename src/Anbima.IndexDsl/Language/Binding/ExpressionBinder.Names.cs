using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.Plan;
using Anbima.IndexDsl.Plan.Functions;

namespace Anbima.IndexDsl.Language.Binding;

// A name is, in this order: a value that an alert shows; an argument or variable; a reserved name; a definition or parameter of the index;
// a definition that the file can see; a column of a table of instruments; another built-in name.
internal sealed partial class ExpressionBinder
{
    private Term BindName(string name, SourceSpan span)
    {
        if (context.Locals?.GetValueOrDefault(name) is { } local && !Builtins.Reserved.Contains(name))
            return Again(local, span);
        if (context.Arguments?.GetValueOrDefault(name) is { } argument)
            return argument is VariableTerm && argument.Text == name ? new VariableTerm(argument.Node, span) : argument;
        return (Builtins.Reserved.Contains(name) ? null : Declared(name, span)) ?? BuiltinName(name, span) ?? UnknownName(name, span);
    }

    private Term? Declared(string name, SourceSpan span)
    {
        var parameter = Scope.Parameter(name);
        if (parameter is not null)
            Model.Use(span, parameter);
        if (FindDefinition(name, span) is { } definition)
            return Refer(definition, [], span, parameter);
        if (InstrumentColumn(name, span) is { } column)
            return parameter is null ? column : Expect(column, TypeOf(parameter), $"the parameter '{name}'");
        if (parameter is null)
            return null;

        // A parameter that is not given takes the definition of that name which the index's layers can see.
        foreach (var layer in Scope.Layers.Symbols)
        {
            if (layer.File.Find(SymbolKind.Definition, name, span) is { } supplied)
                return Refer(supplied, [], span, parameter);
        }

        return !Scope.MustBeWhole ? Silent(span) : Fail(Code.MissingKey, Scope.Plan.Span,
            $"'{Scope.Plan.Name}' gives no value for the parameter '{name}', declared at {parameter.Span}",
            $"add 'with: {{ {name}: ... }}'");
    }

    private Symbol? FindDefinition(string name, SourceSpan span)
    {
        if (context is { Own: not null, Within: { } carried } && carried.Name == name)
        {
            Model.Use(span, carried);
            return carried;
        }

        if (Scope.Definition(name, context.Within) is not { } own)
            return context.File.Find(SymbolKind.Definition, name, span);
        Model.Use(span, own);
        return own;
    }

    /// <summary>Writes a definition out, as if its arguments stood in the place of their names.</summary>
    public Term Refer(Symbol definition, Term[] arguments, SourceSpan span, Symbol? parameter = null)
    {
        var name = definition.Name;
        if (arguments.Length != definition.Parameters.Count)
        {
            return Fail(Code.WrongArguments, span,
                $"'{name}' takes {Arguments(definition.Parameters.Count)}, but is given {arguments.Length}",
                $"write it as {definition.Entry.Key.Text}");
        }

        if (Scope.Bound.TryGetValue(definition, out var rule))
            return Again(rule, span);
        if (context.Within == definition && context.Own is { } own)
        {
            return definition.Parameters.Select(name => own.Arguments![name].Node)
                .SequenceEqual(arguments.Select(argument => argument.Node))
                ? new Term(own.Node, span)
                : Fail(Code.Cycle, span, $"'{name}' can read its own earlier value only with the same arguments",
                    $"write previous({definition.Entry.Key.Text})");
        }

        if (Model.Open.IndexOf((Scope, definition)) is >= 0 and var start)
        {
            RefuseCircle(Model.Open[start..].ConvertAll(open => open.Symbol), span);
            return Silent(span);
        }

        Model.Open.Add((Scope, definition));
        var values = arguments.Length == 0
            ? null
            : definition.Parameters.Zip(arguments).ToDictionary(pair => pair.First, pair => pair.Second);
        rule = new RuleBinder(Scope, definition.File) { Arguments = values, Within = definition }
            .Bind(definition.Entry, name, parameter is null ? null : TypeOf(parameter));
        Model.Open.RemoveAt(Model.Open.Count - 1);
        if (arguments.Length == 0)
            Scope.Bound[definition] = rule;
        definition.Rule = rule;
        return new ReferenceTerm(span, rule);
    }

    /// <summary>Refers to a rule that is bound already.</summary>
    private ReferenceTerm Again(Rule rule, SourceSpan span)
    {
        Model.OwnReads += Scope.Shared?.Contains(rule) == true ? 0 : 1;
        return new ReferenceTerm(span, rule);
    }

    private void RefuseCircle(List<Symbol> circle, SourceSpan span)
    {
        if (Model.Diagnostics.WouldDrop(Code.Cycle, span))
            return;
        var help = circle.Count > 1 ? "one of these must do without the next"
            : "to carry a value on from day to day, give it 'starts on' and 'starts at'; "
                + "to build on another of the same name, give this one a new name";
        var path = string.Join(" -> ", circle.Append(circle[0]).Select(symbol => symbol.Name));
        Model.Diagnostics.Error(Code.Cycle, span, $"'{circle[0].Name}' is defined in terms of itself: {path}", help,
            cause: Symbol.NameOfCircle(circle));
    }

    private static DataType TypeOf(Symbol parameter) =>
        (parameter.Entry.Value is YamlScalar type ? TableBinder.TypeNamed(type.Text, type.Span, parameter.File) : null) ?? DataType.Error;

    private Term? BuiltinName(string name, SourceSpan span) => name switch
    {
        "date" => new Term(Nodes.Today, span),
        "level" => new Term(Nodes.Make(new LevelOf(Scope.Itself), DataType.Number), span),
        "index_name" => new Term(Nodes.Make(new TextConstant(Scope.Itself.Name), DataType.Text), span),
        "holding" => HeldTerm(HeldFigure.Holding, DataType.Number, span),
        "quantity" => HeldTerm(HeldFigure.Quantity, DataType.Number, span),
        "member" => HeldTerm(HeldFigure.Member, DataType.Boolean, span),
        "next_rebalancing" or "last_rebalancing" => Scope.Schedule() switch
        {
            { Type.Kind: TypeKind.Boolean } schedule =>
                new Term(Nodes.Make(new ScheduleDate(name[0] == 'n', Scope.Itself.Calendar), DataType.Date, schedule), span),
            null when Scope.MustBeWhole && (Scope.Plan.Universe is null || HasARebalanceRule) =>
                Fail(Code.NotKnownYet, span, $"'{name}' needs the 'rebalance' rule of '{Scope.Plan.Name}'",
                    "give the index that rule, and do not use this name in it"),
            _ => Silent(span),
        },
        _ => null,
    };

    private bool HasARebalanceRule => Scope.Layers["rebalance"] is { Entry.Value: not YamlScalar { Expression: NoneLiteral } };

    private Term HeldTerm(HeldFigure figure, DataType type, SourceSpan span) =>
        Scope.Plan.Universe is null ? NoPortfolio(span) : new Term(Nodes.Make(new Held(Scope.Itself, figure), type), span);

    private Term NoPortfolio(SourceSpan span)
    {
        if (Scope.MustBeWhole)
        {
            Scope.Refuse(Scope.Plan.Span, $"'{Scope.Plan.Name}' has no portfolio, but '{span.Text}' at {span} needs one",
                "add 'universe:' and a table of instruments");
        }

        return Silent(span);
    }

    private static string Arguments(int count) => count == 1 ? "1 argument" : $"{count} arguments";
}
