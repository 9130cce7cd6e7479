namespace Anbima.IndexDsl.Tests.Engine;

/// <summary>Tables are checked while the run begins. What is told must not depend on which of the two is quicker.</summary>
public class TableCheckTests
{
    private const string Rules = """
        language: 1
        use: [lib/anbima-calendar]
        tables:
          fixings:
            holds: on its date
            daily: yes
            columns: { date: date, fixing: number }
            checks:
              a fixing is positive: fixing > 0
        indices:
          Fixed:
            base: { date: 2024-07-01, level: 1000 }
            level: 1000 / fixings.fixing
        """;

    private static readonly List<string> Days = TestMarket.Weekdays("2024-07-01", "2024-11-14");

    [Theory]
    [InlineData("run", 1)]
    [InlineData("run", 90)]
    [InlineData("explain", 1)]
    [InlineData("explain", 90)]
    public void A_row_that_fails_is_told_and_not_the_level_that_it_spoils(string command, int row)
    {
        using var market = new TestMarket().WithRules(Rules)
            .WithTable("fixings", "date,fixing", Days.Select((day, i) => $"{day},{(i == row ? 0 : 1)}"));
        string[] day = command == "run" ? [] : ["--index", "Fixed", "--date", Days[1]];

        var outcome = Tool.Run([command, .. market.Inputs, .. day]).Expect(2);

        Assert.Contains($"fixings.csv:{row + 2}:1: error E009: this row breaks the rule that a fixing is positive", outcome.Error);
        Assert.Single(outcome.Error.Split('\n'), line => line.Contains(": error ", StringComparison.Ordinal));
        Assert.Empty(outcome.Out);
    }
}
