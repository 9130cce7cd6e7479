using Anbima.IndexDsl.Core.Calendars;
using QLNet;

namespace Anbima.IndexDsl.Benchmarks;

/// <summary>The same figures from QLNet's cash-flow functions. Each bond's flows are built once.</summary>
internal static class QLNetPricer
{
    public static void Price(Quote[] quotes, double[][] figures)
    {
        var calendar = new Brazil(Brazil.Market.Settlement);

        // These quotes were made before 20 November became a holiday.
        var unknown = Enumerable.Range(2024, 11).Select(year => new Date(20, 11, year));
        foreach (var day in unknown.Where(day => !calendar.isWeekend(day.DayOfWeek)))
            calendar.removeHoliday(day);
        var counter = new Business252(calendar);
        var legs = quotes.DistinctBy(quote => quote.Id).ToDictionary(quote => quote.Id, quote => PlainPricer.DueDates(quote).Reverse()
            .Select(CashFlow (due) => new SimpleCashFlow(Amount(quote, due), DateOf(due))).ToList());

        for (var i = 0; i < quotes.Length; i++)
        {
            var (leg, day) = (legs[quotes[i].Id], DateOf(quotes[i].Day));
            var rate = new InterestRate(quotes[i].Rate, counter, Compounding.Compounded, Frequency.Annual);
            figures[0][i] = CashFlows.npv(leg, rate, false, day, day);
            figures[1][i] = 252 * CashFlows.duration(leg, rate, Duration.Type.Macaulay, false, day, day);
            figures[2][i] = CashFlows.convexity(leg, rate, false, day, day);
        }
    }

    private static double Amount(Quote quote, Day due) =>
        (quote.HasCoupons ? PlainPricer.Coupon : 0) + (due == quote.Maturity ? PlainPricer.Face : 0);

    private static Date DateOf(Day day)
    {
        var date = DateOnly.FromDayNumber(day);
        return new Date(date.Day, date.Month, date.Year);
    }
}
