using Anbima.IndexDsl.Core.Calendars;

namespace Anbima.IndexDsl.Tests.Evening;

/// <summary>
/// A made-up debenture, which accrues each business day and pays every 63. The first two share an issuer that is over the cap,
/// number 5 repays a quarter of its principal, 6 is not investment grade, 7 is new on 12 February, and 8 loses units on the 20th.
/// </summary>
internal sealed record TrueSeries(int Number)
{
    private const int Period = 63;

    private static readonly Day Origin = Day.Of(2024, 1, 2);

    public static IReadOnlyList<TrueSeries> All { get; } = [.. Enumerable.Range(0, 24).Select(number => new TrueSeries(number))];

    public string Id => $"MU{(char)('A' + Number)}A11";

    public string Issuer => $"{Math.Max(Number, 1):D8}000100";

    public string Indexer => Number % 2 == 0 ? "DI" : "IPCA";

    public bool IsInfrastructure => Number % 4 == 1;

    public bool IsInvestmentGrade => Number != 6;

    public Day Maturity => Day.Of(2029 + Number % 5, 6, 15);

    public Day PricedSince => Number == 7 ? Day.Of(2025, 2, 12) : Origin;

    public int Issued => Number < 2 ? 900_000 : 200_000 + 10_000 * Number;

    public int QuantityOn(Day day) => Number == 8 && day >= Day.Of(2025, 2, 20) ? Issued - 30_000 : Issued;

    public decimal PercentOfParOn(Day day) => Math.Round(100 + (decimal)(0.8 * Math.Sin(Age(day) / 17.0 + Number)), 4);

    public decimal PriceOn(Day day) => Math.Round(Par(Age(day) / Period, Age(day) % Period) * PercentOfParOn(day) / 100, 6);

    public decimal PaidOn(Day day) =>
        Age(day) % Period == 0 ? Math.Round(Par(Age(day) / Period - 1, Period) - Par(Age(day) / Period, 0), 6) : 0;

    private int Age(Day day) => TrueMarket.Calendar.Between(Origin, day) + 5 * Number;

    private decimal Par(int period, int days) =>
        (Number == 5 && period >= 5 ? 750 : 1000) * (decimal)Math.Pow(1 + (Indexer == "DI" ? 0.00052 : 0.00041) + 0.000001 * Number, days);
}
