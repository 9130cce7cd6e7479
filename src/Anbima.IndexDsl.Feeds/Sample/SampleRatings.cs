using Anbima.IndexDsl.Core.Calendars;

namespace Anbima.IndexDsl.Feeds.Sample;

/// <summary>Writes ratings from four made-up agencies, each with one of the national scales' spellings.</summary>
internal sealed class SampleRatings(SampleEconomy economy, TextWriter output)
{
    private const int Agencies = 4;
    private const int InvestmentGrades = 10;

    private static readonly string[] Letters = ["AAA", "AA+", "AA", "AA-", "A+", "A", "A-", "BBB+", "BBB", "BBB-", "BB+"];
    private static readonly string[] Numbered = ["Aaa", "Aa1", "Aa2", "Aa3", "A1", "A2", "A3", "Baa1", "Baa2", "Baa3", "Ba1"];

    private readonly SampleTable table = new(output, "date,id,agency,rating");

    public void Write(SampleSeries series)
    {
        if (series.Incident == SampleEvent.NeverRated)
            return;

        var random = series.Random.For(10);
        var (agency, grade) =
            (random.Below(0, Agencies), Math.Min(random.Below(1, InvestmentGrades - 1), random.Below(2, InvestmentGrades - 1)));
        Rate(series.Dates[0], agency, grade);
        if (random.Below(3, 2) == 0)
            Rate(series.Dates[0], (agency + 1) % Agencies, grade + 1);
        if (series.Incident == SampleEvent.Downgrade)
        {
            Rate(series.IncidentDay, agency, InvestmentGrades);
            Rate(economy.Calendar.Add(series.IncidentDay, 170), agency, InvestmentGrades - 1);
        }

        void Rate(Day day, int by, int rank)
        {
            var rating = by switch
            {
                0 => $"br{Letters[rank]}",
                1 => $"{Letters[rank]}(bra)",
                2 => $"{Numbered[rank]}.br",
                _ => $"{Letters[rank]}.br",
            };
            if (day <= economy.Last)
                table.Date(day).Text(series.Id).Text($"Demo Agency {by + 1}").Text(rating).End();
        }
    }
}
