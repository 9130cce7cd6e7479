using Anbima.IndexDsl.Core.Calendars;

namespace Anbima.IndexDsl.Feeds.Sources;

/// <param name="Files">The raw files to import: all of the days asked for, and any other that is new.</param>
/// <param name="Known">Those of them that an earlier fetch imported.</param>
/// <param name="Downloaded">How many files are new, or differ from the copy at hand.</param>
/// <param name="Remarks">An error for each download that failed, and notes on what the sources did not have.</param>
internal sealed record Fetched(IReadOnlyList<string> Files, IReadOnlySet<string> Known, int Downloaded, IReadOnlyList<Diagnostic> Remarks)
{
    public bool HasFailures => Remarks.Any(remark => remark.Severity == Severity.Error);

    /// <summary>Whether a source that should have had something had nothing.</summary>
    public bool HasSilence => Remarks.Any(remark => remark.Code == FetchLog.Silence);
}

/// <summary>Downloads into a data folder's archive what it lacks of some days, and what may have been corrected.</summary>
internal sealed class Fetcher(RawArchive archive, FetchDays days, SourceClient client)
{
    /// <summary>After so many files of a source in a row have failed every attempt, the rest are left for another time.</summary>
    private const int FailuresInARow = 3;

    /// <summary>Catching up goes back until a source has said so many times that it has no data.</summary>
    private const int AbsencesToGiveUp = 3;

    /// <summary>A range is asked for again from so many days before the last one ended, for what came late.</summary>
    private const int Overlap = 70;

    private static readonly Day RangesBegin = Day.Of(2000, 1, 1);

    private readonly ReplyCheck check = new(archive, days.Last);
    private readonly FetchLog log = new(archive, days);
    private readonly HashSet<(Reach Reach, object What)> stopped = [];
    private readonly List<string> files = [];
    private int downloaded, failures;

    public Fetched Fetch(IReadOnlyList<SourceNeed> needs, Action<double>? progress = null)
    {
        var chosen = needs.Select(need => need.Source).ToList();
        foreach (var (place, need) in needs.Index())
        {
            progress?.Invoke((double)place / needs.Count);
            failures = 0;
            Fetch(need, chosen);
        }

        var ofDays = needs.Where(need => need.Source.Coverage is Coverage.LatestDay or Coverage.EachDay)
            .SelectMany(need => days.Asked.Select(day => archive.PathOf(need.Source, day))).Where(File.Exists);
        List<string> toImport =
            [.. ofDays.Concat(files).Concat(archive.Pending.Except(log.NotAskedFor)).Distinct().Order(StringComparer.Ordinal)];
        return new Fetched(toImport, toImport.Except(archive.Pending).ToHashSet(), downloaded, log.Remarks(chosen));
    }

    private void Fetch(SourceNeed need, List<Source> chosen)
    {
        var source = need.Source;
        switch (source.Coverage)
        {
            case Coverage.EachDay:
                FetchEachDay(need, source.StandsInFor is { } other && chosen.Contains(other) ? other : null);
                break;
            case Coverage.Range:
                FetchRange(need);
                break;
            case Coverage.History when archive.FirstOf(source) is not null && !LacksALevel(source.Levels[0], chosen):
                break;
            default:
                Ask(need, source.For(days.Last, days.Last));
                break;
        }
    }

    private void FetchEachDay(SourceNeed need, Source? preferred)
    {
        var source = need.Source;
        var since = Day.Min(need.Since, archive.FirstOf(source) ?? Day.MaxValue);
        foreach (var day in days.Asked.Where(day => !IsCovered(day) && (days.MayBeCorrected(day) || !archive.Has(source, day))))
            Ask(need, source.For(day, day));

        var absences = 0;
        foreach (var day in days.Earlier.TakeWhile(day => day >= since && absences < AbsencesToGiveUp))
            absences += IsCovered(day) || archive.Has(source, day) || Ask(need, source.For(day, day)) ? 0 : 1;

        bool IsCovered(Day day) => preferred is not null && archive.Has(preferred, day);
    }

    private void FetchRange(SourceNeed need)
    {
        var source = need.Source;
        var first = archive.LastOf(source, days.Last) is { } last ? Day.Min(last - Overlap, days.First) : RangesBegin;
        for (first = Day.Min(first, days.First); first <= days.Last;)
        {
            var end = source.MostYears is { } years ? Day.Min(days.Last, Day.Of(first.ToDate().PlusYears(years)) - 1) : days.Last;
            Ask(need, source.For(first, end));
            first = end + 1;
        }
    }

    /// <summary>Whether no daily file has an index's level for one of the days since the last of its history.</summary>
    private bool LacksALevel(string index, List<Source> chosen)
    {
        var sources = chosen.FindAll(source => source.Levels.Contains(index));
        var known = archive.LastOf(sources.Find(source => source.Coverage == Coverage.History)!, Day.MaxValue);
        var daily = sources.FindAll(source => source.Coverage != Coverage.History);
        return days.Asked.Concat(days.Earlier)
            .Any(day => day > known && (daily.Count == 0 || day < days.Last) && !daily.Exists(source => archive.Has(source, day)));
    }

    /// <summary>Asks for a file, unless its source has been given up, and says whether it came.</summary>
    private bool Ask(SourceNeed need, Download file)
    {
        var source = file.Source;
        (Reach Reach, object What)[] scopes =
            [(Reach.Source, source), (Reach.Server, source.Server), (Reach.Host, client.HostOf(source.Server))];
        if (scopes.Any(stopped.Contains))
            return false;
        try
        {
            var kept = client.Download(file, bytes => Keep(file, bytes));
            failures = 0;
            log.Answered(file, kept?.Day);
            return kept is not null;
        }
        catch (DownloadException failure)
        {
            var reach = failure.Reach == Reach.File && !failure.IsFinal && ++failures == FailuresInARow ? Reach.Source : failure.Reach;
            stopped.UnionWith(scopes.Where(scope => scope.Reach == reach));
            log.Failed(need, file, failure, reach);
            return false;
        }
    }

    private Kept? Keep(Download file, byte[] bytes)
    {
        var source = file.Source;
        if (source.Coverage == Coverage.EachDay && RawArchive.HasBytes(archive.PathOf(source, file.Day!.Value), bytes))
            return new Kept(file.Day.Value);
        if (check.DayOf(file, bytes) is not { } day)
            return null;

        // A range that has gained nothing since the last fetch is not stored again.
        var path = source.Coverage == Coverage.Range && archive.LastOf(source, day) is { } last
            && RawArchive.HasBytes(archive.PathOf(source, last), bytes) ? archive.PathOf(source, last) : archive.PathOf(source, day);
        if (!RawArchive.HasBytes(path, bytes))
        {
            downloaded++;
            if (archive.Keep(path, bytes) is { } earlier && source.Coverage is Coverage.EachDay or Coverage.LatestDay)
                log.Corrected(path, earlier);
        }

        if (source.Coverage == Coverage.LatestDay && (day < days.First || day > days.Last))
            log.NotAskedFor.Add(path);
        else
            files.Add(path);
        return new Kept(day);
    }

    private sealed record Kept(Day Day);
}
