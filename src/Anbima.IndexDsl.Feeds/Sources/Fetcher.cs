using Anbima.IndexDsl.Core.Calendars;
using NodaTime;

namespace Anbima.IndexDsl.Feeds.Sources;

/// <param name="Files">The raw files of the days asked for, whether they came now or earlier.</param>
/// <param name="Downloaded">How many files came now.</param>
/// <param name="Remarks">An error for each download that failed, and notes on what the portal did not have.</param>
internal sealed record Fetched(IReadOnlyList<string> Files, int Downloaded, IReadOnlyList<Diagnostic> Remarks);

/// <summary>Downloads the files of some days into a data folder's archive. What is already there is not asked for again.</summary>
internal static class Fetcher
{
    private const int MostDays = 3000;

    /// <summary>After so many files in a row have failed every attempt, the rest are left for another time.</summary>
    private const int FailuresInARow = 4;

    /// <summary>The business days of a range; without a first day, the last five, which the portal is sure to have.</summary>
    public static Day[] DaysOf(LocalDate? from, LocalDate to, BusinessDays calendar)
    {
        var last = Day.Of(to);
        var first = from is { } given ? Day.Of(given) : calendar.Add(calendar.Preceding(last), -4);
        var range = $"from {first} to {last}";
        return calendar.Range(first, last) switch
        {
            [] => throw new IndexDslException("F043", $"there is no business day {range}", "check --from and --to"),
            { Length: > MostDays } =>
                throw new IndexDslException("F043", $"the range {range} is over the limit of {MostDays} business days"),
            var days => days.ToArray(),
        };
    }

    public static Fetched Fetch(string folder, IReadOnlyList<Day> days, PortalOptions options, Action<double>? progress = null)
    {
        using var client = new PortalClient(options);
        var archive = new RawArchive(folder);
        List<Diagnostic> remarks = [];
        List<PortalFile> absent = [];
        var (downloaded, failures) = (0, 0);

        // The latest files come first, since tomorrow they are gone.
        var missing = days.SelectMany(day => PortalFile.Of(day).Where(file => !File.Exists(archive.PathOf(file, day))));
        List<PortalFile> wanted = [.. PortalFile.Latest, .. missing];
        foreach (var (place, file) in wanted.Index())
        {
            progress?.Invoke((double)place / wanted.Count);
            try
            {
                var path = client.Download(file, bytes => archive.Keep(file, bytes));
                (downloaded, failures) = (downloaded + (path is null ? 0 : 1), 0);
                if (path is null)
                    absent.Add(file);
                else if (!days.Any(day => archive.PathOf(file, day) == path))
                    remarks.Add(new Diagnostic(Severity.Note, "F041",
                        "the portal has only its latest day, which was not asked for: kept, and not imported", file: path));
            }
            catch (DownloadException failure)
            {
                failures = failure.IsFinal ? failures : failures + 1;
                var stop = failure.StopsAll || failures == FailuresInARow;
                remarks.Add(new Diagnostic(Severity.Error, "F040", $"{file.Name} could not be downloaded: {failure.Message}",
                    $"{(stop ? "the remaining files were not tried; " : "")}the same command will ask only for what is still missing"));
                if (stop)
                    break;
            }
        }

        remarks.AddRange(absent.GroupBy(file => file.Day).Select(day => new Diagnostic(Severity.Note, "F042",
            $"the portal has no {string.Join(", ", day.Select(file => file.Name))}" +
            (day.Key is { } date ? $" for {date}" : ""))));
        var kept = days.SelectMany(day => PortalFile.Of(day).Concat(PortalFile.Latest).Select(file => archive.PathOf(file, day)))
            .Where(File.Exists);
        return new Fetched([.. kept], downloaded, remarks);
    }
}
