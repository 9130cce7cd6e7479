using System.Globalization;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Feeds;
using Anbima.IndexDsl.Feeds.Formats;

namespace Anbima.IndexDsl.Tests.Evening;

internal sealed record BondQuote(Bond Bond, decimal Rate, decimal Price);

internal sealed record Holding(string Id, double Quantity, double Points, double Weight);

/// <summary>
/// A made-up market with every table complete, and the indices as one run computes them from it. The Treasury's bonds are those of the
/// sample market.
/// </summary>
public sealed class TrueMarket : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly ILookup<string, (Day Day, Holding Member)> portfolios;
    private readonly ILookup<string, (Day Day, decimal Quantity)> quantities;

    public TrueMarket()
    {
        Tool.Run("sample", "--out", folder["data"], "--from", "2024-12-02", "--to", "2025-03-31", "--debentures", "20").Expect(0);
        Bonds = Table("bonds").ToDictionary(row => row["id"], row => new Bond(row["type"], DayOf(row["maturity"])));
        Vna = Table("vna").ToDictionary(row => (DayOf(row["date"]), row["type"]), row => Exact(row["vna"]));
        Curves = Table("curves").ToLookup(row => DayOf(row["date"]));
        Offerings = Table("offerings").ToLookup(row => Bonds[row["id"]], row => DayOf(row["date"]));
        quantities = Table("bond_quantities").ToLookup(row => row["id"], row => (DayOf(row["date"]), Exact(row["quantity"])));

        var rates = Table("bond_quotes").ConvertAll(row => (Bond: Bonds[row["id"]], Day: DayOf(row["date"]), Rate: row.Number("rate")));
        Quotes = rates.Zip(BundledRules.Instance.Quotations(rates)).ToLookup(quote => quote.First.Day, quote =>
        {
            var (bond, day, rate) = quote.First;
            var price = (decimal)quote.Second * (Vna.TryGetValue((day, bond.Type), out var vna) ? vna / 100 : 1);
            return new BondQuote(bond, (decimal)rate, Math.Round(price, 6, MidpointRounding.ToZero));
        });
        Write("bond_quotes", "date,id,rate,price",
            Quotes.SelectMany(day => day.Select(quote => (FormattableString)$"{day.Key},{quote.Bond.Id},{quote.Rate},{quote.Price}")));
        WriteDebentures([.. Quotes.Select(day => day.Key)]);

        Tool.Run("run", "--data", folder["data"], "--from", "2024-12-02", "--out", folder["truth"]).Expect(0);
        Levels = Csv.Read(folder["truth/levels.csv"]).ToDictionary(row => (row["index"], DayOf(row["date"])), row => Exact(row["level"]));
        portfolios = Csv.Read(folder["truth/portfolios.csv"]).ToLookup(row => row["index"], row =>
            (DayOf(row["date"]), new Holding(row["id"], row.Number("market_quantity"), row.Number("quantity"), row.Number("weight"))));
        Indices = [.. Levels.Keys.Select(key => key.Index).Distinct()];
    }

    internal static BusinessDays Calendar => BundledRules.Instance.Calendar;

    internal IReadOnlyList<string> Indices { get; }

    internal Dictionary<(string Index, Day Day), decimal> Levels { get; }

    internal Dictionary<string, Bond> Bonds { get; }

    internal ILookup<Day, BondQuote> Quotes { get; }

    internal Dictionary<(Day Day, string Type), decimal> Vna { get; }

    internal ILookup<Day, Dictionary<string, string>> Curves { get; }

    internal ILookup<Bond, Day> Offerings { get; }

    public void Dispose() => folder.Dispose();

    internal static Day DayOf(string text) => Day.TryParse(text, out var day) ? day : throw new FormatException(text);

    internal decimal QuantityOf(Bond bond, Day day) => quantities[bond.Id].LastOrDefault(row => row.Day <= day).Quantity;

    /// <summary>The portfolio that made a day's level.</summary>
    internal List<Holding> PortfolioOf(string index, Day day)
    {
        var chosen = portfolios[index].Where(row => row.Day < day).Max(row => row.Day);
        return [.. portfolios[index].Where(row => row.Day == chosen).Select(row => row.Member)];
    }

    private static decimal Exact(string text) => decimal.Parse(text, CultureInfo.InvariantCulture);

    private List<Dictionary<string, string>> Table(string name) => Csv.Read(folder[$"data/{name}.csv"]);

    private void Write(string table, string header, IEnumerable<FormattableString> rows) =>
        folder.Write($"data/{table}.csv", string.Join('\n', rows.Select(FormattableString.Invariant).Prepend(header)) + "\n");

    private void WriteDebentures(Day[] days)
    {
        var all = TrueSeries.All;
        Write("debentures", "id,issuer,indexer,maturity,issued_volume,infrastructure,priced_since", all.Select(one => (FormattableString)
            $"{one.Id},{one.Issuer},{one.Indexer},{one.Maturity},{1000 * one.Issued},{one.IsInfrastructure},{one.PricedSince}"));
        Write("ratings", "date,id,agency,rating",
            all.Select(one => (FormattableString)$"2024-01-02,{one.Id},Made-up Agency,{(one.IsInvestmentGrade ? "AA" : "BB")}"));
        Write("debenture_quotes", "date,id,price,duration", ForEachDay((one, day) => $"{day},{one.Id},{one.PriceOn(day)},500"));
        Write("debenture_quantities", "date,id,quantity", ForEachDay((one, day) => $"{day},{one.Id},{one.QuantityOn(day)}"));
        Write("debenture_events", "date,id,kind,amount",
            ForEachDay((one, day) => one.PaidOn(day) is > 0 and var paid ? (FormattableString)$"{day},{one.Id},interest,{paid}" : null));

        IEnumerable<FormattableString> ForEachDay(Func<TrueSeries, Day, FormattableString> row) =>
            all.SelectMany(one => days.Where(day => day >= one.PricedSince).Select(day => row(one, day))).OfType<FormattableString>();
    }
}
