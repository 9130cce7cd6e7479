using System.Globalization;

namespace Anbima.IndexDsl.Benchmarks;

/// <summary>
/// Five years of eleven IMA indices with statistics, as whole processes, beside a NumPy script that has the rules wired in.
/// </summary>
internal static class FamilyBenchmark
{
    private static readonly string[] Indices =
        ["IRF-M", "IRF-M 1", "IRF-M 1+", "IRF-M P2", "IMA-B", "IMA-B 5", "IMA-B 5+", "IMA-B 5 P2", "IMA-S", "IMA-Geral", "IMA-Geral ex-C"];

    public static void Run(Bench bench)
    {
        var (data, start, from, to) = (Bench.Reference("treasury"), Bench.Reference("published/ima.csv"), "2020-02-03", "2025-04-01");
        var peer = Path.Combine(bench.Scratch, "numpy.csv");
        var costs = bench.Processes(15,
            ["/usr/bin/python3", Bench.Reference("../peers/ima_numpy.py"), from, to, start, peer, data],
            Command(Bench.ReleaseTool, "release"),
            Command(bench.NativeTool, "native"));

        if (File.ReadAllText(Levels("release")) != File.ReadAllText(Levels("native")))
            throw new InvalidOperationException("The native binary's levels.csv differs from the Release build's.");
        var (ours, theirs) = (Read(Levels("native")), Read(peer));
        string[] names = ["NumPy script", "Release build", "Native binary"];
        Bench.Table([
            ["Program", "Time", "Times as fast", "Peak memory"],
            .. names.Zip(costs, (name, cost) =>
                new[] { name, $"{cost.Seconds * 1000:F0} ms", $"{costs[0].Seconds / cost.Seconds:F1}", $"{cost.Megabytes:F0} MB" }),
        ]);
        var gap = theirs.Max(row => Math.Abs(row.Value - ours[row.Key]));
        Console.WriteLine($"\n{theirs.Count:N0} levels; the largest difference from the script's is {gap:F6}.");

        string Levels(string name) => Path.Combine(bench.Scratch, name, "levels.csv");

        string[] Command(string tool, string name) =>
        [
            tool, "run", "--data", data, "--start", start, "--from", from, "--to", to, "--out", Path.Combine(bench.Scratch, name),
            .. Indices.SelectMany(index => new[] { "--index", index }),
        ];
    }

    private static Dictionary<(string, string), double> Read(string path) => File.ReadLines(path).Skip(1).Select(line => line.Split(','))
        .ToDictionary(cells => (cells[0], cells[1]), cells => double.Parse(cells[2], CultureInfo.InvariantCulture));
}
