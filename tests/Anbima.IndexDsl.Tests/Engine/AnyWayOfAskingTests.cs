using System.Globalization;
using System.Text.Json.Nodes;
using Anbima.IndexDsl.Core.Calendars;
using NodaTime.Text;

namespace Anbima.IndexDsl.Tests.Engine;

/// <summary>On random rule files, every way of asking for a number agrees with one full run. INDEXDSL_SEEDS=1-500 tries more.</summary>
public sealed class AnyWayOfAskingTests : IDisposable
{
    private readonly TestMarket folder = new();
    private RandomMarket market;
    private Compilation rules;
    private MarketData data;
    private Dictionary<string, List<string>> full;
    private Random random;

    public static TheoryData<int> Seeds =>
        (Environment.GetEnvironmentVariable("INDEXDSL_SEEDS") ?? "1-10").Split('-').Select(int.Parse).ToArray() is var range
            ? [.. Enumerable.Range(range[0], range[^1] - range[0] + 1)]
            : [];

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Every_way_of_asking_agrees_with_one_full_run(int seed)
    {
        (market, random) = (new RandomMarket(seed), new Random(seed));
        market.WriteTo(folder);
        (rules, data) = (folder.Compile(), MarketData.FromFolders(folder.Data));
        folder.Run("--out", folder["full"]).Expect(0);
        var result = rules.Run(data, new RunOptions { IncludePortfolios = true });
        full = Rows(result);

        // Where the data begins after an index's base, only a run that has the day after its first can tell which that is.
        var settled = result.Followed.Select(index => index.LevelRange).Where(range => range is { IsNominal: true })
            .Max(range => (range.First + 1).ToString());
        var days = market.Days.FindAll(day => string.CompareOrdinal(day, settled) >= 0);

        EachIndexAlone(new RunOptions());
        days.ForEach(Resumed);
        var middle = LocalDatePattern.Iso.Parse(days[random.Next(days.Count / 2)]).Value;
        EachIndexAlone(new RunOptions { From = middle });
        EachIndexAlone(new RunOptions { From = middle, StartFile = StartWith(full.Keys.Last(), day: null) });
        foreach (var day in days.Where(_ => random.Next(6) == 0))
            WithDataCutAfter(day);
        BeforeAHolidayIsKnown(days);
        Published(days);
        Explained();
    }

    private void EachIndexAlone(RunOptions options)
    {
        var together = OrNothing(options);
        foreach (var index in rules.Indices)
        {
            options.Indices = [index];
            Assert.Equal(together.GetValueOrDefault(index), OrNothing(options).GetValueOrDefault(index));
        }

        Dictionary<string, List<string>> OrNothing(RunOptions asked)
        {
            try
            {
                return Run(asked);
            }
            catch (IndexDslException)
            {
                return [];
            }
        }
    }

    /// <summary>A start file with one index's levels from the full run: all, or one day's.</summary>
    private string StartWith(string index, string day) => folder.Write("own.csv", string.Concat(File.ReadLines(folder["full/levels.csv"])
        .Where((line, i) => i == 0 || line.StartsWith($"{day ?? line[..10]},{index},", StringComparison.Ordinal))
        .Select(line => line + "\n")));

    private void Resumed(string day)
    {
        var alive = full.Keys.Where(index => string.CompareOrdinal(full[index][^1], day) > 0).ToList();
        if (alive.Count == 0)
            return;
        var from = LocalDatePattern.Iso.Parse(day).Value;
        var resumed = Run(new RunOptions { From = from, StartFile = folder["full/levels.csv"] });

        // An index that the full run left out is not in its output, so a reader of it may now be refused.
        Agree($"--from {day}", resumed, alive.FindAll(index => full.Count == rules.Indices.Count || resumed.ContainsKey(index)), from: day);

        // With one index's own levels, or just one of them, the rest comes from the base dates. Without those it may be refused.
        var index = alive[random.Next(alive.Count)];
        var isBrief = !market.HasEarlyBases && random.Next(2) == 0;
        var start = StartWith(index, isBrief ? day : null);
        try
        {
            var rows = Run(new RunOptions { Indices = [index], From = from, StartFile = start });
            if (!isBrief)
                Agree($"--from {day} with the levels of {index}", rows, [index], from: day);
            else
                Assert.Equal(0, Levels(full[index], day).Zip(Levels(rows[index], day), (a, b) => a / b - 1).MaxBy(Math.Abs), 1e-4);
        }
        catch (IndexDslException refusal) when (market.HasEarlyBases)
        {
            Assert.Contains("--start", refusal.Diagnostics[0].Help);
        }
    }

    private void WithDataCutAfter(string day)
    {
        using var shorter = new TestMarket();
        market.WriteTo(shorter, until: day);
        var cut = MarketData.FromFolders(shorter.Data);
        if (Begun(day) is [_, ..] begun)
            Agree($"data up to {day}", Rows(rules.Run(cut, new RunOptions { Indices = begun, IncludePortfolios = true })), begun, to: day);
    }

    private void BeforeAHolidayIsKnown(List<string> days)
    {
        if (days.FindLast(day => string.CompareOrdinal(day, market.Announced) < 0) is not { } eve || Begun(eve) is not [_, ..] begun)
            return;
        var options = new RunOptions { Indices = begun, To = LocalDatePattern.Iso.Parse(eve).Value, IncludePortfolios = true };
        Agree("without the holiday", Rows(Compilation.FromText(market.Rules(withHoliday: false)).Run(data, options)), begun, to: eve);
    }

    private void Published(List<string> days)
    {
        var first = days[random.Next(Math.Min(days.Count, 12))];
        var indices = full.Keys.Where((_, i) => i == full.Count - 1 || random.Next(2) == 0).ToList();
        string[] ledger = ["--ledger", folder["ledger.db"]], named = [.. indices.SelectMany(index => new[] { "--index", index })];
        var stride = random.Next(4) == 0 ? 1 : 5;
        foreach (var day in days.SkipWhile(day => day != first).Where((day, i) => i == 0 || day == days[^1] || random.Next(stride) == 0))
            Tool.Run(["publish", .. folder.Inputs, .. ledger, .. day == first ? named : [], "--date", day]).Expect(0);

        foreach (var (table, option) in (ReadOnlySpan<(string, string[])>)[("levels", []), ("portfolios", ["--portfolios"])])
        {
            var expected = Csv.Read(folder[$"full/{table}.csv"]).Where(row => indices.Contains(row["index"]));
            Assert.Equal(Cells(expected), Cells(Csv.Parse(Tool.Run(["ledger", "export", .. ledger, .. option]).Expect(0).Out)));
        }

        Tool.Run(["ledger", "audit", .. ledger]).Expect(0);

        static IEnumerable<string> Cells(IEnumerable<Dictionary<string, string>> rows) => rows.Select(row => string.Join(' ',
            row.Where(cell => cell.Value != "").OrderBy(cell => cell.Key, StringComparer.Ordinal))).Order(StringComparer.Ordinal);
    }

    private void Explained()
    {
        var (levels, members) = (Csv.Read(folder["full/levels.csv"]), Csv.Read(folder["full/portfolios.csv"]));
        foreach (var start in (string[][])[[], ["--start", folder["full/levels.csv"]]])
        {
            var row = levels[^random.Next(1, levels.Count / 2)];
            Assert.Equal(row.Number("level"), (double)Explain(row, start)["level"]);
            if (members.Count > 0 && members[^random.Next(1, members.Count / 2 + 1)] is var member)
            {
                var tree = Explain(member, [.. start, "--id", member["id"], "--value", "weight"])["value"];
                Assert.Equal(member.Number("weight"), (double)tree["value"], 1e-12);
            }
        }

        JsonNode Explain(Dictionary<string, string> row, string[] more) => JsonNode.Parse(Tool.Run(
            ["explain", .. folder.Inputs, "--index", row["index"], "--date", row["date"], "--format", "json", .. more]).Expect(0).Out);
    }

    private List<string> Begun(string day) => [.. full.Keys.Where(index => string.CompareOrdinal(full[index][0][..10], day) <= 0)];

    private Dictionary<string, List<string>> Run(RunOptions options)
    {
        options.IncludePortfolios = true;
        return Rows(rules.Run(data, options));
    }

    private void Agree(string how, Dictionary<string, List<string>> rows, List<string> indices, string from = "0", string to = "9")
    {
        foreach (var index in indices)
        {
            var expected = full[index].FindAll(row => string.CompareOrdinal(row, from) > 0 && string.CompareOrdinal(row[..10], to) <= 0);
            var (want, got) = expected.Append("the end").Zip(rows.GetValueOrDefault(index, []).Append("the end"))
                .FirstOrDefault(pair => pair.First != pair.Second);
            Assert.True(want == got, $"{index}, {how}:\nfull  {want}\nasked {got}\n{market.Rules().Split("indices:")[1]}");
        }
    }

    private static IEnumerable<double> Levels(List<string> rows, string from) =>
        rows.Where(row => string.CompareOrdinal(row, from) > 0)
            .Select(row => double.Parse(row.Split(' ')[1], CultureInfo.InvariantCulture));

    /// <summary>For each index and day: the date, the level, the statistics, and the portfolio after the close.</summary>
    private static Dictionary<string, List<string>> Rows(RunResult result) => result.Indices.ToDictionary(index => index.Name, index =>
    {
        var portfolios = index.Portfolios.ToLookup(member => member.Date,
            member => FormattableString.Invariant($"{member.Id}={(float)member.MarketQuantity}/{(float)member.Quantity}"));
        var last = "";
        return index.Levels.Select(day =>
        {
            var isLast = Day.Of(day.Date) == index.EndedOn;
            last = isLast ? "" : portfolios.Contains(day.Date) ? string.Join(' ', portfolios[day.Date]) : last;
            var statistics = day.Statistics.Select(figure => FormattableString.Invariant($"{figure.Key}={figure.Value}"));
            return FormattableString.Invariant($"{day.Date:uuuu-MM-dd} {day.Level:R} {string.Join(' ', statistics)} {last}");
        }).ToList();
    });
}
