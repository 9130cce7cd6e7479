using System.CommandLine;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Feeds;
using Anbima.IndexDsl.Feeds.Formats;
using Anbima.IndexDsl.Reports;

namespace Anbima.IndexDsl.Cli.Commands;

internal static class ImportCommand
{
    public static Command Create(Terminal terminal)
    {
        var import = new ImportArguments();
        var files = Arguments.Paths("FILE",
            "Files or folders, under any name: prices of bonds (ms*.txt) and debentures (db*.txt, d*.xls, ANBIMA Data's export), " +
            "ima_completo, the daily results of IMA, IDkA and IDA, their histories, the market-quantity page, the curves, the VNA, " +
            "indicadores.xls, the debenture registry, the Treasury's auctions, the central bank's series, ANBIMA Feed's replies.",
            ArgumentArity.OneOrMore);
        var date = Arguments.Date("--date", "The day of a file that has none inside.");
        var series = Arguments.Choice("--series", "Which of the central bank's series a file holds, unless it is named as sgs_1178.json.",
            CentralBankFormat.Names);
        var command = new Command("import",
            "Merges ANBIMA's files into a data folder.\nExample: indexdsl import ima_completo.txt ms250212.txt --into data")
        {
            files, date, series,
        };
        import.AddTo(command);
        command.SetAction(parsed =>
        {
            Day? day = parsed.GetValue(date) is { } given ? Day.Of(given) : null;
            var importFiles = import.Prepare(parsed, BundledRules.Instance.Compilation, terminal,
                options => options with { Date = day, Series = parsed.GetValue(series) });
            importFiles(parsed.GetRequiredValue(files));
            return ExitCode.Fine;
        });
        return command;
    }
}
