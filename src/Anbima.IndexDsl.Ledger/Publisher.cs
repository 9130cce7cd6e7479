using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Ledger.Storage;

namespace Anbima.IndexDsl.Ledger;

/// <summary>Takes a ledger's indices to a day, in one call that is written whole or not at all.</summary>
internal sealed class Publisher(LedgerRequest request, PendingCall pending, Day day)
{
    private readonly Dataset data = new(request.Market) { LastDay = day };
    private readonly LedgerReader ledger = pending.Ledger;
    private readonly LedgerOutcome outcome = pending.Outcome;

    public static LedgerOutcome Publish(LedgerRequest request, Day day) => request.Ledger.Write(
        mayCreate: true,
        database => new Publisher(request, new PendingCall(request, database), day).Publish(),
        outcome => outcome.Call is not null);

    private LedgerOutcome Publish()
    {
        var scope = new PublicationScope(request, pending, data, day);
        Repeat(scope.Published);
        pending.CheckRules(scope.Known, ledger.LastPublished);
        var gaps = scope.Gaps().ToList();
        if (outcome.IsRefused || scope.Due.Count == 0 || (gaps.Count > 0 && !request.IsForced))
        {
            // What the readers left out may be the cause of a gap.
            pending.Tell(gaps.Count > 0 ? [.. data.Warnings, .. gaps] : []);
            pending.CompareInputs(data);
            return outcome;
        }

        var (starts, due) = (scope.Starts, scope.Due);
        var runs = ledger.Calls == 0 && request is { Run.Indices: [], TakesWhatIsReady: false }
            ? ComputeThoseThatStart(starts, due)
            : Compute(starts, due, maySkip: false);
        var notes = runs.SelectMany(run => run.Run.Notes).ToList();
        if (due.Except(runs.SelectMany(run => run.Targets)).ToList() is [_, ..] skipped)
        {
            // The call must be what an audit will compute again, and an audit knows nothing of the indices that could not start.
            (starts, due) = ([.. starts.Except(skipped.Select(target => target.Member))], [.. due.Except(skipped)]);
            runs = Compute(starts, due, maySkip: false);
        }

        pending.Tell([.. gaps, .. notes, .. PublicationChecks.NominalStarts(starts, request.Market, day)]);
        var inputs = pending.CompareInputs(data);
        var results = runs.SelectMany(run => run.Results).ToLookup(result => result.Name);
        if (outcome.IsRefused || (starts.Count == 0 && !runs.Exists(run => run.States(_ => null).Any())))
            return outcome;
        outcome.Indices.AddRange(due.Select(target => (target.Publication, (IReadOnlyList<DayResult>)[.. results[target.Member.Name]])));
        var read = runs.SelectMany(run => run.Run.Followed).Select(index => Spelling.Fold(index.Plan.Name)).ToHashSet();
        pending.Write(data, inputs, starts.Where(member => member.First is not null || read.Contains(Spelling.Fold(member.Name))), runs);
        return outcome;
    }

    private List<ComputedRows> Compute(IReadOnlyList<LedgerIndex> starts, IReadOnlyList<Target> due, bool maySkip) =>
        new LedgerCalculation(ledger, [.. ledger.Starts, .. starts], pending.Compilation, day).Run(data, due, maySkip);

    /// <summary>Leaves out an index that lacks data, as a run does, and one whose first portfolio cannot meet a limit.</summary>
    private List<ComputedRows> ComputeThoseThatStart(IReadOnlyList<LedgerIndex> starts, IReadOnlyList<Target> due)
    {
        try
        {
            return Compute(starts, due, maySkip: true);
        }
        catch (IndexDslException failure) when (failure.Diagnostics[0].Code == Code.LimitUnmet)
        {
            var unmet = due.Where(CannotMeetALimit).ToList();
            if (unmet.Count == 0 || unmet.Count == due.Count)
                throw;
            return Compute([.. starts.Except(unmet.Select(target => target.Member))], [.. due.Except(unmet)], maySkip: true);
        }

        bool CannotMeetALimit(Target target)
        {
            try
            {
                Compute(starts, [target with { Last = Day.Min(target.Last, target.Member.First!.Value) }], maySkip: false);
                return false;
            }
            catch (IndexDslException failure)
            {
                if (failure.Diagnostics[0] is not { Code: Code.LimitUnmet } fault)
                    return false;
                outcome.Note(LedgerCode.CannotJoin, $"{target.Member.Name} cannot start yet: {fault.Message}");
                return true;
            }
        }
    }

    /// <summary>Computes the day again for the indices that have it, from the day before and by the rules of its own call.</summary>
    private void Repeat(IReadOnlyList<(Target Target, DayResult Result)> published)
    {
        string? caveat = null;
        foreach (var alike in published.GroupBy(pair => pair.Result.Call))
        {
            var (call, found) = (ledger.Call(alike.Key), outcome.Differences.Count);
            var compilation = pending.RulesOf(call).Compilation;
            var seen = compilation == pending.Compilation && !call.Release.KeptClosedDays ? data
                : new Dataset(request.Market) { LastDay = day, KeepsClosedDays = call.Release.KeptClosedDays };
            var targets = alike.Select(pair => pair.Target with { Index = compilation.Plan.Find(pair.Result.Name) }).ToList();
            var results = new LedgerCalculation(ledger, ledger.Starts, compilation, day, againFrom: day).Run(seen, targets)
                .SelectMany(run => run.Results).ToDictionary(result => result.Name);
            outcome.Differences.AddRange(alike.Zip(targets, (pair, target) =>
                Difference.Between(pair.Result, results.GetValueOrDefault(pair.Result.Name), target.Publication)).SelectMany(all => all));
            caveat ??= outcome.Differences.Count > found ? call.Release.Caveat : null;
        }

        if (outcome.Differences.Count == 0)
            return;
        outcome.Messages.Add(new Diagnostic(Severity.Error, LedgerCode.Differs,
            $"{day} is published, and the data now gives other numbers for "
            + string.Join(", ", outcome.Differences.Select(difference => difference.Index).Distinct())
            + (caveat is null ? "" : $"; {caveat}"),
            "what was published stands, and later days go on from it; "
            + "where the methodology allows, 'indexdsl ledger correct' mends an error"));
    }
}
