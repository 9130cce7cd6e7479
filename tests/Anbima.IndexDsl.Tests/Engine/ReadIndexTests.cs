namespace Anbima.IndexDsl.Tests.Engine;

/// <summary>Where an index starts whose level another reads. Accrual grows by a tenth a day: 2, 2.2, 2.42, 2.662, 2.9282.</summary>
public sealed class ReadIndexTests : IDisposable
{
    private const string Scaled = "Fund: { base: { date: 2025-03-10, level: 600 }, level: 'round(300 * level of \"Accrual\", 4)' }";

    private readonly TestMarket market = new();

    public void Dispose() => market.Dispose();

    [Theory]
    [InlineData("--index", "Fund")]
    [InlineData("--index", "Fund", "--index", "Accrual")]
    [InlineData]
    public void One_that_the_start_file_lacks_is_computed_from_its_base(params string[] more)
    {
        Write(Scaled);
        Assert.Equal([726, 798.6, 878.46], Levels("Fund", ["--from", "2025-03-12", .. Start("2025-03-12,Fund,726"), .. more]));
        Assert.Equal([726, 798.6, 878.46], Levels("Fund", ["--from", "2025-03-12", .. more]));
    }

    [Fact]
    public void Without_its_base_in_the_data_the_reader_is_refused_until_its_level_is_given()
    {
        Write(Scaled, firstDay: 12);
        var refusal = Run(["--index", "Fund", .. Start("2025-03-12,Fund,726")]).Expect(2).Error;
        Assert.Contains("E008: Fund: 'level' needs the level of Accrual on 2025-03-12", refusal);
        Assert.Contains("does not reach back to its base date, 2025-03-10", refusal);
        Assert.Contains("skipped Fund", Run().Expect(0).Error);
        Assert.Contains("E008", Tool.Run(["publish", .. market.Inputs, .. Ledger, "--index", "Fund", "--date", "2025-03-13"])
            .Expect(2).Error);
        Assert.Equal([726, 798.6, 878.46], Levels("Fund", ["--index", "Fund", .. Start("2025-03-12,Fund,726", "2025-03-12,Accrual,2.42")]));
    }

    [Theory]
    [InlineData("previous(level) * other / previous(other)")]
    [InlineData("previous(level) * (1 + (other - previous(other)) / previous(other))")]
    [InlineData("previous(level) * exp(ln(other) - ln(previous(other)))")]
    [InlineData("previous(level) * (if other > previous(other) then sqrt(other ^ 2 / previous(other ^ 2)) else 1)")]
    [InlineData("other")]
    public void A_run_in_which_only_returns_count_starts_at_the_nominal_level(string level)
    {
        Write($"Fund: {{ base: {{ date: 2025-03-10, level: 2 }}, level: 'round({level}, 4)' }}", firstDay: 12);
        Assert.Equal([1000, 1100, 1210], Levels("Fund"));
        Assert.Equal([1000, 1100, 1210], Levels("Fund", "--index", "Fund"));
    }

    [Theory]
    [InlineData("level: 'previous(level) + other - previous(other)'")]
    [InlineData("level: 'previous(level) * (if other > 2.5 then 1.1 else 1)'")]
    [InlineData("level: previous(level), ends when: other > 2.5")]
    [InlineData("level: previous(level) * growth.factor, statistics: { spread: level - other }")]
    public void Nothing_rests_on_the_size_of_a_nominal_level(string rules)
    {
        Write($"Fund: {{ base: {{ date: 2025-03-12, level: 50 }}, {rules} }}", firstDay: 12);
        Assert.Contains("needs the level of Accrual", Run("--index", "Fund").Expect(2).Error);
    }

    [Fact]
    public void A_lag_reaches_days_before_the_readers_own_first()
    {
        Write("Fund: { base: { date: 2025-03-13, level: 10 }, level: 'round(previous(level) + (other at date - 3 bd otherwise 0), 4)' }");
        Assert.Equal([10, 12.2], Levels("Fund", "--index", "Fund"));
        Assert.Equal([10, 12.2], Levels("Fund", ["--index", "Fund", "--from", "2025-03-13", .. Start("2025-03-13,Accrual,2.662")]));

        // This level is not the one that the base leads to, so its past is not known, and 'otherwise' cannot stand in for it.
        Assert.Contains("Accrual has no level on 2025-03-11",
            Run(["--index", "Fund", "--from", "2025-03-13", .. Start("2025-03-13,Accrual,9")]).Expect(2).Error);
    }

    [Fact]
    public void A_ledger_keeps_the_true_level_of_what_it_reads_when_old_days_are_dropped()
    {
        Write(Scaled);
        Tool.Run(["publish", .. market.Inputs, .. Ledger, "--index", "Fund", "--from", "2025-03-12", "--date", "2025-03-13",
            .. Start("2025-03-12,Fund,726")]).Expect(0);
        Write(Scaled, firstDay: 13);
        Tool.Run(["publish", .. market.Inputs, .. Ledger, "--date", "2025-03-14"]).Expect(0);

        Assert.Equal([726, 798.6, 878.46], Csv.Parse(Tool.Run(["ledger", "export", .. Ledger]).Out).Select(row => row.Number("level")));
        Tool.Run(["ledger", "audit", .. Ledger]).Expect(0);
    }

    [Fact]
    public void A_ledger_whose_rules_come_to_read_an_index_computes_it_from_its_base()
    {
        Write("Fund: { base: { date: 2025-03-12, level: 5 }, level: previous(level) }");
        Tool.Run(["publish", .. market.Inputs, .. Ledger, "--index", "Fund", "--date", "2025-03-12"]).Expect(0);
        market.Edit("rules.yaml", "level: previous(level) }",
            "level: { initially: previous(level), from 2025-03-13: 'round(other, 4)' } }");
        Tool.Run(["publish", .. market.Inputs, .. Ledger, "--date", "2025-03-13"]).Expect(0);
        Tool.Run(["publish", .. market.Inputs, .. Ledger, "--date", "2025-03-14"]).Expect(0);

        Assert.Equal([5, 2.662, 2.9282], Csv.Parse(Tool.Run(["ledger", "export", .. Ledger]).Out).Select(row => row.Number("level")));
    }

    // Release 1.0 published Fund up to 13 March, from 726 on the 12th, and started Accrual at 1000 on that day.
    [Fact]
    public void A_ledger_that_rests_on_a_nominal_level_passes_its_audit_and_goes_on_only_by_force()
    {
        Write(Scaled);
        File.Copy(Repository.Path("tests/Anbima.IndexDsl.Tests/Engine/nominal-read.db"), market["ledger.db"]);
        string[] publish = ["publish", "--data", market.Data, .. Ledger, "--date", "2025-03-14"];

        Tool.Run(["ledger", "audit", .. Ledger]).Expect(0);
        Assert.Contains("it was started at 1000", Tool.Run(publish).Expect(1).Error);
        Tool.Run([.. publish, "--force"]).Expect(0);
    }

    private string[] Ledger => ["--ledger", market["ledger.db"]];

    private void Write(string reader, int firstDay = 10)
    {
        market.WithTable("growth", "date,factor", Enumerable.Range(firstDay, 15 - firstDay).Select(day => $"2025-03-{day},1.1"));
        market.WithRules($$"""
            language: 1
            calendars:
              weekdays: { weekend: [Saturday, Sunday] }
            tables:
              growth: { holds: on its date, daily: yes, columns: { date: date, factor: number } }
            define:
              other: level of "Accrual"
            indices:
              Accrual: { base: { date: 2025-03-10, level: 2 }, level: 'round(previous(level) * growth.factor, 6)' }
              {{reader}}
            """);
    }

    private string[] Start(params string[] rows) =>
        ["--start", market.Write("start.csv", $"date,index,level\n{string.Join('\n', rows)}\n")];

    private Outcome Run(params string[] more) => market.Run(["--format", "csv", .. more]);

    private IEnumerable<double> Levels(string index, params string[] more) =>
        Csv.Parse(Run(more).Expect(0).Out).Where(row => row["index"] == index).Select(row => row.Number("level"));
}
