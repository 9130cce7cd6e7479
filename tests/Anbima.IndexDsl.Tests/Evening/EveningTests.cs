using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Tests.Feeds;
using Anbima.IndexDsl.Tests.Feeds.Sources;
using NodaTime;
using static Anbima.IndexDsl.Tests.Evening.TrueMarket;

namespace Anbima.IndexDsl.Tests.Evening;

/// <summary>
/// The manual's routine from an empty folder. In 2025 IRF-M, IMA-S and IDA rebalance on 3 February and, after Carnival, 5 March;
/// IMA-B on 17 February and 17 March; TD2060 on 17 February.
/// </summary>
public sealed class EveningTests : IClassFixture<TrueMarket>, IDisposable
{
    private readonly TrueMarket market;
    private readonly StandInSources sources;
    private readonly LoopbackServer server = new();

    public EveningTests(TrueMarket market)
    {
        (this.market, sources) = (market, new StandInSources(market));
        server.Otherwise = sources.Answer;
    }

    public void Dispose() => server.Dispose();

    [UnixFact]
    public void Forty_evenings_give_every_index_its_true_returns()
    {
        using var script = Script();
        Dictionary<string, string> joined = [];

        // The machine is off on the day after IMA-B's cut-off, when its quantities come out, and on the cut-off of IRF-M and IDA.
        var evenings = Weekdays("2025-01-27", "2025-03-25").Except([DayOf("2025-02-13"), DayOf("2025-02-26")]).ToList();
        foreach (var day in evenings)
        {
            server.Forget();
            var (isWrong, isDown) = (day == DayOf("2025-02-11"), $"{day}" is "2025-03-11" or "2025-03-12");
            if (isWrong)
                server.Serve("ms250211", Reply.File(WithOneWrongPrice(day)));
            if (isDown)
                server.Serve("merc-sec-debentures", new Reply(503));

            var outcome = Evening(script, day).Expect(isWrong || isDown ? 1 : 0);

            Assert.Equal(day == DayOf("2025-02-12"),
                outcome.Error.Contains("the earlier copy is ms250211.txt.1.old", StringComparison.Ordinal));
            Assert.DoesNotMatch("L104: (vertices|bond_quantities)", outcome.Error);
            foreach (var index in market.Indices.Where(index => outcome.Out.Contains($"\n{index}  ", StringComparison.Ordinal)))
                joined.TryAdd(index, $"{day}");
            if (isDown)
                Assert.All(Ledger(script), index => Assert.Equal(IsIda(index.Key) ? DayOf("2025-03-10") : day, index.Last().Day));
        }

        // A floor needs the rates of its cut-off, and TD2060 that day's quantity. IDA's new portfolio is out two evenings later.
        Assert.Equal(40, evenings.Count);
        Assert.Equal(market.Indices.ToDictionary(index => index, index => index switch
        {
            "IRF-M P2" or "IRF-M P3" => "2025-02-03",
            "IMA-B 5 P2" or "TD2060" => "2025-02-17",
            _ => IsIda(index) ? "2025-02-05" : "2025-01-27",
        }), joined);
        AssertTrue(script, market.Indices, DayOf("2025-03-25"));
        Tool.Run("ledger", "audit", "--ledger", Path.Combine(script.Folder, "backups/indices-2025-03-25.db")).Expect(0);
    }

    [UnixFact]
    public void Evenings_that_cannot_be_made_up_stop_the_routine()
    {
        using var script = Script();
        Evening(script, DayOf("2025-02-05")).Expect(0);

        var outcome = Evening(script, DayOf("2025-02-18")).Expect(1);

        // The portal's six days reach back to the 11th.
        Assert.Matches("L016: .*IMA-B.* stopped before 2025-02-06: there are no quotes at all on 2025-02-06 in bond_quotes", outcome.Error);
        Assert.Contains("fetch --from 2025-02-06", outcome.Error, StringComparison.Ordinal);
        Assert.Equal(DayOf("2025-02-05"), Ledger(script)["IMA-B"].Last().Day);
    }

    [UnixFact]
    public void A_rebalancing_waits_for_the_quantities_of_its_cut_off()
    {
        using var script = Script();
        server.Serve("Dt_Ref_Ver=20250117&Dt_Ref=12%2F02", new Reply(404));
        Evening(script, DayOf("2025-02-14")).Expect(0);

        var outcome = Evening(script, DayOf("2025-02-17")).Expect(1);

        Assert.Matches("L016: .*IMA-B.* stopped before 2025-02-17: .* lacks the market quantities of 2025-02-12", outcome.Error);
        Assert.Equal((DayOf("2025-02-14"), DayOf("2025-02-17")),
            (Ledger(script)["IMA-Geral"].Last().Day, Ledger(script)["IRF-M"].Last().Day));
        string[] plain =
            ["publish", "--ledger", Path.Combine(script.Folder, "indices.db"), "--data", Path.Combine(script.Folder, "market")];
        Assert.Contains("L015", Tool.Run([.. plain, "--date", "2025-02-17"]).Expect(1).Error, StringComparison.Ordinal);

        // The next ima_completo shows the new portfolio, and with it those quantities.
        Evening(script, DayOf("2025-02-18")).Expect(0);
        AssertTrue(script, ["IMA-B", "IMA-B 5+", "IMA-Geral", "IMA-B 5 P2"], DayOf("2025-02-18"));
    }

    [UnixFact]
    public void IDA_stops_where_a_quantity_changed_around_a_missed_registry()
    {
        using var script = Script("sh", "--index", "IDA-Geral");
        foreach (var day in (string[])["2025-01-29", "2025-02-05", "2025-02-12", "2025-02-19", "2025-02-27"])
            Evening(script, DayOf(day));

        var outcome = Evening(script, DayOf("2025-03-07")).Expect(1);

        Assert.Matches("L016: IDA-Geral.* stopped before 2025-03-05: .* lacks the registry of 2025-02-26", outcome.Error);
        AssertTrue(script, ["IDA-Geral"], DayOf("2025-02-28"));
    }

    [UnixFact]
    public void Feed_alone_serves_the_routine()
    {
        var feed = new StandInFeed(market);
        server.Otherwise = feed.Answer;
        using var script = Script("sh", "--source", "feed");
        (script.Variables["ANBIMA_CLIENT_ID"], script.Variables["ANBIMA_CLIENT_SECRET"]) = (StandInFeed.Id, StandInFeed.Secret);
        var printed = "";

        foreach (var day in Weekdays("2025-02-25", "2025-03-11").Except([DayOf("2025-02-27")]))
        {
            feed.Today = day;
            var outcome = script.Run(day).Expect(0);
            printed += outcome.Out + outcome.Error;
        }

        AssertTrue(script, market.Indices, DayOf("2025-03-11"));
        Assert.All(Ledger(script), index => Assert.True(index.First().Day <= DayOf("2025-02-25"), index.Key));
        Assert.All(MadeUpFiles.Snapshot(script.Folder).Values.Append(printed),
            text => Assert.DoesNotMatch("made-up-(client|secret|token)", text));
    }

    [UnixFact]
    public void With_ratings_of_ones_own_IDA_still_waits_for_Feeds_quantities()
    {
        var feed = new StandInFeed(market);
        server.Otherwise = feed.Answer;
        using var script = Script("sh", "--source", "feed", "--index", "IDA-Geral");
        (script.Variables["ANBIMA_CLIENT_ID"], script.Variables["ANBIMA_CLIENT_SECRET"]) = (StandInFeed.Id, StandInFeed.Secret);
        script.Run(feed.Today = DayOf("2025-02-28")).Expect(0);
        File.WriteAllText(Path.Combine(script.Folder, "market/ratings.csv"), "date,id,agency,rating\n2024-01-02,MUAA11,Agency,AA\n");

        Assert.Contains("lacks the quantities of 2025-02-26", script.Run(feed.Today = DayOf("2025-03-05")).Error, StringComparison.Ordinal);

        script.Run(feed.Today = DayOf("2025-03-07")).Expect(0);
        AssertTrue(script, ["IDA-Geral"], feed.Today);
    }

    [UnixFact]
    public void Beside_the_portal_Feed_is_asked_only_for_what_that_lacks()
    {
        var feed = new StandInFeed(market) { Today = DayOf("2025-02-25") };
        server.Otherwise = request => request.Path.Split('/')[1] is "feed" or "oauth" ? feed.Answer(request) : sources.Answer(request);
        using var script = Script("sh", "--source", "free", "--source", "feed");
        (script.Variables["ANBIMA_CLIENT_ID"], script.Variables["ANBIMA_CLIENT_SECRET"]) = (StandInFeed.Id, StandInFeed.Secret);

        Evening(script, feed.Today).Expect(0);

        Assert.Equal((0, 1), (server.Count("TPF?data=2025-02-18"), server.Count("TPF?data=2025-02-17")));
        AssertTrue(script, market.Indices, feed.Today);
    }

    [UnixFact("pwsh")]
    public void The_script_for_PowerShell_does_the_same()
    {
        using var script = Script("powershell");
        Evening(script, DayOf("2025-01-27")).Expect(0);
        server.Serve("merc-sec-debentures", new Reply(503));

        Evening(script, DayOf("2025-01-28")).Expect(1);

        AssertTrue(script, ["IMA-Geral", "IDkA Pré 2A"], DayOf("2025-01-28"));
        Assert.True(File.Exists(Path.Combine(script.Folder, "backups/indices-2025-01-28.db")));
    }

    private static bool IsIda(string index) => index.StartsWith("IDA", StringComparison.Ordinal);

    private static IEnumerable<Day> Weekdays(string from, string to) => Enumerable.Range(0, DayOf(to) - DayOf(from) + 1)
        .Select(days => DayOf(from) + days).Where(day => day.ToDate().DayOfWeek < IsoDayOfWeek.Saturday);

    private static ILookup<string, (Day Day, double Level)> Ledger(EveningScript script) =>
        Csv.Parse(Tool.Run("ledger", "export", "--ledger", Path.Combine(script.Folder, "indices.db")).Expect(0).Out)
            .ToLookup(row => row["index"], row => (DayOf(row["date"]), row.Number("level")));

    private EveningScript Script(string language = "sh", params string[] more) =>
        new(language, ["--base-url", server.Url, "--retries", "0", .. more]);

    private Outcome Evening(EveningScript script, Day day)
    {
        sources.Today = day;
        return script.Run(day);
    }

    private string WithOneWrongPrice(Day day)
    {
        var price = market.Quotes[day].First(quote => quote.Bond.Type == "LTN").Price;
        return sources.Prices(day).Replace($"@{(int)price},", $"@{(int)price - 1},", StringComparison.Ordinal);
    }

    /// <summary>
    /// Each index starts at its true level, but for TD2060, which nobody publishes, and has every day's true return. A level's sixth place
    /// is worth 0.00001 basis points, and may fall either way at each end of a return.
    /// </summary>
    private void AssertTrue(EveningScript script, IEnumerable<string> indices, Day last)
    {
        var ledger = Ledger(script);
        Assert.All(indices, index =>
        {
            var days = ledger[index].ToList();
            Assert.Equal(Calendar.Range(days[0].Day, last).ToArray(), days.Select(day => day.Day));
            Assert.Equal(index == "TD2060" ? 1000 : True(days[0].Day), days[0].Level);
            foreach (var (before, day) in days.Zip(days.Skip(1)))
            {
                var miss = 10_000 * Math.Abs(day.Level / before.Level - True(day.Day) / True(before.Day));
                Assert.True(miss <= (IsIda(index) ? 0.1 : 0.00003), $"{index} on {day.Day} misses by {miss} basis points");
            }

            double True(Day day) => (double)market.Levels[(index, day)];
        });
    }
}
