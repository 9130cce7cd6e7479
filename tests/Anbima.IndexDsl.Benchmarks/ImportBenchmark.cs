using System.Globalization;
using System.Text;

namespace Anbima.IndexDsl.Benchmarks;

/// <summary>One import of 500 days of debenture prices, each a real file under another day's name.</summary>
internal static class ImportBenchmark
{
    private const int Files = 500;

    public static void Run(Bench bench)
    {
        var (days, prices) = (Path.Combine(bench.Scratch, "import-days"), Path.Combine(bench.Scratch, "import-prices"));
        Bench.Execute(bench.NativeTool, "sample", "--out", days, "--from", "2023-01-02", "--to", "2025-06-30");
        Directory.CreateDirectory(prices);
        var dates = File.ReadLines(Path.Combine(days, "curves.csv"), Encoding.UTF8).Skip(1).Select(line => line[..10]).Distinct();
        foreach (var date in dates.Take(Files).Select(text => DateOnly.Parse(text, CultureInfo.InvariantCulture)))
            File.Copy(Bench.Reference("downloads/debentures-2026-06/db260601.txt"), Path.Combine(prices, $"db{date:yyMMdd}.txt"));

        string[] tools = [bench.EarlierTool, bench.NativeTool];
        var costs = bench.Processes(1,
            [.. tools.Select((tool, i) => new[] { tool, "import", prices, "--into", Path.Combine(bench.Scratch, $"import-{i}") })]);
        Bench.Table([
            [$"import of {Files} db files", "Time", "Peak memory", "Times the first"],
            .. costs.Select((cost, i) => new[]
            {
                i == 0 ? "Release 1.0" : "This release", $"{cost.Seconds:F1} s", $"{cost.Megabytes:F0} MB",
                $"{cost.Megabytes / costs[0].Megabytes:F2}",
            }),
        ]);
    }
}
