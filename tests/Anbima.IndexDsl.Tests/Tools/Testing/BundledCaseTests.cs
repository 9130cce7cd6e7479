using System.Collections.Concurrent;
using Anbima.IndexDsl.Reports.Messages;
using Anbima.IndexDsl.Tools.Testing;

namespace Anbima.IndexDsl.Tests.Tools.Testing;

public sealed class BundledCaseTests
{
    private static readonly string Folder = Repository.Path("methodologies");
    private static readonly ConcurrentDictionary<string, CaseFile> Files = [];

    public static TheoryData<string, string> Cases()
    {
        var cases = new TheoryData<string, string>();
        foreach (var file in CaseFinder.Find([Folder]).Select(path => Path.GetRelativePath(Folder, path)))
        {
            foreach (var test in Load(file).Cases)
                cases.Add(file, test.Name);
        }

        return cases;
    }

    public static TheoryData<string> Examples() => [.. Directory.GetDirectories(Path.Combine(Folder, "examples")).Select(Path.GetFileName)];

    [Theory]
    [MemberData(nameof(Cases))]
    public void Case_passes(string file, string name)
    {
        var failures = CaseRunner.Run(Load(file).Rules, Load(file).Cases.Single(test => test.Name == name));
        Assert.True(failures.Count == 0, string.Concat(failures.Select(DiagnosticText.Render)));
    }

    [Theory]
    [MemberData(nameof(Examples))]
    public void Example_runs_on_its_own_data_without_a_note(string name)
    {
        var example = Path.Combine(Folder, "examples", name);
        var run = Tool.Run("run", example, "--data", Path.Combine(example, "data"), "--format", "csv").Expect(0);
        Assert.Equal("", run.Error);
        Assert.InRange(Csv.Parse(run.Out).Count, 10, 200);
    }

    [Fact]
    public void The_blends_start_on_any_day_of_their_data()
    {
        var example = Path.Combine(Folder, "examples", "blend");
        var (rules, data) = (Compilation.FromFiles(example), MarketData.FromFolders(Path.Combine(example, "data")));
        foreach (var whole in rules.Run(data).Indices)
        {
            foreach (var first in whole.Levels.Skip(1))
            {
                var late = rules.Run(data, new RunOptions { From = first.Date })[whole.Name];
                Assert.Equal(whole.Levels[^1].Level / first.Level, late.Levels[^1].Level / 1000, 1e-6);
            }
        }
    }

    [Fact]
    public void TD2050_takes_under_ten_lines() =>
        Assert.InRange(File.ReadAllLines(Path.Combine(Folder, "examples", "td2050", "td2050.yaml")).Length, 1, 9);

    private static CaseFile Load(string file) => Files.GetOrAdd(file, _ => CaseFile.Load(Path.Combine(Folder, file)));
}
