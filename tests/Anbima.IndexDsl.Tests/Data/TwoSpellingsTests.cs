namespace Anbima.IndexDsl.Tests.Data;

/// <summary>One thing under two spellings.</summary>
public sealed class TwoSpellingsTests : IDisposable
{
    private readonly SmallFund fund = new();

    [Theory]
    [InlineData("00360305000104", "360305000104")]
    [InlineData("00.360.305/0001-04", "360305000104")]
    [InlineData("00.360.305/0001-04", "00360305/0001-04")]
    [InlineData("00360305000104", "360305000104.0")]
    [InlineData("Água Boa S.A.", "AGUA BOA SA")]
    [InlineData("S\u00e3o", "Sa\u0303o")]
    [InlineData("Moody's", "Moodys")]
    [InlineData("S & P", "s&p")]
    [InlineData("X-Y 2030-08-05", "XY  2030-8-5")]
    [InlineData("Series 01", "series1")]
    [InlineData("AA-", "aa\u2212")]
    public void Two_spellings_are_grave_and_both_are_named(string first, string second)
    {
        var path = fund.WriteData("assets.csv", $"id,owner\nA1,{first}\nB2,{second}\n");
        var warning = Assert.Single(fund.Warnings("D049"));

        Assert.True(warning.IsGrave);
        Assert.All([$"'{first}'", $"'{second}'", $"{path}:2", $"{path}:3"], part => Assert.Contains(part, $"{warning} {warning.Help}"));
    }

    [Theory]
    [InlineData("AA+", "AA-")]
    [InlineData("AA", "AA-")]
    [InlineData("AA(x)", "AA-(x)")]
    [InlineData("Fund 1", "Fund 1+")]
    [InlineData("1.10", "11.0")]
    [InlineData("1.05", "1.5")]
    [InlineData("1.5", "15")]
    [InlineData("-1", "1")]
    [InlineData("10", "100")]
    [InlineData("A101", "A11")]
    [InlineData("2024-1-12", "2024-11-2")]
    public void Signs_and_digits_tell_things_apart(string first, string second)
    {
        fund.WriteData("assets.csv", $"id,owner\nA1,{first}\nB2,{second}\n");
        Assert.Empty(fund.Warnings("D049"));
    }

    [Fact]
    public void An_id_counts_and_a_label_does_not()
    {
        fund.WriteData("assets.csv", "id,owner,name\nA1,X,Acme\nB2,Y,ACME\nb2,State Bank,acme\n");
        Assert.StartsWith("assets.id: 'B2' and 'b2' look like two spellings", Assert.Single(fund.Warnings("D049")).Message);
    }

    [Fact]
    public void A_text_is_held_to_what_the_rules_match_it_with()
    {
        fund.WriteData("assets.csv", "id,owner\nA1,STATE BANK\nB2,007\n");
        fund.WriteData("scores.csv", "date,owner,score\n2024-01-02,7,3\n");

        Assert.Equal(
            ["assets.owner: 'State Bank' and 'STATE BANK'", "scores.owner: '7' and '007'"],
            fund.Warnings("D049").Select(warning => warning.Message.Split(" look ")[0]));
    }

    [Fact]
    public void Many_are_counted()
    {
        fund.WriteData("scores.csv",
            "date,owner,score\n" + string.Concat(Enumerable.Range(1, 25).Select(n => $"2024-01-02,{n},1\n2024-01-02,0{n},1\n")));
        var warnings = fund.Warnings("D049");

        Assert.Equal((21, "scores.owner: 5 more texts have two spellings"), (warnings.Count, warnings[^1].Message));
    }

    public void Dispose() => fund.Dispose();
}
