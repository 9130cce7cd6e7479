using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Ledger.Storage;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Ledger;

/// <summary>A call that is not yet written: its rules, the checks that a publication and a correction share, and the writing.</summary>
internal sealed class PendingCall
{
    private readonly LedgerRequest request;
    private readonly RuleFiles rules;
    private readonly Dictionary<int, RuleFiles> stored = [];
    private readonly RuleChanges ruleChanges;

    public PendingCall(LedgerRequest request, Database database)
    {
        (this.request, Ledger) = (request, LedgerReader.Latest(database));
        if (Ledger.Last is { } last && last.IsSynthetic != request.IsSynthetic)
        {
            var (message, help) = last.IsSynthetic
                ? ("this ledger holds synthetic numbers, and the data is real", "start another ledger")
                : ("this ledger holds real numbers, and the data is synthetic", "give the real data with --data");
            throw new IndexDslException(LedgerCode.OtherMarket, message, help, request.Ledger.Path);
        }

        rules = request.Rules is null && Ledger.Last is not null
            ? RuleFiles.Of(database, Ledger.Last)
            : RuleFiles.Capture(request.Rules ?? Language.Syntax.SourceSet.Bundled);
        if (Compilation.HasErrors)
            throw new IndexDslException(Compilation.Diagnostics);
        Outcome.Messages.AddRange(Compilation.Diagnostics);
        ruleChanges = new RuleChanges(rules, Outcome);
    }

    public LedgerReader Ledger { get; }

    public LedgerOutcome Outcome { get; } = new();

    public Compilation Compilation => rules.Compilation;

    public static IndexPlan? PlanOf(LedgerIndex member, Compilation compilation) =>
        compilation.Plan.Indices.FirstOrDefault(index => Spelling.Fold(index.Name) == Spelling.Fold(member.Name));

    /// <summary>The rules of an earlier call. Where their text is this call's, they are the same object, and compiled once.</summary>
    public RuleFiles RulesOf(Call call) => stored.TryGetValue(call.Rules, out var known) ? known
        : stored[call.Rules] = RuleFiles.Of(Ledger.Database, call) is var files && !files.IsSameText(rules) ? files : rules;

    /// <summary>
    /// Notes each change to the indices' rules since their last calls, and refuses one that reaches a day that must stay as it is.
    /// </summary>
    /// <param name="targets">The indices, all of which the ledger has.</param>
    /// <param name="settled">The last day of an index that must stay; null if there is none.</param>
    public void CheckRules(IEnumerable<Target> targets, Func<LedgerIndex, Day?> settled)
    {
        var byRules = targets.GroupBy(target => RulesOf(Ledger.Call(Ledger.LastCallOn(target.Member))));
        foreach (var alike in byRules.Where(alike => alike.Key != rules))
            ruleChanges.Check(alike.Key, alike.ToDictionary(target => Spelling.Fold(target.Member.Name), target => settled(target.Member)));
    }

    /// <summary>Adds messages to the outcome, each once. A grave one there, new or not, refuses the call unless it is forced.</summary>
    public void Tell(IEnumerable<Diagnostic> messages)
    {
        var all = Outcome.Messages.Concat(messages)
            .Select(message => message.IsGrave ? PublicationChecks.Decide(message, Ledger, request.IsForced) : message)
            .DistinctBy(message => message.ToString()).ToList();
        Outcome.Messages.Clear();
        Outcome.Messages.AddRange(all);
    }

    /// <summary>Compares the tables loaded so far with what the ledger last saw, and tells of changes to days that are published.</summary>
    /// <param name="data">The call's data.</param>
    /// <param name="until">The last day that stays as it was published.</param>
    public List<TableChange> CompareInputs(Dataset data, Day? until = null)
    {
        var changes = InputLog.Compare(Ledger.Database, data);
        var published =
            from member in Ledger.Members
            let last = Ledger.LastPublished(member)
            where last is not null
            let index = PlanOf(member, RulesOf(Ledger.Call(Ledger.LastCallOn(member))).Compilation)
            where index is not null
            select new PublishedSpan(index, member.First!.Value, Day.Min(last.Value, until ?? Day.MaxValue));
        Tell(new LateRows(Ledger.Database, changes, request.Facts).Notes(published));
        return changes;
    }

    /// <summary>Adds the call, with the outcome's results, unless this is a dry run.</summary>
    public void Write(Dataset data, List<TableChange> inputs, IEnumerable<LedgerIndex> starts, IReadOnlyList<ComputedRows> runs,
        Day? correctsFrom = null, string? reason = null)
    {
        Tell(ruleChanges.Corrections);
        if (OlderRules.Note(rules, Ledger, areNamed: request.Rules is not null) is { } older)
            Tell([older]);
        if (request.IsDryRun)
            return;
        var writer = new LedgerWriter(Ledger);
        var quotes = new QuotedDays(data);
        foreach (var change in inputs)
            InputLog.Store(Ledger.Database, writer.Call, change);
        var keptBy = Ledger.Last is { } last && RulesOf(last) == rules ? last.Rules : writer.Call;
        if (keptBy == writer.Call)
            rules.Store(Ledger.Database, writer.Call);
        foreach (var line in ruleChanges.Lines.Distinct())
            writer.AddRuleChange(line);
        foreach (var member in starts)
            writer.Add(member);
        foreach (var (publication, results) in Outcome.Indices)
        {
            writer.Add(publication);
            foreach (var result in results)
                writer.Add(result);
        }

        foreach (var state in runs.SelectMany(run => run.States(quotes.Last)))
            writer.Add(state);
        foreach (var note in CallNotes.Of(Outcome.Messages, runs))
            writer.Add(note);
        string[] layouts = [.. inputs.Where(change => change.Table.Files.Count > 0).Select(change => change.Layout)];
        Outcome.Call = writer.Seal(
            new Call(writer.Call, request.Now, data.LastDay!.Value, correctsFrom, reason, keptBy, layouts, request.IsSynthetic));
    }
}
