using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Reports.Results;

/// <summary>What <c>run</c> prints for a person: each index's last level, returns and duration.</summary>
internal static class LastDayText
{
    private static readonly (string Heading, string Statistic, int Decimals)[] Shown =
    [
        ("Day %", "return_day", 4),
        ("Month %", "return_month", 4),
        ("Year %", "return_year", 4),
        ("12m %", "return_12m", 4),
        ("Duration", "duration", 0),
    ];

    public static void Write(RunResult result, Terminal terminal)
    {
        var table = new TextTable().Left("Index", "Date").Right(["Level", .. Shown.Select(column => column.Heading)]);
        foreach (var index in result.Indices)
        {
            var day = index.Days[^1];
            var level = NumberFormat.ToText(index.Level(day), ResultColumns.Decimals(index.Plan.Level.Node) ?? 6);
            var figures = Shown.Select(column =>
                index.Statistic(column.Statistic)?[^1] is { } value and not double.NaN ? NumberFormat.ToText(value, column.Decimals) : "");
            table.Row([index.Name, day.ToString(), level, .. figures]);
        }

        table.WriteTo(terminal);
    }
}
