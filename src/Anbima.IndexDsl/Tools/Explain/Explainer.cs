using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Tools.Explain;

/// <summary>Answers a question from a finished run. It only reads the run again, so a run that nobody asks about pays nothing.</summary>
internal static class Explainer
{
    /// <param name="compilation">The rules that were run.</param>
    /// <param name="result">A run that has the index on the day.</param>
    /// <param name="question">The question.</param>
    /// <exception cref="IndexDslException">The run lacks the day, or the question names something that is not there.</exception>
    public static Explanation Explain(Compilation compilation, RunResult result, Question question)
    {
        var index = compilation.Plan.Find(question.Index);
        RequireBusinessDay(index, question.Day);
        var run = result[index.Name].Run;
        if (question.Day < run.First || question.Day > run.Last)
        {
            var (code, message) = run.EndedOn < question.Day || index.LastDay < question.Day
                ? (Code.Ended, $"{index.Name} ended on {run.Last}")
                : (Code.OutsideData, $"{index.Name} has levels only from {run.First} to {run.Last}");
            throw new IndexDslException(code, message, "choose a day on which it has a level");
        }

        var ends = run.EndedOn == question.Day || index.LastDay <= question.Day;
        var explanation =
            Explain(compilation, new ExplainedDay(new RunReplay(result.Evaluator), index, question.Day, ends), question, null);
        var alerts = result.Alerts.Of(index).Where(alert => alert.Day == question.Day && (explanation.Id ?? alert.Id) == alert.Id);
        return explanation with { Alerts = [.. alerts.OrderByDescending(alert => alert.Severity).ThenByDescending(alert => alert.Weight)] };
    }

    public static Explanation Explain(Compilation compilation, ExplainedDay subject, Question question, Diagnostic? failure)
    {
        var (index, history) = (subject.Index, subject.History);
        var instrument = question.Id is { } id ? Find(subject, id) : (int?)null;
        var heading = new Explanation(index.Name, index.Title, subject.Day, history.Level(subject.Day), history.Level(subject.Eve))
        {
            Decimals = ResultColumns.Decimals(index.Level.Node),
            IsGiven = subject.IsGiven,
            Failure = failure,
            Id = instrument is { } found ? subject.Evaluator.IdOf(index.Universe!, found) : null,
        };
        return AskedValue.Of(compilation, index, question) is { } value
            ? heading with { Value = value.Trace(subject, instrument, question.Depth) }
            : instrument is { } asked ? heading with { Instrument = new InstrumentExplainer(subject, asked, question.Depth).Explain() }
            : heading with { Whole = new IndexExplainer(subject, question.Depth).Explain(heading) };
    }

    public static void RequireBusinessDay(IndexPlan index, Day day)
    {
        var days = index.Calendar.Actual;
        if (!days.Contains(day))
        {
            throw new IndexDslException(Code.NotABusinessDay, $"{day} is not a business day of {index.Name}",
                $"the nearest are {days.Preceding(day)} and {days.Following(day)}");
        }
    }

    private static int Find(ExplainedDay subject, string id)
    {
        var universe = subject.Index.Universe
            ?? throw new IndexDslException(Code.UnknownInstrument, $"{subject.Index.Name} has no portfolio, and so no instrument '{id}'",
                "leave out --id");
        var ids = Array.ConvertAll(subject.Evaluator.Universe(universe).Keys, row => subject.Evaluator.IdOf(universe, row));
        if (Array.IndexOf(ids, id) is >= 0 and var exact)
            return exact;
        var folded = Spelling.Fold(id);
        if (Array.FindAll(ids, other => Spelling.Fold(other) == folded) is [var only])
            return Array.IndexOf(ids, only);
        var nearest = Spelling.Nearest(id, ids)
            ?? Array.Find(ids, other => folded.Length > 0 && Spelling.Fold(other).Contains(folded, StringComparison.Ordinal));
        throw new IndexDslException(Code.UnknownInstrument, $"{universe.Name} has no instrument '{id}'",
            nearest is null ? "without --id, explain lists the members and those left out" : $"did you mean '{nearest}'?");
    }
}
