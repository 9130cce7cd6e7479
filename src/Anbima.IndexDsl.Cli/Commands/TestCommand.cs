using System.CommandLine;
using Anbima.IndexDsl.Reports;
using Anbima.IndexDsl.Reports.Rules;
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
            var outcomes = new List<CaseFileOutcome>();
            foreach (var file in files)
            {
                outcomes.Add(CaseRunner.Run(file));
                TestText.Write(outcomes[^1], terminal);
            }

            TestText.WriteTotal(outcomes, terminal);
            return outcomes.Exists(outcome => outcome.Failures.Count > 0) ? ExitCode.Found : ExitCode.Fine;
        });
        return command;
    }
}
