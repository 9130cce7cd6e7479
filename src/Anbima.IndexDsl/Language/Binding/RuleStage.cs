using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Language.Binding;

/// <summary>What a rule may read of its own index on the day being computed.</summary>
[Flags]
internal enum KnownState
{
    Nothing = 0,
    Members = 1,
    Quantities = 2,
    Holdings = 4,
    Level = 8,
    PastLevels = 16,
    Candidates = Members | Quantities | PastLevels,
    Portfolio = Members | Quantities | Holdings,
    Everything = Portfolio | Level | PastLevels,
}

internal enum AllowedGrain
{
    Never,
    ByCalendar,
    ByDay,
    ByInstrument,
}

/// <summary>A rule's place in the day: how finely its value may vary, and what is known by then.</summary>
internal sealed record RuleStage(AllowedGrain Varies, KnownState Known = KnownState.Nothing)
{
    /// <summary>The table at one of whose rows the rule is evaluated, if any.</summary>
    public RowSet? Rows { get; init; }

    public void Check(Rule rule, IndexScope scope)
    {
        if (rule.Body.IsError)
            return;
        var (index, diagnostics, grain) = (scope.Plan, scope.Model.Diagnostics, rule.Node.Grain);
        if (grain.Rows is not null && grain.Rows != Rows)
        {
            Refuse(Code.WrongGrain, term => term.Node.Grain.Rows is not null, $"cannot use a value {grain}",
                "pick one row with a key, as in table[key].column, or reduce the rows with sum(...), last(...) or the like");
        }
        else if (grain.Universe is not null && Varies != AllowedGrain.ByInstrument)
        {
            Refuse(Code.WrongGrain, term => term.Node.Grain.Universe is not null,
                $"needs one value for the whole index, but this is {grain}",
                "reduce it over the members with sum(...), weighted_mean(...) or the like");
        }
        else if (grain.Universe is not null && index.Universe is not null && grain.Universe != index.Universe)
        {
            Refuse(Code.WrongGrain, term => term.Node.Grain.Universe is not null, $"is about {index.Universe.Name}, but this is {grain}",
                null);
        }
        else if (Varies == AllowedGrain.Never && rule.Node.Value is null)
        {
            Refuse(Code.WrongGrain, term => term.Node.Value is null, "must be a fixed value", "write the value itself");
        }
        else if (Varies == AllowedGrain.ByCalendar && (rule.Node.ReadsData || rule.Node.ReadsState))
        {
            Refuse(Code.LooksAhead, term => term.Node.ReadsData || term.Node.ReadsState,
                "must be known in advance, so it can read only the calendar",
                "for a rebalancing that data brings about, use 'also rebalance when'");
        }
        else if (Known != KnownState.Everything && (Needs(rule.Body, scope) & ~Known) is var unknown and not KnownState.Nothing)
        {
            var (what, help) = unknown.HasFlag(KnownState.PastLevels)
                ? ("the level", "it is also replayed for days before a run's first level; use sums over the members")
                : unknown.HasFlag(KnownState.Level) ? ("the day's level", "for the day before's, write previous(level)")
                : unknown.HasFlag(KnownState.Holdings) ? ("the holdings", "for the day before's, write previous(holding)")
                : unknown.HasFlag(KnownState.Quantities) ? ("the members' quantities", "read the market's quantity from its table")
                : ("the members", $"say what to run over, as in 'over {index.Universe?.Name}'");
            Refuse(Code.NotKnownYet, term => (Needs(term, scope) & unknown) != 0, $"is worked out too early in the day to read {what}",
                help);
        }

        void Refuse(string code, Func<Term, bool> isCause, string message, string? help) =>
            diagnostics.Error(code, Culprit(rule, isCause), $"'{rule.Name}' {message}", help);
    }

    /// <summary>The smallest part of the rule's own text that is the cause.</summary>
    public static SourceSpan Culprit(Rule rule, Func<Term, bool> isCause)
    {
        var term = rule.Body;
        while (term is not ReferenceTerm && Array.Find(term.Operands, operand => isCause(operand)) is { } inner)
            term = inner;
        return term.Span;
    }

    private static KnownState Needs(Term term, IndexScope scope)
    {
        var (root, index, needs, steps) = (term.Node, scope.Plan, KnownState.Nothing, 0);
        if (!root.ReadsState)
            return needs;
        foreach (var node in Node.Walk([root], node => node.ReadsState))
        {
            steps++;
            if (node.Operation is LevelOf level && level.Index == index)
                needs |= KnownState.PastLevels;
        }

        scope.Model.Spend(steps / 4, term.Span);
        foreach (var node in Node.Walk([root], node => node.ReadsState && node.Operation is not Shifted))
        {
            needs |= node.Operation switch
            {
                LevelOf level when level.Index == index => KnownState.Level,
                Held { Figure: HeldFigure.Holding } held when held.Index == index => KnownState.Holdings,
                Held { Figure: HeldFigure.Quantity } held when held.Index == index => KnownState.Quantities,
                Aggregate { Set: Members members } when members.Index == index => KnownState.Members,
                _ => KnownState.Nothing,
            };
        }

        return needs;
    }
}
