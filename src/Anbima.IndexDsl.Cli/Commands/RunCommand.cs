using System.CommandLine;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Plan;
using Anbima.IndexDsl.Reports;
using Anbima.IndexDsl.Reports.Results;

namespace Anbima.IndexDsl.Cli.Commands;

internal static class RunCommand
{
    private static readonly (string Heading, string Statistic, int Decimals)[] Shown =
    [
        ("Day %", "return_day", 4),
        ("Month %", "return_month", 4),
        ("Year %", "return_year", 4),
        ("12m %", "return_12m", 4),
        ("Duration", "duration", 0),
    ];

    public static Command Create(Terminal terminal)
    {
        var run = new RunArguments();
        var output = Arguments.Text(
            "--out", "DIR", "A folder for levels.csv, portfolios.csv, composition.csv and alerts.csv; or FILE.xlsx for a workbook.");
        var strict = new Option<bool>("--strict") { Description = "Exits with 1 if there is a grave alert. The results are still given." };
        var format = new FormatArguments("What to print: the last day as a table (the default), or every level.", "table", "csv", "json");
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
            var result = RunArguments.Run(run.Compile(parsed, terminal), run.Market(parsed, request, terminal), terminal);
            if (path is not null)
                ResultFiles.Write(result, path, format.Locale(parsed));

            using var writer = format.Writer(parsed, terminal);
            if (writer is null)
                LastDay(result).WriteTo(terminal);
            else
                ResultTables.WriteLevels(result, writer);
            return parsed.GetValue(strict) && result.Notes.Any(note => note.IsGrave) ? ExitCode.Found : ExitCode.Fine;
        });
        return command;
    }

    private static TextTable LastDay(RunResult result)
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

        return table;
    }
}
