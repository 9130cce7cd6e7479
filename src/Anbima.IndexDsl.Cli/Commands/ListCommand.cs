using System.CommandLine;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Engine;
using Anbima.IndexDsl.Reports;
using Anbima.IndexDsl.Reports.Rules;

namespace Anbima.IndexDsl.Cli.Commands;

internal static class ListCommand
{
    public static Command Create(Terminal terminal)
    {
        var rules = Arguments.Rules();
        var date = Arguments.Date("--date", "Shows the first rebalancing on this day or later. By default, today.");
        var format = new FormatArguments("How to print them; a table by default.", "table", "csv", "json", "parquet");
        var command = new Command("list", "Lists the indices that rule files define, with the dates of their coming rebalancings.\n"
            + "Example: indexdsl list") { rules, date };
        format.AddTo(command);
        command.SetAction(parsed =>
        {
            var day = Day.Of(parsed.GetValue(date) ?? terminal.Clock.GetCurrentDate());
            var calendar = RuleEvaluation.WithoutData();
            var indices = Compilation.FromFiles(parsed.GetValue(rules) ?? []).Plan.Indices;
            var rows = indices.Select(index => (index, calendar.ComingRebalancing(index, day))).ToList();
            using var writer = format.Writer(parsed, terminal);
            if (writer is null)
                IndexList.Write(rows, terminal);
            else
                IndexList.Write(rows, writer);
            return ExitCode.Fine;
        });
        return command;
    }
}
