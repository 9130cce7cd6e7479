using Anbima.IndexDsl.Calendars;
using Anbima.IndexDsl.Evaluation;
using Anbima.IndexDsl.Planning;
using Anbima.IndexDsl.Publishing.Ledger.Storage;
using Anbima.IndexDsl.Running;
using Anbima.IndexDsl.Tables;
using Anbima.IndexDsl.Tables.Unread;

namespace Anbima.IndexDsl.Publishing.Ledger;

/// <summary>Which indices a publication works on, and up to which day. Whatever it leaves behind, it says so.</summary>
internal sealed class Agenda
{
    private readonly Request request;
    private readonly LedgerReader ledger;
    private readonly Receipt receipt;
    private readonly Quotes quotes;
    private readonly int day;
    private readonly Dictionary<Member, Past?> pasts = new(ReferenceEqualityComparer.Instance);

    public Agenda(Request request, Draft draft, Dataset data, int day)
    {
        this.request = request;
        this.day = day;
        ledger = draft.Ledger;
        receipt = draft.Receipt;
        quotes = new Quotes(data);
        var plan = draft.Compilation.Plan;
        var named = request.Options.Indices.Select(plan.Find).Distinct().ToList();
        Known =
        [
            .. from member in ledger.Members
               let index = Draft.PlanOf(member, draft.Compilation)
               where index is not null && (named.Count == 0 || named.Contains(index))
               select TargetOf(member, index),
        ];
        if (ledger.Calls > 0 && named.Count + Known.Count == 0)
        {
            throw new IndexDslException(LedgerCode.NotInLedger,
                $"the rule files have none of the ledger's indices: {Names(ledger.Members)}",
                "give the ledger's rule files, or add an index to it with --index");
        }

        var added = named.FindAll(index => ledger.Find(index.Name) is null);
        var fresh = ledger.Calls == 0 || added.Count > 0 ? Begin(plan, data, added) : [];
        Published = [.. Known.SelectMany(target => ledger.ResultsOf(target.Member.Name, day, day).Select(result => (target, result)))];
        var behind = Known.Where(target => !IsDone(target.Member, target.Last)).Concat(fresh).ToList();
        CheckTables(data, behind);
        Due = WithoutWaiting(data, behind);
        Remark(draft.Compilation);
    }

    /// <summary>The chosen indices that the ledger has.</summary>
    public IReadOnlyList<Target> Known { get; }

    /// <summary>Those that have the day already.</summary>
    public IReadOnlyList<(Target Target, DayResult Result)> Published { get; }

    /// <summary>The indices with days to compute.</summary>
    public IReadOnlyList<Target> Due { get; }

    /// <summary>The starts of the indices that are new to the ledger.</summary>
    public IReadOnlyList<Member> Starts { get; private set; } = [];

    /// <summary>The stops for days without quotes.</summary>
    public IEnumerable<Diagnostic> Gaps()
    {
        var today = Days.Of(request.Now.Date);
        if (request.IsForced && Due.Any(IsInTheFuture))
        {
            throw new IndexDslException(
                LedgerCode.NoQuotes, $"{Days.Format(day)} is still to come, and the data does not reach it", "check --date");
        }

        return Stops.NoQuotes(quotes, Due.Select(target => (target.Index, NextDay(target), target.Last)));

        bool IsInTheFuture(Target target) =>
            target.Last > today && target.Last >= target.Member.First && target.Last > quotes.Last(target.Index);
    }

    private static string Names(IEnumerable<Member> members) => string.Join(", ", members.Select(member => member.Name));

    private static void CheckTables(Dataset data, List<Target> targets)
    {
        var needs = new DataNeeds(data.Has);
        if (targets.Find(target => needs.Missing(target.Index).Count > 0) is { } lacking)
        {
            throw new IndexDslException(Diagnostics.Code.MissingTable,
                $"{lacking.Index.Name} needs tables that the data lacks: {string.Join(", ", needs.Missing(lacking.Index))}"
                + UnreadFiles.HintFor(data, needs.Missing(lacking.Index)),
                "give the folder that has them with --data, or name the other indices with --index");
        }

        data.Load(targets.SelectMany(target => needs.Tables(target.Index)).Distinct());
    }

    private Target TargetOf(Member member, IndexPlan index) =>
        new(member, index, index.Calendar.Actual.Preceding(Math.Min(day, index.LastDay ?? day)));

    private Past? PastOf(Member member) =>
        pasts.TryGetValue(member, out var past) ? past : pasts[member] = ledger.PastOf(member.Cohort, member.Name, Days.Last);

    private bool IsDone(Member member, int last) => PastOf(member) is { } past && (past.Day >= last || past.Last.EndedOn is not null);

    private int NextDay(Target target) =>
        target.Index.Calendar.Actual.Following(Math.Max(target.Member.First!.Value, PastOf(target.Member)?.Day + 1 ?? 0));

    /// <summary>Settles where new indices start, as one run would. With no word on that, they start with the ledger.</summary>
    private List<Target> Begin(Plan plan, Dataset data, List<IndexPlan> added)
    {
        var options = request.Options.Copy();
        if (options is { From: null, StartFile: null } && ledger.Members.Min(member => member.First) is { } first)
            options.From = Days.ToDate(Math.Min(first, day));
        if (options.From > Days.ToDate(day))
            throw new IndexDslException(Diagnostics.Code.OutsideData, "--from is after --date");
        options.Indices = [.. added.Select(index => index.Name)];
        options.To = Days.ToDate(day);
        options.KnownUntil = day;
        options.Resume = Resumption.Beginning;
        options.Start ??= options.StartFile is { } path ? request.ReadStart?.Invoke(path) : null;
        var (lives, readLives, start, notes) = new Runner(plan, data, options).Begin();
        receipt.Messages.AddRange(notes);

        var cohort = ledger.Calls + 1;
        var targets = new List<Target>();
        foreach (var (index, life) in lives)
            targets.Add(TargetOf(new Member(cohort, index.Name, life.First, life.Given, life.IsNominal), index));
        var read = readLives.Select(pair => new Member(cohort, pair.Key.Name, null, pair.Value.Given, pair.Value.IsNominal));
        var others = plan.Order.Except(lives.Keys).Except(readLives.Keys)
            .Select(index => new Member(cohort, index.Name, null, [.. start[index.Name].Where(row => row.Day <= day)]));
        Starts = [.. targets.Select(target => target.Member), .. read, .. others.Where(member => member.Given.Count > 0)];
        var toCome = targets.Select(target => target.Member).Where(member => member.First > day);
        foreach (var alike in toCome.GroupBy(member => member.First!.Value))
            receipt.Note(LedgerCode.Waits, $"{Names(alike)} will begin on the base date, {Days.Format(alike.Key)}");
        return targets;
    }

    /// <summary>An index whose results are due later than the day need not hold up the others: it goes as far as its data does.</summary>
    private List<Target> WithoutWaiting(Dataset data, List<Target> behind)
    {
        var evaluator = new Evaluator(data);
        var waiting = behind.FindAll(target => quotes.Last(target.Index) is > 0 and var last && last < target.Last
            && target.Last >= target.Member.First
            && target.Index.Publication.Results is { } due
            && evaluator.Evaluate(due.Node, Frame.OfDays([target.Index.Calendar.Actual.Add(last, 1)]))[0] > day);
        if (waiting.Count == 0 || waiting.Count == behind.Count + Published.Count)
            return behind;
        receipt.Note(LedgerCode.Waits,
            $"{Days.Format(day)} is left to a later call for {Names(waiting.Select(target => target.Member))}: "
            + "its quotes are not in, and its results are not yet due");
        return [.. behind.Select(target => waiting.Contains(target) ? target with { Last = quotes.Last(target.Index)!.Value } : target)
            .Where(target => !IsDone(target.Member, target.Last))];
    }

    private void Remark(Compilation compilation)
    {
        var leftOut = ledger.Members.Except(Known.Select(target => target.Member))
            .Where(member => !IsDone(member, Draft.PlanOf(member, compilation) is { } index ? TargetOf(member, index).Last : day)).ToList();
        if (leftOut.Count > 0)
        {
            var why = request.Options.Indices.Count > 0 ? "--index does not name them" : "the rule files do not have them";
            receipt.Messages.Add(
                new Diagnostic(Severity.Warning, LedgerCode.LeftOut, $"not taken to {Days.Format(day)}, as {why}: {Names(leftOut)}"));
        }

        if (Due.Count > 0 || Published.Count > 0)
            return;
        var first = Known.Min(target => target.Member.First);
        if (first > day && Known.Any(target => ledger.LastPublished(target.Member) is not null))
        {
            throw new IndexDslException(LedgerCode.NotInLedger,
                $"{Days.Format(day)} is before the ledger's first day, {Days.Format(first.Value)}",
                "earlier days need a ledger of their own");
        }

        receipt.Note(LedgerCode.NothingToDo, $"there is nothing to publish: {Days.Format(day)} is "
            + (Known.Any(target => target.Index.Calendar.Actual.Contains(day)) ? "outside the life of each index" : "not a business day"));
    }
}
