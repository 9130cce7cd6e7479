using Anbima.IndexDsl.Core.Calendars;

namespace Anbima.IndexDsl.Feeds.Sample;

/// <summary>
/// What one unit of a made-up series pays and is worth. Interest accrues at par and each part of the principal carries its own
/// premium, which fades to nothing on the day it is due; so the price falls by exactly what is paid, and a payment moves no level.
/// </summary>
internal sealed class SeriesValue
{
    private readonly SampleEconomy economy;
    private readonly SampleSeries series;
    private readonly Conditions atIssue;
    private readonly SeededRandom drift;
    private readonly double spread;
    private readonly double coupon;

    public SeriesValue(SampleEconomy economy, SampleSeries series)
    {
        (this.economy, this.series) = (economy, series);
        (atIssue, drift, spread) = (economy.On(series.Dates[0]), series.Random.For(20), series.Random.Between(21, 0.006, 0.018));
        coupon = Rate(series.Dates[0], atIssue);
    }

    /// <summary>The indicative rate, as a fraction: over the overnight rate for DI, over inflation for IPCA and IGP-M.</summary>
    public double Rate(Day day, Conditions today) => spread + today.Credit + 0.001 * drift.Wave(day, 45) + series.Indexer switch
    {
        "DI" => 0,
        "PRE" => today.Nominal.Beta1,
        _ => today.Real.Beta1,
    };

    /// <summary>The face value with inflation, before any repayment.</summary>
    public double Principal(Conditions today) => series.Indexer switch
    {
        "IPCA" => 1000 * SampleEconomy.Exp(today.Ipca - atIssue.Ipca),
        "IGP-M" => 1000 * SampleEconomy.Exp(today.IgpM - atIssue.IgpM),
        _ => 1000,
    };

    /// <summary>Interest since the last payment, as a fraction of the principal.</summary>
    public double Accrued(Day since, Conditions then, Day day, Conditions today) =>
        SampleEconomy.Exp(coupon * (1 - coupon / 2) * economy.Years(since, day)
            + (series.Indexer == "DI" ? today.Overnight - then.Overnight : 0)) - 1;

    /// <summary>The worth of R$ 1 of principal that is due on a later day, and its duration in years.</summary>
    public (double Worth, double Duration) Of(Day day, Day due, double rate)
    {
        var years = economy.Years(day, due);
        var duration = years / (1 + 0.04 * years);
        return (SampleEconomy.Exp(-duration * (rate - coupon)), duration);
    }
}
