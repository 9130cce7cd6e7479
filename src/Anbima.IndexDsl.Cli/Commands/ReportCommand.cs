using System.CommandLine;
using Anbima.IndexDsl.Data.Start;
using Anbima.IndexDsl.Feeds.Verify;
using Anbima.IndexDsl.Reports;
using Anbima.IndexDsl.Reports.Html;
using Anbima.IndexDsl.Reports.Html.Layout;
using Anbima.IndexDsl.Reports.Html.Performance;

namespace Anbima.IndexDsl.Cli.Commands;

internal static class ReportCommand
{
    public static Command Create(Terminal terminal)
    {
        var run = new RunArguments();
        var output = new Option<string>("--out") { Description = "The page to write.", HelpName = "FILE.html", Required = true };
        var published = Arguments.Text("--published", "FILE",
            "Levels to compare with: a table of date, index and level, or one of ANBIMA's files. "
            + "Without --start, it gives the first day's levels too.");
        var locale = Arguments.Locale("The page's language, numbers and dates.");
        var command = new Command("report", "Writes factsheets and the methodology as one HTML file that works offline.\n"
            + "Example: indexdsl report --data market --index IMA-B --out ima-b.html") { output, published, locale };
        run.AddTo(command);
        command.SetAction(parsed =>
        {
            var (request, path) = (run.Request(parsed), HtmlDocument.CheckPath(parsed.GetRequiredValue(output)));
            var (compilation, data) = (run.Compile(parsed, terminal), run.Market(parsed, request, terminal));
            var words = PageLanguage.For(Arguments.LocaleOf(parsed.GetValue(locale)), terminal.Report, compilation);
            var levels = parsed.GetValue(published) is { } file ? PublishedLevels.In(file).Read(data.Market.Options) : null;
            var start = request.Start ?? (levels is null ? null : StartSource.Of(levels));
            request = data.Request with { Start = start, IncludePortfolios = true, IncludeComposition = true };
            var result = RunArguments.Run(compilation, data with { Request = request }, terminal);
            if (levels is not null)
                terminal.Report(levels.Warnings.Except(result.Notes).Concat(PublishedGap.Uncompared(result, levels)));
            Report.Of(compilation, request, result, levels, words, data.IsSynthetic).WriteTo(path);
            WrittenFiles.TellOfPage(path, terminal);
            return ExitCode.Fine;
        });
        return command;
    }
}
