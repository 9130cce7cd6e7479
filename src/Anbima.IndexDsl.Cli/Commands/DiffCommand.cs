using System.CommandLine;
using System.CommandLine.Parsing;
using Anbima.IndexDsl.Cli.Git;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.Reports;
using Anbima.IndexDsl.Reports.Diff;
using Anbima.IndexDsl.Reports.Html;
using Anbima.IndexDsl.Reports.Html.Changes;
using Anbima.IndexDsl.Reports.Html.Layout;
using Anbima.IndexDsl.Tools.Diff;

namespace Anbima.IndexDsl.Cli.Commands;

internal static class DiffCommand
{
    public static Command Create(Terminal terminal)
    {
        var run = new RunArguments();
        var old = new Argument<string>("OLD") { Description = "A rule file or folder, on disk or in git: HEAD~1:methodologies." };
        var @new = new Argument<string>("NEW") { Description = "The version to compare with it, in any of the same forms." };
        var sample = new Option<bool>("--sample") { Description = "Shows the impact on the synthetic market, for want of --data." };
        var announced = Arguments.Date("--announced", "The day on which the changes are announced; each is held to the notice period.");
        var format = Arguments.Choice("--format", "What to print: table or text (the default), markdown or md, json.",
            "table", "markdown", "json", "text", "md");
        var output = Arguments.Text("--out", "FILE.html", "Also writes a page, with charts.");
        var locale = Arguments.Locale("The language, numbers and dates of the page that --out writes.");
        var command = new Command("diff", "Tells what changed between two versions of the rules, and with --data what it would have done.\n"
            + "Example: indexdsl diff HEAD:methodologies methodologies --data market")
        {
            old, @new, sample, announced, format, output, locale,
        };
        run.AddOptionsTo(command);
        run.Data.Description = "A folder of tables on which to show the impact; several merge.";
        command.SetAction(parsed =>
        {
            var request = run.Request(parsed);
            var page = parsed.GetValue(output) is { } path ? HtmlDocument.CheckPath(path) : null;
            if (parsed.GetValue(sample) && parsed.GetValue(run.Data) is [_, ..])
                throw new IndexDslException("C001", "--sample and --data cannot go together", "leave one of them out");
            var (before, after) = (Compile(parsed.GetRequiredValue(old), terminal), Compile(parsed.GetRequiredValue(@new), terminal));
            if (before.Indices.Count + after.Indices.Count == 0)
            {
                throw new IndexDslException("V002", "neither version declares an index, and a library has meaning only in one",
                    "compare the files that use it, or their folders");
            }

            var variants = VariantComparer.Between(before, after);
            var diff = RuleDiff.Of(variants?.Baseline ?? before, after);
            terminal.Report(diff.New.Compilation.Diagnostics);
            var result = new DiffResult(diff, parsed.GetValue(announced) is { } date ? Day.Of(date) : null) { Note = variants?.Note };

            // The changes are worth having even if their impact cannot be computed.
            IndexDslException? failure = null;
            Option[] ofARun = [run.Data, run.Index, run.From, run.To, run.Start];
            if (parsed.GetValue(sample) || ofARun.Any(option => parsed.GetResult(option) is OptionResult { Implicit: false }))
            {
                var data = run.Market(parsed, request, terminal);
                try
                {
                    result = result with { Impact = Impact.Of(diff, data.Market, data.Request), IsSynthetic = data.IsSynthetic };
                    terminal.Report(result.Impact.NewRun.Notes);
                }
                catch (IndexDslException refusal)
                {
                    (failure, result) = (refusal, result with { ImpactFailure = refusal.Diagnostics });
                }
            }

            var form = parsed.GetValue(format);
            if (form == "json")
                DiffJson.Write(result, terminal.Out);
            else
                DiffPage.Write(result, form is "markdown" or "md" ? new MarkdownPage(terminal.Out) : new TerminalPage(terminal));
            terminal.Out.Flush();
            if (page is not null && failure is null)
            {
                var words = PageLanguage.For(Arguments.LocaleOf(parsed.GetValue(locale)), terminal.Report, before, after);
                new ChangeReport(diff, result.Impact, result.Announced, words).ToDocument(result.IsSynthetic).WriteTo(page);
                WrittenFiles.TellOfPage(page, terminal);
            }

            return failure is not null ? throw failure : diff.Changes.Count == 0 ? ExitCode.Fine : ExitCode.Found;
        });
        return command;
    }

    private static Compilation Compile(string version, Terminal terminal)
    {
        var inGit = GitRevision.Sources(version, Environment.CurrentDirectory, warning => terminal.Report([warning]));
        var compilation = Compilation.Compile(inGit ?? SourceSet.FromPaths([version]));
        return compilation.HasErrors ? throw new IndexDslException(compilation.Diagnostics) : compilation;
    }
}
