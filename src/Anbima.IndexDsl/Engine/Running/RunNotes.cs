using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Engine.Evaluation;
using Anbima.IndexDsl.Engine.Scope;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Engine.Running;

/// <summary>What a user should know about a run that went through. Indices of which the same is true share a note.</summary>
internal static class RunNotes
{
    public static IEnumerable<Diagnostic> Of(
        IReadOnlyList<(IndexPlan Index, Diagnostic Reason)> skipped, IReadOnlyList<ResultRecorder> results, Evaluator evaluator)
    {
        foreach (var alike in skipped.GroupBy(skip => skip.Reason.Code + (skip.Reason.Code == Code.Ended ? "" : skip.Index.Methodology)))
        {
            var names = Names(alike.Select(skip => skip.Index));
            yield return Note(Code.Skipped,
                alike.Key == Code.Ended ? $"skipped, as they had ended: {names}" : $"skipped {names} ({alike.First().Reason.Message})");
        }

        var runs = results.Select(result => result.Run).ToList();
        var nominal = runs.Where(run => run.Dates.LevelRange!.IsNominal && run.First >= run.Dates.Origin);
        foreach (var alike in nominal.GroupBy(run => run.Dates.LevelRange!.Start))
        {
            var names = runs.Count > 1 && alike.Count() == runs.Count ? "every index" : Names(alike.Select(run => run.Dates.Index));
            yield return Note(Code.NominalStart, $"{names} started at {RunScope.NominalLevel} on {alike.Key}, "
                + "not at its base; --start gives a level to start from");
        }

        foreach (var run in runs)
        {
            var index = run.Dates.Index;
            if (run.SwitchedOn is { } switched && !(switched <= run.Dates.Past?.Day))
            {
                var since = run.SawItStay ? $" from the close of {switched}" : ", perhaps since before the data begins";
                yield return Note(Code.Switched, $"{index.Name} follows {index.Switch!.To.Name}{since}");
            }

            if (run.EndedOn == run.Last || run.Last == index.LastDay)
                yield return Note(Code.Ended, $"{index.Name} ended on {run.Last}");
        }

        var unproven = runs.Where(run => run.Dates is { Past: null, Replay: { FreshOn: null, KeepsMembers: true } replay }
            && run.Dates.Index.BaseDay < replay.DataFrom).Select(run => run.Dates.Index).ToList();
        if (unproven.Count > 0)
        {
            yield return Note(Code.ReplayedFromData, $"the members of {Names(unproven)} depend on earlier ones, and the data does not "
                + "reach the base date: they are replayed from where it begins, as if there were none before");
        }

        foreach (var result in results.Where(result => !result.Run.Dates.Index.IsPart))
        {
            var whole = result.Run.Dates.Index;
            foreach (var part in whole.Sources)
            {
                var emptyOn = result.Days.Find(day => !(day >= part.LastDay) && evaluator.Histories[part].Closing(day) is { Count: 0 });
                if (emptyOn > 0)
                {
                    yield return new Diagnostic(Severity.Warning, Code.EmptyPart,
                        $"{part.Name} has no member on {emptyOn}, so {whole.Name} goes without it");
                }
            }
        }
    }

    private static string Names(IEnumerable<IndexPlan> indices) => string.Join(", ", indices.Select(index => index.Name));

    private static Diagnostic Note(string code, string message) => new(Severity.Note, code, message);
}
