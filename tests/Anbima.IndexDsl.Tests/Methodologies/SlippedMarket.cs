using System.Globalization;
using Anbima.IndexDsl.Engine.Results;

namespace Anbima.IndexDsl.Tests.Methodologies;

/// <summary>The tables of some folders over a few weeks, held as text so that a slip can be put into them.</summary>
internal sealed class SlippedMarket
{
    private static readonly string[] Daily = ["bond_quotes", "debenture_quotes", "curves", "vna", "ipca_month"];

    private readonly Dictionary<string, List<string[]>> tables = [];
    private readonly string[] indices;

    public SlippedMarket(string from, string to, string[] indices, params string[] folders)
    {
        (From, To, this.indices) = (from, to, indices);
        var earliest = DateOnly.Parse(from, CultureInfo.InvariantCulture).AddDays(-45).ToString("O", CultureInfo.InvariantCulture);
        foreach (var file in folders.SelectMany(folder => Directory.GetFiles(folder, "*.csv")))
        {
            var name = Path.GetFileNameWithoutExtension(file);
            tables[name] = [.. File.ReadLines(file).Select(line => line.Split(','))
                .Where((row, i) => i == 0 || !Daily.Contains(name) || IsWithin(row[0], earliest, to))];
        }
    }

    private SlippedMarket(SlippedMarket clean)
    {
        (From, To, indices) = (clean.From, clean.To, clean.indices);
        tables = clean.tables.ToDictionary(table => table.Key, table => table.Value.ConvertAll(row => (string[])row.Clone()));
    }

    public string From { get; }

    public string To { get; }

    /// <summary>Changes a file's text as it is written.</summary>
    public Func<string, string, string> Spoil { get; set; } = (_, text) => text;

    public List<string[]> this[string table]
    {
        get => tables[table];
        set => tables[table] = value;
    }

    public static bool IsWithin(string date, string first, string last) =>
        string.CompareOrdinal(date, first) >= 0 && string.CompareOrdinal(date, last) <= 0;

    public static void Scale(string[] row, int column, decimal factor) => row[column] =
        (decimal.Parse(row[column], NumberStyles.Float, CultureInfo.InvariantCulture) * factor).ToString(CultureInfo.InvariantCulture);

    public SlippedMarket Copy() => new(this);

    public int Column(string table, string name) => Array.IndexOf(tables[table][0], name);

    /// <summary>The rows of a dated table within the run's days.</summary>
    public List<string[]> InRun(string table) => tables[table].FindAll(row => IsWithin(row[0], From, To));

    public RunResult Run()
    {
        using var market = new TestMarket();
        foreach (var (name, rows) in tables)
            market.WriteData($"{name}.csv", Spoil(name, string.Concat(rows.Select(row => string.Join(',', row) + "\n"))));
        var options = new RunOptions { From = TestMarket.Date(From), To = TestMarket.Date(To), Indices = indices };
        return TestMarket.Bundled.Run(MarketData.FromFolders(market.Data), options);
    }

    /// <summary>All that a run told, without the values, which a slip elsewhere may move.</summary>
    public static HashSet<string> Told(RunResult run) =>
    [
        .. run.Alerts.Raised.Select(alert => $"{alert.Day} {alert.Subject} {alert.Name} {alert.Severity}"),
        .. run.Notes.Where(note => !AlertSummaries.IsSummary(note)).Select(note => note.Message),
    ];

    /// <summary>The most that any level of one run is off the other's, in basis points.</summary>
    public static double Gap(RunResult clean, RunResult slipped) => 10_000 * clean.Indices.Max(index =>
        index.Levels.Zip(slipped[index.Name].Levels, (right, wrong) => Math.Abs(wrong.Level / right.Level - 1)).Max());
}
