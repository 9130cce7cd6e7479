using System.CommandLine;
using Anbima.IndexDsl.Reports;
using Anbima.IndexDsl.Reports.Messages;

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
            terminal.Out.Write(parsed.GetValue(format) == "json"
                ? DiagnosticJson.Render(compilation.Diagnostics)
                : string.Join('\n', compilation.Diagnostics.Select(DiagnosticText.Render)));
            var errors = compilation.Diagnostics.Count(diagnostic => diagnostic.Severity == Severity.Error);
            var warnings = compilation.Diagnostics.Count - errors;
            terminal.Error.WriteLine($"errors: {errors}, warnings: {warnings}, indices: {compilation.Indices.Count}");
            return compilation.HasErrors ? ExitCode.Found : ExitCode.Fine;
        });
        return command;
    }
}
