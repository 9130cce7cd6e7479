using System.CommandLine;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Engine;
using Anbima.IndexDsl.Ledger;
using Anbima.IndexDsl.Ledger.Storage;
using Anbima.IndexDsl.Reports;
using Anbima.IndexDsl.Reports.Explain;
using Anbima.IndexDsl.Tools.Explain;

namespace Anbima.IndexDsl.Cli.Commands;

internal static class ExplainCommand
{
    public static Command Create(Terminal terminal)
    {
        var run = new RunArguments();
        var date = Arguments.Date("--date", "The day to explain.");
        var id = Arguments.Text("--id", "INSTRUMENT", "An instrument: why it is in or out, and its weight.");
        var value = Arguments.Text("--value", "NAME", "A rule, a definition or an expression, to show as a tree.");
        var depth = new Option<int?>("--depth") { Description = "How many levels of each tree to show.", HelpName = "N" };
        var format =
            Arguments.Choice("--format", "Text (the default; table is the same), or JSON with every instrument.", "text", "table", "json");
        var ledger = LedgerArguments.File();
        ledger.Description = "Explains what this ledger published, from its own rules and data.";
        ledger.Required = false;
        run.Index.Description = "The index to explain.";
        run.Index.Required = date.Required = true;
        run.To.Hidden = true;
        var command = new Command("explain", "Explains an index's day, an instrument in it, or any value.\n"
            + "Example: indexdsl explain --data market --index \"IMA-B 5\" --date 2021-06-16 --id \"NTN-B 2026-08-15\"")
        {
            date, id, value, depth, format, ledger,
        };
        run.AddTo(command);
        command.SetAction(parsed =>
        {
            var (request, day) = (run.Request(parsed), parsed.GetRequiredValue(date)!.Value);
            if (request.Indices is not [var index])
                throw new IndexDslException("C001", "explain takes one --index", "run it once for each");
            if (parsed.GetValue(depth) < 0)
                throw new IndexDslException("C001", "--depth cannot be negative", "0 shows just the value");

            request = request with { To = request.From > day ? request.From : day };
            var question = new Question(index, Day.Of(day), parsed.GetValue(id), parsed.GetValue(value), parsed.GetValue(depth));
            var (explanation, notes) = parsed.GetValue(ledger) is { } path
                ? FromLedger(path, question, parsed, request)
                : FromData(question, parsed, request);
            terminal.Report(notes);
            return Show(explanation, asJson: parsed.GetValue(format) == "json", terminal);
        });
        return command;

        (Explanation, IReadOnlyList<Diagnostic>) FromData(Question question, ParseResult parsed, RunRequest request)
        {
            var (compilation, data) = (run.Compile(parsed, terminal), run.Market(parsed, request, terminal));
            return new ExplanationRun(compilation, new Dataset(data.Market), question).Answer(data.Request);
        }

        (Explanation, IReadOnlyList<Diagnostic>) FromLedger(string path, Question question, ParseResult parsed, RunRequest request)
        {
            var namesInputs = parsed.GetValue(run.Rules) is [_, ..] || parsed.GetValue(run.Data) is [_, ..];
            if (namesInputs || request is not { From: null, Start: null })
            {
                throw new IndexDslException(
                    "C001", "a ledger has its own rules, data and start", "leave out RULES, --data, --from and --start");
            }

            return LedgerExplainer.Explain(new LedgerFile(path), question);
        }
    }

    /// <summary>Prints an explanation, and gives the exit code.</summary>
    public static int Show(Explanation explanation, bool asJson, Terminal terminal)
    {
        terminal.Report(explanation.Failure is { } failure ? [failure] : []);
        if (asJson)
            ExplanationJson.Write(explanation, terminal.Out);
        else
            ExplanationText.Write(explanation, terminal);
        return explanation.Failure is null ? ExitCode.Fine : ExitCode.Found;
    }
}
