using System.Diagnostics;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Feeds.Sources;
using static Anbima.IndexDsl.Tests.Feeds.MadeUpFiles;

namespace Anbima.IndexDsl.Tests.Feeds;

public sealed class FetchTests : IDisposable
{
    private readonly TempFolder temp = new();
    private readonly LoopbackPortal portal = new();

    public void Dispose()
    {
        portal.Dispose();
        temp.Dispose();
    }

    [Fact]
    public void A_range_is_downloaded_kept_and_imported()
    {
        portal.Serve("GET /informacoes/merc-sec/arqs/ms240311.txt", Reply.File(Prices("20240311")));
        portal.Serve("GET /informacoes/merc-sec/arqs/ms240312.txt", Reply.File(Prices()));
        portal.Serve("GET /informacoes/merc-sec-debentures/arqs/db240312.txt", Reply.File(Debentures()));
        portal.Serve("GET /informacoes/ima/arqs/ima_completo.txt", Reply.File(Portfolios()));
        portal.Serve("POST /informacoes/est-termo/CZ-down.asp HTTP/1.1 Idioma=PT&Dt_Ref=12%2F03%2F2024&saida=csv", Reply.File(Curves()));
        portal.Serve("11%2F03", Reply.File(""));

        var outcome = Fetch("2024-03-09", "2024-03-12").Expect(0);

        Assert.Contains("the portal has no db240311.txt, CurvaZero_2024-03-11.csv for 2024-03-11", outcome.Error, StringComparison.Ordinal);
        Assert.Equal(5, Snapshot(temp["data/raw"]).Count);
        Assert.Equal(Bytes(Prices()), File.ReadAllBytes(temp["data/raw/2024-03-12/ms240312.txt"]));
        Assert.Equal((10, 2, 2), (Rows("bond_quotes"), Rows("curves"), Rows("debenture_quotes")));
        Assert.Equal(0, portal.Count("240309") + portal.Count("240310"));
    }

    [Fact]
    public void A_second_fetch_asks_only_for_what_failed()
    {
        portal.Serve("ms240311", Reply.File(Prices("20240311")));
        portal.Serve("ms240312", new Reply(500), Reply.File(Prices()));

        Assert.Contains("ms240312.txt could not be downloaded", Fetch("2024-03-11", "2024-03-12").Expect(2).Error,
            StringComparison.Ordinal);
        Assert.Equal(5, Rows("bond_quotes"));
        Fetch("2024-03-11", "2024-03-12").Expect(0);
        Assert.Equal((10, 1), (Rows("bond_quotes"), portal.Count("ms240311")));
    }

    [Fact]
    public void The_latest_file_is_never_stored_under_another_day()
    {
        portal.Serve("ima_completo", Reply.File(Portfolios("14/03/2024")));
        portal.Serve("/ms24", Reply.File(Prices()));
        portal.Serve("/db24", Reply.File(Debentures()));
        portal.Serve("CZ-down", Reply.File(Curves("14/03/2024")));

        Fetch("2024-03-12", "2024-03-13").Expect(2);

        Assert.Equal(
            ["2024-03-12/db240312.txt", "2024-03-12/ms240312.txt", "2024-03-14/ima_completo.txt"],
            Snapshot(temp["data/raw"]).Keys.Select(name => name.Replace('\\', '/')).Order(StringComparer.Ordinal));
        Assert.Equal(5, Rows("bond_quotes"));
    }

    [Theory]
    [InlineData("unavailable")]
    [InlineData("error page")]
    [InlineData("shorter than stated")]
    [InlineData("cut with no length")]
    [InlineData("silent")]
    public void A_bad_reply_is_tried_again_and_never_kept(string fault)
    {
        var bad = fault switch
        {
            "unavailable" => new Reply(503),
            "error page" => Reply.File("<html><body><h1>Erro</h1></body></html>\n"),
            "shorter than stated" => new Reply(200, Prices()[..Prices().IndexOf("LFT", StringComparison.Ordinal)],
                $"Content-Length: {Bytes(Prices()).Length}\r\n"),
            "cut with no length" => new Reply(200, Prices()[..^3], ""),
            _ => new Reply(0),
        };
        var timeout = TimeSpan.FromSeconds(fault == "silent" ? 2 : 30);
        var options = new PortalOptions(new Uri(portal.Url), timeout, 1) { BackOff = TimeSpan.FromMilliseconds(1) };
        portal.Serve("ms240312", bad, Reply.File(Prices()));
        portal.Serve("ms240313", bad);

        var fetched = Fetcher.Fetch(temp["data"], [Day.Of(2024, 3, 12), Day.Of(2024, 3, 13)], options);

        Assert.Equal(Bytes(Prices()), File.ReadAllBytes(Assert.Single(fetched.Files)));
        Assert.Contains("ms240313", Assert.Single(fetched.Remarks, remark => remark.Severity == Severity.Error).Message,
            StringComparison.Ordinal);
        Assert.Single(Snapshot(temp["data"]));
    }

    [Fact]
    public void The_wait_that_the_server_asks_for_is_kept()
    {
        portal.Serve("ms240312", new Reply(429, Headers: "Retry-After: 1\r\nContent-Length: 0\r\n"), Reply.File(Prices()));
        var options = new PortalOptions(new Uri(portal.Url), TimeSpan.FromSeconds(30), 1) { BackOff = TimeSpan.Zero };
        var clock = Stopwatch.StartNew();

        Assert.Single(Fetcher.Fetch(temp["data"], [Day.Of(2024, 3, 12)], options).Files);
        Assert.True(clock.Elapsed.TotalSeconds > 0.9);
    }

    [Fact]
    public void A_request_for_a_long_rest_stops_the_fetch()
    {
        portal.Serve("informacoes", new Reply(429, Headers: "Retry-After: 3600\r\nContent-Length: 0\r\n"));

        Assert.Contains("60 minutes", Fetch("2024-03-11", "2024-03-12").Expect(2).Error, StringComparison.Ordinal);
        Assert.Single(portal.Requests);
        Assert.False(Directory.Exists(temp["data"]));
    }

    private Outcome Fetch(string from, string to) =>
        Tool.Run("fetch", "--base-url", portal.Url, "--into", temp["data"], "--from", from, "--to", to, "--retries", "0");

    private int Rows(string table) => Csv.Read(temp[$"data/{table}.csv"]).Count;
}
