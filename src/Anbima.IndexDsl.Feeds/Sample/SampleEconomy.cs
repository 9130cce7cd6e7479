using Anbima.IndexDsl.Core.Calendars;

namespace Anbima.IndexDsl.Feeds.Sample;

/// <summary>Svensson's parameters, as fractions.</summary>
internal readonly record struct SampleCurve(double Beta1, double Beta2, double Beta3, double Beta4)
{
    public const double Lambda1 = 0.9;
    public const double Lambda2 = 0.3;

    public double RateAt(double years)
    {
        var (near, far) = (SampleEconomy.Exp(-Lambda1 * years), SampleEconomy.Exp(-Lambda2 * years));
        var (slope, hump) = ((1 - near) / (Lambda1 * years), (1 - far) / (Lambda2 * years));
        return Beta1 + Beta2 * slope + Beta3 * (slope - near) + Beta4 * (hump - far);
    }
}

/// <summary>The interest rates and inflation of the sample market, on each of its business days.</summary>
internal sealed class SampleEconomy
{
    /// <summary>Quotes start early enough for the rebalancing before the first day, and the three business days before that.</summary>
    private const int LeadDays = 50;

    private static readonly Day Origin = Day.Of(2000, 7, 1);

    public SampleEconomy(SampleOptions options, BusinessDays calendar)
    {
        (Calendar, Random) = (calendar, new SeededRandom((ulong)options.Seed).For(0));
        (First, Last) = (Day.Of(options.From) - LeadDays, Day.Of(options.To));
        Dates = calendar.Range(First, Last).ToArray();
        Today = Array.ConvertAll(Dates, On);
    }

    public BusinessDays Calendar { get; }

    public SeededRandom Random { get; }

    public Day First { get; }

    public Day Last { get; }

    public Day[] Dates { get; }

    /// <summary>The conditions on each of <see cref="Dates"/>.</summary>
    public Conditions[] Today { get; }

    /// <summary>e to the x, for moderate x. <see cref="Math.Exp"/> may differ in its last bit between machines.</summary>
    public static double Exp(double x)
    {
        var halvings = 0;
        for (; Math.Abs(x) > 0.25; halvings++)
            x /= 2;
        var power = 1 + x * (1 + x * (1 / 2.0 + x * (1 / 6.0 + x * (1 / 24.0 + x * (1 / 120.0 + x * (1 / 720.0 + x / 5040))))));
        for (; halvings > 0; halvings--)
            power *= power;
        return power;
    }

    public double Years(Day from, Day to) => Calendar.Between(from, to) / 252.0;

    /// <summary>The positions in <see cref="Dates"/> from one day, included, to another, excluded.</summary>
    public (int Start, int End) Positions(Day from, Day to) =>
        (Calendar.Between(First, Within(from)), Calendar.Between(First, Within(to)));

    private Day Within(Day day) => Day.Min(Day.Max(day, First), Last + 1);

    public Conditions On(Day day)
    {
        var (time, years) = (Calendar.Between(Day.First, day), Years(Origin, day));
        double Walk(int source) => Random.For(source).Walk(time);
        double Growth(int source, double rate, double sway) => rate * years + sway * Random.For(source).Wave(time, 600);
        var (level, slope) = (Walk(1), Walk(2));
        return new Conditions(
            Overnight: Growth(3, 0.098, 0.016),
            Ipca: Growth(4, 0.044, 0.010),
            IgpM: Growth(5, 0.048, 0.018),
            Nominal: new SampleCurve(0.112 + 0.013 * level, -0.008 + 0.010 * slope, 0.010 * Walk(6), 0.006 * Walk(7)),
            Real: new SampleCurve(0.058 + 0.003 * level + 0.002 * Walk(8), 0.006 * slope, 0.006 * Walk(9), 0.003 * Walk(10)),
            Credit: 0.002 * Walk(11));
    }
}

/// <summary>One day of the economy. The three price indices are logarithms, near 0 in July 2000; credit is added to every spread.</summary>
internal sealed record Conditions(double Overnight, double Ipca, double IgpM, SampleCurve Nominal, SampleCurve Real, double Credit);
