using System.CommandLine;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Data.Writing;
using Anbima.IndexDsl.Engine;
using Anbima.IndexDsl.Engine.Results;
using Anbima.IndexDsl.Plan;
using Anbima.IndexDsl.Reports;

namespace Anbima.IndexDsl.Cli.Commands;

internal static class ListCommand
{
    public static Command Create(Terminal terminal)
    {
        var rules = Arguments.Rules();
        var date = Arguments.Date("--date", "Shows the first rebalancing on this day or later. By default, today.");
        var format = new FormatArguments("How to print them; a table by default.", "table", "csv", "json");
        var command = new Command("list", "Lists the indices that rule files define, with the dates of their coming rebalancings.\n"
            + "Example: indexdsl list") { rules, date };
        format.AddTo(command);
        command.SetAction(parsed =>
        {
            var day = Day.Of(parsed.GetValue(date) ?? terminal.Clock.GetCurrentDate());
            var calendar = RuleEvaluation.WithoutData();
            var indices = Compilation.FromFiles(parsed.GetValue(rules) ?? []).Plan.Indices;
            var rows = indices.Select(index => (index, Dates(index, calendar.ComingRebalancing(index, day)))).ToList();
            using var writer = format.Writer(parsed, terminal);
            if (writer is null)
                Show(rows, terminal);
            else
                Write(rows, writer);
            return ExitCode.Fine;
        });
        return command;
    }

    private static Day?[] Dates(IndexPlan index, RebalancingDates? coming) =>
        [index.BaseDay, index.LastDay, coming?.CutOff, coming?.Preview, coming?.Rebalancing];

    private static void Show(List<(IndexPlan, Day?[])> rows, Terminal terminal)
    {
        var table = new TextTable().Left("Index", "Methodology", "Base", "Ended", "Cut-off", "Preview", "Rebalancing", "Title");
        foreach (var (index, dates) in rows)
            table.Row([index.Name, index.Methodology, .. dates.Select(day => day is { } known ? known.ToString() : null), index.Title]);
        table.WriteTo(terminal);
    }

    private static void Write(List<(IndexPlan, Day?[])> rows, RowWriter writer)
    {
        writer.Header(["index", "methodology", "base", "ended", "cut_off", "preview", "rebalancing", "title"]);
        foreach (var (index, dates) in rows)
        {
            writer.Text(index.Name);
            writer.Text(index.Methodology);
            Array.ForEach(dates, writer.DateOrEmpty);
            writer.Text(index.Title);
            writer.EndRow();
        }
    }
}
