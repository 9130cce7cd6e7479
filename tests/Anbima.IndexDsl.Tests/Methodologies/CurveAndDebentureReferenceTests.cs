using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Data.Start;
using Anbima.IndexDsl.Engine;

namespace Anbima.IndexDsl.Tests.Methodologies;

/// <summary>IDkA and IDA against ANBIMA's published numbers.</summary>
public class CurveAndDebentureReferenceTests
{
    [ReferenceFact]
    public void Each_IDkA_level_return_and_volatility_follows_exactly_from_the_day_before()
    {
        var (compilation, data) = (Compilation.FromFiles("idka"), new Dataset(MarketData.FromFolders(ReferenceData.Path("idka"))));
        var history = StartSource.OfFile(ReferenceData.Path("published/idka.csv")).Read(ReadOptions.Default);
        var rows = Csv.Read(ReferenceData.Path("published/idka_volatility.csv"));
        Assert.Equal(372, rows.Count);
        foreach (var day in rows.GroupBy(row => Day.TryParse(row["date"], out var number) ? number : default))
        {
            var before = compilation.Plan.Indices[0].Calendar.Actual.Add(day.Key, -1);
            var request = new RunRequest { From = before.ToDate(), To = day.Key.ToDate(), Start = StartSource.Of(history) };
            var result = IndexEngine.Run(compilation.Plan, data, request);
            foreach (var row in day)
            {
                var computed = result[row["index"]].Levels[^1];
                Assert.Equal(
                    (row.Number("level"), row.Number("return_day"), row.Number("volatility")),
                    (computed.Level, computed.Statistics["return_day"], computed.Statistics["volatility"]));
            }
        }
    }

    [ReferenceFact]
    public void The_fixed_rate_IDkA_follow_exactly_from_curve_parameters()
    {
        var rows = Run("idka", "2026-07-08").FindAll(pair => pair.Computed["date"] == "2026-07-09");

        Assert.Equal(5, rows.Count);
        Assert.All(rows, pair => Assert.Equal(pair.Published["level"], pair.Computed["level"]));
    }

    [ReferenceFact]
    public void IDA_returns_are_as_close_as_the_data_allows()
    {
        var rows = Run("ida", "2026-06-01", "debentures").FindAll(pair => pair.Computed["date"] != "2026-06-01");

        Assert.Equal(5 * 8, rows.Count);
        Assert.All(rows, pair => Assert.Equal(
            pair.Published.Number("return_day"), pair.Computed.Number("return_day"),
            pair.Computed["index"].Contains("ex-Infra", StringComparison.Ordinal) ? 0.0001 : 0.015));
    }

    [ReferenceFact]
    public void An_IDA_run_that_starts_after_payments_has_the_portfolio_that_they_left()
    {
        using var folder = new TempFolder();
        string[] run = ["run", "ida", "--data", ReferenceData.Path("debentures"), "--format", "csv"];
        var whole = Tool.Run([.. run, "--from", "2026-06-01"]).Expect(0).Out;
        var late = Csv.Parse(Tool.Run([.. run, "--from", "2026-06-08", "--start", folder.Write("start.csv", whole)]).Expect(0).Out);

        Assert.Equal(25, late.Count);
        Assert.All(late.Zip(Csv.Parse(whole).TakeLast(25)),
            pair => Assert.Equal(pair.Second.Number("level"), pair.First.Number("level"), 0.0000021));
    }

    private static List<(Dictionary<string, string> Computed, Dictionary<string, string> Published)> Run(
        string family, string from, string folder = null)
    {
        var file = ReferenceData.Path($"published/{family}.csv");
        var published = Csv.Read(file).ToDictionary(row => (row["index"], row["date"]));
        var run = Tool.Run("run", "--data", ReferenceData.Path(folder ?? family), "--start", file, "--from", from, "--format", "csv");
        return Csv.Parse(run.Expect(0).Out).ConvertAll(row => (row, published[(row["index"], row["date"])]));
    }
}
