using Anbima.IndexDsl.Core.Calendars;
using NodaTime;

namespace Anbima.IndexDsl.Feeds.Sample;

/// <summary>Writes the sample's treasury bonds, their VNA and the two curves. Quotes have rates only: the rule files price them.</summary>
internal sealed class SampleTreasury(SampleEconomy economy, Func<string, TextWriter> open)
{
    private const int LongestLifeInYears = 40;

    /// <summary>Quantities reach back a year, since an index that rebalances every six months may start on the first day.</summary>
    private const int QuantityLeadDays = 366;

    private readonly SampleTable bonds = new(open("bonds"), "id,type,maturity");
    private readonly SampleTable quotes = new(open("bond_quotes"), "date,id,rate,price");
    private readonly SampleTable quantities = new(open("bond_quantities"), "date,id,quantity");
    private readonly SampleTable offerings = new(open("offerings"), "date,id");

    public void Write(int scale)
    {
        var lastYear = economy.Last.ToDate().Year + LongestLifeInYears;
        for (var year = economy.First.ToDate().Year; year <= lastYear; year++)
        {
            foreach (var bond in SampleBond.MaturingIn(year))
            {
                for (var copy = 0; copy < scale; copy++)
                    Write(new SampleBond(bond.Type, bond.Maturity.PlusDays(copy), bond.Launch, bond.Stock / scale));
            }
        }

        WriteEconomy(new SampleTable(open("vna"), "date,type,vna"),
            new SampleTable(open("curves"), "date,curve,beta1,beta2,beta3,beta4,lambda1,lambda2"));
    }

    private void Write(SampleBond bond)
    {
        var (launch, maturity) = (economy.Calendar.Following(Day.Of(bond.Launch)), Day.Of(bond.Maturity));
        if (launch > economy.Last || maturity < economy.First)
            return;

        var random = economy.Random.For(maturity).For(bond.Type[^1]);
        bonds.Text(bond.Id).Text(bond.Type).Date(maturity).End();
        WriteAuctions(bond, random);

        var (start, end) = economy.Positions(launch, maturity);
        var premium = random.Between(0, -0.0004, 0.0004);
        for (var i = start; i < end; i++)
        {
            var (day, today) = (economy.Dates[i], economy.Today[i]);
            var years = economy.Years(day, maturity);
            var rate = bond.Type switch
            {
                "LFT" => years * (0.0002 + today.Credit / 20),
                "LTN" or "NTN-F" => today.Nominal.RateAt(years) + premium,
                _ => today.Real.RateAt(years) + premium,
            };
            quotes.Date(day).Text(bond.Id).Number(100 * rate, 4).Text("").End();
        }
    }

    /// <summary>
    /// A bond is offered monthly through the first half of its life. One in six waits five months for its second offering.
    /// </summary>
    private void WriteAuctions(SampleBond bond, SeededRandom random)
    {
        var months = Period.Between(bond.Launch, bond.Maturity, PeriodUnits.Months).Months / 2;
        var lone = bond.Maturity.Year != 2060 && random.Below(1, 6) == 0;
        var stock = 0.0;
        for (var month = 0; month <= months; month += lone && month == 0 ? 5 : 1)
        {
            var day = economy.Calendar.Following(Day.Of(bond.Launch.PlusMonths(month)));
            if (day > economy.Last)
                break;
            stock += bond.Stock * random.Between(2 + month, 0.3, 1.5) * (month == 0 ? 0.1 : 1.0 / months);
            if (day >= economy.First - QuantityLeadDays || month <= 5 || month == months)
            {
                offerings.Date(day).Text(bond.Id).End();
                quantities.Date(day).Text(bond.Id).Number(stock, 0).End();
            }
        }
    }

    private void WriteEconomy(SampleTable vna, SampleTable curves)
    {
        foreach (var (day, today) in economy.Dates.Zip(economy.Today))
        {
            ReadOnlySpan<(string, double)> linked = [("LFT", today.Overnight), ("NTN-B", today.Ipca), ("NTN-C", today.IgpM)];
            foreach (var (type, growth) in linked)
                vna.Date(day).Text(type).Number(1000 * SampleEconomy.Exp(growth), 6).End();
            foreach (var (name, curve) in (ReadOnlySpan<(string, SampleCurve)>)[("PRE", today.Nominal), ("IPCA", today.Real)])
            {
                curves.Date(day).Text(name).Number(curve.Beta1, 8).Number(curve.Beta2, 8).Number(curve.Beta3, 8).Number(curve.Beta4, 8)
                    .Number(SampleCurve.Lambda1, 1).Number(SampleCurve.Lambda2, 1).End();
            }
        }
    }
}
