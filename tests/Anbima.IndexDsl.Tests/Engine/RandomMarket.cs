using System.Text;

namespace Anbima.IndexDsl.Tests.Engine;

/// <summary>A seeded rule file and its data: indices that read each other, with lags, buffers, switches, ends and dated rules.</summary>
internal sealed class RandomMarket
{
    private const string Ids = "ABCDEFGH";

    private readonly Random random;
    private readonly List<(string Name, int Base, bool CanBeHeld)> indices = [];
    private readonly StringBuilder rules = new();
    private readonly string holidayLine;
    private readonly Dictionary<string, List<string>> tables;

    public RandomMarket(int seed)
    {
        random = new Random(seed);
        var weekdays = TestMarket.Weekdays("2024-01-08", "2024-03-13");
        var holiday = random.Next(20, 40);
        Announced = weekdays[holiday - random.Next(2, 12)];
        holidayLine = $"      Decreed: {{ on: {weekdays[holiday]}, known from: {Announced} }}\n";
        Days = [.. weekdays.Where((_, i) => i != holiday)];
        HasEarlyBases = random.Next(3) == 0;
        for (var count = random.Next(5, 9); indices.Count < count;)
            AddIndex($"X{indices.Count}");
        tables = MakeTables();
    }

    /// <summary>The business days that have data.</summary>
    public List<string> Days { get; }

    /// <summary>The day on which the one late holiday became known.</summary>
    public string Announced { get; }

    /// <summary>Whether some base dates may lie before the data.</summary>
    public bool HasEarlyBases { get; }

    public string Rules(bool withHoliday = true) => $$"""
        language: 1
        use: [lib/laspeyres]
        calendars:
          local:
            weekend: [Saturday, Sunday]
            holidays:
        {{(withHoliday ? holidayLine : "")}}      New Year: 1 January
        tables:
          things: { key: id, columns: { id: text, listed: date, expiry: date } }
          sizes: { holds: until the next row, key: id, columns: { date: date, id: things, size: number } }
          closes: { holds: on its date, daily: yes, key: id, columns: { date: date, id: things, price: number, cash: number } }
          rates: { holds: on its date, daily: yes, columns: { date: date, rate: number } }
        define:
          smooth: { starts on: {{Days[0]}}, starts at: 0, is: 0.8 * previous(smooth) + 0.2 * rates.rate }
          peak: { starts on: {{Days[0]}}, starts at: closes.price, is: 'max(previous(peak), closes.price)' }
          accrued: product(1 + rates.rate over days from max(start_of_month(date), {{Days[0]}}) to date)
          size_above: let mine = sizes.size in sum(sizes.size over things where sizes.size > mine) / sum(sizes.size over things)
        templates:
          basket:
            extends: laspeyres
            with: { price: closes.price, cash: closes.cash otherwise 0 }
            universe: things
        indices:
        {{rules}}
        """.ReplaceLineEndings("\n");

    /// <summary>Writes the rules, and the tables as far as a day.</summary>
    public void WriteTo(TestMarket market, string until = "9999")
    {
        market.WithRules(Rules());
        foreach (var (table, lines) in tables)
        {
            var rows = lines.Skip(1).Where(row => table == "things" || string.CompareOrdinal(row[..10], until) <= 0);
            market.WithTable(table, lines[0], rows);
        }
    }

    private T Any<T>(params List<T> choices) => choices[random.Next(choices.Count)];

    private string AnyDay() => Days[random.Next(8, Days.Count - 3)];

    private void Line(string text) => rules.Append("    ").Append(text).Append('\n');

    private void Maybe(int oneIn, string text)
    {
        if (random.Next(oneIn) == 0)
            Line(text);
    }

    private void AddIndex(string name)
    {
        rules.Append("  ").Append(name).Append(":\n");
        var hasPortfolio = random.Next(2) == 0;
        var needsPrices = hasPortfolio && random.Next(4) == 0;
        var isFixed = hasPortfolio && !needsPrices && random.Next(8) == 0;
        var earliest = isFixed ? AddFixedPortfolio() : hasPortfolio ? AddPortfolio(needsPrices) : AddLevel();
        var first = HasEarlyBases && (hasPortfolio || earliest <= 0) && random.Next(2) == 0 ? -1
            : Math.Min(Math.Max(earliest, 0) + Any(0, 0, 1, 4, 9), 40);
        Line($"base: {{ date: {(first < 0 ? "2023-06-01" : Days[first])}, level: {Any(10, 100, 1000, 2500)} }}");
        if (indices.Count > 0 && Any(indices).Name is var other)
        {
            Line($"define: {{ best: {{ starts on: {Days[Math.Max(first, 0) + 3]}, starts at: level, is: 'max(previous(best), level)' }} }}");
            Maybe(2, "statistics: { versus: '" + Any(
                "round(level / best, 8)",
                $"round(level / level of \"{other}\", 8)",
                $"round(return_since(date - 3 bd) of \"{other}\", 6)",
                $"round(mean(level of \"{other}\" over last 4 bd), 6)") + "' }");
        }

        indices.Add((name, first, hasPortfolio && !needsPrices && !isFixed));
    }

    /// <summary>Gives the first day on which what it reads has levels.</summary>
    private int AddLevel()
    {
        Line("extends: returns");
        Maybe(6, $"until: {Days[^random.Next(2, 6)]}");
        Maybe(5, Any("ends when: rates.rate > 0.0195", $"ends when: date = {Days[^random.Next(2, 6)]}"));
        var (first, from) = LevelRule();
        if (random.Next(3) > 0)
        {
            Line($"level: '{first}'");
            return from;
        }

        var (second, _) = LevelRule();
        Line($"level: {{ initially: '{first}', from {AnyDay()}: '{second}' }}");
        return from;
    }

    // Any index may end, or begin later, so each reading says what to do without it.
    private (string Rule, int From) LevelRule()
    {
        if (indices.Count == 0 || random.Next(5) == 0)
        {
            return (Any(
                "trunc(previous(level) * (1 + rates.rate), 6)",
                "round(previous(level) * (1 + (rates.rate otherwise 0)), 2)",
                "round(previous(level) * (1 + smooth), 6)",
                "round(previous(level) * solve(x where x ^ 20 = accrued and x >= 0), 6)",
                "round(previous(level) * median(closes.price / peak over things) ^ 0.01, 6)"), 0);
        }

        var ((name, first, _), lag) = (Any(indices), random.Next(1, 5));
        var other = $"(level of \"{name}\")";
        return (Any(
            $"round(previous(level) * ({other} / previous({other}) otherwise 1 + rates.rate), 6)",
            $"round(previous(level) * (({other} / previous({other})) at date - {lag} bd otherwise 1 + rates.rate), 6)",
            $"round(previous(level) * (latest(level of \"{name}\") / previous({other}) otherwise 1 + rates.rate), 6)",
            $"round(previous(level) * ({other} / median({other} over days from date - {lag} bd to date) otherwise 1 + smooth), 6)",
            $"trunc(7 * {other} otherwise previous(level) * (1 + rates.rate), 6)",
            $"round(previous(level) * ({other} / mean({other} over last {lag + 1} bd) otherwise 1 - rates.rate), 6)",
            $"round(previous(level) * (1 + rates.rate) + (({other} at date - {lag} bd) / 1000 otherwise 0), 6)",
            $"round(((level at date - {lag + 1} bd) otherwise previous(level)) * (1 + rates.rate), 6)"), random.Next(3) == 0 ? 0 : first);
    }

    private int AddFixedPortfolio()
    {
        Line("extends: basket");
        Line("rebalance: false");
        Line("quantity: sizes.size * closes.price");
        Maybe(2, "also rebalance when: rates.rate < -0.018");
        return 0;
    }

    /// <summary>Gives the first day on which it can start. A choice that needs prices waits for a rebalancing within the data.</summary>
    private int AddPortfolio(bool needsPrices)
    {
        var baskets = indices.FindAll(index => index.CanBeHeld);
        var schedule = Any("monthly on day 12", "monthly on business day 1", "weekday(date) = 3", "every 14 days through 2024-01-08",
            "every 10 days through 2024-01-11", "monthly on last business day", "weekly on Friday", "monthly on second Monday");
        Line("extends: basket");
        if (baskets.Count > 0 && random.Next(3) == 0)
        {
            Line($"combines: [{string.Join(", ", new[] { Any(baskets).Name, Any(baskets).Name }.Distinct())}]");
            Maybe(3, $"rebalance: {schedule}");
            Maybe(2, "share: 1 + min(quantity) / quantity");
            return 0;
        }

        if (baskets.Count > 0 && random.Next(5) == 0)
        {
            Line($"part of: {Any(baskets).Name}");
            Line($"share: 1 + (sizes.size at date - {random.Next(1, 4)} bd) / 100");
            return 0;
        }

        Line($"rebalance: {schedule}");
        Line("quantity: " + Any("sizes.size", "sizes.size at date - 2 bd",
            $"{{ initially: sizes.size, from {AnyDay()}: sqrt(sizes.size) }}"));
        var rank = $"rank(sizes.size{(needsPrices ? " * closes.price" : "")} over things)";
        var where = Any("listed <= date", "following(expiry) >= next_rebalancing", $"{rank} <= 2 or member and {rank} <= 5",
            $"{rank} <= 3 or member and {rank} <= 6", "size_above < (if member then 85% else 60%)",
            "sizes.size >= percentile(sizes.size, 30% over things)",
            baskets.Count == 0 ? "expiry > date" : $"{rank} <= 3 or member of \"{Any(baskets).Name}\"");
        Line($"where: '{where}'");
        Maybe(4, "also rebalance when: rates.rate < -0.017");
        Maybe(3, "caps: { own: { at: 'min(1.5 / count(), 1)', price: 1 }, "
            + $"early: {{ at: 90%, per: listed, where: count_distinct(listed) > 2, price: 1{Any("", ", after: own")} }} }}");
        Maybe(3, Any("share: 1 + min(quantity) / quantity", "share: if (previous(quantity) otherwise 0) > 50 then 50% else 1",
            $"share: 1 + ((count(){(baskets.Count == 0 ? "" : $" of \"{Any(baskets).Name}\"")}) at date - 6 bd otherwise 0) / sizes.size"));
        Maybe(6, Any("ends when: rates.rate > 0.0195", "ends when: any(closes.price > 135 over members)"));
        if (baskets.Count > 0 && Any(baskets).Name is var to && Any(indices).Name is var other && random.Next(2) == 0)
        {
            var test = Any("rates.rate > 0.018", $"date = {AnyDay()}", "any(closes.price < 85 over members)",
                $"level of \"{other}\" < 0.985 * previous(level of \"{other}\") otherwise false");
            Line($"switch: {{ when: '{test}', to: {to} }}");
        }

        return needsPrices ? Days.IndexOf("2024-02-01") : 0;
    }

    private Dictionary<string, List<string>> MakeTables()
    {
        List<string> things = ["id,listed,expiry"], sizes = ["date,id,size"], closes = ["date,id,price,cash"], rates = ["date,rate"];
        foreach (var id in Ids)
        {
            things.Add(id < 'E' ? $"{id},2020-01-01,2030-01-01" : $"{id},{AnyDay()},{AnyDay()}");
            sizes.Add($"{Any("2023-01-02", "2023-11-01")},{id},{random.Next(10, 100)}");
            sizes.AddRange(Days.Where(_ => random.Next(7) == 0).Select(day => $"{day},{id},{random.Next(10, 100)}"));
            var price = 100.0;
            foreach (var day in Days)
            {
                price *= 0.96 + 0.08 * random.NextDouble();
                closes.Add(FormattableString.Invariant($"{day},{id},{price:F4},{(random.Next(40) == 0 ? 1.25 : 0)}"));
            }
        }

        rates.AddRange(Days.Select(day => FormattableString.Invariant($"{day},{0.04 * random.NextDouble() - 0.02:F5}")));
        return new() { ["things"] = things, ["sizes"] = sizes, ["closes"] = closes, ["rates"] = rates };
    }
}
