using System.CommandLine;
using Anbima.IndexDsl.Reports;
using Anbima.IndexDsl.Reports.Messages;
using Anbima.IndexDsl.Tools.Testing;

namespace Anbima.IndexDsl.Cli.Commands;

internal static class TestCommand
{
    public static Command Create(Terminal terminal)
    {
        var rules = Arguments.Rules();
        rules.Description = "Rule files, test files, or folders to search for test files. By default, the bundled methodologies.";
        var command = new Command("test", "Runs the cases in NAME.test.yaml, beside a rule file.\nExample: indexdsl test my-index.yaml")
        {
            rules,
        };
        command.SetAction(parsed =>
        {
            var files = CaseFinder.Find(parsed.GetValue(rules) ?? []).Select(CaseFile.Load).ToList();
            var (passed, failed) = (0, 0);
            foreach (var file in files)
            {
                var failures = file.Cases.Select(test => CaseRunner.Run(file.Rules, test)).Where(reasons => reasons.Count > 0).ToList();
                foreach (var reason in failures.SelectMany(reasons => reasons))
                    terminal.Out.Write(DiagnosticText.Render(reason));
                terminal.Out.WriteLine($"{Tally(file.Cases.Count - failures.Count, failures.Count)} in {file.Path}");
                (passed, failed) = (passed + file.Cases.Count - failures.Count, failed + failures.Count);
            }

            if (files.Count > 1)
                terminal.Out.WriteLine($"{Tally(passed, failed)} in all");
            return failed > 0 ? ExitCode.Found : ExitCode.Fine;
        });
        return command;
    }

    private static string Tally(int passed, int failed) => failed == 0 ? $"{passed} passed" : $"{passed} passed, {failed} failed";
}
