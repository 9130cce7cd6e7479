using Anbima.IndexDsl.Core.Calendars;
using NodaTime;

namespace Anbima.IndexDsl.Feeds.Sample;

/// <summary>A made-up treasury bond, with a typical stock for its type.</summary>
internal sealed record SampleBond(string Type, LocalDate Maturity, LocalDate Launch, double Stock)
{
    public string Id { get; } = $"{Type} {Day.Of(Maturity)}";

    /// <summary>The bonds that mature in a year. The ladder is the same for every seed, and keeps each sub-index supplied.</summary>
    public static IEnumerable<SampleBond> MaturingIn(int year)
    {
        SampleBond Bond(string type, int month, int day, int lifeInMonths, double millions)
        {
            var maturity = new LocalDate(year, month, day);
            return new SampleBond(type, maturity, maturity.PlusMonths(-lifeInMonths).PlusDays(5), millions * 1e6);
        }

        yield return Bond("LTN", 1, 1, year % 2 == 0 ? 72 : 48, 120);
        yield return Bond("LTN", 4, 1, 18, 70);
        yield return Bond("LTN", 7, 1, 42, 110);
        yield return Bond("LTN", 10, 1, 18, 70);

        // An LFT's VNA grows by a tenth a year, so in later decades fewer are issued, or they would be the whole market.
        var floating = 18 / SampleEconomy.Exp(0.07 * Math.Max(0, year - 2032));
        yield return Bond("LFT", 3, 1, 72, floating);
        yield return Bond("LFT", 9, 1, 72, floating);
        if (year % 2 == 1)
            yield return Bond("NTN-F", 1, 1, 120, 110);

        var linked = Bond("NTN-B", year % 2 == 0 ? 8 : 5, 15, year % 5 == 0 ? 420 : year % 2 == 0 ? 127 : 76, 32);
        yield return year == 2060 ? linked with { Launch = new LocalDate(2022, 1, 19) } : linked;

        // No NTN-C has been issued for decades, and the last one matures in 2031.
        if (year is 2005 or 2009 or 2013 or 2017 or 2021 or 2031)
            yield return Bond("NTN-C", year == 2031 ? 1 : 4, 1, (year - 1999) * 12, 7);
    }
}
