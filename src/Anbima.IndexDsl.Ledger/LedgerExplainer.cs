using Anbima.IndexDsl.Ledger.Storage;
using Anbima.IndexDsl.Plan;
using Anbima.IndexDsl.Tools.Explain;

namespace Anbima.IndexDsl.Ledger;

/// <summary>Explains a published day with the rules and data of the call whose numbers stand for it.</summary>
internal static class LedgerExplainer
{
    public static (Explanation Explanation, IReadOnlyList<Diagnostic> Notes) Explain(LedgerFile file, Question question) =>
        file.ReadChecked(ledger => Explain(ledger, file.Path, question));

    private static (Explanation, IReadOnlyList<Diagnostic>) Explain(LedgerReader latest, string path, Question question)
    {
        var (database, day) = (latest.Database, question.Day);
        var member = latest.Require(question.Index);
        if (latest.ResultsOf(member.Name, day, day) is not [var published])
        {
            var help = latest.LastPublished(member) is { } last
                ? $"the ledger has its business days from {member.First!.Value} to {last}"
                : null;
            throw new IndexDslException(LedgerCode.NotInLedger, $"{member.Name} is not published for {day}", help, path);
        }

        var (ledger, call) = (latest.After(published.Call), latest.Call(published.Call));
        var compilation = RuleFiles.Of(database, call).Compilation;
        var index = compilation.Plan.Find(member.Name);
        var others = (AskedValue.Of(compilation, index, question)?.Reads ?? []).Where(other => other.IsListed && other != index).Distinct();
        var target = new Target(member, index, day);
        var run = new LedgerCalculation(ledger, ledger.Starts, compilation, call.Day, againFrom: day)
            .Run(InputLog.Rebuild(database, call), [target, .. others.Select(Companion)])[0];
        var now = run.Results.FirstOrDefault(result => result.Name == member.Name);
        if (Difference.Between(published, now, target.Publication).FirstOrDefault() is { } difference)
        {
            throw call.Release.Caveat is { } earlier
                ? new IndexDslException(
                    LedgerCode.NotReproduced, $"{difference}; {earlier}", $"explain the day with release {call.Release.Number}", path)
                : new IndexDslException(LedgerCode.NotReproduced, difference.ToString(), "run 'indexdsl ledger audit'", path);
        }

        var source = call.Reason is null ? $"published by call {call.Number}" : $"corrected by call {call.Number}: {call.Reason}";
        var caveat = call.IsSynthetic ? "; the numbers are synthetic" : "";
        var note = new Diagnostic(Severity.Note, LedgerCode.FromLedger, $"as {source}{caveat}");
        return (Explainer.Explain(compilation, run.Run, question), [note, .. run.Run.Alerts.Summaries(day)]);

        Target Companion(IndexPlan other) =>
            ledger.Find(other.Name) is { } known && known.Cohort == member.Cohort && ledger.ResultsOf(known.Name, day, day).Count > 0
                ? new Target(known, other, day)
                : throw new IndexDslException(LedgerCode.NotInLedger,
                    $"the value reads {other.Name}, which was not published together with {member.Name}");
    }
}
