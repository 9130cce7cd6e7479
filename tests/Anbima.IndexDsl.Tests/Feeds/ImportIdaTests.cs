using static Anbima.IndexDsl.Tests.Feeds.MadeUpDebentures;

namespace Anbima.IndexDsl.Tests.Feeds;

public sealed class ImportIdaTests : IDisposable
{
    private const string Assume = "--assume-investment-grade";
    private const string Estimate = "is an estimate";

    private readonly ImportFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(0, 1, 2, 3, 4)]
    [InlineData(4, 3, 2, 1, 0)]
    [InlineData(3, 0, 2, 4, 1)]
    public void A_payment_is_inferred_whatever_the_order_of_the_files(params int[] days)
    {
        ImportPrices(days);
        folder.Import("snd", Registry(), Assume).Expect(0);

        var payment = Assert.Single(Csv.Read(folder["data/debenture_events.csv"]));
        Assert.Equal(("2024-04-04", "SA11", "true"), (payment["date"], payment["id"], payment["inferred"]));
        Assert.Equal(80, payment.Number("amount"), 1e-5);
        Assert.Equal(PaymentDayReturn, ReturnOn(3), 1e-8);
    }

    [Theory]
    [InlineData("interest", 80)]
    [InlineData("amortization", 50)]
    [InlineData("interest", 0)]
    public void A_real_event_takes_the_place_of_the_inferred_one(string kind, int amount)
    {
        ImportAll();
        File.AppendAllText(folder["data/debenture_events.csv"], $"2024-04-04,SA11,{kind},{amount},,,\n");
        var expected = PaymentDayReturn + (amount - 80) / (Par(0, 2) + 11 * Par(1, 2));

        Assert.Equal(expected, ReturnOn(3), 1e-8);
        ImportPrices(4);
        Assert.Equal([$"2024-04-04,SA11,{kind},{amount},,,"], folder.Rows("debenture_events"));
    }

    [Fact]
    public void Nothing_is_inferred_across_a_missing_day()
    {
        ImportPrices(0, 1);
        var error = folder.Import(NameOf(3), Prices(3)).Expect(0).Error;

        Assert.Matches("F027: debenture prices are missing for 2024-04-03, so it is unsafe .* par fell for SA11\n", error);
        Assert.Empty(folder.Rows("debenture_events"));
    }

    [Fact]
    public void A_par_that_stands_still_or_falls_without_the_price_pays_nothing()
    {
        ImportPrices(0);
        var error = folder.Import(NameOf(1), Prices(0).Replace("SC SA@02/10/2030@DI + 1%@1@1000,000000@100@",
            "SC SA@02/10/2030@DI + 1%@1@1000,000000@125@", StringComparison.Ordinal)).Expect(0).Error;

        Assert.Contains("the par of SC11 fell by 20.0%", error, StringComparison.Ordinal);
        Assert.Empty(folder.Rows("debenture_events"));
    }

    [Fact]
    public void The_assumption_is_asked_for_remembered_and_told()
    {
        ImportPrices(0, 1);
        Assert.Contains(Assume, folder.Import("snd", Registry(), "--index", "IDA-DI").Expect(0).Out, StringComparison.Ordinal);
        folder.Import("snd", Registry(), Assume).Expect(0);
        ImportPrices(2);

        foreach (var day in Days[..3])
            Assert.Contains(Estimate, Run("IDA-DI", day, day).Error, StringComparison.Ordinal);
        Tool.Run("report", "ida", "--data", folder.Data, "--index", "IDA-DI", "--from", Days[0], "--out", folder["r.html"]).Expect(0);
        Assert.Contains(Estimate, File.ReadAllText(folder["r.html"]), StringComparison.Ordinal);
        var published =
            Tool.Run("publish", "ida", "--data", folder.Data, "--index", "IDA-DI", "--date", Days[2], "--ledger", folder["l.db"]);
        Assert.Contains(Estimate, published.Expect(0).Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_rating_outranks_the_assumption()
    {
        ImportAll();
        File.AppendAllText(folder["data/ratings.csv"], "2024-01-02,SB11,Fitch,BB\n2024-01-02,SC11,Fitch,\n");
        Assert.Equal(Ids.Except(["SB11", "SC11"]), Members());
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ANBIMAs_portfolio_shows_who_is_eligible(bool isAssumed)
    {
        ImportPrices(0, 1);
        folder.Import("snd", Registry().Replace("SB SA\tRegistrado\t02/10/2030\t200000", "SB SA\tRegistrado\t02/10/2030\t60000",
            StringComparison.Ordinal), isAssumed ? [Assume] : []).Expect(0);
        folder.Import("IDA_GERAL_2024-04-02.csv", Portfolio(Ids[1..])).Expect(0);

        Assert.Equal(Ids[1..], Members());
        Assert.DoesNotContain(Estimate, Run("IDA-Geral", Days[0], Days[1]).Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Feeds_portfolio_needs_no_registry()
    {
        ImportPrices(0, 1, 2, 3);
        folder.Import("feed.json", FeedPortfolio()).Expect(0);
        Assert.Equal(PaymentDayReturn, ReturnOn(3), 1e-8);
    }

    [Fact]
    public void A_series_that_the_registry_lacks_stays_out_even_once_it_is_there()
    {
        folder.Import("snd", Registry().Replace(Series("SB11", "11000000000100"), "", StringComparison.Ordinal), Assume).Expect(0);
        Assert.Contains("IDA leaves them out: SB11", folder.Import(NameOf(0), Prices(0)).Expect(0).Error, StringComparison.Ordinal);
        Assert.Contains("SB11 had a price but no quantity", Run("IDA-Geral", Days[0], Days[0]).Error, StringComparison.Ordinal);

        folder.Import("snd", Registry("02/04/2024")).Expect(0);
        Assert.Equal(Ids.Except(["SB11"]), Members());
    }

    [Theory]
    [InlineData(0, true)]
    [InlineData(1, false)]
    public void A_combo_counts_as_one_from_the_day_of_its_mark(int day, bool isIn)
    {
        var registry = Registry();
        foreach (var name in (string[])["SA", "SB"])
            registry = registry.Replace($"{name} SA\tRegistrado\t02/10/2030\t200000", $"{name} SA\tRegistrado\t02/10/2030\t60000");
        folder.Import("snd", registry, Assume).Expect(0);
        ImportPrices(1 - day);
        folder.Import(NameOf(day), Prices(day).Replace("@SA SA@", "@TWINS (#)@").Replace("@SB SA@", "@TWINS (*) (#)@")).Expect(0);

        Assert.Equal(isIn ? Ids : Ids[2..], Members());
    }

    [Fact]
    public void Branches_of_one_company_share_the_cap()
    {
        ImportPrices(0);
        folder.Import("snd", Registry().Replace("11000000000100", "10000000000281", StringComparison.Ordinal), Assume).Expect(0);

        Run("IDA-Geral", Days[0], Days[0]);
        Assert.Equal(0.1, Csv.Read(folder["out/portfolios.csv"]).Take(2).Sum(row => row.Number("weight")), 1e-9);
    }

    [Theory]
    [InlineData(0, 1, 2)]
    [InlineData(2, 0, 1)]
    [InlineData(1, 2, 0)]
    public void A_change_in_the_registry_applies_from_its_day_whatever_the_order(params int[] order)
    {
        // On 1 April alone, SB11 is due within the window and SC11 has another issuer.
        string[] registries =
        [
            Registry(),
            Registry("01/04/2024").Replace("SB SA\tRegistrado\t02/10/2030", "SB SA\tRegistrado\t15/04/2024")
                .Replace("\t12000000", "\t99000000"),
            Registry("02/04/2024"),
        ];
        ImportPrices(0, 1);
        var told = string.Concat(order.Select(i => folder.Import("snd", registries[i], Assume).Expect(0).Error));

        Assert.Contains("SB11 has the maturity", told, StringComparison.Ordinal);
        Assert.Equal(Ids.Except(["SB11"]), Members());
        Assert.Contains("2024-04-02,SB11,11000000000100,SB SA,DI,2030-10-02,200000000,false", folder.Rows("debenture_changes"));
        Assert.All(registries, registry => Assert.Contains("Nothing new", folder.Import("snd", registry).Out, StringComparison.Ordinal));
    }

    [Fact]
    public void A_later_registry_moves_no_earlier_result()
    {
        ImportAll();
        var before = Run("IDA-Geral", Days[0], Days[4]).Out;

        folder.Import("snd", Registry("05/04/2024").Replace("\t200000\t200000", "\t50000\t40000").Replace("\tDI\t", "\tIPCA\t")).Expect(0);
        Assert.Equal(before, Run("IDA-Geral", Days[0], Days[4]).Out);
        Assert.Equal(PaymentDayReturn, ReturnOn(3), 1e-8);
    }

    [Fact]
    public void A_series_with_two_issuers_comes_in_once_and_keeps_the_one_that_it_had()
    {
        var other = Series("SA11", "77000000000100");
        Assert.Contains("SA11 has two issuers", folder.Import("snd", Registry() + other).Expect(0).Error, StringComparison.Ordinal);
        folder.Import("snd", Registry("27/03/2024").Replace("SA11\t", other + "SA11\t", StringComparison.Ordinal)).Expect(0);

        Assert.Equal((12, 24), (folder.Rows("debentures").Length, folder.Rows("debenture_quantities").Length));
        Assert.False(File.Exists(folder["data/debenture_changes.csv"]));
    }

    private void ImportPrices(params int[] days) => Array.ForEach(days, day => folder.Import(NameOf(day), Prices(day)).Expect(0));

    private void ImportAll()
    {
        folder.Import("snd", Registry(), Assume).Expect(0);
        ImportPrices(0, 1, 2, 3, 4);
    }

    private Outcome Run(string index, string from, string to) =>
        Tool.Run("run", "ida", "--data", folder.Data, "--index", index, "--from", from, "--to", to, "--out", folder["out"]).Expect(0);

    private double ReturnOn(int day)
    {
        Run("IDA-DI", Days[0], Days[day]);
        var levels = Csv.Read(folder["out/levels.csv"]);
        return levels[^1].Number("level") / levels[^2].Number("level") - 1;
    }

    private string[] Members()
    {
        Run("IDA-Geral", Days[0], Days[0]);
        return [.. Csv.Read(folder["out/portfolios.csv"]).Select(row => row["id"])];
    }
}
