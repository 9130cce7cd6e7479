using Anbima.IndexDsl.Core.Calendars;

namespace Anbima.IndexDsl.Feeds.Sources;

/// <summary>What each request of a fetch came to, and what the user is told of that.</summary>
internal sealed class FetchLog(RawArchive archive, FetchDays days)
{
    public const string Silence = "F044";

    private const int MostNamed = 6;

    private readonly List<Diagnostic> remarks = [];
    private readonly List<(Download File, Day? Day)> answers = [];
    private readonly HashSet<Source> failed = [];

    /// <summary>Files of a source's latest day, where that is not one of the days asked for.</summary>
    public List<string> NotAskedFor { get; } = [];

    /// <param name="day">The day that the reply is about; null if there was no data.</param>
    public void Answered(Download file, Day? day) => answers.Add((file, day));

    public void Corrected(string path, string earlier) => remarks.Add(new Diagnostic(
        Severity.Note, "F047", $"the source has changed this file; the earlier copy is {Path.GetFileName(earlier)}", file: path));

    public void Failed(SourceNeed need, Download file, DownloadException failure, Reach reach)
    {
        failed.Add(file.Source);
        var name = file.Source.Coverage == Coverage.EachDay && !file.Source.Name.Contains('{') ? $"{file.Name} of {file.Day}" : file.Name;
        string?[] help =
        [
            reach switch
            {
                Reach.File => null,
                Reach.Source => "its other days were not tried",
                _ => $"nothing more was asked of {(reach == Reach.Server ? file.Source.Server.Title : "that host")}",
            },
            reach > Reach.Source || need.Readers.Count == 0 ? null : $"it can hold up only {Names(need.Readers)}",
            failure.Help ?? (file.Source.Coverage is Coverage.LatestDay or Coverage.Present
                ? "fetch again today, as tomorrow it is gone"
                : "the same command will ask for it again"),
        ];
        remarks.Add(new Diagnostic(Severity.Error, "F040", $"{name} could not be downloaded: {failure.Message}",
            string.Join("; ", help.OfType<string>())));
    }

    public List<Diagnostic> Remarks(List<Source> chosen) =>
    [
        .. remarks,
        .. NotAskedFor.Select(path => new Diagnostic(Severity.Note, "F041",
            "the portal has only its latest day, which was not asked for: kept, and not imported", file: path)),
        .. Absences(),
        .. Silences(chosen),
    ];

    private static string Names(IReadOnlyList<string> names) =>
        string.Join(", ", names.Take(MostNamed)) + (names.Count > MostNamed ? $" and {names.Count - MostNamed} more" : "");

    private IEnumerable<Diagnostic> Absences() =>
        from answer in answers
        let file = answer.File
        let day = file.Source.Coverage == Coverage.EachDay ? file.Day : null
        where answer.Day is null && !(day is { } asked && (asked < days.First || archive.Has(file.Source, asked)))
        group file.Name by (file.Source.Server, Day: day) into alike
        select new Diagnostic(Severity.Note, "F042",
            $"{alike.Key.Server.Title} has no {Names([.. alike.Distinct()])}{(alike.Key.Day is { } date ? $" for {date}" : "")}");

    /// <summary>
    /// A server that has closed looks like one with no data today. So ANBIMA's must have something recent, and a source that the folder
    /// has files of must still have some.
    /// </summary>
    private IEnumerable<Diagnostic> Silences(List<Source> chosen)
    {
        foreach (var server in answers.GroupBy(answer => answer.File.Source.Server))
        {
            var help = server.Key == Server.Portal
                ? "check the dates; if the portal has closed, give --source feed, which needs a subscription"
                : "check the dates; if the source has moved, download its files by hand and import them";
            var daily = server.Where(answer => answer.File.Source.Coverage is not (Coverage.Range or Coverage.History)
                && !chosen.Contains(answer.File.Source.StandsInFor!)).ToList();
            if (server.Key != Server.Registry && daily.Count > 0 && !failed.Any(source => source.Server == server.Key)
                && !daily.Exists(answer => answer.Day >= days.Settled))
            {
                var since = daily.Max(answer => answer.Day) is { } last ? $"after {last}" : "at all for these days";
                yield return new Diagnostic(Severity.Warning, Silence, $"{server.Key.Title} has nothing {since}", help);
                continue;
            }

            var ended = daily.GroupBy(answer => answer.File.Source)
                .Where(source => days.CatchesUp && !failed.Contains(source.Key) && archive.FirstOf(source.Key) is not null
                    && !source.Any(answer => answer.Day >= days.First))
                .Select(source => source.Key.NameOn(archive.LastOf(source.Key, Day.MaxValue)!.Value)).ToList();
            if (ended.Count > 0)
                yield return new(Severity.Warning, Silence, $"{server.Key.Title} has nothing any more like {Names(ended)}", help);
        }
    }
}
