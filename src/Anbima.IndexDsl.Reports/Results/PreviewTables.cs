using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Data.Writing;
using Anbima.IndexDsl.Tools.Preview;
using static Anbima.IndexDsl.Data.Writing.OutputColumn;

namespace Anbima.IndexDsl.Reports.Results;

/// <summary>What <c>preview</c> prints: a table for each index, or rows for a program.</summary>
internal static class PreviewTables
{
    public static void Write(IEnumerable<PortfolioPreview> previews, Terminal terminal)
    {
        foreach (var (place, preview) in previews.Index())
        {
            if (place > 0)
                terminal.Out.WriteLine();
            WriteHeading(preview, terminal.Out);
            var table = new TextTable().Left("Id", "Change").Right("Market quantity", "Now", "Estimated weight %");
            foreach (var line in preview.Lines)
            {
                var weight = line.Quantity == 0 || double.IsNaN(line.Weight) ? "" : NumberFormat.ToText(100 * line.Weight, 2);
                table.Row(line.Id, line.Change, Quantity(line.Quantity), Quantity(line.QuantityNow), weight);
            }

            table.WriteTo(terminal);
        }
    }

    public static void Write(IEnumerable<PortfolioPreview> previews, RowWriter writer)
    {
        writer.Header([
            Date("rebalancing"), "index", "id", "change", .. Numbers("market_quantity", "weight", "market_quantity_now"),
            "status", .. Dates("data_until", "cut_off", "preview", "results", "window_from", "window_to"),
        ]);
        foreach (var preview in previews)
        {
            var dates = preview.Dates;
            Day?[] timetable = [preview.KnownUntil, dates.CutOff, dates.Preview, dates.Results, dates.WindowFrom, dates.WindowTo];
            foreach (var line in preview.Lines)
            {
                writer.Date(dates.Rebalancing);
                writer.Text(preview.Index);
                writer.Text(line.Id);
                writer.Text(line.Change);
                writer.Number(line.MayEnter ? double.NaN : line.Quantity, null);
                writer.Number(line.Weight, null);
                writer.Number(line.QuantityNow, null);
                writer.Text(preview.IsProvisional ? "provisional" : "after cut-off");
                Array.ForEach(timetable, writer.DateOrEmpty);
                writer.EndRow();
            }
        }
    }

    private static void WriteHeading(PortfolioPreview preview, TextWriter output)
    {
        var dates = preview.Dates;
        (string Name, Day? Day)[] timetable =
            [("cut-off", dates.CutOff), ("preview", dates.Preview), ("results", dates.Results), ("data up to", preview.KnownUntil)];
        output.WriteLine($"{preview.Index}: rebalancing of {dates.Rebalancing}, in force from {dates.WindowFrom}"
            + (dates.WindowTo is { } end ? $" to {end}" : "")
            + (preview.IsProvisional ? " (provisional: data that counts is still to come)" : ""));
        output.WriteLine(string.Join(", ", timetable.Where(one => one.Day is not null).Select(one => $"{one.Name} {one.Day}")));
    }

    private static string Quantity(double quantity) => quantity == 0 ? "" : NumberFormat.ToText(PaperMath.Round(quantity, 3), null);
}
