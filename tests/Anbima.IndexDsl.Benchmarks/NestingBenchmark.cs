namespace Anbima.IndexDsl.Benchmarks;

/// <summary>The example with the most aggregates inside windows, on 60 shares and on ten copies of each, as whole processes.</summary>
internal static class NestingBenchmark
{
    public static void Run(Bench bench)
    {
        var rules = Path.Combine(Bench.Repository, "methodologies/examples/liquid-shares");
        var (few, many) = (Bench.Reference("../indices/liquid-shares/data"), Path.Combine(bench.Scratch, "many-shares"));
        Directory.CreateDirectory(many);
        foreach (var (table, names) in (ReadOnlySpan<(string, int[])>)[("shares.csv", [0, 1]), ("trading.csv", [1])])
        {
            var lines = File.ReadAllLines(Path.Combine(few, table));
            var copies = Enumerable.Range(0, 10).SelectMany(copy => lines.Skip(1).Select(line =>
                string.Join(',', line.Split(',').Select((cell, i) => names.Contains(i) ? $"{cell}-{copy}" : cell))));
            File.WriteAllLines(Path.Combine(many, table), copies.Prepend(lines[0]));
        }

        var costs = bench.Processes(5, [bench.NativeTool, "run", rules, "--data", few], [bench.NativeTool, "run", rules, "--data", many]);
        Bench.Table([
            ["Shares", "Time", "Times the first", "Peak memory"],
            .. costs.Select((cost, i) => new[]
            {
                i == 0 ? "60" : "600", $"{cost.Seconds * 1000:F0} ms", $"{cost.Seconds / costs[0].Seconds:F1}", $"{cost.Megabytes:F0} MB",
            }),
        ]);
    }
}
