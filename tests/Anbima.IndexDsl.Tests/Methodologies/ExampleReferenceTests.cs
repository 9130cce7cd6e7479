namespace Anbima.IndexDsl.Tests.Methodologies;

/// <summary>Five of the examples on larger data, against numbers from a separate calculation.</summary>
public class ExampleReferenceTests
{
    [ReferenceTheory]
    [InlineData("liquid-shares")]
    [InlineData("five-ten-forty")]
    [InlineData("volatility-target")]
    [InlineData("hedge-funds")]
    [InlineData("dollar-corporates")]
    public void An_example_gives_the_expected_numbers_in_no_more_lines_than_it_takes_by_hand(string name)
    {
        var (rules, reference) = (Repository.Path($"methodologies/examples/{name}/{name}.yaml"), ReferenceData.Path($"../indices/{name}"));
        var rows = Csv.Parse(Tool.Run("run", rules, "--data", Path.Combine(reference, "data"), "--format", "csv").Expect(0).Out)
            .ToDictionary(row => (row["date"], row["index"]));
        var expected = Csv.Read(Path.Combine(reference, "expected.csv"));

        Assert.NotEmpty(expected);
        Assert.All(expected, row => Assert.Equal(1, rows[(row["date"], row["index"])].Number(row["figure"]) / row.Number("value"), 1e-6));
        Assert.Single(rows.Keys.DistinctBy(key => key.Item2));
        Assert.InRange(File.ReadAllLines(rules).Length, 1, File.ReadAllLines(Path.Combine(reference, "today.yaml")).Length);
    }
}
