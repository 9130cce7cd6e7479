namespace Anbima.IndexDsl.Tests.Ledger;

/// <summary><c>publish --ready</c>, with a second index that holds only C.</summary>
public sealed class ReadyTests : IDisposable
{
    private readonly Desk desk = new();

    public ReadyTests() => File.AppendAllText(desk["toy.yaml"], "  Only C: { part of: Toy, where: id = \"C\" }\n");

    public void Dispose() => desk.Dispose();

    [Fact]
    public void An_index_joins_from_its_latest_published_level()
    {
        desk.Write("data/published.csv", "date,index,level\n2024-06-04,Toy,2000\n2024-06-05,Toy,2001\n2024-06-04,Only C,50\n");

        Publish("2024-06-06").Expect(0);

        Assert.Equal([2001, 2001], desk.Levels("--index", "Toy"));
        Assert.Equal([50, 50, 50], desk.Levels("--index", "Only C"));
        desk.Audit().Expect(0);
    }

    [Fact]
    public void A_grave_move_holds_up_only_its_own_index_until_it_is_mended_or_forced()
    {
        Publish("2024-06-04").Expect(0);
        desk.Quote("2024-06-07", 150);

        Assert.Contains("L016: Toy stopped before 2024-06-07", Publish("2024-06-10").Expect(1).Error, StringComparison.Ordinal);
        Assert.Equal((3, 5), (desk.Levels("--index", "Toy").Length, desk.Levels("--index", "Only C").Length));

        Publish("2024-06-10", "--force").Expect(0);
        Assert.Equal([1000, 1000, 1000, 1300, 1000], desk.Levels("--index", "Toy"));
        desk.Audit().Expect(0);
    }

    [Fact]
    public void An_index_that_was_held_over_a_rebalancing_catches_up_with_its_part()
    {
        Publish("2024-06-25").Expect(0);
        desk.Quote("2024-06-27", 150);
        desk.Quote("2024-07-03", 105);
        File.AppendAllText(desk["data/stocks.csv"], "2024-06-28,B,2\n");
        Publish("2024-07-02").Expect(1);
        Publish("2024-07-03").Expect(1);
        desk.Edit("data/quotes.csv", "B,150", "B,100");

        Publish("2024-07-04").Expect(0);

        // From July B is half of the index.
        Assert.Equal([1000, 1000, 1000, 1000, 1000, 1000, 1025, 1000], desk.Levels("--index", "Toy"));
        Assert.Equal(8, desk.Levels("--index", "Only C").Length);
        desk.Audit().Expect(0);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_first_call_leaves_out_an_index_that_cannot_meet_its_cap(bool isReady)
    {
        File.AppendAllText(desk["toy.yaml"], "  Capped: { part of: Toy, cap: { at: 10%, price: price } }\n");

        var outcome = desk.Publish("2024-06-05", isReady ? ["--ready"] : []).Expect(0);

        Assert.Contains("L108: Capped cannot start yet", outcome.Error, StringComparison.Ordinal);
        Assert.Equal([1000, 1000, 1000, 1000], desk.Levels());
        desk.Audit().Expect(0);
    }

    [Fact]
    public void No_ledger_is_made_while_no_index_can_start()
    {
        File.Delete(desk["data/stocks.csv"]);

        Assert.Contains("L108: Toy, Only C cannot start yet: the data has no stocks",
            desk.Untouched(() => Publish("2024-06-04")).Expect(2).Error, StringComparison.Ordinal);
    }

    private Outcome Publish(string date, params string[] more) =>
        desk.Command(["publish", .. desk.Inputs, "--ledger", desk.Ledger, "--date", date, "--ready", .. more]);
}
