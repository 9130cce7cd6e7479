using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Engine;
using Anbima.IndexDsl.Ledger.Storage;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Ledger;

/// <summary>Where some indices that are new to a ledger start.</summary>
/// <param name="Targets">The indices.</param>
/// <param name="Read">The indices whose levels these read.</param>
/// <param name="Others">The rest that have given levels, which a later rule may come to read.</param>
/// <param name="Notes">What the engine had to say.</param>
internal sealed record Beginning(
    IReadOnlyList<Target> Targets, IReadOnlyList<LedgerIndex> Read, IReadOnlyList<LedgerIndex> Others, IReadOnlyList<Diagnostic> Notes)
{
    public IReadOnlyList<LedgerIndex> Starts =>
        [.. Targets.Select(target => target.Member).Concat(Read).Concat(Others).DistinctBy(member => member.Name)];

    /// <summary>Settles the starts as one run up to a day would.</summary>
    public static Beginning Of(EvaluationPlan plan, Dataset data, RunRequest run, int cohort, Day day)
    {
        if (run.From > day.ToDate())
            throw new IndexDslException(Code.OutsideData, "--from is after --date");
        var (levelRanges, readRanges, start, notes) = IndexEngine.Begin(plan, data, run with { To = day.ToDate(), KnownUntil = day });
        var targets = levelRanges.Select(pair =>
            Target.Of(new LedgerIndex(cohort, pair.Key.Name, pair.Value.First, pair.Value.Given, pair.Value.IsNominal), pair.Key, day));
        var read = readRanges.Select(pair => new LedgerIndex(cohort, pair.Key.Name, null, pair.Value.Given, pair.Value.IsNominal));
        var others = plan.Order.Except(levelRanges.Keys).Except(readRanges.Keys)
            .Select(index => new LedgerIndex(cohort, index.Name, null, [.. start[index.Name].Where(row => row.Day <= day)]));
        return new Beginning([.. targets], [.. read], [.. others.Where(member => member.Given.Count > 0)], [.. notes]);
    }

    /// <summary>Indices that were settled apart, as one cohort. One that several read starts with the earliest of them.</summary>
    public static Beginning Together(IReadOnlyList<Beginning> all) => new(
        [.. all.SelectMany(one => one.Targets)], [.. all.SelectMany(one => one.Read).OrderBy(member => member.Given[^1].Day)],
        [.. all.SelectMany(one => one.Others)], [.. all.SelectMany(one => one.Notes)]);
}
