using System.Globalization;
using NodaTime;

namespace Anbima.IndexDsl.Tests.Support;

/// <summary>
/// A made-up market in a folder of its own: tables under <see cref="Data"/> and, unless the bundled ones serve, a rule file.
/// </summary>
internal class TestMarket : TempFolder
{
    public static readonly Compilation Bundled = Compilation.Bundled();

    public string Data => this["data"];

    /// <summary>The rule file; null for the bundled rules.</summary>
    public string Rules { get; private set; }

    /// <summary>The first day of <see cref="Run"/> and <see cref="Compute"/>; null leaves it to the engine.</summary>
    public LocalDate? From { get; private set; }

    /// <summary>The words that give a command the rules and the data.</summary>
    public string[] Inputs => Rules is null ? ["--data", Data] : [Rules, "--data", Data];

    public string[] Tables => Array.ConvertAll(Directory.GetFiles(Data, "*.csv"), Path.GetFileNameWithoutExtension);

    /// <summary>Some months of the sample market, with runs from 10 April 2024.</summary>
    public static TestMarket Sample(int seed = 1, int debentures = 80, int months = 4)
    {
        var from = new LocalDate(2024, 4, 10);
        return new TestMarket { From = from }
            .WithSample(Iso(from), Iso(from.PlusMonths(months)), "--seed", $"{seed}", "--debentures", $"{debentures}");
    }

    /// <summary>Mondays to Fridays, both ends included, as tables have them.</summary>
    public static List<string> Weekdays(string first, string last) =>
    [
        .. Enumerable.Range(0, Period.DaysBetween(Date(first), Date(last)) + 1).Select(Date(first).PlusDays)
            .Where(day => day.DayOfWeek < IsoDayOfWeek.Saturday).Select(Iso),
    ];

    public static LocalDate Date(string text) => LocalDate.FromDateOnly(DateOnly.Parse(text, CultureInfo.InvariantCulture));

    public TestMarket WithRules(string text, string name = "rules.yaml")
    {
        Rules = Write(name, text);
        return this;
    }

    /// <summary>Writes a table, in the place of any of that name.</summary>
    public TestMarket WithTable(string name, string header, params IEnumerable<string> rows)
    {
        WriteData($"{name}.csv", string.Concat(rows.Prepend(header).Select(line => line + "\n")));
        return this;
    }

    /// <summary>A table with a row for each day and id, by day.</summary>
    /// <param name="columns">Those after <c>date</c> and <c>id</c>.</param>
    /// <param name="cells">Gives their cells for a day and id, or null for no row.</param>
    public TestMarket WithQuotes(string name, string columns, IEnumerable<string> days, string[] ids, Func<string, string, string> cells) =>
        WithTable(name, $"date,id,{columns}",
            from day in days from id in ids let row = cells(day, id) where row is not null select $"{day},{id},{row}");

    /// <summary>The tables that <c>indexdsl sample</c> writes for these days.</summary>
    public TestMarket WithSample(string from, string to, params string[] options)
    {
        Tool.Run(["sample", "--out", Data, "--from", from, "--to", to, .. options]).Expect(0);
        return this;
    }

    /// <summary>Puts any text in a file of the data folder, and gives its path.</summary>
    public string WriteData(string file, string text) => Write(DataFile(file), text);

    public string DataFile(string file) => Path.Combine(Data, file);

    public string Header(string table) => File.ReadLines(DataFile($"{table}.csv")).First();

    public List<Dictionary<string, string>> Read(string table) => Csv.Read(DataFile($"{table}.csv"));

    /// <summary>Rewrites a table's rows, and keeps its header.</summary>
    public void Rewrite(string table, Func<string[], IEnumerable<string>> rows) =>
        WithTable(table, Header(table), rows(File.ReadAllLines(DataFile($"{table}.csv"))[1..]));

    public void DropRows(string table, Func<string, bool> isDropped) => Rewrite(table, rows => rows.Where(row => !isDropped(row)));

    public Compilation Compile() => Rules is null ? Bundled : Compilation.FromFiles(Rules);

    /// <summary>Runs <c>indexdsl run</c> on the market.</summary>
    public Outcome Run(params string[] more) =>
        Tool.Run(["run", .. Inputs, .. From is { } from ? ["--from", Iso(from)] : (string[])[], .. more]);

    /// <summary>Computes indices through the library, with their portfolios.</summary>
    public RunResult Compute(params string[] indices) =>
        Compile().Run(MarketData.FromFolders(Data), new RunOptions { From = From, Indices = indices, IncludePortfolios = true });

    private static string Iso(LocalDate day) => day.ToString("uuuu-MM-dd", CultureInfo.InvariantCulture);
}
