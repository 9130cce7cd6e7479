using static Anbima.IndexDsl.Tests.Feeds.MadeUpFiles;

namespace Anbima.IndexDsl.Tests.Feeds;

/// <summary>Both LTN are held in March 2024. The rebalancing of 1 April takes the quantities of 26 March.</summary>
public sealed class ImportStandingTests : IDisposable
{
    private readonly ImportFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("Não Participante", null, false)]
    [InlineData("Participante Definitivo", null, true)]
    [InlineData("Participante Provisório", false, false)]
    [InlineData("Não Participante", true, true)]
    public void Inferred_offerings_keep_a_bond_in_only_while_ANBIMA_shows_it_so(string status, bool? isHeldInApril, bool isMember)
    {
        List<string> files =
        [
            Portfolios(), Prices("20240328"), Prices("20240401"),
            Page("26/03/2024").Replace("01/07/2030", "01/01/2027", StringComparison.Ordinal)
                .Replace("Não Participante", status, StringComparison.Ordinal),
            .. isHeldInApril is { } held ? [Portfolios("10/04/2024", held)] : Array.Empty<string>(),
        ];
        foreach (var order in (List<string>[])[files, [.. Enumerable.Reverse(files)]])
        {
            order.ForEach(file => folder.Import("download", file).Expect(0));
            Tool.Run("run", "--data", folder.Data, "--index", "IRF-M", "--from", "2024-03-28", "--to", "2024-04-01", "--out", folder["out"])
                .Expect(0);

            Assert.Equal(isMember ? ["2024-03-01", "2024-04-01"] : ["2024-03-01"],
                Csv.Read(folder["out/portfolios.csv"]).Where(row => row["id"] == "LTN 2027-01-01")
                    .Select(row => row["date"][..^2] + "01"));
            Directory.Delete(folder.Data, recursive: true);
        }
    }

    [Fact]
    public void A_real_auction_replaces_the_inferred_offerings_that_it_explains()
    {
        folder.Import("ima", Portfolios("10/04/2024")).Expect(0);
        folder.Import("auctions", MadeUpReplies.Auctions).Expect(0);

        Assert.Equal(["2024-03-08,LTN 2027-01-01,"],
            folder.Rows("offerings").Where(row => row.Contains("LTN 2027", StringComparison.Ordinal)));
    }
}
