using System.CommandLine;
using Anbima.IndexDsl.Reports;
using Anbima.IndexDsl.Reports.Rules;

namespace Anbima.IndexDsl.Cli.Commands;

internal static class CheckCommand
{
    public static Command Create(Terminal terminal)
    {
        var rules = Arguments.Rules();
        var format = Arguments.Choice("--format", "How to show the messages: text, the default, or json.", "text", "json");
        var command = new Command("check",
            "Finds the mistakes in rule files, without reading any data.\nExample: indexdsl check my-index.yaml")
        {
            rules, format,
        };
        command.SetAction(parsed =>
        {
            var compilation = Compilation.FromFiles(parsed.GetValue(rules) ?? []);
            CheckText.Write(compilation, asJson: parsed.GetValue(format) == "json", terminal);
            return compilation.HasErrors ? ExitCode.Found : ExitCode.Fine;
        });
        return command;
    }
}
