using System.Globalization;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Engine.Days;
using Anbima.IndexDsl.Engine.Evaluation;
using Anbima.IndexDsl.Engine.Solvers;

namespace Anbima.IndexDsl.Tests.Engine;

/// <summary>Properties of every bundled index, on seeded sample markets.</summary>
public class InvariantTests
{
    public static TheoryData<int> Seeds => [1, 2, 3];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void No_rebalancing_exclusion_or_adjustment_moves_the_level(int seed)
    {
        using var sample = TestMarket.Sample(seed, debentures: 250);
        var result = sample.Compute();
        var (rebalancings, openingChanges, closingChanges) = (0, 0, 0);
        foreach (var index in result.Indices.Where(index => index.Plan.Universe is not null))
        {
            var (worth, history) = (TestMarket.Bundled.Bind(index.Plan, "sum(holding * price)").Node, index.History);
            foreach (var (day, next) in index.Days.Zip(index.Days.Skip(1)))
            {
                // At the day's prices, the closing portfolio and the next day's opening one are both worth the level, to its last digit.
                foreach (var portfolio in (Portfolio[])[history.Closing(day), history.Opening(next)])
                {
                    var value = result.Evaluator.Evaluate(worth, DayFrame.Viewing(index.Plan, day, portfolio))[0];
                    Assert.InRange(value - history.Level(day), -1e-9, 1.001e-6);
                }

                rebalancings += history.Rebalanced(day) ? 1 : 0;
                closingChanges += !history.Rebalanced(day) && history.Closing(day) != history.Opening(day) ? 1 : 0;
                openingChanges += history.Closing(day) != history.Opening(next) ? 1 : 0;
            }
        }

        Assert.True(rebalancings > 50 && openingChanges > 0 && closingChanges > 50, $"{rebalancings}, {openingChanges}, {closingChanges}");
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Scaling_all_quantities_changes_no_level(int seed)
    {
        using var sample = TestMarket.Sample(seed);
        var (before, factor) = (Levels(sample.Compute()), new Random(seed).Next(3, 9999));
        foreach (var table in (string[])["bond_quantities", "debenture_quantities"])
        {
            sample.Rewrite(table, rows => rows.Select(row => row.Split(',')).Select(cells => FormattableString.Invariant(
                $"{cells[0]},{cells[1]},{decimal.Parse(cells[2], CultureInfo.InvariantCulture) * factor}")));
        }

        Assert.Equal(before, Levels(sample.Compute()));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_order_of_rows_and_identical_duplicates_change_no_byte(int seed)
    {
        using var sample = TestMarket.Sample(seed);
        sample.Run("--out", sample["before"]).Expect(0);
        var random = new Random(seed);
        foreach (var table in sample.Tables)
            sample.Rewrite(table, rows => rows.Concat(rows.Where(_ => random.Next(4) == 0)).OrderBy(_ => random.Next()));
        sample.Run("--out", sample["after"]).Expect(0);

        foreach (var name in (string[])["levels.csv", "portfolios.csv", "composition.csv"])
            Assert.Equal(File.ReadAllText(sample["before/" + name]), File.ReadAllText(sample["after/" + name]));
    }

    [Fact]
    public void An_index_is_the_same_alone_as_with_the_others()
    {
        using var sample = TestMarket.Sample(months: 2);
        var together = sample.Compute();

        Assert.Equal(30, together.Indices.Count);
        foreach (var index in together.Indices)
        {
            var alone = sample.Compute(index.Name).Indices.Single();
            Assert.Equal(index.Levels.Select(day => day.Level), alone.Levels.Select(day => day.Level));
            Assert.Equal(index.Levels.Select(day => day.Statistics), alone.Levels.Select(day => day.Statistics));
        }
    }

    [Fact]
    public void Later_data_changes_no_earlier_number()
    {
        using var sample = TestMarket.Sample();
        string[] options = ["--to", "2024-06-17", "--format", "csv"];
        var before = sample.Run(options).Expect(0).Out;
        foreach (var table in sample.Tables.Where(table => sample.Header(table).StartsWith("date,", StringComparison.Ordinal)))
            sample.Rewrite(table, rows => rows.Where(row => string.CompareOrdinal(row[..10], "2024-06-17") <= 0));

        Assert.Equal(before, sample.Run(options).Expect(0).Out);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void After_the_cap_no_issuer_is_over_it_and_uncut_issuers_keep_their_quantities(int seed)
    {
        using var sample = TestMarket.Sample(seed);
        var issuers = sample.Read("debentures").ToDictionary(row => row["id"], row => row["issuer"]);
        var stocks = sample.Read("debenture_quantities").ToLookup(row => row["id"]);
        var index = sample.Compute("IDA-Geral").Indices[0];
        var chosen = index.Portfolios.Where(member => index.Rebalanced(Day.Of(member.Date)));
        var cut = 0;
        foreach (var issuer in chosen.GroupBy(member => (member.Date, issuers[member.Id])))
        {
            var weight = issuer.Sum(member => member.Weight.Value);
            var cutOff = index.Plan.Calendar.Actual.Add(Day.Of(issuer.Key.Date), -3).ToString();
            double Stock(string id) =>
                stocks[id].Where(row => string.CompareOrdinal(row["date"], cutOff) <= 0).MaxBy(row => row["date"]).Number("quantity");
            var parts = issuer.Select(member => member.MarketQuantity / Stock(member.Id)).ToList();

            Assert.InRange(weight, 0, 0.1 + 1e-14);
            Assert.All(parts, part => Assert.Equal(weight < 0.1 - 1e-14 ? 1 : parts[0], part, weight < 0.1 - 1e-14 ? 0 : 1e-14));
            cut += parts[0] < 1 ? 1 : 0;
        }

        Assert.True(cut > 0);
    }

    [Fact]
    public void The_cap_is_where_repeated_cutting_ends_up()
    {
        var random = new Random(7);
        for (var round = 0; round < 200; round++)
        {
            var quantities = Enumerable.Range(0, random.Next(10, 25))
                .Select(_ => Math.Ceiling(Math.Exp(8 * random.NextDouble()))).ToArray();
            var expected = (double[])quantities.Clone();
            for (var pass = 0; pass < 3000; pass++)
            {
                for (var i = 0; i < expected.Length; i++)
                    expected[i] = Math.Min(expected[i], (expected.Sum() - expected[i]) / 9);
            }

            var cap = new WeightLimit([.. quantities.Select((_, i) => (double)i)], [.. quantities.Select(_ => 0.1)], IsOfEachMember: true);

            // Two of the same are no more than one, but take the way of caps that hold together.
            foreach (var caps in (WeightLimit[][])[[cap], [cap, cap with { IsOfEachMember = false }]])
            {
                var capped = CapSolver.Solve(quantities, [.. quantities.Select(_ => 3.0)], caps, out _);
                Assert.All(capped.Zip(expected), pair => Assert.Equal(1, pair.First / pair.Second, 1e-9));
            }
        }
    }

    [Fact]
    public void The_floor_drops_the_shortest_first_and_stops_at_the_floor()
    {
        var random = new Random(11);
        for (var round = 0; round < 500; round++)
        {
            double[] Draw(double most) => [.. Enumerable.Range(0, 8).Select(_ => 1 + most * random.NextDouble())];
            var (quantities, prices, terms) = (Draw(100), Draw(10), Draw(1200).Order().ToArray());
            double Mean(double[] held) =>
                held.Select((q, i) => q * prices[i] * terms[i]).Sum() / held.Select((q, i) => q * prices[i]).Sum();

            if (FloorSolver.Solve(quantities, prices, terms, 780) is not { } kept)
            {
                Assert.True(terms[^1] < 780);
                continue;
            }

            var partial = Array.FindIndex(kept, quantity => quantity > 0);
            Assert.Equal(Math.Max(780, Mean(quantities)), Mean(kept), 1e-9);
            Assert.Equal(quantities[(partial + 1)..], kept[(partial + 1)..]);
            Assert.InRange(kept[partial], 0, quantities[partial]);
        }
    }

    private static List<double> Levels(RunResult result) => [.. result.Indices.SelectMany(index => index.Levels).Select(day => day.Level)];
}
