namespace Anbima.IndexDsl.Tests.Ledger;

public sealed class PublishTests : IDisposable
{
    private readonly Desk desk = new();

    public void Dispose() => desk.Dispose();

    [Fact]
    public void Later_calls_catch_up_and_need_only_the_data()
    {
        desk.Quote("2024-06-06", 105);
        desk.Publish("2024-06-04").Expect(0);
        File.Delete(desk["toy.yaml"]);
        desk.Command("publish", "--ledger", desk.Ledger, "--data", desk.Data, "--date", "2024-06-07", "--from", "2024-07-01",
            "--start", "nowhere").Expect(0);
        Assert.Equal([1000, 1000, 1030, 1000], desk.Levels());
        Assert.Contains("not a business day", desk.Untouched(() =>
            desk.Command("publish", "--ledger", desk.Ledger, "--data", desk.Data, "--date", "2024-06-08")).Expect(0).Error);
    }

    [Theory]
    [InlineData("2024-06-04")]
    [InlineData("2024-07-01")]
    [InlineData("2024-07-03")]
    public void Publishing_a_day_again_is_a_quiet_success(string day)
    {
        desk.Publish("2024-07-03").Expect(0);
        Assert.Equal(new Outcome(0, "", ""), desk.Untouched(() => desk.Publish(day)));
    }

    [Fact]
    public void Another_number_is_refused_even_by_force_and_later_days_chain_on_the_published_one()
    {
        desk.Quote("2024-07-01", 110);
        desk.Publish("2024-07-01").Expect(0);
        desk.Edit("data/quotes.csv", "2024-07-01,B,110", "2024-07-01,B,100");
        desk.Edit("data/stocks.csv", "B,3", "B,8");
        Assert.Matches(@"Toy +2024-07-01 +level +1060.000000 +1000.000000",
            desk.Untouched(() => desk.Publish("2024-07-01", "--force")).Expect(1).Out);

        // The portfolio of 1 July was bought at 110, with 3 of B: 1060 × 500 / 530.
        Assert.Contains("quotes has revised rows in 2024-07", desk.Publish("2024-07-02").Expect(0).Error);
        Assert.Equal([1060, 1000], desk.Levels("--from", "2024-07-01"));
        Assert.Contains("B,3,", desk.Export("--portfolios", "--from", "2024-07-01"));
        desk.Audit().Expect(0);
    }

    [Fact]
    public void A_rule_may_change_only_from_a_day_that_is_not_published()
    {
        desk.Publish("2024-06-05").Expect(0);
        desk.Edit("toy.yaml", "fee: 0%", "fee: 1%");
        Assert.Contains("L011", desk.Untouched(() => desk.Publish("2024-06-06")).Expect(1).Error);
        desk.Edit("toy.yaml", "fee: 1%", "fee: { initially: 0%, from 2024-06-05: 1% }");
        Assert.Contains("L011", desk.Untouched(() => desk.Publish("2024-06-06")).Expect(1).Error);
        desk.Edit("toy.yaml", "from 2024-06-05", "from 2024-06-06");
        desk.Publish("2024-06-06").Expect(0);
        desk.Edit("toy.yaml", "cash: 0", "cash:   0 # no coupons");
        desk.Publish("2024-06-07").Expect(0);

        Assert.Equal([1000, 1000, 990, 990], desk.Levels());
        Assert.Contains("'fee' was changed for Toy, from 2024-06-06",
            Assert.Single(desk.Log().Split('\n'), line => line.Contains("rule change")));
        desk.Audit().Expect(0);
    }

    [Theory]
    [InlineData("2024-06-06")]
    [InlineData("2024-06-07")]
    public void A_day_without_quotes_stops_it_unless_forced(string until)
    {
        desk.Publish("2024-06-05").Expect(0);
        desk.DropRows("quotes", line => line.StartsWith("2024-06-06", StringComparison.Ordinal));
        Assert.Contains("no quotes at all on 2024-06-06", desk.Untouched(() => desk.Publish(until)).Expect(1).Error);
        desk.Publish(until, "--force").Expect(0);
        Assert.Contains("on 2024-06-06, B had no quote", desk.Log());
        Assert.Contains("passed by --force", desk.Log());
        desk.Audit().Expect(0);
    }

    [Fact]
    public void Force_does_not_publish_the_future() =>
        Assert.Contains("still to come", desk.Untouched(() => desk.Publish("2025-06-05", "--force")).Expect(2).Error);

    [Fact]
    public void A_large_move_stops_it_unless_forced()
    {
        desk.Quote("2024-06-05", 50);
        Assert.Contains("moves by -30.0000% on 2024-06-05", desk.Untouched(() => desk.Publish("2024-06-05")).Expect(1).Error);
        desk.Publish("2024-06-05", "--force").Expect(0);
        Assert.Equal([1000, 700], desk.Levels());
    }

    [Fact]
    public void A_dry_run_shows_what_would_be_written()
    {
        var first = desk.Untouched(() => desk.Publish("2024-06-05", "--dry-run", "--format", "csv")).Expect(0);
        desk.Publish("2024-06-05").Expect(0);
        Assert.Equal(first.Out, desk.Export());
        Assert.Matches("Toy +2024-06-06 +2024-06-07 +2 ", desk.Untouched(() => desk.Publish("2024-06-07", "--dry-run")).Expect(0).Out);
    }

    [Fact]
    public void An_index_begins_on_its_base_date_and_stops_on_its_last_and_another_can_join()
    {
        File.AppendAllText(desk["toy.yaml"],
            "  Late: { part of: Toy, base: { date: 2024-06-06, level: 500 }, until: 2024-06-10 }\n  Joiner: { part of: Toy }\n");
        desk.Quote("2024-06-07", 105);
        foreach (var day in new[] { "04", "05", "06", "07", "10", "11" })
            desk.Publish($"2024-06-{day}", day == "04" ? ["--index", "Toy", "--index", "Late"] : []).Expect(0);
        Assert.Contains("--index does not name them: Toy", desk.Publish("2024-06-12", "--index", "joiner").Expect(0).Error);
        desk.Publish("2024-06-13").Expect(0);

        Assert.Equal([500, 515, 500], desk.Levels("--index", "Late"));
        Assert.Equal(desk.Command(["run", .. desk.Inputs, "--from", "2024-06-04", "--to", "2024-06-13", "--format", "csv"]).Out,
            desk.Export());
        desk.Audit().Expect(0);
    }

    [Fact]
    public void Each_call_keeps_its_own_view_of_the_data_and_stores_only_what_is_new()
    {
        desk.Publish("2024-06-28").Expect(0);
        desk.Publish("2024-07-01").Expect(0);
        Assert.Equal("[\"2024-07-01\",\"B\",100,10.07]\n[\"2024-07-01\",\"C\",200,5.8]",
            desk.Sql("SELECT group_concat(added || removed) FROM inputs WHERE call = 2"));

        // A new instrument that sorts first, a folder that drops its old days, and a row that is deleted.
        desk.Edit("data/papers.csv", "B\n", "A\nB\n");
        desk.Quote("2024-07-02", 105);
        desk.DropRows("quotes", line => string.CompareOrdinal(line, "2024-07-01,C") < 0);
        desk.Publish("2024-07-02").Expect(0);
        Assert.Equal([1000, 1030], desk.Levels("--from", "2024-07-01"));
        Directory.Delete(desk.Data, recursive: true);
        File.Delete(desk["toy.yaml"]);
        desk.Audit().Expect(0);
        var explained = desk.Command("explain", "--ledger", desk.Ledger, "--index", "toy", "--date", "2024-07-02").Expect(0).Out;
        Assert.Contains("1030", explained.Replace(",", ""));
        Assert.Contains("2024-07-01", explained);
    }

    [Fact]
    public void A_correction_needs_the_leave_of_the_rules_that_the_day_was_published_under()
    {
        desk.Publish("2024-06-05").Expect(0);
        desk.Quote("2024-06-05", 105);
        desk.Edit("toy.yaml", "corrections: false", "corrections: true");
        desk.Publish("2024-06-06").Expect(0);
        Assert.Contains("L008", desk.Untouched(() => desk.Correct("2024-06-05")).Expect(2).Error);
    }

    [Fact]
    public void A_correction_revises_the_later_days_too_and_keeps_the_originals()
    {
        desk.Edit("toy.yaml", "corrections: false", "corrections: true");
        desk.Quote("2024-07-01", 110);
        desk.Now = NodaTime.Instant.FromUtc(2024, 7, 3, 1, 0);
        desk.Publish("2024-07-02").Expect(0);
        Assert.Contains("nothing to correct", desk.Untouched(() => desk.Correct("2024-07-01")).Expect(0).Error);

        desk.Edit("data/quotes.csv", "2024-07-01,B,110", "2024-07-01,B,105");
        desk.Now = NodaTime.Instant.FromUtc(2024, 7, 3, 15, 0);
        desk.Correct("2024-07-01").Expect(0);
        desk.Publish("2024-07-03").Expect(0);

        Assert.Equal(desk.Command(["run", .. desk.Inputs, "--from", "2024-06-04", "--to", "2024-07-03", "--format", "csv"]).Out,
            desk.Export());
        Assert.Equal([1030, 1000, 1000], desk.Levels("--from", "2024-07-01"));
        Assert.Equal([1060, 1000], desk.Levels("--from", "2024-07-01", "--as-of", "2024-07-02"));
        Assert.Equal([1030, 1000], desk.Levels("--from", "2024-07-01", "--call", "2"));
        Assert.Empty(desk.Levels("--as-of", "2024-07-01"));
        Assert.Contains("reason: a typo", desk.Log());
        desk.Audit().Expect(0);
    }

    [Fact]
    public void Synthetic_numbers_never_join_real_ones()
    {
        desk.Publish("2024-06-05").Expect(0);
        Assert.Contains("L007", desk.Untouched(() => desk.Command("publish", "--ledger", desk.Ledger, "--date", "2024-06-06"))
            .Expect(2).Error);
    }
}
