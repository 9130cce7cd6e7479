using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Tools.Diff;

internal enum NoticeVerdict
{
    InTime,

    /// <summary>It takes effect after it is announced, and the rules state no notice period.</summary>
    NoNoticeStated,

    /// <summary>It changes no number that is published, or it adds an index.</summary>
    Exempt,
    ShortNotice,
    RewritesThePast,
}

/// <summary>Whether a change was announced in time.</summary>
/// <param name="Verdict">The verdict.</param>
/// <param name="NoticeDays">The longest notice period among the indices that it reaches, if any states one.</param>
/// <param name="Earliest">The first day on which it may take effect.</param>
internal sealed record NoticeCheck(NoticeVerdict Verdict, int? NoticeDays, Day Earliest)
{
    public bool IsBreach => Verdict is NoticeVerdict.ShortNotice or NoticeVerdict.RewritesThePast;

    /// <summary>
    /// Judges a change by the notice period in force when it is announced: the old rules', or the new ones' if those have none.
    /// </summary>
    public static NoticeCheck Of(RuleDiff diff, Change change, Day announced)
    {
        var reaches = change.Reaches.Where(reach => reach.Effect >= ChangeEffect.Statistics)
            .Select(reach => (From: reach.From ?? IndexChange.Always,
                Days: Notice(diff.Old.Plan, reach.Index) ?? Notice(diff.New.Plan, reach.Index))).ToList();
        var longest = reaches.Max(reach => reach.Days);
        var addsAStatistic = change is { Kind: ChangeKind.Added, Subject.Parent.Entry.Name: "statistics", AffectsCalculation: false };
        var verdict = reaches.Count == 0 || change.Kind == ChangeKind.IndexAdded || addsAStatistic ? NoticeVerdict.Exempt
            : reaches.Exists(reach => reach.From < announced) ? NoticeVerdict.RewritesThePast
            : reaches.Exists(reach => reach.From < announced + reach.Days) ? NoticeVerdict.ShortNotice
            : longest is null ? NoticeVerdict.NoNoticeStated
            : NoticeVerdict.InTime;
        return new NoticeCheck(verdict, longest, announced + (longest ?? 0));
    }

    /// <summary>The verdict as a sentence, with what to do about a breach.</summary>
    public string Explain(Change change)
    {
        var earliest = Earliest.ToString();
        return Verdict switch
        {
            NoticeVerdict.Exempt => "needs no notice: it changes no published number",
            NoticeVerdict.NoNoticeStated => "takes effect after it is announced; the rules state no notice period",
            NoticeVerdict.InTime => $"in time: the {NoticeDays} days of notice are over on {earliest}",
            NoticeVerdict.ShortNotice => $"SHORT NOTICE: it takes effect before the {NoticeDays} days of notice are over on {earliest}",
            _ when change.Kind == ChangeKind.IndexRemoved =>
                $"REWRITES THE PAST: it takes the index's history away; keep the index, with 'until: {earliest}' or later",
            _ when change.From is null =>
                $"REWRITES THE PAST: it has no date; keep the old rule, and date the new one 'from {earliest}' or later",
            _ => $"REWRITES THE PAST: it takes effect before it is announced; the earliest date allowed is {earliest}",
        };
    }

    private static int? Notice(EvaluationPlan plan, string name) =>
        (int?)plan.Indices.FirstOrDefault(index => Spelling.Fold(index.Name) == Spelling.Fold(name))?.Notice?.Node.Value;
}
