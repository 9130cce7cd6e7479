using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Engine.Evaluation;
using Anbima.IndexDsl.Plan;
using static Anbima.IndexDsl.Tests.Data.TestTables;

namespace Anbima.IndexDsl.Tests.Engine.Evaluation;

/// <summary>Series with and without gaps, against a search through every row.</summary>
public class TableIndexTests
{
    private static readonly Day First = Day.Of(2024, 1, 1);
    private static readonly string[] Ids = ["001", "AÇÃO", "B"];

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    public void The_row_that_holds_is_found(bool holdsOn, bool isLatest)
    {
        for (var seed = 0; seed < 40; seed++)
        {
            var (table, frame) = Make(seed, holdsOn ? Holds.UntilNextRow : Holds.OnItsDate);
            var found = new double[frame.Count];
            new TableIndex(table, 4).Find(frame, [], isLatest ? 2 : null, Day.MaxValue, found);

            Assert.Equal(
                frame.AllRows().Select(i => RowsOf(table, frame.Keys[i]).Where(row => !isLatest || !double.IsNaN(table.Columns[2][row]))
                    .LastOrDefault(row => holdsOn || isLatest ? DayOf(row) <= frame.Days[i] : DayOf(row) == frame.Days[i], -1)),
                found.Select(row => Absent.IsReplaceable(row) ? -1 : (int)row));

            Day DayOf(int row) => (Day)table.Columns[0][row];
        }
    }

    [Fact]
    public void Events_are_found_whatever_was_asked_before()
    {
        for (var seed = 0; seed < 40; seed++)
        {
            var ((table, frame), random, gaps) = (Make(seed, Holds.AsEvents), new Random(seed), new (int, int)[4]);
            double[] Dates(int back) => [.. frame.Days.Select(day => (double)day - random.Next(back))];
            var (index, after, until) = (new TableIndex(table, 4), Dates(6), Dates(2));
            var events = index.Events(new TableRows(table.Schema), frame, new(after), new(until), Day.MaxValue, gaps);

            Assert.Equal(
                frame.AllRows().Select(i => RowsOf(table, frame.Keys[i])
                    .Where(row => table.Columns[0][row] > after[i] && table.Columns[0][row] <= until[i]).ToArray()),
                frame.AllRows().Select(i => events.Frame.Keys[events.Starts[i]..events.Starts[i + 1]]));
        }
    }

    private static IEnumerable<int> RowsOf(Table table, int instrument) =>
        Enumerable.Range(0, table.Count).Where(row => table.Columns[1][row] == instrument);

    private static (Table Table, Frame Frame) Make(int seed, Holds holds)
    {
        var random = new Random(seed);
        var rows = Ids.SelectMany(id => Enumerable.Range(random.Next(15), random.Next(20))
            .Where(day => day % 7 < 5 && (seed % 2 == 0 || random.Next(4) > 0))
            .Select(day => $"{First + day},{id},{(random.Next(3) == 0 ? "" : "7")}"));
        var schema = new TableSchema("quotes", holds, [.. Quotes.Columns.Take(3)], [1]);
        var table = OfText(string.Join('\n', rows.Prepend("date,id,rate")))[schema];
        return (table, Frame.OfDays([.. Day.Range(First - 2, First + 40)]).WithGrid(Bonds, [0, 1, 2, 3]));
    }
}
