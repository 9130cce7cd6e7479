using System.Globalization;
using System.Text.RegularExpressions;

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
        var costs = bench.Processes(151,
            ["/usr/bin/python3", Bench.Reference("../peers/ima_numpy.py"), from, to, start, peer, data],
            Command(bench.NativeTool, "installed"),
            Command(bench.EarlierTool, "earlier"),
            Command(bench.NativeTool, "with", CopyOfRules(bench, withAlerts: true)),
            Command(bench.NativeTool, "without", CopyOfRules(bench, withAlerts: false)));

        if (((string[])["earlier", "with", "without"]).Any(name => !Read(Levels(name)).SequenceEqual(Read(Levels("installed")))))
            throw new InvalidOperationException("The runs' levels differ.");
        var (ours, theirs) = (Read(Levels("installed")), Read(peer));
        string[] names = ["NumPy script", "The installed tool", "Release 1.0, native", "A copy of the rules", "That copy without alerts"];
        Bench.Table([
            ["Program", "Time", "Times as fast", "Peak memory"],
            .. names.Zip(costs, (name, cost) =>
                new[] { name, $"{cost.Seconds * 1000:F0} ms", $"{costs[0].Seconds / cost.Seconds:F1}", $"{cost.Megabytes:F0} MB" }),
        ]);
        Console.WriteLine($"\nAlerts add {costs[3].Seconds / costs[4].Seconds - 1:P0}.");
        var gap = theirs.Max(row => Math.Abs(row.Value - ours[row.Key]));
        Console.WriteLine($"\n{theirs.Count:N0} levels; the largest difference from the script's is {gap:F6}.");

        string Levels(string name) => Path.Combine(bench.Scratch, name, "levels.csv");

        string[] Command(string tool, string name, params string[] rules) =>
        [
            tool, "run", .. rules, "--data", data, "--start", start, "--from", from, "--to", to, "--out", Path.Combine(bench.Scratch, name),
            .. Indices.SelectMany(index => new[] { "--index", index }),
        ];
    }

    private static string[] CopyOfRules(Bench bench, bool withAlerts)
    {
        var (source, copy) = (Path.Combine(Bench.Repository, "methodologies"), Path.Combine(bench.Scratch, $"rules-{withAlerts}"));
        Directory.CreateDirectory(Path.Combine(copy, "lib"));
        string[] roots = ["ima.yaml", "pmr-floor.yaml"];
        foreach (var name in Directory.GetFiles(Path.Combine(source, "lib")).Select(path => $"lib/{Path.GetFileName(path)}").Concat(roots))
        {
            var text = File.ReadAllText(Path.Combine(source, name));
            File.WriteAllText(Path.Combine(copy, name), withAlerts ? text
                : Regex.Replace(text, @"(?m)^    alerts:.*\n(^(      .*)?\n)*", ""));
        }

        return Array.ConvertAll(roots, name => Path.Combine(copy, name));
    }

    private static Dictionary<(string, string), double> Read(string path) => File.ReadLines(path).Skip(1).Select(line => line.Split(','))
        .ToDictionary(cells => (cells[0], cells[1]), cells => double.Parse(cells[2], CultureInfo.InvariantCulture));
}
