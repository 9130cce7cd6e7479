using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Engine;
using Anbima.IndexDsl.Ledger.Storage;

namespace Anbima.IndexDsl.Ledger;

/// <summary>
/// Computes a published day again, and every later one, as they chain on it. Each day that differs gets a revision beside its original.
/// </summary>
internal sealed class Corrector(LedgerRequest request, PendingCall pending, Day from)
{
    private readonly LedgerReader ledger = pending.Ledger;
    private readonly LedgerOutcome outcome = pending.Outcome;

    public static LedgerOutcome Correct(LedgerRequest request, Day from, string reason) => request.Ledger.Write(
        mayCreate: false,
        database => new Corrector(request, new PendingCall(request, database), from).Correct(reason),
        outcome => outcome.Call is not null);

    private LedgerOutcome Correct(string reason)
    {
        var published = Choose();
        var targets = published.ConvertAll(pair => pair.Target);
        var day = targets.Max(target => target.Last);
        var data = new Dataset(request.Market) { LastDay = day };
        pending.CheckRules(targets, member => from > member.First ? Day.Min(from - 1, ledger.LastPublished(member)!.Value) : null);
        if (outcome.IsRefused)
            return outcome;

        var runs = new LedgerCalculation(ledger, ledger.Starts, pending.Compilation, day, from).Run(data, targets);
        var results = runs.SelectMany(run => run.Results).ToDictionary(result => (result.Name, result.Day));
        var revised = new List<(Target Target, Day From, Day To)>();
        foreach (var (target, originals) in published)
        {
            var (publication, revisions) = (target.Publication, new List<DayResult>());
            foreach (var original in originals)
            {
                var now = results.GetValueOrDefault((original.Name, original.Day)) ?? throw new IndexDslException(
                    LedgerCode.NoCorrections,
                    $"{original.Name} would have no level on {original.Day}, and a published day cannot be taken away");
                var before = outcome.Differences.Count;
                outcome.Differences.AddRange(Difference.Between(original, now, publication));
                if (outcome.Differences.Count > before)
                    revisions.Add(now);
            }

            outcome.Indices.Add((publication, revisions));
            revised.AddRange(revisions.Select(revision => (target, revision.Day, revision.Day)));
        }

        if (revised.Count == 0)
        {
            outcome.Note(LedgerCode.NothingToDo,
                $"there is nothing to correct: the data and rules give what is published from {from} on");
            return outcome;
        }

        pending.Tell(PublicationChecks.NoQuotes(new QuotedDays(data),
            revised.GroupBy(one => one.Target.Index).Select(all => (all.Key, all.First().From, all.Last().To))));
        pending.Tell(runs.SelectMany(run => run.Run.Notes));
        var inputs = pending.CompareInputs(data, until: from - 1);
        if (!outcome.IsRefused)
            pending.Write(data, inputs, [], runs, from, reason);
        return outcome;
    }

    /// <summary>The indices named or, with none, all that may be corrected; each with what stands from the first day on.</summary>
    private List<(Target Target, List<DayResult> Results)> Choose()
    {
        var named = request.Run.Indices.Select(ledger.Require).Distinct().ToList();
        var all = (named.Count > 0 ? named : ledger.Members)
            .Select(member => (Member: member, Results: ledger.ResultsOf(member.Name, from, Day.Last))).ToList();
        var unpublished = all.RemoveAll(one => one.Results.Count == 0);
        if (all.Count == 0 || (named.Count > 0 && unpublished > 0))
        {
            throw new IndexDslException(
                LedgerCode.NotInLedger, $"nothing is published on {from} or later", "'indexdsl publish' adds new days");
        }

        var barred = all.FindAll(one =>
            !one.Results.GroupBy(ledger.FirstCallOn).All(days => Allows(one.Member, ledger.Call(days.Key), [.. days.Select(r => r.Day)])));
        var names = string.Join(", ", barred.Select(one => one.Member.Name));
        if (barred.Count == all.Count || (named.Count > 0 && barred.Count > 0))
        {
            throw new IndexDslException(LedgerCode.NoCorrections,
                $"the rules under which they were published allow no correction of {names}",
                "a methodology allows it with 'corrections: true' under 'publication'; "
                + "otherwise the numbers stand, and later days go on from them");
        }

        if (barred.Count > 0)
            outcome.Note(LedgerCode.LeftOut, $"left as published, as their rules allow no correction: {names}");
        return [.. all.Except(barred)
            .Select(one => (new Target(one.Member, pending.Compilation.Plan.Find(one.Member.Name), one.Results[^1].Day), one.Results))];
    }

    // The word of the rules that a day was first published under, so that editing a file afterwards gains nothing.
    private bool Allows(LedgerIndex member, Call call, Day[] days) =>
        PendingCall.PlanOf(member, pending.RulesOf(call).Compilation)?.Publication.Corrections is { } rule
        && RuleEvaluation.WithoutData().OnDays(rule, days).All(allowed => allowed == 1);
}
