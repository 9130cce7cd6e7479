using System.Globalization;
using Anbima.IndexDsl.Core.Calendars;

namespace Anbima.IndexDsl.Benchmarks;

/// <summary>A fixed-rate bond's quote. Dates are day numbers, and the rate is a fraction.</summary>
internal sealed record Quote(Day Day, string Id, Day Maturity, bool HasCoupons, double Rate);

/// <summary>Price, duration and convexity from the rate, for every LTN and NTN-F quote of the 2010s.</summary>
internal static class PricingBenchmark
{
    public static void Run(Bench bench)
    {
        var folder = Bench.Reference("treasury-rates-2010s");
        var quotes = ReadQuotes(folder);
        double[][] ours = New(), shared = New(), plain = New(), qlnet = New();
        var rules = new RulePricer(folder, quotes);
        var loop = new PlainPricer(quotes, rules.Calendar.KnownOn(quotes.Max(quote => quote.Day)));

        var warm = Bench.Warm(41, () => rules.Price(ours, threads: 1), () => rules.Price(shared, threads: 2), () => loop.Price(plain));
        var qlnetSeconds = Bench.Warm(3, () => QLNetPricer.Price(quotes, qlnet))[0];
        var (quantLib, quantLibSeconds) = PriceWithQuantLib(bench, quotes);
        Bench.Table(
            ["Pricer", "Per quote", "Times ours on one thread", "on two", "Largest difference in price", "in duration", "in convexity"],
            Row("Rule files, one thread", warm[0], ours),
            Row("Rule files, two threads", warm[1], shared),
            Row("Plain C# loop", warm[2], plain),
            Row("QLNet", qlnetSeconds, qlnet),
            Row("QuantLib, from Python", quantLibSeconds, quantLib));
        Console.WriteLine($"\n{quotes.Length:N0} quotes. The peers run on one thread.");

        double[][] New() => [new double[quotes.Length], new double[quotes.Length], new double[quotes.Length]];

        string[] Row(string name, double seconds, double[][] figures)
        {
            var gaps = figures.Zip(ours, (theirs, own) => theirs.Zip(own, (a, b) => Math.Abs(a - b)).Max()).ToArray();
            if (!gaps.All(gap => gap < 2e-6))
                throw new InvalidOperationException($"{name} differs from the rule files by {string.Join(", ", gaps)}.");
            string[] speed = [$"{seconds / quotes.Length * 1e9:N0} ns", $"{seconds / warm[0]:F2}", $"{seconds / warm[1]:F2}"];
            return [name, .. speed, .. gaps.Select(gap => gap == 0 ? "0" : $"{gap:0e+0}")];
        }
    }

    private static Quote[] ReadQuotes(string folder)
    {
        var bonds = Rows("bonds.csv").Where(cells => cells[1] is "LTN" or "NTN-F").ToDictionary(cells => cells[0]);
        return [.. Rows("bond_quotes.csv").Where(cells => bonds.ContainsKey(cells[1]))
            .Select(cells =>
                new Quote(DayOf(cells[0]), cells[1], DayOf(bonds[cells[1]][2]), bonds[cells[1]][1] == "NTN-F", Number(cells[2]) / 100))
            .Where(quote => quote.Day < quote.Maturity).OrderBy(quote => quote.Id, StringComparer.Ordinal).ThenBy(quote => quote.Day)];

        IEnumerable<string[]> Rows(string name) => File.ReadLines(Path.Combine(folder, name)).Skip(1).Select(line => line.Split(','));
    }

    private static (double[][] Figures, double Seconds) PriceWithQuantLib(Bench bench, Quote[] quotes)
    {
        var input = Path.Combine(bench.Scratch, "quotes.csv");
        File.WriteAllLines(input,
            quotes.Select(q => $"{q.Day},{q.Maturity},{(q.HasCoupons ? 1 : 0)},{q.Rate:R}"));
        var script = Path.Combine(Bench.Repository, "tests/Anbima.IndexDsl.Benchmarks/quantlib_pricer.py");
        var lines = Bench.Execute("/usr/bin/python3", script, input).Split('\n', StringSplitOptions.RemoveEmptyEntries);
        var figures = Enumerable.Range(0, 3).Select(k => lines.Skip(1).Select(line => Number(line.Split(',')[k])).ToArray());
        return ([.. figures], Number(lines[0]));
    }

    private static Day DayOf(string text) => new(DateOnly.Parse(text, CultureInfo.InvariantCulture).DayNumber);

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
