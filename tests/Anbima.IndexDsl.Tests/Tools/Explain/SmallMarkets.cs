namespace Anbima.IndexDsl.Tests.Tools.Explain;

/// <summary>Made-up markets, small enough to work out on paper, in which each instrument has one story.</summary>
internal static class SmallMarkets
{
    /// <summary>
    /// March 2024 and a few days either side. Every series is worth 1000 plus the day of the month. D01 to D12 are plain, and D01 pays
    /// 50 on 13 March, when CHG's terms change. BIG is over the cap, DOWN is downgraded on 12 March, NEW is priced from 20 March,
    /// ZERO has no units in the market, and OLD was redeemed years before.
    /// </summary>
    public static string Debentures(TestMarket market)
    {
        string[] ids = [.. Enumerable.Range(1, 12).Select(n => $"D{n:00}"), "BIG", "CHG", "DOWN", "NEW", "OLD", "ZERO"];
        market.WithTable("debentures", "id,issuer,indexer,maturity,issued_volume,infrastructure,priced_since", ids.Select(id =>
            $"{id},{id} SA,{(id is "D02" or "D04" ? "IPCA" : "DI")},{(id == "OLD" ? 2020 : 2030)}-01-15,200000000,false,"
            + (id == "NEW" ? "2024-03-20" : "2019-01-02")));
        market.WithQuotes("debenture_quotes", "price,duration", TestMarket.Weekdays("2024-03-01", "2024-04-03"), ids, (day, id) =>
            id == "OLD" || (id == "NEW" && string.CompareOrdinal(day, "2024-03-20") < 0) ? null : $"10{day[^2..]},500");
        market.WithTable("debenture_quantities", "date,id,quantity",
            ids.Select(id => $"2019-01-02,{id},{id switch { "BIG" => 900, "ZERO" => 0, _ => 90 }}"));
        market.WithTable("ratings", "date,id,agency,rating", [.. ids.Select(id => $"2019-01-02,{id},Alfa,AA"), "2024-03-12,DOWN,Beta,BB+"]);
        market.WithTable("debenture_events", "date,id,kind,amount", ["2024-03-13,D01,interest,50", "2024-03-13,CHG,terms_change,"]);
        return market.Data;
    }

    /// <summary>
    /// 3 May to 18 June 2021, with 1000 units of each bond at 4000. NTN-B 2023-03-15 was never offered,
    /// and NTN-B 2024-08-15 has no quote on 17 June.
    /// </summary>
    public static string Treasury(TestMarket market)
    {
        string[] ids =
            ["LTN 2024-01-01", "NTN-B 2022-08-15", "NTN-B 2023-03-15", "NTN-B 2024-08-15", "NTN-B 2026-08-15", "NTN-B 2030-08-15"];
        var days = TestMarket.Weekdays("2021-05-03", "2021-06-18");
        market.WithTable("bonds", "id,type,maturity", ids.Select(id => $"{id},{id.Replace(' ', ',')}"));
        market.WithQuotes("bond_quotes", "rate,price", days, ids,
            (day, id) => (day, id) == ("2021-06-17", "NTN-B 2024-08-15") ? null : "3.5,4000");
        market.WithTable("bond_quantities", "date,id,quantity", ids.Select(id => $"2020-01-02,{id},1000"));
        market.WithTable("offerings", "date,id",
            from id in ids where id != "NTN-B 2023-03-15" from day in new[] { "2020-01-02", "2020-02-03" } select $"{day},{id}");
        market.WithTable("vna", "date,type,vna", days.Select(day => $"{day},NTN-B,3500"));
        return market.Data;
    }
}
