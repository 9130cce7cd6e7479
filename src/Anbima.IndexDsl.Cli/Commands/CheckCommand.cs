using System.CommandLine;
using Anbima.IndexDsl.Reports;
using Anbima.IndexDsl.Reports.Rules;
using Anbima.IndexDsl.Tools.Translations;

namespace Anbima.IndexDsl.Cli.Commands;

internal static class CheckCommand
{
    public static Command Create(Terminal terminal)
    {
        var rules = Arguments.Rules();
        var format = Arguments.Choice("--format", "How to show the messages: text, the default, or json.", "text", "json");
        var command = new Command("check",
            "Finds the mistakes in rule files and their translations, without reading any data.\nExample: indexdsl check my-index.yaml")
        {
            rules, format,
        };
        command.SetAction(parsed =>
        {
            var paths = parsed.GetValue(rules) ?? [];
            var compilation = Compilation.FromFiles(paths);
            List<Diagnostic> messages =
                [.. compilation.Diagnostics, .. TranslationCheck.Of(compilation), .. TranslationCheck.Orphans(paths)];
            CheckText.Write(messages, compilation.Indices.Count, asJson: parsed.GetValue(format) == "json", terminal);
            return messages.Exists(message => message.Severity == Severity.Error) ? ExitCode.Found : ExitCode.Fine;
        });
        return command;
    }
}
