using System.CommandLine;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Engine;
using Anbima.IndexDsl.Reports;
using Anbima.IndexDsl.Reports.Results;
using Anbima.IndexDsl.Tools.Preview;

namespace Anbima.IndexDsl.Cli.Commands;

internal static class PreviewCommand
{
    public static Command Create(Terminal terminal)
    {
        var run = new RunArguments();
        var date = Arguments.Date("--date", "The day on whose morning the preview is made. No row of that day or later is read.");
        var format = new FormatArguments("How to print it; a table by default.", "table", "csv", "json", "parquet");
        var command = new Command("preview",
            "Shows the portfolios that the coming rebalancings will choose.\n"
            + "Example: indexdsl preview --data market --index IMA-B --date 2025-02-13") { date };
        date.Required = true;
        run.AddTo(command);
        format.AddTo(command);
        command.SetAction(parsed =>
        {
            var (request, day) = (run.Request(parsed), parsed.GetValue(date)!.Value);

            // The sample market must cover the days before, but its own first day is no start that the user asked for.
            var covered = new RunRequest { From = request.From ?? day.PlusMonths(-1), To = day };
            var (previews, notes) =
                new Previewer(run.Compile(parsed, terminal), run.Market(parsed, covered, terminal).Market, request, Day.Of(day)).Run();
            terminal.Report(notes);
            using var writer = format.Writer(parsed, terminal);
            if (writer is not null)
                PreviewTables.Write(previews, writer);
            else
                PreviewTables.Write(previews, terminal);
            return ExitCode.Fine;
        });
        return command;
    }
}
