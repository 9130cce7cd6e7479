using Anbima.IndexDsl.Calendars;
using Anbima.IndexDsl.Explaining;
using Anbima.IndexDsl.Publishing.Ledger.Storage;

namespace Anbima.IndexDsl.Publishing.Ledger;

/// <summary>Explains a published day with the rules and data of the call whose numbers stand for it.</summary>
internal static class Hindsight
{
    public static (Explanation Explanation, IReadOnlyList<Diagnostic> Notes) Explain(LedgerFile file, Question question) =>
        file.Read(database =>
    {
        var (latest, day) = (LedgerReader.Latest(database), question.Day);
        var member = latest.Require(question.Index);
        if (latest.ResultsOf(member.Name, day, day) is not [var published])
        {
            throw new IndexDslException(LedgerCode.NotInLedger, $"{member.Name} is not published for {Days.Format(day)}",
                latest.LastPublished(member) is { } last
                    ? $"the ledger has its business days from {Days.Format(member.First!.Value)} to {Days.Format(last)}" : null, file.Path);
        }

        var (ledger, call) = (latest.After(published.Call), latest.Call(published.Call));
        var compilation = RuleFiles.Of(database, call).Compilation;
        var index = compilation.Plan.Find(member.Name);
        var others = (AskedValue.Of(compilation, index, question)?.Reads ?? []).Where(other => other.IsListed && other != index).Distinct()
            .Select(other => ledger.Find(other.Name) is { } known && known.Cohort == member.Cohort
            && ledger.ResultsOf(known.Name, day, day).Count > 0
                ? new Target(known, other, day)
                : throw new IndexDslException(LedgerCode.NotInLedger,
                    $"the value reads {other.Name}, which was not published together with {member.Name}"));
        var target = new Target(member, index, day);
        var run = new Calculation(ledger, ledger.Starts, compilation, call.Day, againFrom: day)
            .Run(InputLog.Rebuild(database, call), [target, .. others])[0];
        if (Difference.Between(published, run.Results.FirstOrDefault(result => result.Name == member.Name), target.Stretch)
            .FirstOrDefault() is { } difference)
            throw new IndexDslException(LedgerCode.NotReproduced, difference.ToString(), "run 'indexdsl ledger audit'", file.Path);

        var source = call.Reason is null ? $"published by call {call.Number}" : $"corrected by call {call.Number}: {call.Reason}";
        return (Explainer.Explain(compilation, run.Run, question),
            (IReadOnlyList<Diagnostic>)[new Diagnostic(Severity.Note, LedgerCode.FromLedger,
                $"as {source}{(call.IsSynthetic ? "; the numbers are synthetic" : "")}"), .. run.Run.Log.Summaries(day)]);
    });
}
