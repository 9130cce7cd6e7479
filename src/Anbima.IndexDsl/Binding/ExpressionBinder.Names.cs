using Anbima.IndexDsl.Diagnostics;
using Anbima.IndexDsl.Functions;
using Anbima.IndexDsl.Planning;
using Anbima.IndexDsl.Syntax;
using Anbima.IndexDsl.Values;

namespace Anbima.IndexDsl.Binding;

// A name is, in this order: an argument; a reserved name; a definition or parameter of the index; a definition that the file
// can see; a column of a table of instruments; another built-in name.
internal sealed partial class ExpressionBinder
{
    private Term BindName(string name, SourceSpan span)
    {
        if (context.Arguments?.GetValueOrDefault(name) is { } argument)
            return argument;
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
            $"'{Scope.Plan.Name}' gives no value for the parameter '{name}', declared at {parameter.Span}", $"add 'with: {{ {name}: ... }}'");
    }

    private Symbol? FindDefinition(string name, SourceSpan span)
    {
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
            return Fail(Code.WrongArguments, span, $"'{name}' takes {Arguments(definition.Parameters.Count)}, but is given {arguments.Length}",
                $"write it as {definition.Entry.Key.Text}");
        }

        if (Scope.Bound.TryGetValue(definition, out var rule))
            return new ReferenceTerm(span, rule);
        if (Model.Open.IndexOf((Scope, definition)) is >= 0 and var start)
        {
            var circle = Model.Open.Skip(start).Select(open => open.Symbol.Name).Append(name);
            return Fail(Code.Cycle, span, $"'{name}' is defined in terms of itself: {string.Join(" -> ", circle)}", "one of these must do without the next");
        }

        Model.Open.Add((Scope, definition));
        var values = arguments.Length == 0 ? null : definition.Parameters.Zip(arguments).ToDictionary(pair => pair.First, pair => pair.Second);
        rule = new RuleBinder(Scope, definition.File) { Arguments = values, Within = definition }.Bind(definition.Entry, name, parameter is null ? null : TypeOf(parameter));
        Model.Open.RemoveAt(Model.Open.Count - 1);
        if (arguments.Length == 0)
            Scope.Bound[definition] = rule;
        definition.Rule = rule;
        return new ReferenceTerm(span, rule);
    }

    private static DataType TypeOf(Symbol parameter) =>
        (parameter.Entry.Value is YamlScalar type ? TableBinder.TypeNamed(type.Text, type.Span, parameter.File) : null) ?? DataType.Error;

    private Term? BuiltinName(string name, SourceSpan span) => name switch
    {
        "date" => new Term(Nodes.Today, span),
        "level" => new Term(Nodes.Make(new LevelOf(Scope.Plan), DataType.Number), span),
        "index_name" => new Term(Nodes.Make(new TextConstant(Scope.Plan.Name), DataType.Text), span),
        "holding" => HeldTerm(HeldFigure.Holding, DataType.Number, span),
        "quantity" => HeldTerm(HeldFigure.Quantity, DataType.Number, span),
        "member" => HeldTerm(HeldFigure.Member, DataType.Boolean, span),
        "next_rebalancing" or "last_rebalancing" => Scope.Schedule() switch
        {
            { Type.Kind: TypeKind.Boolean } schedule => new Term(Nodes.Make(new ScheduleDate(name[0] == 'n', Scope.Plan.Calendar), DataType.Date, schedule), span),
            null when Scope.MustBeWhole && (Scope.Plan.Universe is null || Scope.Layers["rebalance"] is not null) =>
                Fail(Code.NotKnownYet, span, $"'{name}' needs the 'rebalance' rule of '{Scope.Plan.Name}'", "give the index that rule, and do not use this name in it"),
            _ => Silent(span),
        },
        _ => null,
    };

    private Term HeldTerm(HeldFigure figure, DataType type, SourceSpan span) =>
        Scope.Plan.Universe is null ? NoPortfolio(span) : new Term(Nodes.Make(new Held(Scope.Plan, figure), type), span);

    private Term NoPortfolio(SourceSpan span) => !Scope.MustBeWhole ? Silent(span)
        : Fail(Code.IncompleteIndex, Scope.Plan.Span, $"'{Scope.Plan.Name}' has no portfolio, but '{span.Text}' at {span} needs one", "add 'universe:' and a table of instruments");

    private Term UnknownName(string name, SourceSpan span)
    {
        if (context.File.Document.IsIncomplete || Scope.Layers.IsIncomplete)
            return Silent(span);
        var tables = context.File.Visible(SymbolKind.Table).ToList();
        if (tables.Exists(table => table is { Table: null, IsCashFlows: false } && table.Members.Exists(column => column.Name == name)))
            return Silent(span);

        var known = context.File.Visible(SymbolKind.Definition).Select(symbol => symbol.Name).Concat(Scope.Names).Concat(context.Arguments?.Keys ?? [])
            .Concat(Builtins.Names.Select(builtin => builtin.Name))
            .Concat(tables.Where(table => table.Table is { ListsInstruments: true }).SelectMany(table => table.Members).Select(column => column.Name));
        var help = tables.Find(table => table.Members.Exists(column => column.Name == name)) is { } owner ? $"for the column of that table, write {owner.Name}.{name}"
            : tables.Exists(table => table.Name == name) ? $"it is a table: name one of its columns, as in {name}.date"
            : context.File.Visible(SymbolKind.Enumeration).Any(e => e.Enumeration!.Spellings.ContainsKey(name)) ? $"for the value, write it in quotes: \"{name}\""
            : Builtins.Callable.Contains(name) ? $"it is a function: write {name}(...)"
            : null;
        if (help is not null)
            return Fail(Code.UnknownName, span, $"'{name}' is not defined", help);
        Model.Diagnostics.Unknown(Code.UnknownName, span, $"'{name}' is not defined", name, known, "define it under 'define', or use a file that does");
        return Silent(span);
    }

    private static string Arguments(int count) => count == 1 ? "1 argument" : $"{count} arguments";
}
