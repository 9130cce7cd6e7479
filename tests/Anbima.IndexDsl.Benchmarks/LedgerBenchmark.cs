using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Engine;
using Anbima.IndexDsl.Ledger;
using Anbima.IndexDsl.Ledger.Storage;
using NodaTime;

namespace Anbima.IndexDsl.Benchmarks;

/// <summary>One more day of every bundled index, on a ledger of a month and on one of five years, each made by a call a week.</summary>
internal static class LedgerBenchmark
{
    private const int Rounds = 15;
    private const int DaysACall = 5;

    public static void Run(Bench bench)
    {
        var (folder, end) = (Path.Combine(bench.Scratch, "ledger-market"), new LocalDate(2025, 12, 2));
        var (days, starts) = (Compilation.Bundled().Plan.Indices[0].Calendar.Actual, new[] { end.PlusMonths(-1), end.PlusYears(-5) });
        Bench.Execute(Bench.ReleaseTool, "sample", "--out", folder, "--from", "2020-12-01", "--to", "2025-12-30");
        var market = MarketData.FromFolders(folder);
        for (var i = 0; i < starts.Length; i++)
        {
            foreach (var day in days.Range(Day.Of(starts[i]), Day.Of(end)).ToArray().Chunk(DaysACall).Select(week => week[^1]))
                Publish(i, day);
        }

        // Both ledgers take the same days from the same folder. Loading it is timed apart, and taken off.
        var tables = Compilation.Bundled().Plan.Tables.Keys;
        var rounds = days.Range(Day.Of(end) + 1, Day.Last)[..Rounds].ToArray().Select(day =>
            (Loading: Bench.Seconds(() => Load(day).Load(tables)),
                Calls: starts.Select((_, i) => Bench.Seconds(() => Publish(i, day))).ToArray())).ToList();
        var loading = Bench.Median(rounds.Select(round => round.Loading));
        var costs = starts.Select((_, i) => Bench.Median(rounds.Select(round => round.Calls[i])) - loading).ToArray();
        Bench.Table([
            ["Ledger", "Size", "One more day, loading aside", "Times the first"],
            .. costs.Select((seconds, i) => new[]
            {
                i == 0 ? "one month" : "five years", $"{new FileInfo(PathOf(i)).Length / 1e6:F1} MB", $"{1000 * seconds:F0} ms",
                    $"{seconds / costs[0]:F2}",
            }),
        ]);

        string PathOf(int i) => Path.Combine(bench.Scratch, $"ledger-{i}.db");

        Dataset Load(Day day) => new(market) { LastDay = day };

        void Publish(int i, Day day)
        {
            var now = day.ToDate().AtMidnight().WithOffset(Offset.Zero);
            if (Publisher.Publish(new LedgerRequest(new LedgerFile(PathOf(i)), null, market, new RunRequest { From = starts[i] }, now),
                day) is { Call: null } refused)
                throw new InvalidOperationException(string.Join('\n', refused.Messages));
        }
    }
}
