using Anbima.IndexDsl.Calendars;
using Anbima.IndexDsl.Diagnostics;
using Anbima.IndexDsl.Publishing.Ledger.Storage;
using Anbima.IndexDsl.Tables;

namespace Anbima.IndexDsl.Publishing.Ledger;

/// <summary>Takes a ledger's indices to a day, in one call that is written whole or not at all.</summary>
internal sealed class Publisher(Request request, Draft draft, int day)
{
    private readonly Dataset data = request.Market(day);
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
        draft.Stop(agenda.Gaps());
        if (receipt.IsRefused || agenda.Due.Count == 0)
            return receipt;

        var (starts, due) = (agenda.Starts, agenda.Due);
        var runs = Compute(starts, due, maySkip: ledger.Calls == 0 && request.Options.Indices.Count == 0);
        var notes = runs.SelectMany(run => run.Run.Notes).ToList();
        if (due.Except(runs.SelectMany(run => run.Targets)).ToList() is [_, ..] skipped)
        {
            // The call must be what an audit will compute again, and an audit knows nothing of the indices that could not start.
            (starts, due) = ([.. starts.Except(skipped.Select(target => target.Member))], [.. due.Except(skipped)]);
            runs = Compute(starts, due, maySkip: false);
        }

        draft.Tell(notes);
        var results = runs.SelectMany(run => run.Results).ToLookup(result => result.Name);
        if (receipt.IsRefused || (starts.Count == 0 && !runs.Exists(run => run.States(_ => null).Any())))
            return receipt;
        receipt.Indices.AddRange(due.Select(target => (target.Stretch, (IReadOnlyList<DayResult>)[.. results[target.Member.Name]])));
        var read = runs.SelectMany(run => run.Run.Runs).Select(run => Spelling.Fold(run.Course.Index.Name)).ToHashSet();
        draft.Write(data, starts.Where(member => member.First is not null || read.Contains(Spelling.Fold(member.Name))), runs);
        return receipt;
    }

    private List<Computed> Compute(IReadOnlyList<Member> starts, IReadOnlyList<Target> due, bool maySkip) =>
        new Calculation(ledger, [.. ledger.Starts, .. starts], draft.Compilation, day).Run(data, due, maySkip);

    /// <summary>Computes the day again for the indices that have it, from what was published for the day before.</summary>
    private void Repeat(IReadOnlyList<(Target Target, DayResult Result)> published)
    {
        var runs = new Calculation(ledger, ledger.Starts, draft.Compilation, day, againFrom: day)
            .Run(data, published.Select(pair => pair.Target));
        var results = runs.SelectMany(run => run.Results).ToDictionary(result => result.Name);
        receipt.Differences.AddRange(published.SelectMany(pair =>
            Difference.Between(pair.Result, results.GetValueOrDefault(pair.Result.Name), pair.Target.Stretch)));
        if (receipt.Differences.Count == 0)
            return;
        receipt.Messages.Add(new Diagnostic(Severity.Error, LedgerCode.Differs,
            $"{Days.Format(day)} is published, and the data or rules now give other numbers for "
            + string.Join(", ", receipt.Differences.Select(difference => difference.Index).Distinct()),
            "what was published stands, and later days go on from it; "
            + "where the methodology allows, 'indexdsl ledger correct' mends an error"));
    }
}
