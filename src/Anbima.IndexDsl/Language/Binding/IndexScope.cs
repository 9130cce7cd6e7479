using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Language.Binding;

/// <summary>
/// What names mean for one index: its layers' definitions and parameters, its calendar, universe and schedule.
/// A template or a file that no index uses gets an abstract scope, in which its mistakes can still be found.
/// </summary>
internal sealed partial class IndexScope
{
    private static readonly BusinessCalendar NoHolidays = new("none", [], []);

    private readonly Dictionary<string, List<Symbol>> members = [];
    private bool hasSchedule;
    private bool isResolving;
    private int depth;

    private IndexScope(SemanticModel model, FileScope file, Symbol? symbol)
    {
        (Model, File, Symbol, Layers) = (model, file, symbol, new Layers(model, symbol));
        Plan = new IndexPlan(symbol?.Name ?? "", symbol?.Entry.Key.Span ?? file.Document.Root.Span) { Calendar = NoHolidays };
        IsIncomplete = Layers.IsIncomplete || file.Document.IsIncomplete;
        foreach (var member in Layers.Symbols.SelectMany(layer => layer.Members))
        {
            if (!members.TryAdd(member.Name, [member]))
                members[member.Name].Add(member);
        }

        model.Spend(members.Count + Layers.Symbols.Count * Layers.Symbols.Count / 8, Plan.Span);
    }

    public SemanticModel Model { get; }

    public FileScope File { get; }

    public Symbol? Symbol { get; }

    public Layers Layers { get; }

    public IndexPlan Plan { get; }

    public bool IsAbstract => Symbol is null or { IsTemplate: true };

    /// <summary>Whether something may be missing because of a mistake that is already reported.</summary>
    public bool IsIncomplete { get; private set; }

    /// <summary>Whether a missing part of the index is the author's mistake, and not yet reported.</summary>
    public bool MustBeWhole => !IsAbstract && !IsIncomplete;

    public IReadOnlyList<IndexScope> Sources { get; private set; } = [];

    /// <summary>The definitions without arguments that have been bound for this index.</summary>
    public Dictionary<Symbol, Rule> Bound { get; } = [];

    public SharedRules? Shared => Model.Shared is { } known && MustBeWhole && !isResolving ? field ??= SharedRules.For(this, known) : null;

    /// <summary>The index, for what is about it alone.</summary>
    public IndexPlan Itself
    {
        get
        {
            Model.OwnReads++;
            return Plan;
        }
    }

    public IEnumerable<string> Names => members.Keys;

    public static IndexScope Of(SemanticModel model, Symbol symbol)
    {
        if (model.Scopes.TryGetValue(symbol, out var scope))
            return scope;
        model.Scopes[symbol] = scope = new IndexScope(model, symbol.File, symbol);
        scope.isResolving = true;
        scope.CheckParameters();
        scope.Resolve();
        scope.isResolving = false;
        return scope;
    }

    public static IndexScope Of(SemanticModel model, FileScope file) => new(model, file, null);

    /// <summary>The layers' definition of a name. Inside a definition, its own name means the one that it replaces.</summary>
    public Symbol? Definition(string name, Symbol? within)
    {
        if (!members.TryGetValue(name, out var namesakes))
            return null;
        var end = within is not null && namesakes.IndexOf(within) is >= 0 and var own ? own : namesakes.Count;
        return end == 0 ? null : namesakes[..end].FindLast(symbol => symbol.Kind == SymbolKind.Definition);
    }

    public Symbol? Parameter(string name) => members.GetValueOrDefault(name)?.FindLast(symbol => symbol.Kind == SymbolKind.Parameter);

    /// <summary>The scope of the index that a name in a rule file stands for.</summary>
    public IndexScope? Other(string name, SourceSpan span, FileScope file) =>
        file.Require(SymbolKind.Index, name, span, "index") is { } symbol && !IsRefusedAsTemplate(symbol, span, Model)
            ? Of(Model, symbol)
            : null;

    /// <summary>Reports a template that stands where only an index may.</summary>
    public static bool IsRefusedAsTemplate(Symbol symbol, SourceSpan use, SemanticModel model)
    {
        if (symbol.IsTemplate)
        {
            model.Diagnostics.Error(Code.UnknownName, use, $"'{symbol.Name}' is a template, and an index is needed here",
                "to take a template's rules, write 'extends'");
        }

        return symbol.IsTemplate;
    }

    /// <summary>The index's own rule for rebalancing, or else any of its sources'.</summary>
    public Node? Schedule()
    {
        if (hasSchedule)
            return Plan.Schedule;
        hasSchedule = true;
        if (Layers["rebalance"] is { } declared)
            Plan.Rebalance = new RuleBinder(this, declared.File).Bind(declared.Entry, "rebalance", DataType.Boolean);
        foreach (var schedule in Plan.Rebalance is { IsNone: false } own
            ? [own.Node]
            : Sources.Select(source => source.Schedule()).OfType<Node>().Distinct())
            Plan.Schedule = Plan.Schedule is null ? schedule : Model.Nodes.Logic(decisive: true, Plan.Schedule, schedule);
        if (Plan.Rebalance is { IsNone: true })
            Plan.Rebalance = null;
        return Plan.Schedule?.Depth > RuleLimits.RuleDepth ? throw ExpressionBinder.TooDeep(Plan.Span) : Plan.Schedule;
    }

    public TableSchema? Universe(YamlScalar name, FileScope file)
    {
        var table = file.Require(SymbolKind.Table, name.Text, name.Span, "table");
        if (table is { IsCashFlows: true } or { Table.ListsInstruments: false })
        {
            Model.Diagnostics.Error(Code.BadTable, name.Span, $"{name.Text} is not a table of instruments",
                "such a table has no dates, and one key of type text");
        }

        return table?.Table is { ListsInstruments: true } universe ? universe : null;
    }
}
