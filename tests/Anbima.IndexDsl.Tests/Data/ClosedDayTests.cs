using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Tools.Diff;

namespace Anbima.IndexDsl.Tests.Data;

/// <summary>Rows dated on days that are no business days. 1 May 2024, a Wednesday, is the calendar's holiday.</summary>
public class ClosedDayTests
{
    private const string Rows = "date,value\n2024-04-30,10\n2024-05-01,99\n2024-05-03,30\n2024-05-04,77\n";

    private const string Index = """
        indices:
          Last:
            base: { date: 2024-04-30, level: 10 }
            level: latest(fixings.value)
        """;

    [Fact]
    public void They_neither_price_the_next_day_nor_extend_the_data()
    {
        var result = Run(Declarations("daily: yes") + Index, Rows + "2024-05-05,N/A\n");

        Assert.Equal([10, 10, 30], result["Last"].Levels.Select(day => day.Level));
        var warning = Assert.Single(result.Notes, note => note.Code == "D046");
        Assert.False(warning.IsGrave);
        Assert.Equal(
            "f.csv:3:1: warning D046: 3 rows are left out, as they are dated on no business day: "
            + "2024-05-01 (line 3), 2024-05-04 (line 5), 2024-05-05 (line 6)",
            warning.ToString());
    }

    [Theory]
    [InlineData("daily: yes", "", false, 2)]
    [InlineData("daily: yes", "", true, 4)]
    [InlineData("daily: no", "", false, 4)]
    [InlineData("daily: yes, calendar: none", "", false, 4)]
    [InlineData("daily: yes", ", other: { weekend: [Saturday] }", false, 4)]
    [InlineData("daily: yes, calendar: other", ", other: { weekend: [Saturday] }", false, 3)]
    public void The_table_says_which_days_stay(string keys, string calendar, bool keepsClosedDays, int rows)
    {
        var data = new Dataset(MarketData.Empty.WithText("fixings", "f.csv", Rows)) { KeepsClosedDays = keepsClosedDays };

        Assert.Equal(rows, data[Compilation.FromText(Declarations(keys, calendar)).Plan.Tables.Keys.Single()].Count);
        Assert.Equal(rows < 4 ? 1 : 0, data.Warnings.Count);
    }

    [Fact]
    public void An_index_on_another_calendar_keeps_the_rows_of_its_business_days()
    {
        using var folder = new TempFolder();
        folder.Write("shared.yaml", Declarations("daily: yes"));
        var rules = $"language: 1\nuse: [shared]\ncalendars: {{ mine: {{ weekend: [Saturday, Sunday] }} }}\n{Index}\n    calendar: mine\n";
        var result = Compilation.FromFiles(folder.Write("mine.yaml", rules)).Run(MarketData.Empty.WithText("fixings", "f.csv", Rows));

        Assert.Equal([10, 99, 99, 30], result["Last"].Levels.Select(day => day.Level));
        Assert.Contains(result.Notes, note => note.Message == "this row is left out, as 2024-05-04 is no business day");
    }

    [Theory]
    [InlineData("daily: yes, calendar: hme", "there is no calendar 'hme'")]
    [InlineData("calendar: home", "fixings has a calendar, but is not daily")]
    public void A_mistaken_calendar_is_refused(string keys, string message) =>
        Assert.Equal(message, Assert.Single(Compilation.FromText(Declarations(keys)).Diagnostics).Message);

    [Theory]
    [InlineData("none", true)]
    [InlineData("home", false)]
    public void Another_calendar_is_a_change_to_the_calculation(string calendar, bool isChange)
    {
        var (before, after) = (Declarations("daily: yes") + Index, Declarations($"daily: yes, calendar: {calendar}") + Index);
        var changes = RuleDiff.Of(Compilation.FromText(before), Compilation.FromText(after)).Changes;

        Assert.Equal(isChange, changes.Any(change => change.AffectsCalculation));
    }

    private static RunResult Run(string rules, string rows) =>
        Compilation.FromText(rules).Run(MarketData.Empty.WithText("fixings", "f.csv", rows));

    private static string Declarations(string keys, string calendar = "") => $$"""
        language: 1
        calendars: { home: { weekend: [Saturday, Sunday], holidays: { Labour Day: 1 May } }{{calendar}} }
        tables:
          fixings: { holds: on its date, {{keys}}, columns: { date: date, value: number } }

        """;
}
