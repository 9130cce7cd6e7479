using System.CommandLine;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Engine;
using Anbima.IndexDsl.Reports;
using Anbima.IndexDsl.Tools.Preview;

namespace Anbima.IndexDsl.Cli.Commands;

internal static class PreviewCommand
{
    public static Command Create(Terminal terminal)
    {
        var run = new RunArguments();
        var date = Arguments.Date("--date", "The day on whose morning the preview is made. No row of that day or later is read.");
        var format = new FormatArguments("How to print it; a table by default.", "table", "csv", "json");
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
                PortfolioPreview.Write(previews, writer);
            else
                previews.ForEach(preview => Show(preview, preview == previews[0], terminal));
            return ExitCode.Fine;
        });
        return command;
    }

    private static void Show(PortfolioPreview preview, bool isFirst, Terminal terminal)
    {
        var dates = preview.Dates;
        (string Name, Day? Day)[] timetable =
            [("cut-off", dates.CutOff), ("preview", dates.Preview), ("results", dates.Results), ("data up to", preview.KnownUntil)];
        terminal.Out.WriteLine(
            $"{(isFirst ? "" : "\n")}{preview.Index}: rebalancing of {dates.Rebalancing}, "
            + $"in force from {dates.WindowFrom}"
            + (dates.WindowTo is { } end ? $" to {end}" : "")
            + (preview.IsProvisional ? " (provisional: data that counts is still to come)" : ""));
        terminal.Out.WriteLine(
            string.Join(", ", timetable.Where(one => one.Day is not null).Select(one => $"{one.Name} {one.Day!.Value}")));
        var table = new TextTable().Left("Id", "Change").Right("Market quantity", "Now", "Estimated weight %");
        foreach (var line in preview.Lines)
        {
            var weight = line.Quantity == 0 || double.IsNaN(line.Weight) ? "" : NumberFormat.ToText(100 * line.Weight, 2);
            table.Row(line.Id, line.Change, Quantity(line.Quantity), Quantity(line.QuantityNow), weight);
        }

        table.WriteTo(terminal);

        static string Quantity(double quantity) => quantity == 0 ? "" : NumberFormat.ToText(Core.Values.PaperMath.Round(quantity, 3), null);
    }
}
