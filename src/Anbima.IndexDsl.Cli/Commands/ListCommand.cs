using System.CommandLine;
using Anbima.IndexDsl.Calendars;

namespace Anbima.IndexDsl.Cli.Commands;

internal static class ListCommand
{
    public static Command Create(Terminal terminal)
    {
        var rules = Arguments.Rules();
        var command = new Command("list", "Lists the indices that rule files define.\nExample: indexdsl list") { rules };
        command.SetAction(parsed =>
        {
            var table = new TextTable().Left("Index", "Methodology", "Base", "Ended", "Title");
            foreach (var index in Compilation.FromFiles(parsed.GetValue(rules) ?? []).Plan.Indices)
                table.Row(index.Name, index.Methodology, Date(index.BaseDay), Date(index.LastDay), index.Title);
            table.WriteTo(terminal);
            return ExitCode.Fine;
        });
        return command;
    }

    private static string? Date(int? day) => day is { } known ? Days.Format(known) : null;
}
