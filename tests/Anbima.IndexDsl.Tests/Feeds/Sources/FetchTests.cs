using System.Text;
using static Anbima.IndexDsl.Tests.Feeds.MadeUpFiles;

namespace Anbima.IndexDsl.Tests.Feeds.Sources;

public sealed class FetchTests : IDisposable
{
    private readonly TempFolder temp = new();
    private readonly LoopbackServer portal = new();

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
        portal.Serve("POST /informacoes/est-termo/CZ-down.asp Idioma=PT&Dt_Ref=12%2F03%2F2024&saida=csv", Reply.File(Curves()));
        portal.Serve("CZ-down.asp Idioma=PT&Dt_Ref=11%2F03", Reply.File(""));

        var outcome = Fetch("2024-03-09", "2024-03-12").Expect(0);

        Assert.Matches("the portal has no .*CurvaZero_2024-03-11.csv, db240311.txt.* for 2024-03-11", outcome.Error);
        Assert.Equal(5, Snapshot(temp["data/raw"]).Count);
        Assert.Equal(Bytes(Prices()), File.ReadAllBytes(temp["data/raw/2024-03-12/ms240312.txt"]));
        Assert.Equal((10, 2, 2), (Rows("bond_quotes"), Rows("curves"), Rows("debenture_quotes")));
        Assert.Equal(0, portal.Count("240309") + portal.Count("240310"));
    }

    [Fact]
    public void A_second_fetch_asks_for_what_failed_and_not_for_an_old_file_at_hand()
    {
        portal.Serve("ms240304", Reply.File(Prices("20240304")));
        portal.Serve("ms240312", new Reply(500), Reply.File(Prices()));

        Assert.Contains("ms240312.txt could not be downloaded", Fetch("2024-03-04", "2024-03-12").Expect(2).Error,
            StringComparison.Ordinal);
        Assert.Equal(5, Rows("bond_quotes"));
        Fetch("2024-03-04", "2024-03-12").Expect(0);
        Assert.Equal((10, 1), (Rows("bond_quotes"), portal.Count("ms240304")));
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
        portal.Serve("ms240312", bad, Reply.File(Prices()));
        portal.Serve("ms240313", bad);

        var outcome = Fetch("2024-03-12", "2024-03-13", "--retries", "1", "--timeout", fault == "silent" ? "2" : "30").Expect(2);

        Assert.Contains("ms240313.txt could not be downloaded", outcome.Error, StringComparison.Ordinal);
        Assert.Equal(Encoding.Latin1.GetString(Bytes(Prices())), Assert.Single(Snapshot(temp["data/raw"])).Value);
    }

    [Fact]
    public void A_reply_that_cannot_be_read_is_kept_aside_for_mending()
    {
        portal.Serve("ms240311", Reply.File(Prices("20240311")));
        portal.Serve("ms240312", Reply.File(Prices().Replace("925,5", "nine", StringComparison.Ordinal)));

        Fetch("2024-03-11", "2024-03-12").Expect(2);

        Assert.Contains("ms240312.txt.unread.1.old", Fetch("2024-03-11", "2024-03-12").Expect(2).Error, StringComparison.Ordinal);
        Assert.Equal((5, 2), (Rows("bond_quotes"), Snapshot(temp["data/raw"]).Count));
    }

    [Fact]
    public void A_corrected_file_replaces_its_values_and_both_copies_stay()
    {
        var wrong = Prices().Replace("925,5", "952,5", StringComparison.Ordinal);
        portal.Serve("ms240312", Reply.File(wrong), Reply.File(Prices()));
        Fetch(null, "2024-03-12").Expect(0);

        Fetch(null, "2024-03-13").Expect(0);

        Assert.Equal(Bytes(wrong), File.ReadAllBytes(temp["data/raw/2024-03-12/ms240312.txt.1.old"]));
        Assert.Equal(Bytes(Prices()), File.ReadAllBytes(temp["data/raw/2024-03-12/ms240312.txt"]));
        Assert.Equal(925.5, Csv.Read(temp["data/bond_quotes.csv"]).Single(row => row["id"] == "LTN 2025-01-01").Number("price"));
    }

    [Fact]
    public void Files_that_disagree_hold_up_no_other_and_come_in_once_mended()
    {
        portal.Serve("ima_completo", Reply.File(Portfolios()));
        portal.Serve("ms240311", Reply.File(Prices("20240311")));
        portal.Serve("ms240312", Reply.File(Prices().Replace("925,5", "952,5", StringComparison.Ordinal)), Reply.File(Prices()));

        Assert.Contains("ms240312.txt", Fetch(null, "2024-03-12").Expect(2).Error, StringComparison.Ordinal);
        Assert.Equal(5, Csv.Read(temp["data/bond_quotes.csv"]).Count(row => row["date"] == "2024-03-11"));
        Assert.DoesNotContain("952.5", File.ReadAllText(temp["data/bond_quotes.csv"]), StringComparison.Ordinal);

        Fetch(null, "2024-03-12").Expect(0);
        Assert.Equal(10, Rows("bond_quotes"));
    }

    [Fact]
    public void Missed_days_are_caught_up_until_the_source_has_no_more()
    {
        portal.Otherwise = request => request.Path.Split("/ms") is [_, var name] && string.CompareOrdinal(name, "240304") > 0
            ? Reply.File(Prices("20" + name[..6]))
            : new Reply(404);
        portal.Serve("ms240201", Reply.File(Prices("20240201")));
        Fetch("2024-02-01", "2024-02-01").Expect(0);

        Fetch(null, "2024-03-22").Expect(0);

        // There are 15 business days from 4 to 22 March. The three before those had nothing.
        Assert.Equal((5 * 16, 1, 0), (Rows("bond_quotes"), portal.Count("ms240228"), portal.Count("ms240227")));
        Fetch(null, "2024-03-22").Expect(0);
        Assert.Equal((2, 1), (portal.Count("ms240318"), portal.Count("ms240315")));
    }

    [Fact]
    public void What_a_failed_fetch_kept_is_imported_by_the_next()
    {
        portal.Serve("ms240301", Reply.File(Prices("20240301")));
        portal.Serve("ms240312", Reply.File(Prices()));
        temp.Write("data/bond_quotes.csv", "not,a,table\n1,2,3\n");
        Fetch("2024-03-01", "2024-03-01").Expect(2);
        File.Delete(temp["data/bond_quotes.csv"]);

        Fetch("2024-03-12", "2024-03-12").Expect(0);

        Assert.Equal(10, Rows("bond_quotes"));
    }

    [Theory]
    [InlineData("gone")]
    [InlineData("frozen")]
    [InlineData("one source gone")]
    public void A_portal_that_has_nothing_any_more_is_never_fine(string state)
    {
        portal.Serve("ms240312", Reply.File(Prices()));
        portal.Serve("db240312", Reply.File(Debentures()));
        portal.Serve("ima_completo", Reply.File(Portfolios()));
        Fetch(null, "2024-03-12").Expect(0);
        Fetch(null, "2024-03-13").Expect(0);
        if (state == "gone")
            portal.Forget();
        if (state == "one source gone")
            portal.Serve("db240312", new Reply(404));

        var outcome = Fetch(null, state == "frozen" ? "2024-03-14" : "2024-03-13").Expect(1);

        Assert.Matches("F044: the portal has nothing.*\n.*--source feed", outcome.Error);
    }

    [Fact]
    public void A_source_that_is_down_holds_up_no_other()
    {
        portal.Serve("/ms24", new Reply(503));
        portal.Serve("db240312", Reply.File(Debentures()));

        Fetch(null, "2024-03-12").Expect(2);

        Assert.Equal((3, 2), (portal.Count("/ms24"), Rows("debenture_quotes")));
    }

    [Fact]
    public void Only_what_the_chosen_indices_need_is_asked_for()
    {
        Fetch("2024-03-12", "2024-03-12", "--index", "IRF-M").Expect(1);

        Assert.All(
            ["POST /informacoes/ima/ima-quantidade-mercado.asp Tipo=&DataRef=&Pai=ima&Dt_Ref_Ver=20250117&Dt_Ref=12%2F03%2F2024",
                "ms240312", "/IRFM-HISTORICO.xls", "resultados?anoinicial=2000"],
            part => Assert.Equal(1, portal.Count(part)));
        Assert.All(["db240312", "CZ-down", "IDkA", "IDA_", "caracteristicas", "IMAS-", "sgs.4389", "feed"],
            part => Assert.Equal(0, portal.Count(part)));
    }

    [Fact]
    public void A_users_own_rules_get_the_central_banks_series_ten_years_at_a_time()
    {
        var rules = temp.Write("cash.yaml", """
            language: 1
            use: [lib/anbima-calendar]
            tables:
              selic: { holds: on its date, daily: yes, columns: { date: date, rate: percent } }
            indices:
              Cash:
                base: { date: 2024-03-11, level: 100 }
                level: previous(level) * (1 + previous(selic.rate)) ^ (1 / 252)

            """);
        portal.Serve("01%2F01%2F2020", Reply.Json("""[{"data":"11/03/2024","valor":"11.15"},{"data":"12/03/2024","valor":"11.15"}]"""));

        Assert.Contains("Can start on 2024-03-12: Cash", Fetch(null, "2024-03-12", rules).Expect(0).Out, StringComparison.Ordinal);

        Assert.Equal(["01/01/2000 31/12/2009", "01/01/2010 31/12/2019", "01/01/2020 12/03/2024"],
            portal.Requests.Select(request => $"{request.Fields["dataInicial"]} {request.Fields["dataFinal"]}"));
        Assert.Equal((3, 2), (portal.Count("/dados/serie/bcdata.sgs.1178/dados?formato=json"), Rows("selic")));
    }

    [Fact]
    public void A_history_of_ones_own_from_before_the_downloads_may_list_only_changes()
    {
        Tool.Run("sample", "--out", temp["data"], "--from", "2024-01-02", "--to", "2024-03-12", "--debentures", "20").Expect(0);
        Directory.CreateDirectory(temp["data/raw/2024-03-12"]);
        temp.Raw("data/raw/2024-03-12/ms240312.txt", Prices());

        Tool.Run("publish", "--ledger", temp["own.db"], "--data", temp["data"], "--from", "2024-01-02", "--date", "2024-03-12").Expect(0);
    }

    [Fact]
    public void A_request_for_a_long_rest_stops_the_asking_of_that_server()
    {
        portal.Serve("informacoes", Reply.With(429, "Retry-After: 3600"));

        Assert.Contains("60 minutes", Fetch("2024-03-11", "2024-03-12").Expect(2).Error, StringComparison.Ordinal);
        Assert.Equal((1, 1), (portal.Count("informacoes"), portal.Count("caracteristicas")));
        Assert.False(Directory.Exists(temp["data"]));
    }

    private Outcome Fetch(string from, string to, params string[] more) => Tool.Run(
    [
        "fetch", "--base-url", portal.Url, "--into", temp["data"], "--to", to, .. from is null ? [] : (string[])["--from", from],
        .. more.Contains("--retries") ? more : ["--retries", "0", .. more],
    ]);

    private int Rows(string table) => Csv.Read(temp[$"data/{table}.csv"]).Count;
}
