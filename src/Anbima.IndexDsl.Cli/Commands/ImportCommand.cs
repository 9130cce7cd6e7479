using System.CommandLine;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Feeds;
using Anbima.IndexDsl.Reports;

namespace Anbima.IndexDsl.Cli.Commands;

internal static class ImportCommand
{
    public static Command Create(Terminal terminal)
    {
        var import = new ImportArguments();
        var files = Arguments.Paths("FILE",
            "Files, or folders of them, under any name: ms*.txt, db*.txt, ima_completo, IMA_SH, the market-quantity page, " +
            "the curve file, indicadores.xls, *-HISTORICO.xls, the debenture registry.", ArgumentArity.OneOrMore);
        var date = Arguments.Date("--date", "The day of a file that has none inside or in its name.");
        var command = new Command("import",
            "Merges ANBIMA's files into a data folder.\nExample: indexdsl import ima_completo.txt ms250212.txt --into data")
        {
            files, date,
        };
        import.AddTo(command);
        command.SetAction(parsed =>
        {
            Day? day = parsed.GetValue(date) is { } given ? Day.Of(given) : null;
            var importFiles = import.Prepare(parsed, BundledRules.Instance, day, terminal);
            importFiles(parsed.GetRequiredValue(files));
            return ExitCode.Fine;
        });
        return command;
    }
}
