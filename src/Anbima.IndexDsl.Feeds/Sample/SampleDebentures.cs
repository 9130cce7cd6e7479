using Anbima.IndexDsl.Core.Calendars;

namespace Anbima.IndexDsl.Feeds.Sample;

/// <summary>Writes the sample's debentures one series at a time, so that a market of any size needs little memory.</summary>
internal sealed class SampleDebentures(SampleEconomy economy, Func<string, TextWriter> open)
{
    private const double BoughtBack = 0.2;
    private const double RepaidEarly = 0.25;

    private readonly SampleTable debentures = new(
        open("debentures"), "id,issuer,issuer_name,indexer,maturity,issued_volume,combo,infrastructure,priced_since");

    private readonly SampleTable quotes = new(open("debenture_quotes"), "date,id,rate,price,duration");
    private readonly SampleTable quantities = new(open("debenture_quantities"), "date,id,quantity");
    private readonly SampleTable events = new(open("debenture_events"), "date,id,kind,amount,call_date,new_indexer");
    private readonly SampleRatings ratings = new(economy, open("ratings"));

    public void Write(int slots)
    {
        foreach (var series in Enumerable.Range(0, slots).SelectMany(slot => SampleSeries.Of(economy, slot, slots)))
        {
            debentures.Text(series.Id).Text($"DEMO-{series.Issuer:D4}").Text($"Made-up Company {series.Issuer}").Text(series.Indexer)
                .Date(series.Maturity).Number(series.Quantity * 1000.0, 0).Text(series.Combo)
                .Text(series.IsInfrastructure ? "true" : "false").Date(series.PricedSince).End();
            Quantity(series, series.Dates[0], 1);
            ratings.Write(series);
            WriteIncident(series);
            WriteLife(series);
        }
    }

    private void WriteIncident(SampleSeries series)
    {
        var day = series.IncidentDay;
        switch (series.Incident)
        {
            case SampleEvent.Default:
                Event(series, day, "default");
                Event(series, economy.Calendar.Add(day, 60), "cure");
                break;
            case SampleEvent.Premium:
                Event(series, day, "premium", 2.5);
                break;
            case SampleEvent.PartialBuyback:
                Event(series, day, "partial_buyback", BoughtBack);
                Quantity(series, day, 1 - BoughtBack);
                break;
            case SampleEvent.TotalBuyback:
                Event(series, day, "total_buyback");
                Quantity(series, day, 0);
                break;
            case SampleEvent.TermsChange:
                Event(series, day, "terms_change");
                break;
            case SampleEvent.IndexerChange:
                Event(series, day, "indexer_change", newIndexer: series.Indexer == "DI" ? "IPCA" : "DI");
                break;
            case SampleEvent.Call:
                Event(series, day, "call_announced", callDate: series.Dates[series.IncidentPeriod + 1]);
                break;
        }
    }

    /// <summary>Goes through the interest periods, with the quotes of each and the payments that end it.</summary>
    private void WriteLife(SampleSeries series)
    {
        var (value, dates) = (new SeriesValue(economy, series), series.Dates);
        var end = series.Incident switch
        {
            SampleEvent.TotalBuyback or SampleEvent.EarlyRedemption => series.IncidentDay,
            SampleEvent.Call => dates[series.IncidentPeriod + 1],
            _ => dates[^1],
        };

        for (var period = 0; dates[period] < end; period++)
        {
            var (since, until) = (dates[period], Day.Min(dates[period + 1], end));
            if (until < economy.First || since > economy.Last)
                continue;

            var (then, today) = (economy.On(since), economy.On(until));
            WriteQuotes(series, value, since, then, until);
            if (series.Incident == SampleEvent.ExtraordinaryAmortization && period == series.IncidentPeriod)
            {
                var at = economy.On(series.IncidentDay);
                var owed = value.Principal(at) * (1 + value.Accrued(since, then, series.IncidentDay, at));
                Event(series, series.IncidentDay, "extraordinary_amortization", RepaidEarly * owed);
            }

            if (until == end && series.Incident == SampleEvent.TotalBuyback)
                break;
            var principal = value.Principal(today) * Outstanding(series, until - 1);
            Event(series, until, "interest", principal * value.Accrued(since, then, until, today));
            if (until == end)
            {
                Event(series, until, "redemption", principal);
                Quantity(series, until, 0);
            }
            else if (series.Amortizes && until == dates[^3])
            {
                Event(series, until, "amortization", principal / 2);
            }
        }
    }

    private void WriteQuotes(SampleSeries series, SeriesValue value, Day since, Conditions then, Day until)
    {
        var (start, end) = economy.Positions(Day.Max(since, series.PricedSince), until);
        var unpriced = series.Incident switch { SampleEvent.PriceGap => 5, SampleEvent.TermsChange => 1, _ => 0 };
        for (var i = start; i < end; i++)
        {
            var (day, today) = (economy.Dates[i], economy.Today[i]);
            if (day >= series.IncidentDay && day < series.IncidentDay + unpriced)
                continue;

            var rate = value.Rate(day, today);
            var last = value.Of(day, series.Dates[^1], rate);
            var first = series.Amortizes && day < series.Dates[^3] ? value.Of(day, series.Dates[^3], rate) : last;
            var worth = (first.Worth + last.Worth) / 2 + value.Accrued(since, then, day, today);
            quotes.Date(day).Text(series.Id).Number(100 * rate, 4).Number(value.Principal(today) * Outstanding(series, day) * worth, 6)
                .Number(252 * (first.Duration + last.Duration) / 2, 2).End();
        }
    }

    /// <summary>The fraction of the principal that is still owed after a day's payments.</summary>
    private static double Outstanding(SampleSeries series, Day day) =>
        (series.Amortizes && day >= series.Dates[^3] ? 0.5 : 1)
        * (series.Incident == SampleEvent.ExtraordinaryAmortization && day >= series.IncidentDay ? 1 - RepaidEarly : 1);

    private void Quantity(SampleSeries series, Day day, double fraction)
    {
        if (day <= economy.Last)
            quantities.Date(day).Text(series.Id).Number(series.Quantity * fraction, 0).End();
    }

    private void Event(SampleSeries series, Day day, string kind, double? amount = null, Day? callDate = null, string newIndexer = "")
    {
        if (day > economy.Last)
            return;
        events.Date(day).Text(series.Id).Text(kind);
        _ = amount is { } paid ? events.Number(paid, 6) : events.Text("");
        _ = callDate is { } call ? events.Date(call) : events.Text("");
        events.Text(newIndexer).End();
    }
}
