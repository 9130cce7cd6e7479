using System.Diagnostics;
using System.Globalization;
using Anbima.IndexDsl.Ledger.Storage;
using Xunit.Abstractions;

namespace Anbima.IndexDsl.Tests.Ledger;

/// <summary>The real process, killed, starved of space, or run twice at once. INDEXDSL_KILLS says how many times to kill it.</summary>
public sealed class DurabilityTests(ITestOutputHelper output) : IDisposable
{
    private static readonly string Program = Path.Combine(AppContext.BaseDirectory, "indexdsl.dll");

    private readonly Desk desk = new();

    public void Dispose() => desk.Dispose();

    // Most of the process's life is before its first write, so the clock starts when the journal, or a new ledger's draft, appears.
    [Fact]
    public void A_killed_call_is_whole_or_absent()
    {
        var kills = int.Parse(Environment.GetEnvironmentVariable("INDEXDSL_KILLS") ?? "3", CultureInfo.InvariantCulture);
        var random = new Random(7);
        desk.Quote("2024-07-01", 105);
        desk.Publish("2024-06-05").Expect(0);
        var (start, before) = (File.ReadAllBytes(desk.Ledger), desk.Export());
        var writing = Kill(desk.Ledger + "-journal", after: null);
        var (after, whole) = (desk.Export(), 0);
        Assert.NotEqual(before, after);

        for (var i = 0; i < kills; i++)
        {
            var isFirst = i % 4 == 2;
            File.Delete(desk.Ledger);
            if (!isFirst)
                File.WriteAllBytes(desk.Ledger, start);
            var signOfWriting = isFirst ? desk[".ledger.db.draft"] : desk.Ledger + "-journal";
            Kill(signOfWriting, writing * random.NextDouble() * (isFirst ? 0.3 : 1.3));
            var found = isFirst && !File.Exists(desk.Ledger) ? before : desk.Export();
            Assert.Contains(found, new[] { before, after });
            whole += found == after ? 1 : 0;

            desk.Publish("2024-08-02").Expect(0);
            Assert.Equal(after, desk.Export());
            desk.Audit().Expect(0);
            File.Delete(desk.Ledger + "-journal");
        }

        output.WriteLine($"{kills} kills: {whole} whole, {kills - whole} absent");
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_call_that_runs_out_of_space_leaves_nothing(bool isFirst)
    {
        if (OperatingSystem.IsWindows())
            return;
        if (!isFirst)
            desk.Publish("2024-06-05").Expect(0);
        var kilobytes = isFirst ? 40 : new FileInfo(desk.Ledger).Length / 1024 + 4;
        var outcome =
            desk.Untouched(() => Finish(Start(["bash", "-c", $"trap '' XFSZ; ulimit -f {kilobytes}; exec \"$@\"", "-", "dotnet", Program,
                .. desk.Publishing("2024-08-02")])));
        Assert.Contains("L004", outcome.Expect(2).Error);
        desk.Publish("2024-08-02").Expect(0);
        desk.Audit().Expect(0);
    }

    [Fact]
    public void Of_two_publishers_one_waits_or_is_refused()
    {
        foreach (var (day, calls) in new[] { ("2024-06-28", 1L), ("2024-08-02", 2L) })
        {
            Process[] both = [Start(["dotnet", Program, .. desk.Publishing(day)]), Start(["dotnet", Program, .. desk.Publishing(day)])];
            var outcomes = Array.ConvertAll(both, Finish);
            Assert.Single(outcomes, outcome => outcome.Out.Contains("is written"));
            Assert.All(outcomes, outcome =>
                Assert.True(outcome.Exit == 0 || (calls == 1 && outcome.Exit == 2 && outcome.Error.Contains("L003")), outcome.Error));
            Assert.Equal(calls, desk.Sql("SELECT count(*) FROM calls"));
        }

        desk.Audit().Expect(0);
        var impatient = new LedgerFile(desk.Ledger) { Patience = 1 };
        var refusal =
            Assert.Throws<IndexDslException>(() => impatient.Write(false, _ => impatient.Write(false, _ => 0, _ => true), _ => true));
        Assert.Equal("L003", refusal.Diagnostics[0].Code);
    }

    private static Process Start(string[] command) => Process.Start(new ProcessStartInfo(command[0], command[1..])
    {
        RedirectStandardOutput = true,
        RedirectStandardError = true,

        // The runtime maps its code through a large file of its own, which a limit on files would refuse.
        Environment = { ["DOTNET_EnableWriteXorExecute"] = "0", ["DOTNET_EnableDiagnostics"] = "0" },
    });

    private static Outcome Finish(Process process)
    {
        using (process)
        {
            process.WaitForExit();
            return new Outcome(process.ExitCode, process.StandardOutput.ReadToEnd(), process.StandardError.ReadToEnd());
        }
    }

    /// <summary>Kills a publisher some time after a file appears, and gives how long the file had been there.</summary>
    private TimeSpan Kill(string file, TimeSpan? after)
    {
        var (process, isNew) = (Start(["dotnet", Program, .. desk.Publishing("2024-08-02")]), !File.Exists(desk.Ledger));
        while (!process.HasExited && !File.Exists(file) && !(isNew && File.Exists(desk.Ledger)))
            Thread.Sleep(1);
        var clock = Stopwatch.StartNew();
        while (!process.HasExited && (after is null ? File.Exists(file) : clock.Elapsed < after))
            Thread.Sleep(1);
        clock.Stop();
        process.Kill();
        Finish(process);
        return clock.Elapsed;
    }
}
