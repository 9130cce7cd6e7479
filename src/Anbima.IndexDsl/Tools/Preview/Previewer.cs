using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Data.Unread;
using Anbima.IndexDsl.Engine;
using Anbima.IndexDsl.Engine.Evaluation;
using Anbima.IndexDsl.Engine.Results;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Tools.Preview;

/// <summary>
/// Runs indices on to their coming rebalancings with what is known on a day's morning: the data up to the business day before,
/// whose figures stand in for those of the days to come. Later rows are not even read.
/// </summary>
internal sealed class Previewer(Compilation compilation, MarketData market, RunRequest request, Day day)
{
    private readonly Dictionary<Day, (Dataset Data, QuotedDays Quotes)> mornings = [];
    private readonly List<(string Index, Diagnostic Why)> remarks = [];

    /// <summary>
    /// The previews, and a note on each index that has none. One that was not asked for by name is skipped if it lacks data.
    /// </summary>
    public (List<PortfolioPreview> Previews, List<Diagnostic> Notes) Run()
    {
        var indices = request.Indices.Count == 0 ? compilation.Plan.Indices : [.. request.Indices.Select(compilation.Plan.Find).Distinct()];
        var jobs = indices.Select(index => Attempt(index, () => JobOf(index))).OfType<Job>().ToList();
        var previews = jobs.GroupBy(job => (job.Known, job.Quoted, job.Dates.Rebalancing)).SelectMany(alike => Together([.. alike]))
            .ToDictionary(preview => preview.Index);
        if (previews.Count == 0 && remarks.Find(remark => remark.Why.Severity == Severity.Error).Why is { } failure)
            throw new IndexDslException(failure);

        var notes = remarks
            .GroupBy(remark => (remark.Why.Severity, remark.Why.Severity == Severity.Error ? remark.Why.Code : remark.Why.Message))
            .Select(alike => SharedNote(string.Join(", ", alike.Select(remark => remark.Index)), alike.First().Why));
        var warnings = mornings.Values.SelectMany(morning => morning.Data.Warnings);
        return ([.. indices.Select(index => previews.GetValueOrDefault(index.Name)).OfType<PortfolioPreview>()], [.. warnings, .. notes]);
    }

    private static Diagnostic SharedNote(string names, Diagnostic why) => why.Severity == Severity.Error
        ? new Diagnostic(Severity.Note, Code.Skipped, $"skipped {names} ({why.Message})")
        : new Diagnostic(why.Severity, why.Code, $"{names}: {why.Message}");

    private static bool IsWantOfData(IndexDslException failure) =>
        failure.Diagnostics[0].Code is Code.NoValue or Code.NoMembers or Code.OutsideData or Code.MissingTable or Code.Ended
            or Code.NoStartLevel;

    private Job? JobOf(IndexPlan index)
    {
        var known = index.Calendar.Actual.Add(day, -1);
        if (!mornings.TryGetValue(known, out var morning) && new Dataset(market) { LastDay = known } is var data)
            mornings[known] = morning = (data, new QuotedDays(data));
        var rules = RuleEvaluation.On(morning.Data, known);
        var dates = rules.ComingRebalancing(index, day);
        if (dates is null && index.Switch is null)
        {
            var why = index.Universe is null ? "there is no portfolio to preview" : "no rebalancing is to come";
            return request.Indices.Count == 0 ? null : None(index, why);
        }

        if (new DataNeeds(morning.Data.Has).Missing(index) is [_, ..] missing)
        {
            throw new IndexDslException(Code.MissingTable,
                $"{index.Name} needs tables that the data lacks: {string.Join(", ", missing)}{UnreadFiles.HintFor(morning.Data, missing)}",
                "give their folder with --data");
        }

        var quoted = morning.Quotes.Last(index) switch
        {
            null => known,
            { Number: > 0 } last => index.Calendar.Actual.Preceding(last),
            _ => throw new IndexDslException(
                Code.OutsideData, $"{index.Name} has no daily data before {day}", "choose a later day, or add data"),
        };
        if (index.Switch is { } change && Compute([index], known, quoted, known).Result.Indices[0].SwitchedOn is not null)
            dates = rules.ComingRebalancing(change.To, day);
        return dates switch
        {
            null => None(index, "no rebalancing is to come"),
            { Preview: null } => None(index, $"the rules give no preview of the rebalancing of {dates.Rebalancing}"),
            _ => new Job(index, known, quoted, dates),
        };
    }

    // One run serves many indices. If it fails, each is tried alone, to tell which lack data.
    private IEnumerable<PortfolioPreview> Together(List<Job> jobs)
    {
        try
        {
            var (result, known) = Compute(jobs.ConvertAll(job => job.Index), jobs[0].Known, jobs[0].Quoted, jobs[0].Dates.Rebalancing);
            return [.. jobs.Zip(result.Indices, (job, index) => Describe(job, index, result.Evaluator, known)).OfType<PortfolioPreview>()];
        }
        catch (IndexDslException failure) when (request.Indices.Count == 0 && IsWantOfData(failure))
        {
            if (jobs.Count > 1)
                return [.. jobs.SelectMany(job => Together([job]))];
            remarks.Add((jobs[0].Index.Name, failure.Diagnostics[0]));
            return [];
        }
    }

    /// <summary>
    /// Where the day before has no quotes and the rules cannot do without, the last day that has some is the one carried on.
    /// </summary>
    private (RunResult Result, Day Known) Compute(List<IndexPlan> indices, Day known, Day quoted, Day until)
    {
        var run = request with
        {
            Indices = indices.ConvertAll(index => index.Name),
            To = until.ToDate(),
            IncludePortfolios = true,
            KnownUntil = known,
        };
        try
        {
            return (Run(run, known, quoted), known);
        }
        catch (IndexDslException failure) when (quoted < known && IsWantOfData(failure))
        {
            return (Run(run with { KnownUntil = quoted }, known, quoted), quoted);
        }
    }

    // A portfolio seldom rests on levels, so the run starts as late as it can, at the nominal one. If it does, the given ones are used.
    private RunResult Run(RunRequest asked, Day known, Day quoted)
    {
        var (plan, data) = (compilation.Plan, mornings[known].Data);
        if (asked.From <= quoted.ToDate())
            return IndexEngine.Run(plan, data, asked);
        try
        {
            return IndexEngine.Run(plan, data, asked with { From = quoted.ToDate(), Start = null });
        }
        catch (IndexDslException failure) when (failure.Diagnostics[0].Code == Code.NoStartLevel && asked.Start is not null)
        {
            return IndexEngine.Run(plan, data, asked with { From = null });
        }
    }

    private PortfolioPreview? Describe(Job job, IndexResult result, Evaluator evaluator, Day known)
    {
        var (index, dates) = (job.Index, job.Dates);
        if (result.Snapshots is not [.., var coming] || coming.Day != dates.Rebalancing)
        {
            None(index, "no rebalancing is to come");
            return null;
        }

        if (job.Quoted < job.Known)
        {
            remarks.Add((index.Name, new Diagnostic(Severity.Warning, Code.StalePreview,
                $"the last quotes are of {job.Quoted}, not {job.Known}")));
        }

        var now = result.Closing(known)?.ToDictionary(member => member.Id, member => member.Quantity) ?? [];
        var lines = new List<PreviewLine>();
        foreach (var (member, weight) in coming.Positions.Zip(coming.Weights))
            lines.Add(new PreviewLine(member.Id, now.Remove(member.Id, out var held) ? held : 0, member.Quantity, weight));
        lines.AddRange(now.Select(leaver => new PreviewLine(leaver.Key, leaver.Value, 0, 0)));
        lines.AddRange(new PreviewEntrants(evaluator, known).Of(index, dates.Rebalancing)
            .Select(row => evaluator.IdOf(index.Universe!, row))
            .Except(lines.Select(line => line.Id)).ToList().Select(id => new PreviewLine(id, 0, 0, double.NaN) { MayEnter = true }));
        return new PortfolioPreview(index.Name, dates, job.Quoted, [.. lines.OrderBy(line => line.Id, StringComparer.Ordinal)])
        {
            IsProvisional = job.Quoted < (dates.CutOff ?? index.Calendar.Actual.Add(dates.Preview!.Value, -1)),
        };
    }

    private Job? Attempt(IndexPlan index, Func<Job?> work)
    {
        try
        {
            return work();
        }
        catch (IndexDslException failure) when (request.Indices.Count == 0 && IsWantOfData(failure))
        {
            remarks.Add((index.Name, failure.Diagnostics[0]));
            return null;
        }
    }

    private Job? None(IndexPlan index, string why)
    {
        remarks.Add((index.Name, new Diagnostic(Severity.Note, Code.NoPreview, why)));
        return null;
    }

    /// <summary>An index to preview, the business day before the morning, and the last day up to that with quotes.</summary>
    private sealed record Job(IndexPlan Index, Day Known, Day Quoted, RebalancingDates Dates);
}
