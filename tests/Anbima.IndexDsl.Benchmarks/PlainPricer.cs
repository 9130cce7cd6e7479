using Anbima.IndexDsl.Core.Calendars;

namespace Anbima.IndexDsl.Benchmarks;

/// <summary>
/// The loop that one would write for this job alone: flows laid out beforehand, and business days counted by subtraction.
/// </summary>
internal sealed class PlainPricer
{
    private readonly Quote[] quotes;
    private readonly BusinessDays calendar;
    private readonly Day[][] dueDates;

    public PlainPricer(Quote[] quotes, BusinessDays calendar)
    {
        var byBond = quotes.DistinctBy(quote => quote.Id).ToDictionary(quote => quote.Id, DueDates);
        (this.quotes, this.calendar, dueDates) = (quotes, calendar, Array.ConvertAll(quotes, quote => byBond[quote.Id]));
    }

    public const double Face = 1000;
    public const double Coupon = 48.80885;

    /// <summary>A bond's due dates, latest first.</summary>
    public static Day[] DueDates(Quote quote) =>
        [.. Enumerable.Range(0, quote.HasCoupons ? 40 : 1).Select(n => Day.Of(quote.Maturity.ToDate().PlusMonths(-6 * n)))];

    public void Price(double[][] figures)
    {
        for (var i = 0; i < quotes.Length; i++)
        {
            var (quote, due) = (quotes[i], dueDates[i]);
            double growth = 1 + quote.Rate, price = 0, value = 0, duration = 0, convexity = 0;
            for (var k = 0; k < due.Length && due[k] > quote.Day; k++)
            {
                var days = calendar.Between(quote.Day, due[k]);
                var years = days / 252.0;
                var present = ((quote.HasCoupons ? Coupon : 0) + (k == 0 ? Face : 0)) / Math.Pow(growth, years);
                price += quote.HasCoupons ? Math.Floor(present * 1e9 + 0.5) / 1e9 : present;
                (value, duration, convexity) = (value + present, duration + present * days, convexity + present * (years * years + years));
            }

            figures[0][i] = Math.Floor(price * 1e6 + 1e-6) / 1e6;
            figures[1][i] = duration / value;
            figures[2][i] = convexity / value / (growth * growth);
        }
    }
}
