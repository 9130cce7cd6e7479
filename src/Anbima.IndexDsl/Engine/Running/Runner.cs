using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Data.Start;
using Anbima.IndexDsl.Data.Unread;
using Anbima.IndexDsl.Engine.Alerts;
using Anbima.IndexDsl.Engine.Days;
using Anbima.IndexDsl.Engine.Evaluation;
using Anbima.IndexDsl.Engine.Scope;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Engine.Running;

/// <summary>One run, from the request to the results. An index that was not asked for by name is skipped if it lacks data.</summary>
internal sealed class Runner(EvaluationPlan plan, Dataset data, RunRequest request, ResumeState? resume = null)
{
    private readonly Evaluator evaluator = new(data) { KnownUntil = request.KnownUntil ?? Day.MaxValue };
    private readonly List<(IndexPlan Index, Diagnostic Reason)> skipped = [];
    private IReadOnlyList<IndexRun> runs = [];
    private Task checking = Task.CompletedTask;

    /// <summary>After a run that failed, it holds the history as far as the run came.</summary>
    public Evaluator Evaluator => evaluator;

    /// <exception cref="IndexDslException">Its errors are followed by the readers' grave warnings, which may be their cause.</exception>
    public RunResult Run()
    {
        try
        {
            return ComputeBesideChecks();
        }
        catch (IndexDslException failure) when (data.Warnings.Any(warning => warning.IsGrave))
        {
            throw new IndexDslException([.. failure.Diagnostics, .. data.Warnings.Where(warning => warning.IsGrave)]);
        }
    }

    private RunResult Compute()
    {
        var (chosen, start, all) = Prepare();
        var levelRanges = all.OfChosen(chosen, Skip);
        var (alerts, doubts) = (new AlertLog(), LargeMoves.OfStarts(levelRanges, start, evaluator).ToList());
        var recorders = levelRanges.Count == 0 ? [] : Simulate(all.DatesOfAll(levelRanges), alerts);
        AwaitChecks();
        if (recorders.Count == 0 && (resume is null || !runs.Any(run => run.Dates.IsChosen && run.Stopped is null)))
            throw NothingToCompute();

        var results = chosen.Select(index => recorders.Find(recorder => recorder.Run.Dates.Index == index))
            .OfType<ResultRecorder>().ToList();
        var raised = alerts.Close(results.ConvertAll(result => result.Run));
        Diagnostic[] remarks =
        [
            .. data.Warnings, .. start.Warnings, .. RunNotes.Of(skipped, results, evaluator), .. StaleQuantities.Notes(runs, evaluator),
            .. all.Warnings, .. doubts, .. raised.Summaries(),
        ];
        return new RunResult(evaluator, results, runs, raised, remarks);
    }

    /// <summary>Settles each index's first day and level without computing it.</summary>
    public RunStart Begin()
    {
        var (chosen, start, all) = Prepare();
        var levelRanges = all.OfChosen(chosen, Skip);
        return levelRanges.Count == 0 ? throw NothingToCompute()
            : new RunStart(levelRanges, all.ReadBy(levelRanges), start,
                [.. start.Warnings, .. RunNotes.Of(skipped, [], evaluator), .. LargeMoves.OfStarts(levelRanges, start, evaluator)]);
    }

    /// <summary>The tables are checked beside the first of the work. A row that fails is told in the place of whatever it led to.</summary>
    private RunResult ComputeBesideChecks()
    {
        try
        {
            return Compute();
        }
        catch
        {
            // Not 'finally', which would run after a caller's filter has looked for the checks' warnings.
            AwaitChecks();
            throw;
        }
    }

    private void AwaitChecks() => checking.GetAwaiter().GetResult();

    private (List<IndexPlan> Chosen, StartLevels Start, LevelRanges All) Prepare()
    {
        var reading = Task.Run(ReadStart);
        var needs = new DataNeeds(data.Has);
        var chosen = Choose(needs);
        var tables = chosen.Concat(chosen.SelectMany(index => StateReads.Of(index.Rules.Values)).Select(read => read.Index)).Distinct()
            .SelectMany(needs.Tables).Distinct().ToList();
        data.Load(tables);
        var checker = evaluator.Twin();
        checking = Task.Run(() => TableChecks.Run(plan, tables, checker));

        // Stored days are fetched as they are needed, which only one thread may do.
        if (resume is not null)
            AwaitChecks();

        var start = reading.GetAwaiter().GetResult();
        return (chosen, start,
            new LevelRanges(plan, new RunScope(plan, evaluator, needs, start, resume), evaluator, start, request));
    }

    private StartLevels ReadStart() =>
        request.Start?.Read(data.Options, request.From is { } from ? LastStartDay(from) : null) ?? StartLevels.Of([]);

    private Day LastStartDay(NodaTime.LocalDate from) => Day.Of(from) is var day && Day.InRange(day)
        ? plan.Indices.Select(index => index.Calendar.Actual.Following(day)).DefaultIfEmpty().Max()
        : Day.MinValue;

    private List<IndexPlan> Choose(DataNeeds needs)
    {
        var chosen = new List<IndexPlan>();
        var all = resume is { LevelRanges: { Count: > 0 } levelRanges }
            ? plan.Indices.Where(levelRanges.ContainsKey) : plan.Indices;
        foreach (var index in request.Indices.Count == 0 ? all : request.Indices.Select(plan.Find).Distinct())
        {
            if (needs.Missing(index) is not { Count: > 0 } missing)
                chosen.Add(index);
            else
                Skip(index, new Diagnostic(Severity.Error, Code.MissingTable,
                    $"{index.Name} needs tables that the data lacks: {string.Join(", ", missing)}{UnreadFiles.HintFor(data, missing)}",
                    "give the folder that has them with --data; a table is a CSV, XLSX or Parquet file of that name"));
        }

        return chosen;
    }

    private List<ResultRecorder> Simulate(List<IndexDates> allDates, AlertLog alerts)
    {
        var loop = new RunLoop(evaluator, allDates);
        alerts.Watch(runs = loop.Runs);
        var recorders = runs.Where(run => run.Dates.IsChosen).Select(run => new ResultRecorder(run, request)).ToList();

        // A resumed run fetches its past as it goes, which only one thread may do.
        using var worker = new StatisticsWorker(evaluator, alerts, isParallel: resume is null && loop.IsLong)
        {
            Forgets = request is { ForgetsPortfolios: true, IncludePortfolios: false } && !loop.ReadsEarlierPortfolios,
            IsLarge = loop.IsLarge,
        };
        try
        {
            loop.Run((from, to, done) =>
            {
                if (checking.IsFaulted)
                    AwaitChecks();
                DropStopped(recorders);
                worker.Add(from, to, [.. recorders]);
                request.Progress?.Invoke(done);
            });
        }
        finally
        {
            // A statistic that failed did so on an earlier day than any level, so its error is the one to tell.
            worker.Finish();
        }

        foreach (var recorder in recorders.Where(recorder => recorder.Days.Count == 0 && resume is null))
            Skip(recorder.Run.Dates.Index, DateRanges.Ended(recorder.Run));
        return recorders.FindAll(recorder => recorder.Days.Count > 0);
    }

    private void DropStopped(List<ResultRecorder> recorders)
    {
        var stopped = recorders.FindAll(recorder => recorder.Run.Stopped is not null);
        foreach (var recorder in stopped.OrderBy(recorder => recorder.Run.StoppedOn))
        {
            var reason = recorder.Run.Stopped!.Value.Reason;
            if (!RunLoop.CouldNotStart(recorder.Run))
                throw new IndexDslException(reason);
            Skip(recorder.Run.Dates.Index, reason);
            recorders.Remove(recorder);
        }
    }

    private void Skip(IndexPlan index, Diagnostic reason)
    {
        if (request.Indices.Count > 0)
            throw new IndexDslException(reason);
        skipped.Add((index, reason));
    }

    // Where the data has no table of any index, each family says what it needs.
    private IndexDslException NothingToCompute()
    {
        if (skipped.Count == 0)
            return new IndexDslException(Code.UnknownIndex, "the rule files declare no index", "add one under 'indices'");
        var needs = new DataNeeds(data.Has);
        var (index, reason) = skipped.MaxBy(skip => (HowFarItCame(skip.Reason), Present(skip.Index)));
        return reason.Code == Code.MissingTable && Present(index) == 0
            ? new IndexDslException([.. skipped.DistinctBy(skip => skip.Index.Universe).Select(skip => skip.Reason)])
            : new IndexDslException(reason);

        int Present(IndexPlan other) => needs.Tables(other).Count(data.Has);
    }

    // The index that came furthest has the most telling reason.
    private static int HowFarItCame(Diagnostic reason) => reason.Code switch
    {
        Code.Ended => 0,
        Code.MissingTable => 1,
        Code.OutsideData => 2,
        _ => 3,
    };
}
