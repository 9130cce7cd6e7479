using System.Globalization;

namespace Anbima.IndexDsl.Tests.Tools.Explain;

/// <summary>Made-up markets, small enough to work out on paper, in which each instrument has one story.</summary>
internal static class SmallMarket
{
    /// <summary>
    /// March 2024 and a few days either side. Every series is worth 1000 plus the day of the month. D01 to D12 are plain, and D01 pays
    /// 50 on 13 March, when CHG's terms change. BIG is over the cap, DOWN is downgraded on 12 March, NEW is priced from 20 March,
    /// ZERO has no units in the market, and OLD was redeemed years before.
    /// </summary>
    public static string Debentures(TempFolder folder)
    {
        string[] ids = [.. Enumerable.Range(1, 12).Select(n => $"D{n:00}"), "BIG", "CHG", "DOWN", "NEW", "OLD", "ZERO"];
        Table(folder, "debentures", "id,issuer,indexer,maturity,issued_volume,infrastructure,priced_since", ids.Select(id =>
            $"{id},{id} SA,{(id is "D02" or "D04" ? "IPCA" : "DI")},{(id == "OLD" ? 2020 : 2030)}-01-15,200000000,false,"
            + (id == "NEW" ? "2024-03-20" : "2019-01-02")));
        Table(folder, "debenture_quotes", "date,id,price,duration",
            from day in Weekdays(new DateOnly(2024, 3, 1), new DateOnly(2024, 4, 3))
            from id in ids
            where id != "OLD" && (id != "NEW" || day >= new DateOnly(2024, 3, 20))
            select $"{Iso(day)},{id},{1000 + day.Day},500");
        Table(folder, "debenture_quantities", "date,id,quantity",
            ids.Select(id => $"2019-01-02,{id},{id switch { "BIG" => 900, "ZERO" => 0, _ => 90 }}"));
        Table(folder, "ratings", "date,id,agency,rating", [.. ids.Select(id => $"2019-01-02,{id},Alfa,AA"), "2024-03-12,DOWN,Beta,BB+"]);
        Table(folder, "debenture_events", "date,id,kind,amount", ["2024-03-13,D01,interest,50", "2024-03-13,CHG,terms_change,"]);
        return folder["data"];
    }

    /// <summary>
    /// 3 May to 18 June 2021, with 1000 units of each bond at 4000. NTN-B 2023-03-15 was never offered,
    /// and NTN-B 2024-08-15 has no quote on 17 June.
    /// </summary>
    public static string Treasury(TempFolder folder)
    {
        string[] ids =
            ["LTN 2024-01-01", "NTN-B 2022-08-15", "NTN-B 2023-03-15", "NTN-B 2024-08-15", "NTN-B 2026-08-15", "NTN-B 2030-08-15"];
        var days = Weekdays(new DateOnly(2021, 5, 3), new DateOnly(2021, 6, 18)).Select(Iso).ToList();
        Table(folder, "bonds", "id,type,maturity", ids.Select(id => $"{id},{id.Replace(' ', ',')}"));
        Table(folder, "bond_quotes", "date,id,rate,price",
            from day in days from id in ids where (day, id) != ("2021-06-17", "NTN-B 2024-08-15") select $"{day},{id},3.5,4000");
        Table(folder, "bond_quantities", "date,id,quantity", ids.Select(id => $"2020-01-02,{id},1000"));
        Table(folder, "offerings", "date,id",
            from id in ids where id != "NTN-B 2023-03-15" from day in new[] { "2020-01-02", "2020-02-03" } select $"{day},{id}");
        Table(folder, "vna", "date,type,vna", days.Select(day => $"{day},NTN-B,3500"));
        return folder["data"];
    }

    private static void Table(TempFolder folder, string name, string header, IEnumerable<string> rows) =>
        folder.Write($"data/{name}.csv", string.Join('\n', rows.Prepend(header)) + "\n");

    private static IEnumerable<DateOnly> Weekdays(DateOnly first, DateOnly last) =>
        Enumerable.Range(0, last.DayNumber - first.DayNumber + 1)
        .Select(first.AddDays).Where(day => day.DayOfWeek is not (DayOfWeek.Saturday or DayOfWeek.Sunday));

    private static string Iso(DateOnly day) => day.ToString("O", CultureInfo.InvariantCulture);
}
