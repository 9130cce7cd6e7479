namespace Anbima.IndexDsl.Tests.Ledger;

public sealed class FirstLevelTests : IDisposable
{
    private readonly Desk desk = new();

    public void Dispose() => desk.Dispose();

    [Theory]
    [InlineData("2024-06-04")]
    [InlineData("2024-06-05")]
    public void An_index_does_not_start_at_1000_while_the_folder_has_its_level(string date)
    {
        desk.Write("data/published.csv", $"date,index,level\n{date},TOY,2345.5\n");

        var error = desk.Untouched(() => desk.Publish("2024-06-05")).Expect(1).Error;

        Assert.Contains($"L014: Toy would start at 1000, though the data has published levels: Toy stood at 2345.5 on {date}", error,
            StringComparison.Ordinal);
        Assert.Contains($"--start {desk["data/published.csv"]}", error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("date,index,level\n2024-06-04,Toy,2345.5\n", "--start", 2345.5)]
    [InlineData("date,index,level\n2024-06-04,Toy,2345.5\n", "--force", 1000)]
    [InlineData("date,index,level\n2024-06-04,Other,2345.5\n", "", 1000)]
    [InlineData("title,author\nA book,Somebody\n", "", 1000)]
    public void It_starts_when_that_is_settled(string table, string option, double level)
    {
        var path = desk.Write("data/published.csv", table);

        desk.Publish("2024-06-05", option switch { "--start" => [option, path], "" => [], _ => [option] }).Expect(0);

        Assert.Equal([level, level], desk.Levels());
    }
}
