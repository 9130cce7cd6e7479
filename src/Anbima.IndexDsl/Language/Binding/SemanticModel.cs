using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Language.Binding;

/// <summary>What the binder knows about a set of rule files.</summary>
internal sealed class SemanticModel(DiagnosticBag diagnostics)
{
    public DiagnosticBag Diagnostics { get; set; } = diagnostics;

    public NodeFactory Nodes { get; } = new();

    public List<FileScope> Files { get; } = [];

    public Dictionary<TableSchema, Symbol> Tables { get; } = [];

    /// <summary>The name of every index, first those of the files that were asked for. It is whole once all files are declared.</summary>
    public List<string> IndexNames { get; } = [];

    /// <summary>The scope of each index, and of each template that no index uses.</summary>
    public Dictionary<Symbol, IndexScope> Scopes { get; } = [];

    /// <summary>Each place where a name is used, and what it stands for. One name may stand for another thing in another index.</summary>
    public List<(SourceSpan Span, Symbol Symbol)> References { get; } = [];

    /// <summary>The definitions being bound, outermost first.</summary>
    public List<(IndexScope Scope, Symbol Symbol)> Open { get; } = [];

    /// <summary>The files that get warnings: those asked for, unless they are bundled.</summary>
    public HashSet<SourceText> Watched { get; } = [];

    /// <summary>Each operation, call and number in those files, inner ones first, and what it was bound to.</summary>
    public OrderedDictionary<SourceSpan, (Expression Expression, List<Term> Terms)> Written => field ??= [];

    /// <summary>Each use of <c>of</c> in those files that reads an index on another calendar: the reader, and that index.</summary>
    public Dictionary<SourceSpan, (IndexPlan Reader, IndexPlan Other)> AcrossCalendars => field ??= [];

    /// <summary>Each rule in those files that changes with the date, and the indices that use it.</summary>
    public Dictionary<YamlEntry, (Rule Rule, HashSet<IndexPlan> Users)> Dated => field ??= [];

    public LookbackCost Lookback { get; } = new();

    /// <summary>Whether what is being bound is reached by no index, and is bound only to find its mistakes.</summary>
    public bool IsSweeping { get; set; }

    /// <summary>
    /// The rules that indices share; null where each index must be bound in full, as it is to tell which definitions it uses.
    /// </summary>
    public List<SharedRules>? Shared { get; set; }

    /// <summary>Goes up whenever something is bound that another index could not take over.</summary>
    public int OwnReads { get; set; }

    public int Operations { get; set; }

    public int Nesting { get; set; }

    public static IndexDslException OverLimit(SourceSpan span, string message, string? help = null) =>
        new(new Diagnostic(Severity.Error, Code.OverLimit, message, help, span));

    public bool IsWatched(SourceText source) => Watched.Count > 0 && Watched.Contains(source);

    public void Use(SourceSpan span, Symbol symbol)
    {
        References.Add((span, symbol));
        symbol.IsUsed |= !IsSweeping;
    }

    /// <summary>Counts work that grows as templates and definitions are written out, and ends the compilation at the limit.</summary>
    public void Spend(int operations, SourceSpan span)
    {
        if ((Operations += operations) > RuleLimits.Operations)
        {
            throw OverLimit(span,
                $"with templates and definitions written out, the rules are over the limit of {RuleLimits.Operations} operations",
                "look for definitions with arguments that call each other many times, or split the indices over several runs");
        }
    }

    public void Record(Expression expression, SourceSpan span, Term term)
    {
        if (term.IsError || expression is not (Binary or Unary or Membership or NumberLiteral or Call or OfIndex)
            || !IsWatched(span.Source))
            return;
        if (!Written.TryGetValue(span, out var written))
            Written[span] = (expression, [term]);
        else if (written.Terms[^1].Node != term.Node)
            written.Terms.Add(term);
    }

    public void Record(YamlEntry entry, Rule rule, IndexScope scope)
    {
        if (scope.IsAbstract || rule.Versions is not [.., { From: not null }] || !IsWatched(rule.Span.Source))
            return;
        if (!Dated.TryAdd(entry, (rule, [scope.Plan])))
            Dated[entry].Users.Add(scope.Plan);
    }
}
