namespace Anbima.IndexDsl.Benchmarks;

/// <summary>The IDA family over 15 years of the sample market, at two sizes, as whole processes.</summary>
internal static class ScaleBenchmark
{
    private static readonly int[] Sizes = [1_300, 13_000];

    public static void Run(Bench bench)
    {
        string[] days = ["--from", "2011-01-03", "--to", "2025-12-30"];
        foreach (var size in Sizes)
            Bench.Execute([bench.NativeTool, "sample", "--out", Folder(size), "--debentures", $"{size}", .. days]);
        string[] run = [bench.NativeTool, "run", "ida.yaml", "--format", "csv", .. days];
        var costs = bench.Processes(1, [.. Sizes.Select(size => (string[])[.. run, "--data", Folder(size)])]);
        Bench.Table([
            ["Series at a time", "Quotes", "Time", "Times the first", "Peak memory"],
            .. Sizes.Zip(costs, (size, cost) => new[]
            {
                $"{size:N0}", $"{File.ReadLines(Path.Combine(Folder(size), "debenture_quotes.csv")).Count() - 1:N0}",
                $"{cost.Seconds:F1} s", $"{cost.Seconds / costs[0].Seconds:F1}", $"{cost.Megabytes:F0} MB",
            }),
        ]);

        string Folder(int size) => Path.Combine(bench.Scratch, $"market-{size}");
    }
}
