namespace Anbima.IndexDsl.Benchmarks;

/// <summary>The IDA family over five years of the sample market, at two sizes and beside release 1.0, as whole processes.</summary>
internal static class ScaleBenchmark
{
    public static void Run(Bench bench)
    {
        string[] days = ["--from", "2021-01-04", "--to", "2025-12-30"];
        (string Name, string Tool, int Size)[] runs =
            [("This release", bench.NativeTool, 13_000), ("This release", bench.NativeTool, 1_300),
                ("Release 1.0", bench.EarlierTool, 13_000)];
        var quotes = runs.Select(run => run.Size).Distinct().ToDictionary(size => size, size =>
        {
            Bench.Execute([bench.EarlierTool, "sample", "--out", Folder(size), "--debentures", $"{size}", .. days]);
            return File.ReadLines(Path.Combine(Folder(size), "debenture_quotes.csv")).Count() - 1;
        });
        var commands = Array.ConvertAll(runs, string[] (run) =>
            [run.Tool, "run", "ida", "--format", "csv", .. days, "--data", Folder(run.Size)]);
        if (Bench.Execute(commands[0]) != Bench.Execute(commands[2]))
            throw new InvalidOperationException("The levels differ from those of release 1.0.");
        var costs = bench.Processes(11, commands);
        Bench.Table([
            ["Tool", "Series at a time", "Quotes", "Time", "The first takes", "Peak memory", "Bytes a quote"],
            .. runs.Zip(costs, (run, cost) => new[]
            {
                run.Name, $"{run.Size:N0}", $"{quotes[run.Size]:N0}", $"{cost.Seconds:F2} s", $"{costs[0].Seconds / cost.Seconds:F2} times",
                $"{cost.Megabytes:F0} MB", $"{cost.Megabytes * (1 << 20) / quotes[run.Size]:F1}",
            }),
        ]);

        string Folder(int size) => Path.Combine(bench.Scratch, $"market-{size}");
    }
}
