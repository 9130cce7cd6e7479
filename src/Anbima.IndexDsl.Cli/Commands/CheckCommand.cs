using System.CommandLine;
using Anbima.IndexDsl.Diagnostics;

namespace Anbima.IndexDsl.Cli.Commands;

internal static class CheckCommand
{
    public static Command Create(Terminal terminal)
    {
        var rules = Arguments.Rules();
        var command = new Command("check", "Finds the mistakes in rule files, without reading any data.\nExample: indexdsl check my-index.yaml") { rules };
        command.SetAction(parsed =>
        {
            var compilation = Compilation.FromFiles(parsed.GetValue(rules) ?? []);
            foreach (var diagnostic in compilation.Diagnostics)
                terminal.Out.Write(DiagnosticText.Render(diagnostic));
            var errors = compilation.Diagnostics.Count(diagnostic => diagnostic.Severity == Severity.Error);
            terminal.Error.WriteLine($"errors: {errors}, warnings: {compilation.Diagnostics.Count - errors}, indices: {compilation.Indices.Count}");
            return compilation.HasErrors ? ExitCode.Found : ExitCode.Fine;
        });
        return command;
    }
}
