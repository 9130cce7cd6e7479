namespace Anbima.IndexDsl.Tests.Ledger;

public sealed class VerifyLedgerTests : IDisposable
{
    private readonly Desk desk = new();

    // The ledger has 1000, 1030 and 1000, and the data has since been mended to give 1000 on each day.
    public VerifyLedgerTests()
    {
        desk.Quote("2024-06-05", 105);
        desk.Publish("2024-06-06").Expect(0);
        desk.Edit("data/quotes.csv", "B,105", "B,100");
    }

    public void Dispose() => desk.Dispose();

    [Fact]
    public void It_compares_what_was_published_and_not_a_fresh_run()
    {
        const string Mended = "2024-06-04,Toy,1000\n2024-06-05,Toy,1000\n2024-06-06,Toy,1000\n2024-06-07,Toy,1000\n";
        var found = Verify(Mended).Expect(1).Out;
        Assert.Matches("Toy +2024-06-04 +2024-06-06 +3 +2 +30.000000 +2024-06-05 +2024-06-05", found);
        Assert.Contains("Toy on 2024-06-05: in the ledger 1030, published 1000", found);
        Assert.Matches("indexdsl explain --ledger .* --index Toy --date 2024-06-05", found);
        desk.Command(["verify", .. desk.Inputs, "--published", desk["theirs.csv"], "--from", "2024-06-04"]).Expect(0);

        Verify(Mended, "--from", "2024-06-06").Expect(0);
        Verify(Mended, "--to", "2024-06-04").Expect(0);
        Verify(Mended, "--tolerance", "30").Expect(0);
        Verify("2024-06-05,toy,1030\n2024-06-05,Another,7\n", "--index", "TOY").Expect(0);
    }

    // Their first return is 3.01% against the ledger's 3%, a miss of 0.97 basis points. Then the returns agree, but not the levels.
    [Theory]
    [InlineData(0, "1bp")]
    [InlineData(1, "0.9bp")]
    [InlineData(0, "0.01bp", "--from", "2024-06-05")]
    [InlineData(1, "0.01", "--from", "2024-06-05")]
    [InlineData(0, "to=1bp", "--tolerance", "0.01bp", "--tolerance", "t=0")]
    [InlineData(1, "Another=1bp")]
    [InlineData(2, "bp")]
    public void A_tolerance_may_be_of_returns_and_for_some_indices(int exit, string tolerance, params string[] more) =>
        Verify("2024-06-04,Toy,1000\n2024-06-05,Toy,1030.1\n2024-06-06,Toy,1000.097087\n", ["--tolerance", tolerance, .. more])
            .Expect(exit);

    [Fact]
    public void A_wrong_first_level_is_a_miss_of_returns_too() => Verify("2024-06-04,Toy,100\n", "--tolerance", "1bp").Expect(1);

    [Fact]
    public void A_wrong_first_level_is_a_miss() => Assert.Contains("Toy on 2024-06-04", Verify("2024-06-04,Toy,100\n").Expect(1).Out);

    [Theory]
    [InlineData("2024-06-05,Another,1000\n", "V020")]
    [InlineData("2024-06-07,Toy,1000\n", "V020")]
    [InlineData("2024-06-05,Toy,1030\n", "V020", "--from", "2024-07-01")]
    [InlineData("2024-06-05,Toy,1030\n", "L006", "--index", "Another")]
    [InlineData("2024-06-05,Toy,1030\n", "C001", "--data", "data")]
    public void It_does_not_pass_with_nothing_compared(string rows, string code, params string[] more) =>
        Assert.Contains(code, Verify(rows, more).Expect(2).Error);

    private Outcome Verify(string rows, params string[] more) =>
        desk.Command(["verify", "--ledger", desk.Ledger, "--published", desk.Write("theirs.csv", "date,index,level\n" + rows), .. more]);
}
