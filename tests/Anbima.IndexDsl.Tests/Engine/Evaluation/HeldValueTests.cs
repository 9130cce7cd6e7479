namespace Anbima.IndexDsl.Tests.Engine.Evaluation;

/// <summary><c>let</c>, <c>solve</c> and the aggregates of order.</summary>
public class HeldValueTests
{
    [Theory]
    [InlineData("let mine = rank(size) in sum(size where rank(size) <= mine)", 50, 80, 95, 100)]
    [InlineData("let mine = size in sum(size over things where size >= mine)", 50, 80, 95, 100)]
    [InlineData("let mine = size in sum(size over things where size > mine)", 0, 50, 80, 95)]
    [InlineData("let mine = size in count(size < mine over things)", 3, 2, 1, 0)]
    [InlineData("let mine = size in max(size over things where mine >= size and sector = \"q\")", 30, 30, 5, 5)]
    [InlineData("let mine = size, ours = group in sum(size - mine over things where group = ours)", -20, 20, 0, 0)]
    [InlineData("let mine = size in sum(let yours = size in count(size < yours and size < mine over things) over things)", 6, 5, 3, 0)]
    [InlineData("let today = date in days_between(date, today) at date - 1 bd + size", 53, 33, 18, 8)]
    [InlineData("let mine = since in count(date >= mine over last 10 bd)", 6, 3, 1, 0)]
    [InlineData("solve(x where x * x = 4 * size ^ 2 and x <= 0)", -100, -60, -30, -10)]
    [InlineData("median(size by group)", 40, 40, 15, 5)]
    [InlineData("count_distinct(sector over things by group)", 2, 2, 1, 1)]
    public void Each_instrument_has_its_own(string value, double a, double b, double c, double d)
    {
        using var market = new ValueMarket();
        Assert.Equal([a, b, c, d], market.OfEach(value));
    }

    [Theory]
    [InlineData("percentile(rank(size), 25%)", 1.75)]
    [InlineData("percentile(size, 0%)", 5)]
    [InlineData("percentile(size, 100%)", 50)]
    [InlineData("median(size)", 22.5)]
    [InlineData("median(size where size > 5)", 30)]
    [InlineData("count_distinct(group)", 3)]
    [InlineData("solve(y where 5 / (1 + y) + 105 / (1 + y) ^ 2 = 98)", 0.060922847)]
    [InlineData("solve(x where ln(x) = -20) * 1_000_000_000", 2.061153622)]
    public void The_index_has_one(string value, double expected)
    {
        using var market = new ValueMarket();
        Assert.Equal(expected, market.Number(value), 5e-10);
    }

    [Theory]
    [InlineData("size > 5", "BBB-")]
    [InlineData("size > 15", "BB+")]
    public void The_median_of_ratings_is_one_of_them_and_of_two_the_lower(string test, string expected)
    {
        using var market = new ValueMarket("grade: graded.grade", use: ", lib/ratings");
        market.Edit("rules.yaml", "tables:\n", "tables:\n  graded: { key: id, columns: { id: things, grade: rating } }\n");
        market.WithTable("graded", "id,grade", "A,BBB", "B,BB+", "C,BBB-", "D,AAA");
        Assert.Equal(expected, (string)market.Value($"median(grade where {test})"));
    }

    [Theory]
    [InlineData("solve(x where x * x = -size)")]
    [InlineData("solve(x where (if x < 1 then 0 else 2) = 1 + 0 * size)")]
    [InlineData("solve(x where 1 / (x - 0.3) = 0 * size and x >= 0 and x <= 1)")]
    [InlineData("solve(x where x = size and x <= 4)")]
    public void No_root_is_an_error_that_otherwise_does_not_hide(string search)
    {
        using var market = new ValueMarket(index: $"share: {search} otherwise 1");
        var error = market.Run().Expect(2).Error;
        Assert.Contains("E010", error);
        Assert.Contains(search, error);
    }

    [Fact]
    public void A_running_total_by_a_sort_is_the_one_by_pairs()
    {
        var random = new Random(3);
        var sizes = Enumerable.Range(0, 120).Select(_ => random.Next(1, 40)).ToArray();
        using var market = new ValueMarket(index: "share: 1 / (let mine = size in sum(size over things where size >= mine))");
        market.WithTable("things", "id,size,limit,group,sector,since", sizes.Select((size, i) => $"T{i:000},{size},1,x,p,2024-01-02"));
        market.WithQuotes("closes", "price", ValueMarket.Days, [.. sizes.Select((_, i) => $"T{i:000}")], (_, _) => "1");

        Assert.Equal(
            sizes.Select(mine => Math.Round((double)mine / sizes.Where(size => size >= mine).Sum(), 12)),
            market.Compute("X")["X"].Portfolios.Take(sizes.Length).Select(member => Math.Round(member.MarketQuantity, 12)));
    }

    [Fact]
    public void A_rule_that_costs_too_much_is_refused_by_name()
    {
        const string Pairs =
            "let a = size in sum(let b = size in sum(let c = size in sum(abs(size - a * b * c) over things) over things) over things)";
        using var market = new ValueMarket($"tangle: {Pairs}", "share: 1 / tangle");
        var ids = Enumerable.Range(0, 400).Select(i => $"T{i}").ToArray();
        market.WithTable("things", "id,size,limit,group,sector,since", ids.Select((id, i) => $"{id},{i + 1},1,x,p,2024-01-02"));
        market.WithQuotes("closes", "price", ValueMarket.Days, ids, (_, _) => "1");

        var error = market.Run().Expect(2).Error;
        Assert.Contains("E011", error);
        Assert.Contains("tangle", error);
    }

    [Theory]
    [InlineData("median(x): 7 * x", "median(2)", 14)]
    [InlineData("let: 4", "let * 2", 8)]
    [InlineData("let(x): x + 1", "let(2)", 3)]
    [InlineData("solve(x): x + 1\npercentile: 5\ncount_distinct(a, b): a - b", "solve(percentile) + count_distinct(3, 1)", 8)]
    [InlineData("days: 3\nweekly: 2\nto: 1", "days + weekly + to", 6)]
    public void An_author_s_own_word_wins(string define, string value, double expected)
    {
        using var market = new ValueMarket(define);
        Assert.Equal(expected, market.Number(value));
    }

    [Fact]
    public void An_author_s_table_and_definitions_win_over_those_that_a_bundled_library_gained()
    {
        using var market = TestMarket.Sample(months: 1).WithRules("""
            language: 1
            use: [ima]
            tables:
              selic: { holds: until the next row, columns: { date: date, target: number } }
            define:
              selic_factor: selic.target
              lft_vna: 2
            indices:
              Mine: { extends: IMA-S, statistics: { own: selic_factor * lft_vna } }
            """).WithTable("selic", "date,target", "2020-01-02,7");
        var levels = market.Compute("Mine")["Mine"].Levels;

        Assert.Equal(14, levels[^1].Statistics["own"]);
        Assert.Equal(
            TestMarket.Bundled.Run(MarketData.FromFolders(market.Data),
                new RunOptions { From = market.From, Indices = ["IMA-S"] })["IMA-S"].Levels[^1].Level,
            levels[^1].Level);
    }
}
