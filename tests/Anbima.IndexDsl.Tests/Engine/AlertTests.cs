using System.Text.Json.Nodes;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Tests.Reports;
using Anbima.IndexDsl.Tools.Diff;

namespace Anbima.IndexDsl.Tests.Engine;

/// <summary>Alerts on a market of no country. A, B and C weigh 50%, 30% and 20% at a price of 10; D is never a member.</summary>
public sealed class AlertTests : IDisposable
{
    private const string Rules = """
        language: 1
        use: [lib/laspeyres]
        calendars:
          plain: { weekend: [Saturday, Sunday] }
        tables:
          things: { key: id, columns: { id: text, size: number, listed: boolean } }
          closes: { holds: on its date, daily: yes, key: id, columns: { date: date, id: things, price: optional number } }
          rates: { holds: on its date, optional: yes, key: name, columns: { date: date, name: text, rate: percent } }
        indices:
          Small: { part of: All, where: size < 50 }
          All:
            extends: laspeyres
            with: { price: closes.price, cash: 0 }
            universe: things
            base: { date: 2024-01-29, level: 100 }
            rebalance: monthly on business day 1 or date = 2024-01-29
            where: size < 1000
            eligible: { listed: listed }
            quantity: size
            before the level:
              unpriced: { when: any(not exists(price)), holding: if exists(price) then holding else 0 }
            publication: { largest move: 50% }
            alerts:
              ALERTS

        """;

    private const string Jump = """
        jumps: { show: { today: price, change in %: today / previous(price) - 1 }, when: abs(change) > 5%, grave when: abs(change) > 15% }
        """;

    private readonly TestMarket market = new();

    public AlertTests()
    {
        market.WithTable("things", "id,size,listed", "A,50,yes", "B,30,yes", "C,20,yes", "D,25,no", "E,5000,no");
        market.WithQuotes("closes", "price", TestMarket.Weekdays("2024-01-29", "2024-02-05"), ["A", "B", "C", "D", "E"], (_, _) => "10");
    }

    public void Dispose() => market.Dispose();

    [Fact]
    public void An_alert_tells_who_when_what_where_and_how_much()
    {
        Price("2024-02-05", "B", "11");
        var run = Run(Jump, "--index", "All", "--strict").Expect(0);
        Assert.StartsWith(
            $"{market["data/closes.csv"]}:28:1: warning E140: on 2024-02-05, B jumps: today 11, change 10%; it is 30.00% of All\n",
            run.Error);
    }

    [Fact]
    public void A_grave_one_changes_the_exit_code_only_under_strict_and_no_number()
    {
        Price("2024-02-05", "B", "12");
        var (lenient, strict) = (Run(Jump, "--format", "csv").Expect(0), Run(Jump, "--format", "csv", "--strict").Expect(1));
        Assert.Contains("warning E141: grave: on 2024-02-05, B jumps: today 12, change 20%; it is 60.00% of Small", lenient.Error);
        Assert.Equal(Run("jumps: none", "--format", "csv").Out, strict.Out);
    }

    [Fact]
    public void The_table_has_a_row_for_each_index()
    {
        Price("2024-02-05", "C", "9");
        Assert.Equal(["2024-02-05 All C warning E140 0.2 29", "2024-02-05 Small C warning E140 0.4 29"],
            Table("jumps: { show: { today: price }, when: today < 10 }", "date index id severity code weight line"));
    }

    [Theory]
    [InlineData("member", "2024-02-01 A, 2024-02-01 B, 2024-02-01 C, 2024-02-02 A, 2024-02-02 B, 2024-02-02 C")]
    [InlineData("instrument",
        "2024-02-01 A, 2024-02-01 B, 2024-02-01 C, 2024-02-01 D, 2024-02-02 A, 2024-02-02 B, 2024-02-02 C, 2024-02-02 D")]
    [InlineData("day", "2024-02-01 , 2024-02-02 ")]
    [InlineData("rebalancing", "2024-02-01 ")]
    [InlineData("member at a rebalancing", "2024-02-01 A, 2024-02-01 B, 2024-02-01 C")]
    [InlineData("instrument at a rebalancing", "2024-02-01 A, 2024-02-01 B, 2024-02-01 C, 2024-02-01 D")]
    [InlineData("row of things", "2024-02-01 A, 2024-02-01 B, 2024-02-01 C, 2024-02-01 D, 2024-02-01 E")]
    [InlineData("exclusion", "")]
    public void Each_subject_is_tested_on_its_days(string subject, string expected) => Assert.Equal(expected, string.Join(", ",
        Table($"is seen: {{ for each: {subject}, when: date >= 2024-02-01 and date <= 2024-02-02 }}", "date id", "--index", "All")));

    [Fact]
    public void A_row_is_tested_on_its_date_and_has_a_day_before()
    {
        market.WithTable("rates", "date,name,rate",
            "2024-01-30,X,1", "2024-01-30,Y,5", "2024-01-31,X,1", "2024-01-31,Y,50", "2024-01-02,X,99");
        Assert.Equal(["2024-01-31 rates[Y] before 5% 5"], Table(
            "leaps: { for each: row of rates, show: { before in %: previous(rate) }, when: rate > 2 * before or rate > 90% }",
            "date id values line", "--index", "All"));
    }

    [Theory]
    [InlineData("C", "warning")]
    [InlineData("B", "warning")]
    [InlineData("BC", "grave")]
    public void Exclusions_are_grave_by_their_weight_together(string lost, string severity)
    {
        foreach (var id in lost)
            Price("2024-02-05", $"{id}", "");
        Assert.Equal(lost.Select(id => $"{id} {severity}"),
            Table("left: { for each: exclusion, when: true, grave over weight: 30% }", "id severity", "--index", "All"));
    }

    [Fact]
    public void What_shaped_the_portfolio_in_force_is_told_and_what_is_gone_is_not()
    {
        Price("2024-01-30", "B", "");
        Price("2024-02-02", "C", "");
        const string Alerts = "left: { for each: exclusion, when: true }\n      is chosen: { for each: rebalancing, when: true }";
        Assert.Equal(["2024-02-01 is chosen ", "2024-02-02 left C"],
            Table(Alerts, "date alert id", "--index", "All", "--from", "2024-02-05"));
    }

    [Fact]
    public void An_index_answers_for_those_that_go_into_it()
    {
        Price("2024-02-05", "A", "12");
        const string Twice = "\n  Twice: { base: { date: 2024-01-29, level: 200 }, level: 2 * level of \"All\" }";
        Assert.Equal(["All A grave"], Table(Jump + Twice, "index id severity", "--index", "Twice"));
        Assert.Empty(Table(Jump, "index id", "--index", "Small"));
        Assert.Equal(["All D 0.2"], Table(
            "is out: { for each: instrument at a rebalancing, when: quantity = 0 and date > 2024-01-31, at stake: size / 125 }",
            "index id weight", "--index", "Small"));
    }

    [Fact]
    public void A_test_without_data_is_silent_and_an_undefined_one_is_not()
    {
        Assert.Empty(Table("""x: { for each: day, when: 'rates["X"].rate > 1' }""", "date", "--index", "All"));
        Assert.Equal(["C undefined"], Table(
            "x: { for each: member at a rebalancing, show: { y: 1 / (size - 20) }, when: y > 9 and date > 2024-01-31 }", "id values",
            "--index", "All").Select(row => row.Replace("y ", "", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_long_run_gives_one_short_message_for_each_alert()
    {
        var lines = Run("is there: { for each: instrument, show: { worth: size * price }, when: true }").Expect(0).Error.Split('\n');
        Assert.Equal("warning E140: on 6 days from 2024-01-29 to 2024-02-05, each of these 4 is there", lines[0]);
        Assert.Contains("B: worth 300 (60.00% of Small; ", lines[1]);
        Assert.Equal("    also D; 'run --out' writes them all", lines[4]);
        Assert.Equal(7, lines.Length);
    }

    [Theory]
    [InlineData("2024-01-30,All,1000\n2024-01-31,All,100", 1)]
    [InlineData("2024-01-29,All,1000\n2024-01-31,All,100", 1)]
    [InlineData("2024-01-29,All,300\n2024-01-31,All,100", 0)]
    [InlineData("2024-01-31,All,100\n2024-02-01,All,1000", 1)]
    [InlineData("2024-01-31,All,100\n2024-02-01,All,101", 0)]
    public void A_starting_level_is_held_to_the_levels_around_it(string rows, int exit)
    {
        var start = market.Write("start.csv", $"date,index,level\n{rows}\n");
        var run = Run("x: none", "--index", "All", "--from", "2024-01-31", "--start", start, "--strict").Expect(exit);
        Assert.Equal(exit == 1, run.Error.Contains(": grave: All ", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("x: { for each: memebr, when: true }", "did you mean 'member'?")]
    [InlineData("x: { for each: row of close, when: true }", "did you mean 'closes'?")]
    [InlineData("x: { for each: day, when: price > 1 }", "needs one value for the whole index")]
    [InlineData("x: { when: price }", "needs a yes-or-no value")]
    [InlineData("x: { show: { a: b, b: 1 }, when: true }", "'b' is not defined")]
    [InlineData("x: { show: { a in %: date }, when: true }", "needs a number")]
    [InlineData("x: { severity: fatal, when: true }", "'severity' cannot be 'fatal'")]
    [InlineData("x: { show: { a: 1 } }", "lacks 'when'")]
    public void A_mistake_in_an_alert_is_an_error(string alert, string words) =>
        Assert.Contains(words, Tool.Run("check", Write(alert)).Expect(1) is var check ? check.Out + check.Error : "");

    [Fact]
    public void A_bundled_alert_that_does_not_fit_an_authors_index_is_left_out()
    {
        var rules = Compilation.FromText("""
            language: 1
            use: [ima]
            indices:
              Mine: { extends: IRF-M, define: { type_and_maturity: 1, largest_rate_move: '"wide"' } }
            """);
        Assert.False(rules.HasErrors);
        Assert.Contains(rules.Diagnostics, warning => warning.Code == "R307" && warning.Message.Contains("'has a rate that jumps'"));
        Assert.Contains(rules.Plan.Indices[0].Alerts, alert => alert.Name == "has a VNA that jumps");
    }

    [Theory]
    [InlineData("> 5%", "> 6%", "when")]
    [InlineData("jumps: {", "jumps: { severity: note,", "severity")]
    [InlineData("jumps: {", "jumps: { for each: instrument,", "for each")]
    [InlineData("today: price", "today: 2 * price", "today")]
    [InlineData(Jump, "jumps: none", "jumps")]
    public void Diff_finds_a_change_and_asks_no_notice_for_it(string old, string replacement, string key)
    {
        var diff = RuleDiff.Of(Compilation.FromFiles(Write(Jump)), Compilation.FromFiles(Write(Jump.Replace(old, replacement))));
        var change = Assert.Single(diff.Changes);
        Assert.Equal((key, ChangeEffect.Publication), (change.Subject.Entry.Name, change.Effect));
        Assert.Equal(["Small", "All"], change.Reaches.Select(reach => reach.Index));
        Assert.False(NoticeCheck.Of(diff, change, announced: new Day(20_000)).IsBreach);
    }

    [Theory]
    [InlineData("{ jumps: { B: grave } }", 0, "")]
    [InlineData("{ jumps: { B: warning } }", 1, "expected warning, got grave")]
    [InlineData("{ jumps: { A: grave, B: grave } }", 1, "the alert that A jumps, on 2024-02-05: expected grave, got none")]
    [InlineData("none", 1, "did not expect the grave alert that B jumps: today 12")]
    public void A_case_expects_exactly_the_days_alerts(string expected, int exit, string words)
    {
        Price("2024-02-05", "B", "12");
        market.Write("rules.test.yaml",
            $"language: 1\ncases:\n  c:\n    index: All\n    data: data\n    expect:\n      2024-02-05:\n        alerts: {expected}\n");
        var test = Tool.Run("test", Write(Jump)).Expect(exit);
        Assert.Contains(words, test.Out + test.Error);
    }

    [Fact]
    public void Explain_shows_the_days_alerts_and_how_a_test_came_out()
    {
        Price("2024-02-05", "B", "12");
        string[] ask = ["explain", Write(Jump), "--data", market.Data, "--index", "All", "--date"];
        Assert.Contains("grave: B jumps: today 12, change 20%", Tool.Run([.. ask, "2024-02-05"]).Expect(0).Out);
        Assert.DoesNotContain("jumps", Tool.Run([.. ask, "2024-02-02"]).Expect(0).Out);
        Assert.DoesNotContain("jumps", Tool.Run([.. ask, "2024-02-05", "--id", "A"]).Expect(0).Out);
        var alert =
            Assert.Single(JsonNode.Parse(Tool.Run([.. ask, "2024-02-05", "--id", "B", "--format", "json"]).Out)["alerts"].AsArray());
        Assert.Equal(("grave", 0.3, 28), ((string)alert["severity"], (double)alert["weight"], (int)alert["line"]));
        Assert.Matches(@"jumps: .* → true[\s\S]*change: .* → 0\.2",
            Tool.Run([.. ask, "2024-02-05", "--id", "B", "--value", "jumps"]).Expect(0).Out);
    }

    [Fact]
    public void The_report_warns_of_a_grave_alert_and_states_its_rule()
    {
        Price("2024-02-05", "B", "12");
        Tool.Run("report", Write(Jump), "--data", market.Data, "--index", "All", "--out", market["page.html"]).Expect(0);
        var page = Shop.ReadPage(market["page.html"]);
        Assert.Contains("These numbers rest on suspect data", page.Body.TextContent);
        Assert.Matches("B.+jumps.+grave.+today 12, change 20%.+30.00", Assert.Single(page.Section("Notes on the data").Rows()));
        Assert.Equal(["today", "change in %", "When", "Grave when"], page.Section("Alerts").Texts(".scope"));
    }

    private void Price(string day, string id, string price) => market.Edit("data/closes.csv", $"{day},{id},10", $"{day},{id},{price}");

    private string Write(string alerts) => market.Write("rules.yaml", Rules.Replace("ALERTS", alerts, StringComparison.Ordinal));

    private Outcome Run(string alerts, params string[] more) => Tool.Run(["run", Write(alerts), "--data", market.Data, .. more]);

    private List<string> Table(string alerts, string columns, params string[] more)
    {
        Run(alerts, ["--out", market["out"], .. more]).Expect(0);
        return Csv.Read(market["out/alerts.csv"]).ConvertAll(row => string.Join(' ', columns.Split(' ').Select(column => row[column])));
    }
}
