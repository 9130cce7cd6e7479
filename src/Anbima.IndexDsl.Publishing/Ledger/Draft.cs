using Anbima.IndexDsl.Calendars;
using Anbima.IndexDsl.Comparison;
using Anbima.IndexDsl.Diagnostics;
using Anbima.IndexDsl.Planning;
using Anbima.IndexDsl.Publishing.Ledger.Storage;
using Anbima.IndexDsl.Running;
using Anbima.IndexDsl.Tables;

namespace Anbima.IndexDsl.Publishing.Ledger;

/// <summary>A call in the making: its rules, the checks that a publication and a correction share, and the writing.</summary>
internal sealed class Draft
{
    private readonly Request request;
    private readonly RuleFiles rules;
    private readonly Dictionary<int, RuleFiles> stored = [];
    private readonly List<string> ruleChanges = [];

    public Draft(Request request, Database database)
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
            ? RulesOf(Ledger.Last)
            : RuleFiles.Capture(request.Rules ?? Syntax.SourceSet.Bundled);
        if (Compilation.HasErrors)
            throw new IndexDslException(Compilation.Diagnostics);
        Receipt.Messages.AddRange(Compilation.Diagnostics);
        if (request.Rules is null && rules.Outdated.Order(StringComparer.Ordinal).ToList() is [_, ..] outdated)
        {
            Receipt.Note(LedgerCode.OlderRules,
                $"the ledger's own copy of {string.Join(", ", outdated)} is used; name the rule files to take up this release's");
        }
    }

    public LedgerReader Ledger { get; }

    public Receipt Receipt { get; } = new();

    public Compilation Compilation => rules.Compilation;

    public static IndexPlan? PlanOf(Member member, Compilation compilation) =>
        compilation.Plan.Indices.FirstOrDefault(index => Spelling.Fold(index.Name) == Spelling.Fold(member.Name));

    public RuleFiles RulesOf(Call call) =>
        stored.TryGetValue(call.Rules, out var known) ? known : stored[call.Rules] = RuleFiles.Of(Ledger.Database, call);

    /// <summary>
    /// Notes each change to the indices' rules since their last calls, and refuses one that reaches a day that must stay as it is.
    /// </summary>
    /// <param name="targets">The indices, all of which the ledger has.</param>
    /// <param name="settled">The last day of an index that must stay; null if there is none.</param>
    public void CheckRules(IEnumerable<Target> targets, Func<Member, int?> settled)
    {
        var byRules = targets.GroupBy(target => RulesOf(Ledger.Call(Ledger.LastCallOn(target.Member))));
        foreach (var alike in byRules.Where(alike => !alike.Key.IsSameText(rules)))
        {
            var lasts = alike.ToDictionary(target => Spelling.Fold(target.Member.Name), target => settled(target.Member));
            foreach (var change in RuleDiff.Of(alike.Key.Compilation, Compilation).Changes)
            {
                var reaches = change.Reaches.Where(reach => lasts.ContainsKey(Spelling.Fold(reach.Index))).ToList();
                var isNewFigure = change is { Kind: ChangeKind.Added, Subject.Parent.Entry.Name: "statistics", AffectsCalculation: false };
                var early = reaches.FindAll(reach =>
                    !isNewFigure && reach.Effect >= Effect.Statistics && (reach.From ?? 0) <= lasts[Spelling.Fold(reach.Index)]);
                if (early.Max(reach => lasts[Spelling.Fold(reach.Index)]) is { } last)
                {
                    Receipt.Messages.Add(new Diagnostic(Severity.Error, LedgerCode.RewritesThePast,
                        $"{Describe(change, early)}, but days up to {Days.Format(last)} are published",
                        $"keep the old rule, and date the new one 'from {Days.Format(last + 1)}' or later", change.Subject.Span));
                }
                else if (reaches.Count > 0)
                {
                    ruleChanges.Add($"{change.Subject.Span}: {Describe(change, reaches)}");
                    Receipt.Messages.Add(
                        new Diagnostic(Severity.Note, LedgerCode.RulesChanged, Describe(change, reaches), null, change.Subject.Span));
                }
            }
        }
    }

    /// <summary>Refuses the call for these stops, unless it is forced.</summary>
    public void Stop(IEnumerable<Diagnostic> stops) => Receipt.Messages.AddRange(request.IsForced ? stops.Select(Stops.Overridden) : stops);

    /// <summary>Passes on the notes of runs, and stops for those that are grave.</summary>
    public void Tell(IEnumerable<Diagnostic> notes)
    {
        var byGravity = notes.DistinctBy(note => note.ToString()).ToLookup(note => note.IsGrave);
        Receipt.Messages.AddRange(byGravity[false]);
        Stop(byGravity[true].Select(Stops.Of));
    }

    /// <summary>Adds the call, with the receipt's results, unless this is a dry run.</summary>
    public void Write(
        Dataset data, IEnumerable<Member> starts, IReadOnlyList<Computed> runs, int? correctsFrom = null, string? reason = null)
    {
        if (request.IsDryRun)
            return;
        var writer = new LedgerWriter(Ledger);
        var quotes = new Quotes(data);
        var day = data.LastDay!.Value;
        var tables = data.Loaded.Where(table => table.Files.Count > 0).DistinctBy(table => InputRows.LayoutOf(table.Schema)).ToList();
        foreach (var table in tables)
        {
            if (InputLog.Store(Ledger.Database, writer.Call, table, data, day) is [_, ..] months && correctsFrom is null)
                Receipt.Note(LedgerCode.DataRevised,
                    $"{table.Schema.Name} has revised rows in {string.Join(", ", months)}; what was published from the old ones stands");
        }

        var keptBy = Ledger.Last is { } last && RulesOf(last).IsSameText(rules) ? last.Rules : writer.Call;
        if (keptBy == writer.Call)
            rules.Store(Ledger.Database, writer.Call);
        ruleChanges.ForEach(writer.AddRuleChange);
        foreach (var member in starts)
            writer.Add(member);
        foreach (var (stretch, results) in Receipt.Indices)
        {
            writer.Add(stretch);
            foreach (var result in results)
                writer.Add(result);
        }

        foreach (var state in runs.SelectMany(run => run.States(quotes.Last)))
            writer.Add(state);
        foreach (var note in Notes(runs))
            writer.Add(note);
        string[] layouts = [.. tables.Select(table => InputRows.LayoutOf(table.Schema))];
        Receipt.Call = writer.Seal(new Call(writer.Call, request.Now, day, correctsFrom, reason, keptBy, layouts, request.IsSynthetic));
    }

    private static string Describe(Change change, List<Reach> reaches) =>
        $"'{change.Subject.Name}' was "
        + change.Kind switch { ChangeKind.Added => "added ", ChangeKind.Removed => "removed ", _ => "changed " }
        + $"for {string.Join(", ", reaches.Select(reach => reach.Index))}, "
        + (reaches.Min(reach => reach.From ?? 0) is > 0 and var from ? $"from {Days.Format(from)}" : "with no date");

    // A rule file's notes are kept one by one, in place of their summaries.
    private IEnumerable<Note> Notes(IEnumerable<Computed> runs) => Receipt.Messages
        .Where(message => message.Code is not (Code.RuleNote or LedgerCode.RulesChanged))
        .Select(message => new Note(message.Code, message.Message))
        .Concat(AlertSummaries.Distinct(runs.SelectMany(run => run.Run.Alerts.Raised))
            .Select(alert => new Note(alert.Code, alert.Says, alert.Day, alert.Subject)))
        .Distinct();
}
