namespace Anbima.IndexDsl.Benchmarks;

/// <summary>A ledger's first call: the IDA family for a year, on a sample market of 3,000 series.</summary>
internal static class FirstPublishBenchmark
{
    public static void Run(Bench bench)
    {
        var (market, from, to) = (Path.Combine(bench.Scratch, "first-market"), "2025-01-02", "2025-12-30");
        Bench.Execute(bench.NativeTool, "sample", "--out", market, "--debentures", "3000", "--from", from, "--to", to);

        string[] tools = [bench.EarlierTool, bench.NativeTool];
        var costs = bench.Processes(1, [.. tools.Select((tool, i) => new[]
        {
            tool, "publish", "ida", "--ledger", Path.Combine(bench.Scratch, $"first-{i}.db"), "--data", market,
            "--from", from, "--date", to,
        })]);
        Bench.Table([
            ["A first publish of 3,000 series", "Time", "Peak memory", "Times the first"],
            .. costs.Select((cost, i) => new[]
            {
                i == 0 ? "Release 1.0" : "This release", $"{cost.Seconds:F1} s", $"{cost.Megabytes:F0} MB",
                $"{cost.Megabytes / costs[0].Megabytes:F2}",
            }),
        ]);
    }
}
