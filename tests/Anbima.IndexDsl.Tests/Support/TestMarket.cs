using Anbima.IndexDsl.Feeds.Sample;
using NodaTime;

namespace Anbima.IndexDsl.Tests.Support;

/// <summary>A few months of the sample market on disk, for tests that alter it.</summary>
internal sealed class SampleFolder : IDisposable
{
    public static readonly Compilation Rules = Compilation.Bundled();

    private readonly SampleOptions options;

    public SampleFolder(int seed = 1, int debentures = 80, int months = 4)
    {
        var from = new LocalDate(2024, 4, 10);
        options = new SampleOptions { Seed = seed, From = from, To = from.PlusMonths(months), Debentures = debentures };
        new SampleMarket(options, Rules.Plan.Indices[0].Calendar.Actual).WriteTo(Data);
    }

    public TempFolder Folder { get; } = new();

    public string Data => Folder["data"];

    public string[] Tables => Array.ConvertAll(Directory.GetFiles(Data, "*.csv"), Path.GetFileNameWithoutExtension);

    public RunResult Run(params string[] indices) =>
        Rules.Run(MarketData.FromFolders(Data), new RunOptions { From = options.From, Indices = indices, IncludePortfolios = true });

    public Outcome Tool(params string[] more) => IndexDsl.Tests.Support.Tool.Run(["run", "--data", Data, "--from", "2024-04-10", .. more]);

    public string Header(string table) => File.ReadLines(Path.Combine(Data, table + ".csv")).First();

    public List<Dictionary<string, string>> Read(string table) => Csv.Read(Path.Combine(Data, table + ".csv"));

    /// <summary>Rewrites a table's rows, and keeps its header.</summary>
    public void Rewrite(string table, Func<string[], IEnumerable<string>> rows)
    {
        var lines = File.ReadAllLines(Path.Combine(Data, table + ".csv"));
        File.WriteAllLines(Path.Combine(Data, table + ".csv"), [lines[0], .. rows(lines[1..])]);
    }

    public void Dispose() => Folder.Dispose();
}
