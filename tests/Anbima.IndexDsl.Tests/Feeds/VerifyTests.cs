namespace Anbima.IndexDsl.Tests.Feeds;

/// <summary>IMA-S holds one LFT, whose price goes 10000, 10010, 10030: from 500, the level goes 500.5, 501.5.</summary>
public sealed class VerifyTests : IDisposable
{
    private readonly TempFolder temp = new();

    public VerifyTests()
    {
        temp.Write("my data/bonds.csv", "id,type,maturity\nA,LFT,2027-03-01\n");
        temp.Write("my data/offerings.csv", "date,id\n2023-01-02,A\n2023-02-01,A\n");
        temp.Write("my data/bond_quantities.csv", "date,id,quantity\n2023-02-01,A,1000\n");
        temp.Write("my data/vna.csv", "date,type,vna\n");
        temp.Write("my data/bond_quotes.csv", "date,id,rate,price\n2024-03-11,A,0,10000\n2024-03-12,A,0,10010\n2024-03-13,A,0,10030\n");
    }

    public void Dispose() => temp.Dispose();

    [Fact]
    public void Matching_levels_pass_and_the_given_day_is_not_counted() =>
        Assert.Matches(@"IMA-S +2024-03-12 +2024-03-13 +2 +1 +0.000010 +2024-03-13", Verify(Ours("500.5", "501.50001")).Expect(0).Out);

    [Fact]
    public void A_miss_names_its_first_day_and_the_command_that_explains_it()
    {
        var published = Ours("500.500011", "502");
        var output = Verify(published).Expect(1).Out;

        Assert.Matches(@"2 +0 +0.500000 +2024-03-13 +2024-03-12", output);
        Assert.Contains($"indexdsl explain --index IMA-S --date 2024-03-12 --data \"{temp["my data"]}\" --start ", output,
            StringComparison.Ordinal);
        Verify(published, "--tolerance", "0,5").Expect(0);
    }

    [Fact]
    public void Anbimas_own_file_serves_as_the_published_one_and_as_the_start()
    {
        var summary = temp.Raw("summary.csv",
            "Índice;Data de Referência;Número Índice\nIMA - S;11/03/2024;1.000,00\nIMA - S;13/03/2024;1.003,00\n");

        Assert.Matches(@"IMA-S +2024-03-13 +2024-03-13 +1 +1 ", Verify(summary).Expect(0).Out);
        Assert.Contains("1003.000000", Tool.Run("run", "--data", temp["my data"], "--index", "IMA-S", "--start", summary).Expect(0).Out,
            StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("2024-03-11,IMA-S,500")]
    [InlineData("2024-03-11,Another,500")]
    [InlineData("2024-03-12,IMA-S,500\n2024-03-13,IMA-S,501", "--from", "2024-03-11")]
    [InlineData("2024-03-11,IMA-S,500\n2024-03-12,IMA-S,500.5", "--index", "IMA-B")]
    public void Comparing_nothing_is_an_error(string rows, params string[] options) => Assert.Contains(
        "nothing to compare", Verify(temp.Write("published.csv", $"date,index,level\n{rows}\n"), options).Expect(2).Error,
            StringComparison.Ordinal);

    private string Ours(string second, string third) =>
        temp.Write("published.csv", $"date,index,level\n2024-03-11,IMA-S,500\n2024-03-12,IMA-S,{second}\n2024-03-13,IMA-S,{third}\n");

    private Outcome Verify(string published, params string[] more) =>
        Tool.Run(["verify", "--data", temp["my data"], "--published", published, .. more]);
}
