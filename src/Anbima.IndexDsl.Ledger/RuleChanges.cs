using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Ledger.Storage;
using Anbima.IndexDsl.Tools.Diff;

namespace Anbima.IndexDsl.Ledger;

/// <summary>
/// How a call's rules differ from those that its indices had. A user's change must be dated after the days that stay. A release's
/// correction of a bundled file has no date, and applies from the call on.
/// </summary>
internal sealed class RuleChanges(RuleFiles rules, LedgerOutcome outcome)
{
    /// <summary>A line for each change, for the ledger to keep.</summary>
    public List<string> Lines { get; } = [];

    /// <summary>What to say of a release's corrections, if the call is written.</summary>
    public List<Diagnostic> Corrections { get; } = [];

    /// <summary>Notes each change, and refuses a user's that reaches a day that must stay as it is.</summary>
    /// <param name="before">The rules of some indices' last calls.</param>
    /// <param name="lasts">By folded name, each such index's last day that must stay; null if there is none.</param>
    public void Check(RuleFiles before, Dictionary<string, Day?> lasts)
    {
        var (baseline, changes) = OwnChanges(before, lasts);
        if (baseline != before)
            AddCorrections(before, baseline, lasts);
        foreach (var (change, reaches, early) in changes)
        {
            if (LastOf(early, lasts) is { } last)
            {
                outcome.Messages.Add(new Diagnostic(Severity.Error, LedgerCode.RewritesThePast,
                    $"{Describe(change, early)}, {When(early)}, but days up to {last} are published",
                    $"keep the old rule, and date the new one 'from {last + 1}' or later", change.Subject.Span));
                continue;
            }

            var text = $"{Describe(change, reaches)}, {When(reaches)}";
            Lines.Add($"{change.Subject.Span}: {text}");
            outcome.Messages.Add(new Diagnostic(Severity.Note, LedgerCode.RulesChanged, text, null, change.Subject.Span));
        }
    }

    private static List<Reaching> Between(RuleFiles before, RuleFiles after, Dictionary<string, Day?> lasts) =>
    [
        .. from change in RuleDiff.Of(before.Compilation, after.Compilation).Changes
           let reaches = change.Reaches.Where(reach => lasts.ContainsKey(Spelling.Fold(reach.Index))).ToList()
           where reaches.Count > 0
           let isNewFigure = change is { Kind: ChangeKind.Added, Subject.Parent.Entry.Name: "statistics", AffectsCalculation: false }
           select new Reaching(change, reaches, reaches.FindAll(reach =>
               !isNewFigure && reach.Effect >= ChangeEffect.Statistics && (reach.From ?? 0) <= lasts[Spelling.Fold(reach.Index)])),
    ];

    private static Day? LastOf(List<AffectedIndex> reaches, Dictionary<string, Day?> lasts) =>
        reaches.Max(reach => lasts[Spelling.Fold(reach.Index)]);

    private static string Describe(Change change, List<AffectedIndex> reaches) =>
        $"'{change.Subject.Name}' was "
        + change.Kind switch { ChangeKind.Added => "added ", ChangeKind.Removed => "removed ", _ => "changed " }
        + $"for {string.Join(", ", reaches.Select(reach => reach.Index))}";

    private static string When(List<AffectedIndex> reaches) =>
        reaches.Min(reach => reach.From ?? Day.MinValue) is var from && from > Day.MinValue ? $"from {from}" : "with no date";

    /// <summary>The user's changes: those from the old rules with as many of the release's corrections as the new ones have.</summary>
    private (RuleFiles Baseline, List<Reaching> Changes) OwnChanges(RuleFiles before, Dictionary<string, Day?> lasts)
    {
        var tried = new List<(RuleFiles Baseline, List<Reaching> Changes)>();
        foreach (var baseline in Baselines().OfType<RuleFiles>())
        {
            tried.Add((baseline, Between(baseline, rules, lasts)));
            if (tried[^1].Changes.TrueForAll(change => change.Early.Count == 0))
                break;
        }

        return tried.MinBy(one => one.Changes.Count(change => change.Early.Count > 0));

        IEnumerable<RuleFiles?> Baselines()
        {
            yield return before.Updated(rules.Has);
            yield return before;

            // A copy of this release's file may have been edited too, if only in a comment or a threshold.
            yield return before.Updated(_ => true);
        }
    }

    private void AddCorrections(RuleFiles before, RuleFiles corrected, Dictionary<string, Day?> lasts)
    {
        var release = $"release {Release.Current.Number}";
        var files = string.Join(", ", before.Outdated.Except(corrected.Outdated));
        var taken = $"{release}'s corrections and alerts in {files} are taken from this call on; what was published stands";
        Lines.Add(taken);
        Corrections.Add(new Diagnostic(Severity.Note, LedgerCode.RulesChanged, taken, "'indexdsl ledger log' lists each change"));
        foreach (var (change, reaches, early) in Between(before, corrected, lasts))
        {
            var text = $"{Describe(change, reaches)} by {release}"
                + (LastOf(early, lasts) is { } last ? $", for the days after {last}" : "");
            Lines.Add($"{change.Subject.Span}: {text}");
            if (early.Count > 0)
                Corrections.Add(new Diagnostic(Severity.Note, LedgerCode.RulesChanged, text, null, change.Subject.Span));
        }
    }

    /// <summary>A change, the ledger's indices that it reaches, and those in which it reaches a day that must stay.</summary>
    private sealed record Reaching(Change Change, List<AffectedIndex> Reaches, List<AffectedIndex> Early);
}
