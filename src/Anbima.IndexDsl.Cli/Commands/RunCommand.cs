using System.CommandLine;
using Anbima.IndexDsl.Reports;
using Anbima.IndexDsl.Reports.Results;

namespace Anbima.IndexDsl.Cli.Commands;

internal static class RunCommand
{
    public static Command Create(Terminal terminal)
    {
        var run = new RunArguments();
        var output = Arguments.Text("--out", "DIR",
            "A folder for levels.csv, portfolios.csv, composition.csv and alerts.csv; "
            + "FILE.xlsx for a workbook; FILE.parquet for the levels.");
        var strict = new Option<bool>("--strict") { Description = "Exits with 1 if there is a grave alert. The results are still given." };
        var format = new FormatArguments(
            "What to print: the last day as a table (the default), or every level. With --out, parquet is the format of its files.",
            "table", "csv", "json", "parquet");
        var command = new Command("run", "Computes indices.\n"
            + "Example: indexdsl run --data market --index IMA-B --from 2025-01-02 --out out");
        run.AddTo(command);
        command.Add(output);
        command.Add(strict);
        format.AddTo(command);
        command.SetAction(parsed =>
        {
            var path = parsed.GetValue(output);
            var request = run.Request(parsed) with
            {
                IncludePortfolios = path is not null,
                IncludeComposition = path is not null,
                ForgetsPortfolios = true,
            };
            var result = run.CompileAndRun(parsed, request, terminal);
            if (path is not null)
                ResultFiles.Write(result, path, format.Locale(parsed), format.IsParquet(parsed));

            using var writer = path is not null && format.IsParquet(parsed) ? null : format.Writer(parsed, terminal);
            if (writer is null)
                LastDayText.Write(result, terminal);
            else
                ResultTables.WriteLevels(result, writer);
            return parsed.GetValue(strict) && result.Notes.Any(note => note.IsGrave) ? ExitCode.Found : ExitCode.Fine;
        });
        return command;
    }
}
