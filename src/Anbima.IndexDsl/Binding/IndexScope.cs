using Anbima.IndexDsl.Calendars;
using Anbima.IndexDsl.Diagnostics;
using Anbima.IndexDsl.Planning;
using Anbima.IndexDsl.Syntax;
using Anbima.IndexDsl.Tables;
using Anbima.IndexDsl.Values;

namespace Anbima.IndexDsl.Binding;

/// <summary>
/// What names mean for one index: its layers' definitions and parameters, its calendar, universe and schedule.
/// A template or a file that no index uses gets an abstract scope, in which its mistakes can still be found.
/// </summary>
internal sealed class IndexScope
{
    private static readonly BusinessCalendar NoHolidays = new("none", [], []);

    private readonly Dictionary<string, List<Symbol>> members = [];
    private bool isBindingSchedule;

    private IndexScope(Model model, FileScope file, Symbol? symbol)
    {
        (Model, File, Symbol, Layers) = (model, file, symbol, new Layers(model, symbol));
        Plan = new IndexPlan(symbol?.Name ?? "", symbol?.Entry.Key.Span ?? file.Document.Root.Span) { Calendar = NoHolidays };
        IsIncomplete = Layers.IsIncomplete || file.Document.IsIncomplete;
        foreach (var member in Layers.Symbols.SelectMany(layer => layer.Members))
        {
            if (!members.TryAdd(member.Name, [member]))
                members[member.Name].Add(member);
        }
    }

    public Model Model { get; }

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

    public IEnumerable<string> Names => members.Keys;

    public static IndexScope Of(Model model, Symbol symbol)
    {
        if (model.Scopes.TryGetValue(symbol, out var scope))
            return scope;
        model.Scopes[symbol] = scope = new IndexScope(model, symbol.File, symbol);
        scope.Resolve();
        return scope;
    }

    public static IndexScope Of(Model model, FileScope file) => new(model, file, null);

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
    public IndexScope? Other(string name, SourceSpan span, FileScope file)
    {
        var symbol = file.Require(SymbolKind.Index, name, span, "index");
        if (symbol is { IsTemplate: true })
            Model.Diagnostics.Error(Code.UnknownName, span, $"'{name}' is a template, and an index is needed here");
        else if (symbol is not null && Model.Nesting >= RuleLimits.RuleDepth)
            Model.Diagnostics.Error(Code.OverLimit, span, $"indices are nested deeper than the limit of {RuleLimits.RuleDepth}");
        else if (symbol is not null)
            return Of(Model, symbol);
        return null;
    }

    /// <summary>The index's own rule for rebalancing, or else any of its sources'.</summary>
    public Node? Schedule()
    {
        if (Plan.Schedule is not null || isBindingSchedule)
            return Plan.Schedule;
        isBindingSchedule = true;
        if (Layers["rebalance"] is { } declared)
            Plan.Rebalance = new RuleBinder(this, declared.File).Bind(declared.Entry, "rebalance", DataType.Boolean);
        foreach (var schedule in Plan.Rebalance is { } own ? [own.Node] : Sources.Select(source => source.Schedule()).OfType<Node>().Distinct())
            Plan.Schedule = Plan.Schedule is null ? schedule : Model.Nodes.Logic(decisive: true, Plan.Schedule, schedule);
        isBindingSchedule = false;
        return Plan.Schedule;
    }

    public TableSchema? Universe(YamlScalar name, FileScope file)
    {
        var table = file.Require(SymbolKind.Table, name.Text, name.Span, "table");
        if (table is { IsCashFlows: true } or { Table.ListsInstruments: false })
            Model.Diagnostics.Error(Code.BadTable, name.Span, $"{name.Text} is not a table of instruments", "such a table has no dates, and one key of type text");
        return table?.Table is { ListsInstruments: true } universe ? universe : null;
    }

    private void Resolve()
    {
        var (part, combines) = (Layers["part of"], Layers["combines"]);
        if (part is not null && combines is not null)
            Refuse(combines.Entry.Key.Span, $"'{Plan.Name}' cannot both be part of an index and combine others", "make two indices of it");
        if ((combines ?? part) is { } from)
        {
            Model.Nesting++;
            var sources = from.Entry.Value.Scalars.Select(name => Other(name.Text, name.Span, from.File)).ToList();
            Model.Nesting--;
            Sources = [.. sources.OfType<IndexScope>()];
            IsIncomplete |= sources.Contains(null) || Sources.Any(source => source.IsIncomplete);
            (Plan.Sources, Plan.IsPart) = ([.. Sources.Select(source => source.Plan)], combines is null);
        }

        if (Layers["universe"] is { } universe)
        {
            Plan.Universe = universe.Entry.Value is YamlScalar { Text.Length: > 0 } name ? Universe(name, universe.File) : null;
            IsIncomplete |= Plan.Universe is null;
        }

        Plan.Universe ??= Sources.Count > 0 ? Sources[0].Plan.Universe : null;
        Plan.Calendar = FindCalendar() ?? NoHolidays;
        if (MustBeWhole && Plan.Sources.FirstOrDefault(s => s.Universe is null || s.Universe != Plan.Universe || s.Calendar != Plan.Calendar) is { } stranger)
        {
            Refuse((combines ?? part)!.Entry.Value.Span, $"'{Plan.Name}' and '{stranger.Name}' do not hold instruments of one table on one calendar",
                $"to blend levels, write a 'level' that reads: level of \"{stranger.Name}\"");
        }
    }

    private BusinessCalendar? FindCalendar()
    {
        if (Layers["calendar"] is { } declared)
            return declared.Entry.Value is YamlScalar name ? declared.File.Require(SymbolKind.Calendar, name.Text, name.Span, "calendar")?.Calendar : null;
        if (Sources.Count > 0)
            return Sources[0].Plan.Calendar;

        // The furthest layer that knows a calendar settles it, so using one more file never changes an index that is extended.
        var calendars = Layers.Symbols.Select(layer => layer.File.Visible(SymbolKind.Calendar).ToList()).FirstOrDefault(found => found.Count > 0);
        if (calendars is not [_] && MustBeWhole)
        {
            Refuse(Plan.Span, calendars is null ? $"'{Plan.Name}' has no calendar" : $"'{Plan.Name}' could use any of several calendars",
                calendars is null ? "declare one under 'calendars', or use a file that does" : $"add 'calendar: {calendars[0].Name}'");
        }

        return calendars?[0].Calendar;
    }

    private void Refuse(SourceSpan span, string message, string help)
    {
        Model.Diagnostics.Error(Code.IncompleteIndex, span, message, help);
        IsIncomplete = true;
    }
}
