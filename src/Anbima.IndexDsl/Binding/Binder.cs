using Anbima.IndexDsl.Diagnostics;
using Anbima.IndexDsl.Planning;
using Anbima.IndexDsl.Syntax;
using Anbima.IndexDsl.Values;

namespace Anbima.IndexDsl.Binding;

/// <summary>Checks names, types, grain and cycles in every file, and reports all that it finds.</summary>
internal static class Binder
{
    public static Plan Bind(IReadOnlyList<Document> documents, Model model)
    {
        foreach (var document in documents)
            model.Files.Add(Declare(new FileScope(model, document), model));
        var symbols = model.Files.SelectMany(file => file.Own).ToList();
        var indices = symbols.Where(symbol => symbol is { Kind: SymbolKind.Index, IsTemplate: false }).ToList();
        if (indices.Count > RuleLimits.Indices)
            throw new IndexDslException(new Diagnostic(Severity.Error, Code.OverLimit, $"there are more indices than the limit of {RuleLimits.Indices}", null, indices[^1].Span));

        var tables = symbols.Where(symbol => symbol.Table is not null).ToDictionary(symbol => symbol.Table!, IReadOnlyList<Rule> (symbol) => Checks(symbol, model));
        foreach (var index in indices)
            new IndexBinder(IndexScope.Of(model, index)).Bind();
        Sweep(model);

        var plans = indices.ConvertAll(index => model.Scopes[index].Plan);
        var listed = plans.FindAll(plan => plan.IsListed);
        RefuseNamesakes(listed, model.Diagnostics);
        return new Plan(listed, IndexOrder.Of(plans, model.Diagnostics), tables);
    }

    private static FileScope Declare(FileScope file, Model model)
    {
        var tables = new TableBinder(model.Diagnostics);
        foreach (var symbol in file.Own.Where(symbol => symbol.Kind == SymbolKind.Enumeration))
            symbol.Enumeration = EnumerationBinder.Bind(symbol, model.Diagnostics);
        foreach (var symbol in file.Own.Where(symbol => symbol.Kind == SymbolKind.Calendar))
            symbol.Calendar = new CalendarBinder(model.Diagnostics).Bind(symbol);
        var declared = file.Own.Where(symbol => symbol is { Kind: SymbolKind.Table, IsCashFlows: false }).ToList();
        foreach (var symbol in declared.Where(TableBinder.StandsAlone).Union(declared))
            symbol.Table = tables.Bind(symbol);
        foreach (var parameter in file.Own.SelectMany(symbol => symbol.Members).Where(member => member.Kind == SymbolKind.Parameter))
        {
            if (parameter.Entry.Value is YamlScalar { Text.Length: > 0 } type && TableBinder.TypeNamed(type.Text, type.Span, file) is null)
                tables.ReportUnknownType(type.Text, type.Span, file, []);
        }

        return file;
    }

    private static List<Rule> Checks(Symbol symbol, Model model)
    {
        var table = symbol.Table!;
        var row = symbol.Members.ToDictionary(column => column.Name, column => ExpressionBinder.RowColumn(model.Nodes, table, table.IndexOf(column.Name), column.Span));
        var binder = new RuleBinder(IndexScope.Of(model, symbol.File), symbol.File) { Arguments = row };
        var checks = symbol.Body.Section("checks").Select(entry => binder.Bind(entry, entry.Name, DataType.Boolean)).ToList();
        foreach (var check in checks.Where(check => Node.Walk([check.Node]).Any(ReadsBeyondTheRow)))
            model.Diagnostics.Error(Code.WrongGrain, check.Body.Span, "a check can read only the columns of its own row");
        return checks;

        bool ReadsBeyondTheRow(Node node) =>
            node.Operation is Today or InstrumentField or FindRow or Aggregate or LevelOf || (node.Operation is RowField field && field.Rows != new TableRows(table));
    }

    /// <summary>Binds the templates and definitions that no index reaches, so that their mistakes are found too.</summary>
    private static void Sweep(Model model)
    {
        model.IsSweeping = true;
        foreach (var file in model.Files.Where(file => file.Document.IsRoot || !SourceSet.IsBundled(file.Document.Source.Path)))
        {
            foreach (var symbol in file.Own)
            {
                if (symbol is { IsTemplate: true, IsUsed: false })
                    new IndexBinder(IndexScope.Of(model, symbol)).Bind();
                foreach (var definition in symbol.Kind == SymbolKind.Index ? symbol.Members : [symbol])
                {
                    if (definition is not { Kind: SymbolKind.Definition, Rule: null })
                        continue;
                    var scope = definition == symbol ? IndexScope.Of(model, file) : IndexScope.Of(model, symbol);
                    var unknown = definition.Parameters.Select(_ => new Term(model.Nodes.Error, definition.Span)).ToArray();
                    new ExpressionBinder(new RuleBinder(scope, file), definition.Entry.Key).Refer(definition, unknown, definition.Span, scope.Parameter(definition.Name));
                }
            }
        }
    }

    private static void RefuseNamesakes(List<IndexPlan> listed, DiagnosticBag diagnostics)
    {
        var byName = new Dictionary<string, IndexPlan>();
        foreach (var index in listed.Where(index => !byName.TryAdd(Spelling.Fold(index.Name), index)))
        {
            var first = byName[Spelling.Fold(index.Name)];
            diagnostics.Error(Code.NameTaken, index.Span, $"the index '{first.Name}' is already declared at {first.Span}",
                "rename one of the two; case, accents, spaces and hyphens do not tell names apart");
        }
    }
}
