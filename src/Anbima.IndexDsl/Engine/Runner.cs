using Anbima.IndexDsl.Calendars;
using Anbima.IndexDsl.Diagnostics;
using Anbima.IndexDsl.Evaluation;
using Anbima.IndexDsl.Planning;
using Anbima.IndexDsl.Tables;
using Anbima.IndexDsl.Tables.Unread;

namespace Anbima.IndexDsl.Running;

/// <summary>One run, from the options to the results. An index that was not asked for by name is skipped if it lacks data.</summary>
internal sealed class Runner(Plan plan, Dataset data, RunOptions options)
{
    private readonly Evaluator evaluator = new(data) { KnownUntil = options.KnownUntil ?? int.MaxValue };
    private readonly List<(IndexPlan Index, Diagnostic Reason)> skipped = [];
    private IReadOnlyList<IndexRun> runs = [];

    /// <summary>After a run that failed, it holds the history as far as the run came.</summary>
    public Evaluator Evaluator => evaluator;

    /// <exception cref="IndexDslException">Its errors are followed by the readers' grave warnings, which may be their cause.</exception>
    public RunResult Run()
    {
        try
        {
            return Compute();
        }
        catch (IndexDslException failure) when (data.Warnings.Any(warning => warning.IsGrave))
        {
            throw new IndexDslException([.. failure.Diagnostics, .. data.Warnings.Where(warning => warning.IsGrave)]);
        }
    }

    private RunResult Compute()
    {
        var (chosen, start, all) = Prepare();
        var lives = all.OfChosen(chosen, Skip);
        var (alerts, doubts) = (new AlertLog(), LargeMoves.OfStarts(lives, start, evaluator).ToList());
        var recorders = lives.Count == 0 ? [] : Simulate(all.Courses(lives), alerts);
        if (recorders.Count == 0 && (options.Resume is null || !runs.Any(run => run.Course.IsChosen && run.Stopped is null)))
            throw NothingToCompute();

        var results = chosen.Select(index => recorders.Find(recorder => recorder.Run.Course.Index == index)).OfType<Recorder>().ToList();
        alerts.Close(results.ConvertAll(result => result.Run));
        Diagnostic[] remarks =
        [
            .. data.Warnings, .. start.Warnings, .. RunNotes.Of(skipped, results, evaluator), .. OldQuantities.Notes(runs, evaluator),
            .. all.Warnings, .. doubts, .. alerts.Summaries(),
        ];
        return new RunResult(evaluator, results, alerts, remarks) { Runs = runs };
    }

    /// <summary>Settles each index's first day and level without computing it, for a run that is to be made in stretches.</summary>
    public Beginning Begin()
    {
        var (chosen, start, all) = Prepare();
        var lives = all.OfChosen(chosen, Skip);
        return lives.Count == 0 ? throw NothingToCompute()
            : new Beginning(lives, all.ReadBy(lives), start,
                [.. start.Warnings, .. RunNotes.Of(skipped, [], evaluator), .. LargeMoves.OfStarts(lives, start, evaluator)]);
    }

    private (List<IndexPlan> Chosen, StartLevels Start, Lives Lives) Prepare()
    {
        var reading = Task.Run(ReadStart);
        var needs = new DataNeeds(data.Has);
        var chosen = Choose(needs);
        var tables = chosen.Concat(chosen.SelectMany(index => StateReads.Of(index.Rules.Values)).Select(read => read.Index)).Distinct()
            .SelectMany(needs.Tables).Distinct().ToList();
        data.Load(tables);
        TableChecks.Run(plan, tables, evaluator);

        var start = reading.GetAwaiter().GetResult();
        return (chosen, start, new Lives(plan, new Itinerary(plan, evaluator, needs, start, options.Resume), evaluator, start, options));
    }

    private StartLevels ReadStart() => options.Start
        ?? options.StartReader?.Read(data.Options, options.From is { } from ? LastStartDay(from) : null) ?? StartLevels.Of([]);

    private int LastStartDay(NodaTime.LocalDate from) => Days.Of(from) is var day && Days.InRange(day)
        ? plan.Indices.Select(index => index.Calendar.Actual.Following(day)).DefaultIfEmpty().Max()
        : 0;

    private List<IndexPlan> Choose(DataNeeds needs)
    {
        var chosen = new List<IndexPlan>();
        var all = options.Resume is { Lives: { Count: > 0 } lives } ? plan.Indices.Where(lives.ContainsKey) : plan.Indices;
        foreach (var index in options.Indices.Count == 0 ? all : options.Indices.Select(plan.Find).Distinct())
        {
            if (needs.Missing(index) is not { Count: > 0 } missing)
                chosen.Add(index);
            else
                Skip(index, new Diagnostic(Severity.Error, Code.MissingTable,
                    $"{index.Name} needs tables that the data lacks: {string.Join(", ", missing)}{UnreadFiles.HintFor(data, missing)}",
                    "give the folder that has them with --data; a table is a CSV or XLSX file of that name"));
        }

        return chosen;
    }

    private List<Recorder> Simulate(List<Course> courses, AlertLog alerts)
    {
        var simulation = new Simulation(evaluator, courses);
        alerts.Watch(runs = simulation.Runs);
        var recorders = runs.Where(run => run.Course.IsChosen).Select(run => new Recorder(run, options)).ToList();

        // A resumed run fetches its past as it goes, which only one thread may do.
        using var describer = new Describer(evaluator, alerts, isParallel: options.Resume is null && simulation.IsLong)
        {
            Forgets = options is { ForgetsPortfolios: true, IncludePortfolios: false } && !simulation.ReadsEarlierPortfolios,
        };
        try
        {
            simulation.Run((from, to, done) =>
            {
                DropStopped(recorders);
                describer.Add(from, to, [.. recorders]);
                options.Progress?.Invoke(done);
            });
        }
        finally
        {
            // A statistic that failed did so on an earlier day than any level, so its error is the one to tell.
            describer.Finish();
        }

        foreach (var recorder in recorders.Where(recorder => recorder.Days.Count == 0 && options.Resume is null))
            Skip(recorder.Run.Course.Index, Ranges.Ended(recorder.Run));
        return recorders.FindAll(recorder => recorder.Days.Count > 0);
    }

    private void DropStopped(List<Recorder> recorders)
    {
        var stopped = recorders.FindAll(recorder => recorder.Run.Stopped is not null);
        foreach (var recorder in stopped.OrderBy(recorder => recorder.Run.StoppedOn))
        {
            var reason = recorder.Run.Stopped!.Value.Reason;
            if (!Simulation.CouldNotStart(recorder.Run))
                throw new IndexDslException(reason);
            Skip(recorder.Run.Course.Index, reason);
            recorders.Remove(recorder);
        }
    }

    private void Skip(IndexPlan index, Diagnostic reason)
    {
        if (options.Indices.Count > 0)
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
