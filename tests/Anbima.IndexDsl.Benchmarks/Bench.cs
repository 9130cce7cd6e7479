using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;

namespace Anbima.IndexDsl.Benchmarks;

internal sealed record Cost(double Seconds, double Megabytes);

/// <summary>Places, tools and clocks that the benchmarks share.</summary>
internal sealed class Bench : IDisposable
{
    private const string DataVariable = "INDEXDSL_REFERENCE_DATA";
    private const string EarlierCommit = "288ef2f";

    public static string Repository { get; } = FindRepository(new DirectoryInfo(AppContext.BaseDirectory));

    /// <summary>The tool as <c>dotnet build -c Release</c> leaves it.</summary>
    public static string ReleaseTool { get; } = Path.Combine(Repository, "src/Anbima.IndexDsl.Cli/bin/Release/net10.0/indexdsl");

    /// <summary>A folder that is removed at the end.</summary>
    public string Scratch { get; } = Directory.CreateTempSubdirectory("indexdsl-bench-").FullName;

    /// <summary>The tool that INDEXDSL_TOOL names, or else the checkout's, packed and installed on first use.</summary>
    public string NativeTool => field ??= Environment.GetEnvironmentVariable("INDEXDSL_TOOL") ?? Install();

    /// <summary>The tool that INDEXDSL_EARLIER_TOOL names, or else release 1.0 as a native binary, built on first use.</summary>
    public string EarlierTool => field ??= Environment.GetEnvironmentVariable("INDEXDSL_EARLIER_TOOL") ?? PublishEarlier();

    /// <summary>A path within the real data.</summary>
    public static string Reference(string relative) => Environment.GetEnvironmentVariable(DataVariable) is { } folder
        ? Path.GetFullPath(Path.Combine(folder, relative))
        : throw new InvalidOperationException($"Set {DataVariable}.");

    /// <summary>Runs a program to its end, and gives what it printed.</summary>
    public static string Execute(params string[] command)
    {
        var start = new ProcessStartInfo(command[0], command[1..]) { RedirectStandardOutput = true, RedirectStandardError = true };
        using var process = Process.Start(start)!;
        var (error, output) = (process.StandardError.ReadToEndAsync(), process.StandardOutput.ReadToEnd());
        process.WaitForExit();
        return process.ExitCode == 0
            ? output
            : throw new InvalidOperationException($"{string.Join(' ', command)}\n{output}\n{error.Result}");
    }

    /// <summary>
    /// The median time and peak memory of whole processes. They take turns, so that a busy moment falls on all alike, and in a new order
    /// each round, as a process is slowed by the state in which the one before left the memory.
    /// </summary>
    public Cost[] Processes(int rounds, params string[][] commands)
    {
        var (report, costs) = (Path.Combine(Scratch, "memory"), commands.Select(_ => new List<Cost>()).ToArray());
        var (order, random) = (Enumerable.Range(0, commands.Length).ToArray(), new Random(1));
        for (var round = 0; round < rounds; round++)
        {
            random.Shuffle(order);
            foreach (var i in order)
            {
                var seconds = Seconds(() => Execute(["/usr/bin/time", "-f", "%M", "-o", report, .. commands[i]]));
                costs[i].Add(new Cost(seconds, double.Parse(File.ReadAllText(report), CultureInfo.InvariantCulture) / 1024));
            }
        }

        return [.. costs.Select(all => new Cost(Median(all.Select(cost => cost.Seconds)), Median(all.Select(cost => cost.Megabytes))))];
    }

    /// <summary>The median seconds of work in this process, in turns, after two seconds of each to warm it up.</summary>
    public static double[] Warm(int rounds, params Action[] works)
    {
        foreach (var work in works)
        {
            for (var spent = 0.0; spent < 2;)
                spent += Seconds(work);
        }

        var times = Enumerable.Range(0, rounds).Select(_ => Array.ConvertAll(works, Seconds)).ToList();
        return [.. works.Select((_, i) => Median(times.Select(round => round[i])))];
    }

    public static double Seconds(Action work)
    {
        var start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    public static double Median(IEnumerable<double> values) => values.Order().ToList() is var sorted ? sorted[sorted.Count / 2] : 0;

    /// <summary>Prints a Markdown table whose first row is the header.</summary>
    public static void Table(params string[][] rows)
    {
        foreach (var row in rows.Take(1).Append([.. rows[0].Select(_ => "---")]).Concat(rows.Skip(1)))
            Console.WriteLine($"| {string.Join(" | ", row)} |");
    }

    public void Dispose() => Directory.Delete(Scratch, recursive: true);

    private string Install()
    {
        var (packages, folder) = (Path.Combine(Scratch, "packages"), Path.Combine(Scratch, "installed"));
        Execute("dotnet", "pack", Path.Combine(Repository, "src/Anbima.IndexDsl.Cli"), "--disable-build-servers", "-o", packages);
        Execute("dotnet", "tool", "install", "Anbima.IndexDsl.Cli", "--tool-path", folder, "--source", packages);
        return Path.Combine(folder, "indexdsl");
    }

    private string PublishEarlier()
    {
        var (clone, folder) = (Path.Combine(Scratch, "earlier-source"), Path.Combine(Scratch, "earlier"));
        Execute("git", "clone", "--quiet", Repository, clone);
        Execute("git", "-C", clone, "checkout", "--quiet", EarlierCommit);
        Execute("dotnet", "publish", Path.Combine(clone, "src/Anbima.IndexDsl.Cli"), "-r", RuntimeInformation.RuntimeIdentifier,
            "-p:PublishAot=true", "--disable-build-servers", "-o", folder);
        return Path.Combine(folder, "indexdsl");
    }

    private static string FindRepository(DirectoryInfo folder) =>
        folder.EnumerateFiles("Anbima.IndexDsl.sln").Any() ? folder.FullName : FindRepository(folder.Parent!);
}
