using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Data.Unread;
using Anbima.IndexDsl.Engine;
using Anbima.IndexDsl.Ledger.Storage;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Ledger;

/// <summary>Which indices a publication works on, and up to which day. Whatever it leaves behind, it says so.</summary>
internal sealed class PublicationScope
{
    private readonly LedgerRequest request;
    private readonly LedgerReader ledger;
    private readonly LedgerOutcome outcome;
    private readonly Dataset data;
    private readonly QuotedDays quotes;
    private readonly Day day;
    private readonly Dictionary<LedgerIndex, StoredDays?> pasts = new(ReferenceEqualityComparer.Instance);

    public PublicationScope(LedgerRequest request, PendingCall pending, Dataset data, Day day)
    {
        this.request = request;
        this.data = data;
        this.day = day;
        ledger = pending.Ledger;
        outcome = pending.Outcome;
        quotes = new QuotedDays(data);
        var plan = pending.Compilation.Plan;
        var named = request.Run.Indices.Select(plan.Find).Distinct().ToList();
        Known =
        [
            .. from member in ledger.Members
               let index = PendingCall.PlanOf(member, pending.Compilation)
               where index is not null && (named.Count == 0 || named.Contains(index))
               select Target.Of(member, index, day),
        ];
        if (ledger.Calls > 0 && named.Count + Known.Count == 0)
        {
            throw new IndexDslException(LedgerCode.NotInLedger,
                $"the rule files have none of the ledger's indices: {Names(ledger.Members)}",
                "give the ledger's rule files, or add an index to it with --index");
        }

        var added = named.FindAll(index => ledger.Find(index.Name) is null);
        var ready = request.TakesWhatIsReady ? new ReadyIndices(request, pending, data, quotes, day, NextDay) : null;
        var fresh = Add(
            ready is not null ? ready.Join(named.Count > 0 ? added : plan.Indices.Where(index => ledger.Find(index.Name) is null))
            : ledger.Calls == 0 || added.Count > 0 ? Begin(plan, added)
            : Beginning.Together([]));
        Published = [.. Known.SelectMany(target => ledger.ResultsOf(target.Member.Name, day, day).Select(result => (target, result)))];
        var behind = Known.Where(target => !IsDone(target.Member, target.Last)).ToList();
        behind = [.. ready?.AsFarAsPossible(behind) ?? behind, .. fresh];
        CheckTables(behind);
        Due = ready is null ? WithoutWaiting(behind) : behind;
        NoteWhatIsLeft(pending.Compilation);
    }

    /// <summary>The chosen indices that the ledger has.</summary>
    public IReadOnlyList<Target> Known { get; }

    /// <summary>Those that have the day already.</summary>
    public IReadOnlyList<(Target Target, DayResult Result)> Published { get; }

    /// <summary>The indices with days to compute.</summary>
    public IReadOnlyList<Target> Due { get; }

    /// <summary>The starts of the indices that are new to the ledger.</summary>
    public IReadOnlyList<LedgerIndex> Starts { get; private set; } = [];

    /// <summary>The grave warnings for days without quotes, and for rebalancings whose data has not come.</summary>
    public IEnumerable<Diagnostic> Gaps()
    {
        var today = Day.Of(request.Now.Date);
        if (request.IsForced && Due.Any(IsInTheFuture))
        {
            throw new IndexDslException(
                LedgerCode.NoQuotes, $"{day} is still to come, and the data does not reach it", "check --date");
        }

        var lacks = Due.SelectMany(target =>
            request.Facts.Lacks(data, target, NextDay(target), withWindowInForce: false).Select(lack => (target.Member.Name, lack)));
        return PublicationChecks.NoQuotes(quotes, Due.Select(target => (target.Index, NextDay(target), target.Last)))
            .Concat(PublicationChecks.Lacking(lacks));

        bool IsInTheFuture(Target target) =>
            target.Last > today && target.Last >= target.Member.First && target.Last > quotes.Last(target.Index);
    }

    private static string Names(IEnumerable<LedgerIndex> members) => string.Join(", ", members.Select(member => member.Name));

    private void CheckTables(List<Target> targets)
    {
        var needs = new DataNeeds(data.Has);
        if (targets.Find(target => needs.Missing(target.Index).Count > 0) is { } lacking)
        {
            throw new IndexDslException(Code.MissingTable,
                $"{lacking.Index.Name} needs tables that the data lacks: {string.Join(", ", needs.Missing(lacking.Index))}"
                + UnreadFiles.HintFor(data, needs.Missing(lacking.Index)),
                "give the folder that has them with --data, or name the other indices with --index");
        }

        data.Load(targets.SelectMany(target => needs.Tables(target.Index)).Distinct());
    }

    private StoredDays? PastOf(LedgerIndex member) =>
        pasts.TryGetValue(member, out var past) ? past : pasts[member] = ledger.PastOf(member.Cohort, member.Name, Day.Last);

    private bool IsDone(LedgerIndex member, Day last) => PastOf(member) is { } past && (past.Day >= last || past.Last.EndedOn is not null);

    private Day NextDay(Target target) =>
        target.Index.Calendar.Actual.Following(Day.Max(target.Member.First!.Value, PastOf(target.Member)?.Day + 1 ?? Day.MinValue));

    /// <summary>Settles where new indices start, as one run would. With no word on that, they start with the ledger.</summary>
    private Beginning Begin(EvaluationPlan plan, List<IndexPlan> added)
    {
        var run = request.Run with { Indices = [.. added.Select(index => index.Name)] };
        if (run is { From: null, Start: null } && ledger.Members.Min(member => member.First) is { } first)
            run = run with { From = Day.Min(first, day).ToDate() };
        return Beginning.Of(plan, data, run, ledger.Calls + 1, day);
    }

    private IReadOnlyList<Target> Add(Beginning beginning)
    {
        Starts = beginning.Starts;
        outcome.Messages.AddRange(beginning.Notes);
        foreach (var alike in Starts.Where(member => member.First > day).GroupBy(member => member.First!.Value))
            outcome.Note(LedgerCode.Waits, $"{Names(alike)} will begin on the base date, {alike.Key}");
        return beginning.Targets;
    }

    /// <summary>An index whose results are due later than the day need not hold up the others: it goes as far as its data does.</summary>
    private List<Target> WithoutWaiting(List<Target> behind)
    {
        var rules = RuleEvaluation.On(data);
        var waiting = behind.FindAll(target => quotes.Last(target.Index) is { Number: > 0 } last && last < target.Last
            && target.Last >= target.Member.First
            && rules.DateOn(target.Index.Publication.Results, target.Index.Calendar.Actual.Add(last, 1)) > day);
        if (waiting.Count == 0 || waiting.Count == behind.Count + Published.Count)
            return behind;
        outcome.Note(LedgerCode.Waits,
            $"{day} is left to a later call for {Names(waiting.Select(target => target.Member))}: "
            + "its quotes are not in, and its results are not yet due");
        return [.. behind.Select(target => waiting.Contains(target) ? target with { Last = quotes.Last(target.Index)!.Value } : target)
            .Where(target => !IsDone(target.Member, target.Last))];
    }

    private void NoteWhatIsLeft(Compilation compilation)
    {
        var leftOut = ledger.Members.Except(Known.Select(target => target.Member))
            .Where(member =>
                !IsDone(member, PendingCall.PlanOf(member, compilation) is { } index ? Target.Of(member, index, day).Last : day))
            .ToList();
        if (leftOut.Count > 0)
        {
            var why = request.Run.Indices.Count > 0 ? "--index does not name them" : "the rule files do not have them";
            outcome.Messages.Add(
                new Diagnostic(Severity.Warning, LedgerCode.LeftOut, $"not taken to {day}, as {why}: {Names(leftOut)}"));
        }

        if (Due.Count > 0 || Published.Count > 0 || Known.Any(target => !IsDone(target.Member, target.Last)))
            return;
        var first = Known.Min(target => target.Member.First);
        if (first > day && Known.Any(target => ledger.LastPublished(target.Member) is not null))
        {
            throw new IndexDslException(LedgerCode.NotInLedger,
                $"{day} is before the ledger's first day, {first.Value}",
                "earlier days need a ledger of their own");
        }

        outcome.Note(LedgerCode.NothingToDo, $"there is nothing to publish: {day} is "
            + (Known.Any(target => target.Index.Calendar.Actual.Contains(day)) ? "outside the life of each index" : "not a business day"));
    }
}
