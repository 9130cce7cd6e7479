using Anbima.IndexDsl.Calendars;
using Anbima.IndexDsl.Diagnostics;
using Anbima.IndexDsl.Publishing.Ledger.Storage;
using Anbima.IndexDsl.Tables;

namespace Anbima.IndexDsl.Publishing.Ledger;

/// <summary>Takes a ledger's indices to a day, in one call that is written whole or not at all.</summary>
internal sealed class Publisher(Request request, Draft draft, int day)
{
    private readonly Dataset data = new(request.Market) { LastDay = day };
    private readonly LedgerReader ledger = draft.Ledger;
    private readonly Receipt receipt = draft.Receipt;

    public static Receipt Publish(Request request, int day) => request.Ledger.Write(
        mayCreate: true,
        database => new Publisher(request, new Draft(request, database), day).Publish(),
        receipt => receipt.Call is not null);

    private Receipt Publish()
    {
        var agenda = new Agenda(request, draft, data, day);
        Repeat(agenda.Published);
        draft.CheckRules(agenda.Known, ledger.LastPublished);
        var gaps = agenda.Gaps().ToList();
        if (receipt.IsRefused || agenda.Due.Count == 0 || (gaps.Count > 0 && !request.IsForced))
        {
            // What the readers left out may be the cause of a gap.
            draft.Tell(gaps.Count > 0 ? [.. data.Warnings, .. gaps] : []);
            draft.CompareInputs(data);
            return receipt;
        }

        var (starts, due) = (agenda.Starts, agenda.Due);
        var runs = Compute(starts, due, maySkip: ledger.Calls == 0 && request.Options.Indices.Count == 0);
        var notes = runs.SelectMany(run => run.Run.Notes).ToList();
        if (due.Except(runs.SelectMany(run => run.Targets)).ToList() is [_, ..] skipped)
        {
            // The call must be what an audit will compute again, and an audit knows nothing of the indices that could not start.
            (starts, due) = ([.. starts.Except(skipped.Select(target => target.Member))], [.. due.Except(skipped)]);
            runs = Compute(starts, due, maySkip: false);
        }

        draft.Tell([.. gaps, .. notes]);
        var inputs = draft.CompareInputs(data);
        var results = runs.SelectMany(run => run.Results).ToLookup(result => result.Name);
        if (receipt.IsRefused || (starts.Count == 0 && !runs.Exists(run => run.States(_ => null).Any())))
            return receipt;
        receipt.Indices.AddRange(due.Select(target => (target.Stretch, (IReadOnlyList<DayResult>)[.. results[target.Member.Name]])));
        var read = runs.SelectMany(run => run.Run.Runs).Select(run => Spelling.Fold(run.Course.Index.Name)).ToHashSet();
        draft.Write(data, inputs, starts.Where(member => member.First is not null || read.Contains(Spelling.Fold(member.Name))), runs);
        return receipt;
    }

    private List<Computed> Compute(IReadOnlyList<Member> starts, IReadOnlyList<Target> due, bool maySkip) =>
        new Calculation(ledger, [.. ledger.Starts, .. starts], draft.Compilation, day).Run(data, due, maySkip);

    /// <summary>Computes the day again for the indices that have it, from the day before and by the rules of its own call.</summary>
    private void Repeat(IReadOnlyList<(Target Target, DayResult Result)> published)
    {
        string? caveat = null;
        foreach (var alike in published.GroupBy(pair => pair.Result.Call))
        {
            var (call, found) = (ledger.Call(alike.Key), receipt.Differences.Count);
            var compilation = draft.RulesOf(call).Compilation;
            var seen = compilation == draft.Compilation && !call.Release.KeptClosedDays ? data
                : new Dataset(request.Market) { LastDay = day, KeepsClosedDays = call.Release.KeptClosedDays };
            var targets = alike.Select(pair => pair.Target with { Index = compilation.Plan.Find(pair.Result.Name) }).ToList();
            var results = new Calculation(ledger, ledger.Starts, compilation, day, againFrom: day).Run(seen, targets)
                .SelectMany(run => run.Results).ToDictionary(result => result.Name);
            receipt.Differences.AddRange(alike.Zip(targets, (pair, target) =>
                Difference.Between(pair.Result, results.GetValueOrDefault(pair.Result.Name), target.Stretch)).SelectMany(all => all));
            caveat ??= receipt.Differences.Count > found ? call.Release.Caveat : null;
        }

        if (receipt.Differences.Count == 0)
            return;
        receipt.Messages.Add(new Diagnostic(Severity.Error, LedgerCode.Differs,
            $"{Days.Format(day)} is published, and the data now gives other numbers for "
            + string.Join(", ", receipt.Differences.Select(difference => difference.Index).Distinct())
            + (caveat is null ? "" : $"; {caveat}"),
            "what was published stands, and later days go on from it; "
            + "where the methodology allows, 'indexdsl ledger correct' mends an error"));
    }
}
