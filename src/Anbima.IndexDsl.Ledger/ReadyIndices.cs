using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Data.Start;
using Anbima.IndexDsl.Engine;
using Anbima.IndexDsl.Ledger.Storage;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Ledger;

/// <summary>Finds, by trying, which indices can join a ledger and how far each of its own can go, so that none holds up another.</summary>
/// <param name="nextDay">The first day that the ledger lacks of an index.</param>
internal sealed class ReadyIndices(
    LedgerRequest request, PendingCall pending, Dataset data, QuotedDays quotes, Day day, Func<Target, Day> nextDay)
{
    private readonly LedgerReader ledger = pending.Ledger;
    private readonly DataNeeds needs = new(data.Has);

    private StartLevels Levels => field ??= request.Run.Start?.Read(data.Options, day) ?? (
        request.Market.SourcesOf(PublicationChecks.PublishedTable) is [var table, ..]
            ? StartLevels.Read(table, data.Options, day)
            : StartLevels.Of([]));

    /// <summary>Starts those of some new indices that can be taken up to date, and says why the others wait. Nothing is forced.</summary>
    public Beginning Join(IEnumerable<IndexPlan> candidates)
    {
        List<Beginning> joining = [];
        List<(string Name, Obstacle Obstacle)> waiting = [];
        foreach (var index in candidates.Where(index => !(index.LastDay < day)))
        {
            if (TryToJoin(index, joining) is { } obstacle)
                waiting.Add((index.Name, obstacle));
        }

        var isEmpty = ledger.Calls == 0 && joining.Count == 0;
        List<Diagnostic> reasons = [.. waiting.GroupBy(entry => (entry.Obstacle.Cause, entry.Obstacle.Help), entry => entry.Name)
            .Select(alike => new Diagnostic(isEmpty ? Severity.Error : Severity.Note, LedgerCode.CannotJoin,
                $"{string.Join(", ", alike)} cannot start yet: {alike.Key.Cause}", alike.Key.Help))];
        if (isEmpty && reasons.Count > 0)
            throw new IndexDslException(reasons);
        pending.Outcome.Messages.AddRange(reasons);
        return Beginning.Together(joining);
    }

    /// <summary>Cuts each of the ledger's indices short before the first day that cannot be published, and says why.</summary>
    public List<Target> AsFarAsPossible(List<Target> behind)
    {
        var found = behind.ConvertAll(target => (Target: target, Obstacle: FirstLack(target, isNew: false)));
        if (Trial([.. found.Select(entry => Before(entry.Target, entry.Obstacle)).OfType<Target>()], [], request.IsForced) is not null)
        {
            found = found.ConvertAll(entry =>
                (entry.Target, (Before(entry.Target, entry.Obstacle) is { } rest ? FirstFailure(rest) : null) ?? entry.Obstacle));
        }

        foreach (var alike in found.Where(entry => entry.Obstacle is not null).GroupBy(entry => entry.Obstacle!, entry => entry.Target))
        {
            var (obstacle, names) = (alike.Key, string.Join(", ", alike.Select(target => target.Member.Name)));
            pending.Outcome.Messages.Add(obstacle.Due > day
                ? new Diagnostic(Severity.Note, LedgerCode.Waits, $"{obstacle.Day} is left to a later call for {names}: {obstacle.Cause}")
                : new Diagnostic(Severity.Warning, LedgerCode.HeldUp, $"{names} stopped before {obstacle.Day}: {obstacle.Cause}",
                    obstacle.CanBeForced ? $"{obstacle.Help}; to go on without it, give --force" : obstacle.Help));
        }

        return [.. found.Select(entry => Before(entry.Target, entry.Obstacle)).OfType<Target>()];
    }

    private Obstacle? TryToJoin(IndexPlan index, List<Beginning> joining)
    {
        if (MissingTables(index, day) is { } missing)
            return missing;
        var levels = Levels;
        try
        {
            if (FirstDay(index) is not { } from)
            {
                return new Obstacle(day, "there is no day with both its quotes and its published level",
                    "it joins once there is; to start it otherwise, name it with --index and without --ready", day);
            }

            var run = request.Run with { Indices = [index.Name], From = from.ToDate(), Start = StartSource.Of(levels) };
            var beginning = Beginning.Of(pending.Compilation.Plan, data, run, ledger.Calls + 1, day);
            var lack = FirstLack(beginning.Targets[0], isNew: true);
            if (lack?.Due <= day || Before(beginning.Targets[0], lack) is not { } target)
                return lack;
            if ((beginning.Notes.FirstOrDefault(note => note.IsGrave) ?? Trial([target], beginning.Starts, isForced: false)) is { } fault)
                return Of(fault, day);
            joining.Add(beginning with { Targets = [target] });
            return null;
        }
        catch (IndexDslException failure)
        {
            return Of(failure.Diagnostics[0], day);
        }
    }

    /// <summary>The later the start, the less data it rests on. But an index with no level to start from prefers its base.</summary>
    private Day? FirstDay(IndexPlan index)
    {
        var days = index.Calendar.Actual;
        if (request.Run.From is { } given)
            return Day.Of(given);
        if (Levels[index.Name].Any(row => row.Day <= day) || request.Facts.HasPublishedLevels(index))
        {
            return Levels[index.Name].Select(row => (Day?)row.Day)
                .LastOrDefault(known => known <= day && days.Contains(known.Value) && !quotes.Lacks(index, known.Value));
        }

        return index.BaseDay is { } first && first <= day && !quotes.Lacks(index, days.Following(first)) ? first
            : quotes.Last(index) is { Number: > 0 } last ? last
            : days.Preceding(day);
    }

    private Target? Before(Target target, Obstacle? obstacle) => obstacle is null ? target
        : obstacle.Day > nextDay(target) ? target with { Last = target.Index.Calendar.Actual.Preceding(obstacle.Day - 1) }
        : null;

    private Obstacle? MissingTables(IndexPlan index, Day from) => needs.Missing(index) is [_, ..] missing
        ? new Obstacle(from, $"the data has no {string.Join(", ", missing)}", null, from)
        : null;

    /// <summary>The first day for which data is plainly absent. A forced call still waits for data that is not yet due.</summary>
    private Obstacle? FirstLack(Target target, bool isNew)
    {
        var (index, from) = (target.Index, nextDay(target));
        try
        {
            if (MissingTables(index, from) is { } missing)
                return missing;

            // A portfolio that can lose members between rebalancings is known only from every day since the last.
            var since = isNew && index.BeforeLevel.Count > 0
                ? RuleEvaluation.On(data).RebalancingBefore(index, from + 1) ?? from
                : from;
            var tables = string.Join(" or ", quotes.TablesOf(index).Select(table => table.Name));
            var gaps = index.Calendar.Actual.Range(since, target.Last).ToArray().Where(date => quotes.Lacks(index, date)).Select(date =>
                new Obstacle(date, $"there are no quotes at all on {date} in {tables}", request.Facts.HowToGet(date),
                    RuleEvaluation.On(data).DateOn(index.Publication.Results, date) ?? date));
            return gaps.Concat(request.Facts.Lacks(data, target, from, withWindowInForce: isNew))
                .Select(obstacle => obstacle with { CanBeForced = true })
                .Where(obstacle => isNew || !request.IsForced || obstacle.Due > day).MinBy(obstacle => obstacle.Day);
        }
        catch (IndexDslException failure)
        {
            return Of(failure.Diagnostics[0], from);
        }
    }

    /// <summary>The first day that cannot be computed, or on which something grave is raised.</summary>
    private Obstacle? FirstFailure(Target target)
    {
        if (Trial([target], [], request.IsForced) is not { } fault)
            return null;
        var days = target.Index.Calendar.Actual.Range(nextDay(target), target.Last).ToArray();
        var (low, high) = (0, days.Length - 1);
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (Trial([target with { Last = days[middle] }], [], request.IsForced) is { } earlier)
                (high, fault) = (middle, earlier);
            else
                low = middle + 1;
        }

        return Of(fault, days.Length > 0 ? days[low] : nextDay(target));
    }

    /// <summary>The first thing that would refuse a call for these indices. A doubt about a whole file is left to refuse it.</summary>
    private Diagnostic? Trial(List<Target> targets, IReadOnlyList<LedgerIndex> starts, bool isForced)
    {
        try
        {
            return new LedgerCalculation(ledger, [.. ledger.Starts, .. starts], pending.Compilation, day).Run(data, targets)
                .SelectMany(run => run.Run.Notes).Where(note => note.IsGrave && !note.Code.StartsWith('D'))
                .Select(note => PublicationChecks.Decide(note, ledger, isForced)).FirstOrDefault(note => note.Severity == Severity.Error);
        }
        catch (IndexDslException failure)
        {
            return failure.Diagnostics[0];
        }
    }

    // Without the index and day that a message about a missing value starts with, indices that lack the same thing share a line.
    private static Obstacle Of(Diagnostic fault, Day date)
    {
        var place = fault is { File: { } file, Span: null } ? $"{file}{(fault.Line > 0 ? $":{fault.Line}" : "")}: " : "";
        var cause = fault.Code == Code.NoValue ? fault.Message.Split(": ", 2)[^1] : fault.Message;
        return new Obstacle(date, $"{place}{cause} ({fault.Code})", fault.Help, date);
    }
}
