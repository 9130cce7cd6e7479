namespace Anbima.IndexDsl.Tests.Data;

public class InferredEventsTests
{
    [Theory]
    [InlineData("", "2024-01-03,A,amortization,5,", true)]
    [InlineData("", "2024-01-04,A,amortization,5,", false)]
    [InlineData("", "2024-01-03,B,amortization,5,", false)]
    [InlineData(", inferred: optional boolean", "2024-01-03,A,amortization,5,", false)]
    public void Rules_without_the_mark_are_stopped_where_they_would_pay_twice(string mark, string stated, bool isTold)
    {
        using var market = new TestMarket().WithRules($$"""
            language: 1
            use: [lib/anbima-calendar]
            tables:
              notes: { key: id, columns: { id: text } }
              paid: { holds: as events, key: [id, kind], columns: { date: date, id: notes, kind: text, amount: number{{mark}} } }
            indices:
              X: { base: { date: 2024-01-02, level: 100 }, level: 100 + sum(sum(paid.amount) over notes) }
            """)
            .WithTable("notes", "id", "A", "B")
            .WithTable("paid", "date,id,kind,amount,inferred", "2024-01-03,A,interest,5,true", stated);

        var error = market.Run("--to", "2024-01-03", "--strict").Expect(isTold ? 1 : 0).Error;

        Assert.Equal(isTold, error.Contains("paid.csv:2") && error.Contains("D052"));
    }
}
