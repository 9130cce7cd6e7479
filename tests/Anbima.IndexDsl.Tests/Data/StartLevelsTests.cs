using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Data.Start;

namespace Anbima.IndexDsl.Tests.Data;

public sealed class StartLevelsTests
{
    private static readonly Day Day = Day.Of(2024, 1, 3);

    [Fact]
    public void Spellings_of_a_name_merge_and_later_rows_are_not_read()
    {
        var start =
            Read("2024-01-03,Pré-1,101.5,x\n2024-01-02,pre 1,100,\n2024-01-03,PRE1,101.5,y\n2024-01-04,Pré-1,oops,\n2024-01-05,cut");

        Assert.Equal([(Day - 1, 100), (Day, 101.5)], start["PRÉ_1"]);
        Assert.Empty(start["Pré-1+"]);
    }

    [Theory]
    [InlineData("2024-01-03,A,0,", "D031", 2)]
    [InlineData("2024-01-03,A,,", "D020", 2)]
    [InlineData("2024-01-02,A-1,1,\n2024-01-02,a 1,2,", "D030", 3)]
    [InlineData("soon,A,1,", "D021", 2)]
    public void A_bad_level_is_an_error(string rows, string code, int line)
    {
        var error = Assert.Single(Assert.Throws<IndexDslException>(() => Read(rows)).Diagnostics);

        Assert.Equal((code, line), (error.Code, error.Line));
    }

    [Fact]
    public void Levels_in_memory_follow_the_same_rules()
    {
        Assert.Equal([(Day - 1, 1), (Day, 2)], StartLevels.Of([("A", Day, 2), ("a", Day - 1, 1), ("A", Day, 2)])["A"]);
        Assert.Throws<IndexDslException>(() => StartLevels.Of([("A", Day, 2), ("a", Day, 1)]));
        Assert.Throws<IndexDslException>(() => StartLevels.Of([("A", Day, double.NaN)]));
    }

    private static StartLevels Read(string rows)
    {
        using var folder = new TempFolder();
        return StartSource.OfFile(folder.Write("start.csv", "date,index,level,note\n" + rows)).Read(ReadOptions.Default, Day);
    }
}
