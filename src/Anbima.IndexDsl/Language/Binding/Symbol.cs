using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Language.Binding;

internal enum SymbolKind
{
    Enumeration,
    Calendar,

    /// <summary>An input table or cash flows: both are written <c>name.column</c>.</summary>
    Table,
    Column,
    Definition,
    Parameter,

    /// <summary>A template or an index: either can be extended.</summary>
    Index,
}

/// <summary>Something that a rule file names, and where it does.</summary>
internal sealed class Symbol(SymbolKind kind, string name, YamlEntry entry, FileScope file)
{
    public SymbolKind Kind { get; } = kind;

    public string Name { get; } = name;

    public YamlEntry Entry { get; } = entry;

    public FileScope File { get; } = file;

    public SourceSpan Span => Entry.Key.SpanOf(new Extent(0, Parameters.Count == 0 ? Entry.Key.Text.Length : Entry.Key.Text.IndexOf('(')));

    /// <summary>The keys under it; none where something else was written, which is already reported.</summary>
    public YamlMapping Body => Entry.Value as YamlMapping ?? new YamlMapping([], false, Entry.Value.Span);

    /// <summary>The names of a definition's arguments.</summary>
    public IReadOnlyList<string> Parameters { get; init; } = [];

    /// <summary>Whether it is a definition under <c>with</c>.</summary>
    public bool GivesAParameter { get; set; }

    public bool IsTemplate { get; init; }

    public bool IsCashFlows { get; init; }

    /// <summary>A table's columns, or the definitions and parameters of a template or index.</summary>
    public List<Symbol> Members { get; } = [];

    /// <summary>Whether an index's rules reach it.</summary>
    public bool IsUsed { get; set; }

    /// <summary>What a definition was last bound to, for an editor to show its type.</summary>
    public Rule? Rule { get; set; }

    public Enumeration? Enumeration { get; set; }

    public BusinessCalendar? Calendar { get; set; }

    /// <summary>Null where the declaration has a reported mistake.</summary>
    public TableSchema? Table { get; set; }

    /// <summary>A name for a circle that is the same wherever it is entered.</summary>
    public static string NameOfCircle(IEnumerable<Symbol> circle) =>
        string.Join(' ', circle.Select(symbol => $"{symbol.Span}").Order(StringComparer.Ordinal));
}
