using Anbima.IndexDsl.Core.Calendars;
using NodaTime;

namespace Anbima.IndexDsl.Feeds.Sample;

/// <summary>The one unusual thing that happens in a made-up series' life.</summary>
internal enum SampleEvent
{
    Downgrade,
    Default,
    PriceGap,
    Premium,
    ExtraordinaryAmortization,
    PartialBuyback,
    TotalBuyback,
    TermsChange,
    IndexerChange,
    Call,
    EarlyRedemption,
    NeverRated,
    None,
}

/// <summary>
/// A made-up debenture series. The market has a fixed number of slots, and each slot issues a new series when its last one matures.
/// </summary>
internal sealed class SampleSeries
{
    /// <summary>
    /// Nothing befalls the first slots, and they mature three months apart, so every index always has members and the cap enough issuers.
    /// </summary>
    public const int Steady = 20;

    private static readonly string[] Indexers = ["DI", "IPCA", "DI", "IPCA", "DI", "IPCA", "DI", "IPCA", "IGP-M", "PRE"];

    private SampleSeries(SampleEconomy economy, int slot, int slots, LocalDate issue, int months)
    {
        Random = economy.Random.For(-1 - slot).For(issue.Year);
        Id = $"DEMO{slot + 1:D4}-{issue.Year}";
        Indexer = Indexers[slot % Indexers.Length];
        IsInfrastructure = Indexer == "IPCA" && slot % 4 == 1;
        Combo = InCombo(slot) ? $"COMBO{Leader(slot) + 1:D4}-{issue.Year}" : "";

        var large = slot < 2 || (slot >= Steady && slot % 20 is 0 or 1 or 5);
        Issuer = large ? 1 : slot < Steady ? slot : 2 + economy.Random.Below(-1 - Leader(slot), Math.Max(Steady, slots / 3));
        var small = InCombo(slot) || (slot >= Steady && slot % 20 == 7);
        Quantity = 1000 * (large ? 1500 + Random.Below(0, 1000) : small ? 55 + Random.Below(0, 40) : 200 + Random.Below(0, 900));

        Dates = [.. Enumerable.Range(0, months / 6 + 1).Select(n => economy.Calendar.Following(Day.Of(issue.PlusMonths(6 * n))))];
        Maturity = Day.Of(issue.PlusMonths(months));
        PricedSince = economy.Calendar.Add(Dates[0], 3 + Random.Below(1, 10));
        Amortizes = Random.Below(2, 2) == 0;
        Incident = slot < Steady ? SampleEvent.None : (SampleEvent)(slot % (int)(SampleEvent.None + 1));
        IncidentPeriod = 1 + Random.Below(3, Dates.Length - 4);
        IncidentDay = economy.Calendar.Add(Dates[IncidentPeriod], 15 + Random.Below(4, 25));
    }

    public SeededRandom Random { get; }

    public string Id { get; }

    /// <summary>The issuer's number. The first owes about a third of the market.</summary>
    public int Issuer { get; }

    public string Indexer { get; }

    public bool IsInfrastructure { get; }

    public string Combo { get; }

    /// <summary>Units issued, of R$ 1000 each.</summary>
    public int Quantity { get; }

    /// <summary>The day of issue, and then each half-yearly payment.</summary>
    public Day[] Dates { get; }

    public Day Maturity { get; }

    public Day PricedSince { get; }

    /// <summary>Whether half of the principal is repaid a year before maturity.</summary>
    public bool Amortizes { get; }

    public SampleEvent Incident { get; }

    /// <summary>The position in <see cref="Dates"/> of the last payment before the incident.</summary>
    public int IncidentPeriod { get; }

    /// <summary>A business day well clear of any payment.</summary>
    public Day IncidentDay { get; }

    /// <summary>The series of one slot that are alive at some time in the sample.</summary>
    public static IEnumerable<SampleSeries> Of(SampleEconomy economy, int slot, int slots)
    {
        var random = economy.Random.For(-1 - Leader(slot));
        var months = slot < Steady ? 3 * Steady : 36 + 12 * random.Below(0, 5);
        var first = new LocalDate(SampleOptions.FirstYear - 10, 1,
            slot < Steady || slot % 2 == 0 || InCombo(slot) ? 15 : 1 + random.Below(1, 28));
        var phase = slot < Steady ? 3 * slot : random.Below(2, months);
        for (var issue = first.PlusMonths(phase); Day.Of(issue) <= economy.Last; issue = issue.PlusMonths(months))
        {
            if (Day.Of(issue.PlusMonths(months)) >= economy.First)
                yield return new SampleSeries(economy, slot, slots, issue, months);
        }
    }

    private static bool InCombo(int slot) => slot >= Steady && slot % 20 is 12 or 13;

    /// <summary>The two series of a combo share their issuer and dates.</summary>
    private static int Leader(int slot) => InCombo(slot) ? slot - slot % 2 : slot;
}
