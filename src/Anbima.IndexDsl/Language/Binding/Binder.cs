using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Language.Binding.Warnings;
using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Language.Binding;

/// <summary>Checks names, types, grain and cycles in every file, and reports all that it finds.</summary>
internal static class Binder
{
    public static EvaluationPlan Bind(IReadOnlyList<Document> documents, SemanticModel model, IReadOnlyList<string>? wanted,
        Action<IReadOnlyList<TableSchema>>? willRead)
    {
        model.Shared = wanted is null ? null : [];
        model.Watched.UnionWith(documents.Where(file => file.IsRoot && !SourceSet.IsBundled(file.Source.Path)).Select(file => file.Source));
        foreach (var document in documents)
            model.Files.Add(Declare(new FileScope(model, document), model));
        var symbols = model.Files.SelectMany(file => file.Own).ToList();
        var indices = symbols.Where(symbol => symbol is { Kind: SymbolKind.Index, IsTemplate: false }).ToList();
        if (indices.Count > RuleLimits.Indices)
            throw SemanticModel.OverLimit(indices[^1].Span, $"there are more indices than the limit of {RuleLimits.Indices}");
        foreach (var isRoot in (bool[])[true, false])
            model.IndexNames.AddRange(indices.Where(index => index.File.Document.IsRoot == isRoot).Select(index => index.Name));

        var tables = symbols.Where(symbol => symbol.Table is not null)
            .ToDictionary(symbol => symbol.Table!, IReadOnlyList<Rule> (symbol) => Checks(symbol, model));
        var named = Named(indices, wanted ?? []);
        indices = Related(indices, named);

        // With a second calendar, which rows a table keeps is known only when every index is bound.
        var isCertain = symbols.Count(symbol => symbol.Kind == SymbolKind.Calendar) == 1;
        foreach (var index in indices)
            BindIndex(index, model, isCertain && named.Contains(index) ? willRead : null);
        Sweep(model, isThorough: wanted is null);

        var plans = indices.ConvertAll(index => model.Scopes[index].Plan);
        var listed = plans.FindAll(plan => plan.IsListed);
        RefuseNamesakes(listed, model.Diagnostics);
        var order = IndexOrder.Of(plans, model.Diagnostics);

        // While there are errors, warnings would mostly be their echoes.
        if (model.Watched.Count > 0 && !model.Diagnostics.HasErrors)
        {
            UnusedNames.Report(model);
            ExpressionWarnings.Report(model);
            MisleadingSpellings.Report(model);
            IndexWarnings.Report(model, plans);
        }

        return new EvaluationPlan(listed, order, tables);
    }

    /// <summary>The indices of some names; none if a name is unknown.</summary>
    private static List<Symbol> Named(List<Symbol> indices, IReadOnlyList<string> wanted)
    {
        var names = wanted.Select(name => Spelling.Fold(name)).ToHashSet();
        var named = indices.FindAll(index => index.File.Document.IsRoot && names.Contains(Spelling.Fold(index.Name)));
        return named.Count == names.Count ? named : [];
    }

    /// <summary>
    /// Of bundled indices, the named ones, and those of every file that uses theirs or is used by it, and so on. An index can read only
    /// those of the files that it uses, so the rest can change no number.
    /// </summary>
    private static List<Symbol> Related(List<Symbol> indices, List<Symbol> named)
    {
        if (named.Count == 0 || !indices.TrueForAll(index => SourceSet.IsBundled(index.Span.Source.Path)))
            return indices;
        var (files, kept) = (indices.Select(index => index.File.Document).Distinct().ToList(),
            named.Select(index => index.File.Document).ToHashSet());
        while (files.Find(file => !kept.Contains(file) && kept.Any(other => Uses(file, other) || Uses(other, file))) is { } next)
            kept.Add(next);
        return indices.FindAll(index => kept.Contains(index.File.Document));

        static bool Uses(Document file, Document other) => file.Imports.Exists(use => use.File == other || Uses(use.File, other));
    }

    // A bundled file is sound and cannot be edited, so what fails in it is shown, once, at the author's index.
    private static void BindIndex(Symbol index, SemanticModel model, Action<IReadOnlyList<TableSchema>>? willRead)
    {
        model.Diagnostics.Redirect = SourceSet.IsBundled(index.Span.Source.Path) ? null : Redirect;
        new IndexBinder(IndexScope.Of(model, index)) { WillRead = willRead }.Bind();
        model.Diagnostics.Redirect = null;

        (Diagnostic, string?) Redirect(Diagnostic inner)
        {
            if (inner is not { File: { } file, Span: { } place } || !SourceSet.IsBundled(file))
                return (inner, null);
            var own = (model.Scopes.GetValueOrDefault(index)?.Layers.Symbols ?? [])
                .Where(layer => !SourceSet.IsBundled(layer.Span.Source.Path))
                .SelectMany(layer => layer.Members).Where(member => member is { Kind: SymbolKind.Definition, IsUsed: true }).ToList();
            var culprit = own.Find(member => member.Name == place.Text) ?? (own is [var only] ? only : index);
            var message =
                $"{(culprit == index ? $"'{index.Name}'" : $"this '{culprit.Name}'")} does not fit the rule at {place}: {inner.Message}";
            return (new Diagnostic(inner.Severity, inner.Code, message, $"that rule reads: {place.Source.LineText(place.Line).Trim()}",
                culprit.Span), $"{culprit.Span}");
        }
    }

    private static FileScope Declare(FileScope file, SemanticModel model)
    {
        var tables = new TableBinder(model.Diagnostics, model.IndexNames);
        foreach (var symbol in file.Own.Where(symbol => symbol.Kind == SymbolKind.Enumeration))
            symbol.Enumeration = EnumerationBinder.Bind(symbol, model);
        foreach (var symbol in file.Own.Where(symbol => symbol.Kind == SymbolKind.Calendar))
            new CalendarBinder(model.Diagnostics).Bind(symbol);
        var declared = file.Own.Where(symbol => symbol is { Kind: SymbolKind.Table, IsCashFlows: false }).ToList();
        foreach (var symbol in declared.Where(TableBinder.StandsAlone).Union(declared))
        {
            if ((symbol.Table = tables.Bind(symbol)) is { } table)
                model.Tables[table] = symbol;
        }

        foreach (var parameter in file.Own.SelectMany(symbol => symbol.Members).Where(member => member.Kind == SymbolKind.Parameter))
        {
            if (parameter.Entry.Value is YamlScalar { Text.Length: > 0 } type && TableBinder.TypeNamed(type.Text, type.Span, file) is null)
                tables.ReportUnknownType(type.Text, type.Span, file, []);
        }

        return file;
    }

    private static List<Rule> Checks(Symbol symbol, SemanticModel model)
    {
        var table = symbol.Table!;
        var row = symbol.Members.ToDictionary(column => column.Name,
            column => ExpressionBinder.RowColumn(model.Nodes, table, table.IndexOf(column.Name), column.Span));
        var binder = new RuleBinder(IndexScope.Of(model, symbol.File), symbol.File) { Arguments = row };
        var checks = symbol.Body.Section("checks").Select(entry => binder.Bind(entry, entry.Name, DataType.Boolean)).ToList();
        foreach (var check in checks.Where(check => Node.Walk([check.Node]).Any(ReadsBeyondTheRow)))
            model.Diagnostics.Error(Code.WrongGrain, check.Body.Span, "a check can read only the columns of its own row");
        return checks;

        bool ReadsBeyondTheRow(Node node) =>
            node.Operation is Today or InstrumentField or FindRow or Aggregate or LevelOf
                || (node.Operation is RowField field && field.Rows != new TableRows(table));
    }

    /// <summary>Binds the templates and definitions that no index reaches, so that their mistakes are found too.</summary>
    private static void Sweep(SemanticModel model, bool isThorough)
    {
        model.IsSweeping = true;
        foreach (var file in model.Files.Where(file =>
            (isThorough && file.Document.IsRoot) || !SourceSet.IsBundled(file.Document.Source.Path)))
        {
            var fileScope = IndexScope.Of(model, file);
            foreach (var symbol in file.Own)
            {
                if (symbol is { IsTemplate: true, IsUsed: false })
                    new IndexBinder(IndexScope.Of(model, symbol)).Bind();
                foreach (var definition in symbol.Kind == SymbolKind.Index ? symbol.Members : [symbol])
                {
                    if (definition is not { Kind: SymbolKind.Definition, Rule: null })
                        continue;
                    var scope = definition == symbol ? fileScope : IndexScope.Of(model, symbol);
                    if (definition.GivesAParameter && scope.Parameter(definition.Name) is null)
                        continue;
                    var unknown = definition.Parameters.Select(_ => new Term(model.Nodes.Error, definition.Span)).ToArray();
                    new ExpressionBinder(new RuleBinder(scope, file), definition.Entry.Key)
                        .Refer(definition, unknown, definition.Span, scope.Parameter(definition.Name));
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
