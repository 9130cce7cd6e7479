using System.CommandLine;
using Anbima.IndexDsl.Reports;
using Anbima.IndexDsl.Reports.Rules;
using Anbima.IndexDsl.Tools.Formatting;

namespace Anbima.IndexDsl.Cli.Commands;

internal static class FmtCommand
{
    public static Command Create(Terminal terminal)
    {
        var rules = Arguments.Rules();
        rules.Description = "Rule and test files, or folders of them with their sub-folders. The bundled files are never written.";
        var check =
            new Option<bool>("--check") { Description = "Write nothing; list the files that would change, and exit with 1 if any would." };
        var command = new Command("fmt",
            "Gives the expressions in rule files one layout, and keeps comments.\nExample: indexdsl fmt my-index.yaml")
        {
            rules, check,
        };
        command.SetAction(parsed =>
        {
            var onlyChecks = parsed.GetValue(check);
            var files = new List<FormattedFile>();
            foreach (var path in FileFormatter.Find(parsed.GetValue(rules) ?? []))
            {
                files.Add(FileFormatter.Format(path, onlyChecks));
                FormatText.Write(files[^1], terminal);
            }

            FormatText.WriteTotal(files, onlyChecks, terminal);
            return files.Exists(file => file.IsRefused) ? ExitCode.CouldNotRun
                : onlyChecks && files.Exists(file => file.FirstChange is not null) ? ExitCode.Found
                : ExitCode.Fine;
        });
        return command;
    }
}
