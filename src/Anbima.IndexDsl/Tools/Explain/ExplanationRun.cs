using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Data.Start;
using Anbima.IndexDsl.Engine;
using Anbima.IndexDsl.Engine.Results;
using Anbima.IndexDsl.Engine.Running;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Tools.Explain;

/// <summary>Runs an index up to the day in question, and explains it: also when the run fails, which is when people ask.</summary>
internal sealed class ExplanationRun(Compilation compilation, Dataset data, Question question)
{
    private static readonly string[] FailuresOfADay = [Code.NoValue, Code.NoMembers, Code.LimitUnmet, Code.OutOfBounds, Code.Undefined];

    private readonly IndexPlan index = compilation.Plan.Find(question.Index);

    /// <summary>
    /// Without a first day, the run starts from a given level on the day before if there is one, and else as any run would.
    /// If that stops short of the day's window, it starts on the day before at the nominal level, which is enough to tell who is in.
    /// </summary>
    /// <returns>The explanation, and what the user should know about its run.</returns>
    public (Explanation Explanation, IReadOnlyList<Diagnostic> Notes) Answer(RunRequest given)
    {
        var (day, eve) = (question.Day, RunReplay.DayBefore(index, question.Day));
        Explainer.RequireBusinessDay(index, day);
        var others = AskedValue.Of(compilation, index, question)?.Reads.Where(other => other.IsListed && !(other.LastDay < day)) ?? [];
        var request = given with { Indices = [index.Name, .. others.Select(other => other.Name)], To = day.ToDate() };
        if (request.From > request.To)
            throw new IndexDslException(Code.OutsideData, "--from is after --date", "leave --from out, or give an earlier day");
        if (request.From is not null)
            return Conclude(Run(request));

        var start = request.Start?.Read(data.Options, day);
        request = request with { Start = start is null ? null : StartSource.Of(start) };
        var fromEve = request with { From = eve.ToDate() };
        var brief = start?[index.Name].Any(row => row.Day == eve) == true ? Run(fromEve) : null;
        if (brief is { Result: not null })
            return Conclude(brief);
        var usual = Run(request);
        if (usual.Result is not null || brief is not { Reached: not null } && usual is not { Reached: null, IsOfADay: true })
            return Conclude(usual);
        if (brief is { Reached: not null })
            return Conclude(brief);

        var nominal = Run(fromEve with { Start = null });
        if (nominal is { Result: null, Reached: null })
            return Conclude(usual.Earlier is null && nominal.Earlier is not null ? nominal : usual);
        var (explanation, notes) = Conclude(nominal);
        var stop = new Diagnostic(Severity.Warning, Code.StopsEarlier,
            $"a run stops before this day, so this one starts on {eve}: {usual.Failure!.Diagnostics[0].Message}");
        return (explanation, [stop, .. notes]);
    }

    private Attempt Run(RunRequest request)
    {
        var runner = new Runner(compilation.Plan, data, request);
        try
        {
            return new Attempt(runner.Run(), null, null);
        }
        catch (IndexDslException failure)
        {
            var attempt = new Attempt(null, failure, null);
            var subject = new ExplainedDay(new RunReplay(runner.Evaluator), index, question.Day, Ends: index.LastDay <= question.Day);
            return !attempt.IsOfADay ? attempt
                : Reaches(subject) ? attempt with { Reached = subject }
                : attempt with { Earlier = DayOfLoss(subject) };
        }
    }

    /// <summary>
    /// Whether a failed run came to the day; or, if it lost its portfolio at the rebalancing that the day depends on, to that.
    /// </summary>
    private bool Reaches(ExplainedDay subject)
    {
        var (history, day) = (subject.History, subject.Day);
        var hasOpened = !double.IsNaN(history.Level(subject.Eve)) && (index.Universe is null || history.Opening(day) is not null);
        if (hasOpened || !double.IsNaN(history.Level(day)))
            return true;
        if (index.Universe is null || subject.InForce is not { } window || window.Last < day)
            return false;
        return history.Closing(window.Rebalancing) is null or { Count: 0 }
            || (history.Rebalanced(day) && history.Closing(subject.Eve) is not null);
    }

    /// <summary>The earlier day of the same window on which a failed run lost its portfolio, if it did.</summary>
    private ExplainedDay? DayOfLoss(ExplainedDay subject)
    {
        if (subject.InForce is not { } window || window.Last < subject.Day)
            return null;
        foreach (var day in index.Calendar.Actual.Range(window.First, subject.Eve))
        {
            if (subject.History.Rebalanced(day) && subject.History.Closing(day) is null)
                return subject with { Day = day, Ends = false };
        }

        return null;
    }

    private (Explanation, IReadOnlyList<Diagnostic>) Conclude(Attempt attempt) => attempt switch
    {
        { Result: { } result } => (Explainer.Explain(compilation, result, question),
            [.. result.Notes.Where(note => !AlertSummaries.IsSummary(note)), .. result.Alerts.Summaries(question.Day)]),
        { Reached: { } subject } => (Explainer.Explain(compilation, subject, question, attempt.Failure!.Diagnostics[0]), []),
        { Earlier: { } subject } => (
            Explainer.Explain(compilation, subject, question with { Day = subject.Day }, attempt.Failure!.Diagnostics[0]),
            [new Diagnostic(Severity.Warning, Code.StopsEarlier, $"the run stops on {subject.Day}, in the same window, "
                + $"so this explains that day and not {question.Day}")]),
        _ => throw attempt.Failure!,
    };

    /// <summary>A run's result, or its failure and, if it came far enough, the day as it left it.</summary>
    private sealed record Attempt(RunResult? Result, IndexDslException? Failure, ExplainedDay? Reached)
    {
        /// <summary>If it did not, the day that stopped it, where that has the same rebalancing behind it.</summary>
        public ExplainedDay? Earlier { get; init; }

        public bool IsOfADay => FailuresOfADay.Contains(Failure?.Diagnostics[0].Code);
    }
}
