using System.Text;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Data.Writing;
using NodaTime;

namespace Anbima.IndexDsl.Feeds.Sample;

/// <summary>A made-up market with every table that the bundled indices need. The same options give the same bytes on any machine.</summary>
internal sealed class SampleMarket(SampleOptions options, BusinessDays calendar)
{
    private const string Marker = "SYNTHETIC.txt";

    public SampleOptions Options { get; } = options;

    /// <summary>The market that a run without data uses.</summary>
    public static SampleMarket Covering(LocalDate? from, LocalDate? to, BusinessDays calendar) =>
        new(SampleOptions.Covering(from, to), calendar);

    /// <summary>Whether a folder was written by <see cref="WriteTo"/>.</summary>
    public static bool IsSynthetic(string folder) => File.Exists(Path.Combine(folder, Marker));

    public MarketData ToData()
    {
        Dictionary<string, StringWriter> tables = [];
        Generate(name => tables[name] = new StringWriter());
        return tables.Aggregate(MarketData.Empty, (data, table) =>
            data.WithText(table.Key, $"sample/{table.Key}.csv", table.Value.ToString()));
    }

    /// <summary>Writes a data folder. It replaces an earlier sample, and never real data.</summary>
    public void WriteTo(string folder)
    {
        if (Directory.Exists(folder) && !IsSynthetic(folder)
            && Directory.EnumerateFiles(folder).Any(file => !Path.GetFileName(file).StartsWith('.')))
            throw new IndexDslException("F002", "this folder has files that are not a sample's",
                "give --out a new or empty folder", folder);

        using var staged = new StagedFiles();
        List<TextWriter> writers = [];
        TextWriter Open(string name)
        {
            writers.Add(new StreamWriter(staged.Create(Path.Combine(folder, name)), new UTF8Encoding(false), 1 << 16));
            return writers[^1];
        }

        Options.Check();
        Open(Marker).Write(
            "Everything in this folder is made up: bonds, issuers, agencies, rates and prices.\n" +
            $"It was written by 'indexdsl sample' with seed {Options.Seed}. " +
            $"Runs can go from {Day.Of(Options.From)} to {Day.Of(Options.To)}.\n");
        Generate(table => Open($"{table}.csv"));
        writers.ForEach(writer => writer.Dispose());
        staged.Commit();
    }

    /// <summary>Writes each table as CSV to the writer that <paramref name="open"/> gives for its name.</summary>
    public void Generate(Func<string, TextWriter> open)
    {
        Options.Check();
        var economy = new SampleEconomy(Options, calendar);
        new SampleTreasury(economy, open).Write(Options.TreasuryScale);
        new SampleDebentures(economy, open).Write(Options.Debentures);
    }
}
