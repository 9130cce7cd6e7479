namespace Anbima.IndexDsl.Tests.Ledger;

/// <summary>L104: a row that comes, changes or goes after its day was published.</summary>
public sealed class LateRowTests : IDisposable
{
    private const string Payments = "data/payments.csv";

    private readonly Desk desk = new();

    public LateRowTests()
    {
        desk.Edit("toy.yaml", "define:", """
              payments:
                holds: as events
                optional: yes
                key: id
                columns: { date: date, id: papers, amount: number }
              fixings:
                holds: on its date
                daily: yes
                columns: { date: date, fixing: number }
            define:
            """);
        desk.Edit("toy.yaml", "cash: 0", "cash: sum(payments.amount where payments.date = date)");
        File.AppendAllText(desk["toy.yaml"], "  Other: { part of: Toy, statistics: { fixing: latest(fixings.fixing) } }\n");
    }

    public void Dispose() => desk.Dispose();

    [Theory]
    [InlineData("date,id,amount\n")]
    [InlineData(null)]
    public void An_event_that_comes_late_is_told_once_and_kept(string? before)
    {
        if (before is not null)
            desk.Write(Payments, before);
        Publish("2024-06-06");
        desk.Write(Payments, "date,id,amount\n2024-06-05,C,2\n2024-06-07,B,1\n");
        const string Told = "note L104: payments has new rows for published days (C on 2024-06-05); what was published without them stands";
        Assert.Contains(Told, desk.Untouched(() => desk.Publish("2024-06-07", "--index", "Toy", "--dry-run")).Expect(0).Error);
        Assert.Equal([Told], Publish("2024-06-07"));
        Assert.Empty(Publish("2024-06-10"));
        Assert.Contains(Told, desk.Log());
        desk.Audit().Expect(0);
    }

    [Theory]
    [InlineData("date,id,amount\n")]
    [InlineData("date,id,amount\n2024-06-07,B,1\n")]
    [InlineData(null)]
    public void An_event_that_is_taken_away_is_told(string? after)
    {
        desk.Write(Payments, "date,id,amount\n2024-06-05,C,2\n");
        Publish("2024-06-06");
        File.Delete(desk[Payments]);
        if (after is not null)
            desk.Write(Payments, after);
        Assert.Contains("payments has lost rows of published days (C on 2024-06-05)", Assert.Single(Publish("2024-06-07")));
        Assert.Empty(Publish("2024-06-10"));
        desk.Audit().Expect(0);
    }

    [Fact]
    public void A_quote_that_comes_changes_or_goes_is_told_with_its_day()
    {
        desk.DropRows("quotes", line => line.StartsWith("2024-06-28,C", StringComparison.Ordinal));
        Publish("2024-07-02");
        desk.DropRows("quotes", line => line.StartsWith("2024-06-12,B", StringComparison.Ordinal));
        desk.Quote("2024-07-02", 101);
        File.AppendAllText(desk["data/quotes.csv"], "2024-06-28,C,200,5.8\n");
        Assert.Collection(Publish("2024-07-03"),
            note => Assert.Contains("quotes has revised rows in 2024-07 (B on 2024-07-02)", note),
            note => Assert.Contains("quotes has new rows for published days (C on 2024-06-28)", note),
            note => Assert.Contains("quotes has lost rows of published days (B on 2024-06-12)", note));
    }

    [Fact]
    public void A_row_that_holds_into_published_days_is_told_though_it_is_dated_before_them()
    {
        Publish("2024-06-05");
        File.AppendAllText(desk["data/stocks.csv"], "2024-05-20,B,4\n");
        Assert.Contains("stocks has new rows for published days (B on 2024-05-20)", Assert.Single(Publish("2024-06-06")));
        desk.Edit("data/stocks.csv", "2024-05-20,B,4\n", "");
        Assert.Contains("stocks has lost rows of published days (B on 2024-05-20)", Assert.Single(Publish("2024-06-07")));
    }

    [Fact]
    public void A_new_instrument_and_days_before_the_first_are_not_told()
    {
        Publish("2024-06-05");
        File.AppendAllText(desk["data/papers.csv"], "D\n");
        File.AppendAllText(desk["data/stocks.csv"], "2024-06-04,D,5\n");
        File.AppendAllText(desk["data/quotes.csv"], "2024-06-04,D,50,7\n2024-06-05,D,50,7\n2024-05-24,B,100,10.07\n");
        Assert.Empty(Publish("2024-06-06"));
    }

    [Fact]
    public void Old_days_may_leave_the_folder_and_come_back()
    {
        var quotes = File.ReadAllText(desk["data/quotes.csv"]);
        desk.Write(Payments, "date,id,amount\n2024-06-05,C,2\n");
        File.AppendAllText(desk["data/stocks.csv"], "2024-06-05,B,4\n2024-06-20,B,5\n");
        Publish("2024-07-02");
        desk.DropRows("quotes", line => string.CompareOrdinal(line, "2024-06-25") < 0);
        desk.Write(Payments, "date,id,amount\n");
        desk.Edit("data/stocks.csv", "2024-06-05,B,4\n", "");
        Assert.Empty(Publish("2024-07-03"));
        desk.Write("data/quotes.csv", quotes);
        Assert.Empty(Publish("2024-07-04"));
    }

    [Fact]
    public void An_index_that_joins_or_catches_up_brings_rows_of_days_that_others_have()
    {
        Publish("2024-06-07");
        desk.WithTable("fixings", "date,fixing", "2024-06-04,1", "2024-06-05,1");
        Assert.Empty(Publish("2024-06-05", "Other"));
        File.AppendAllText(desk["data/fixings.csv"], "2024-06-06,1\n2024-06-07,1\n");
        Assert.Empty(Publish("2024-06-07", "Other"));
        desk.Edit("data/fixings.csv", "2024-06-06,1", "2024-06-06,2");
        Assert.Contains("fixings has revised rows in 2024-06 (2024-06-06)", Assert.Single(Publish("2024-06-10", "Other")));
    }

    [Fact]
    public void A_correction_tells_only_of_the_days_that_it_leaves_as_they_are()
    {
        desk.Edit("toy.yaml", "corrections: false", "corrections: true");
        Publish("2024-06-10");
        desk.Quote("2024-06-05", 101);
        desk.Quote("2024-06-07", 102);
        Assert.Contains("quotes has revised rows in 2024-06 (B on 2024-06-05);", desk.Correct("2024-06-07").Expect(0).Error);
    }

    private string[] Publish(string day, string index = "Toy") =>
        [.. desk.Publish(day, "--index", index).Expect(0).Error.Split('\n').Where(line => line.Contains("L104"))];
}
