using System.CommandLine;
using Anbima.IndexDsl.Feeds;
using Anbima.IndexDsl.Feeds.Sources;
using Anbima.IndexDsl.Reports;
using Anbima.IndexDsl.Reports.Import;
using NodaTime;

namespace Anbima.IndexDsl.Cli.Commands;

internal static class FetchCommand
{
    private const string Portal = "https://www.anbima.com.br";

    public static Command Create(Terminal terminal)
    {
        var import = new ImportArguments();
        var from = Arguments.Date("--from", "The first day. By default, four business days before the last.");
        var to = Arguments.Date("--to", "The last day. By default, today in Brasília.");
        var baseUrl = new Option<string>("--base-url")
        {
            Description = "The portal's address, or a mirror's.",
            HelpName = "URL",
            DefaultValueFactory = _ => Portal,
        };
        var timeout = Arguments.Count("--timeout", "Seconds to wait for a file. By default, 30.", 1, 3600);
        var retries = Arguments.Count("--retries", "Times to try a file again. By default, 4.", 0, 20);
        var command = new Command("fetch",
            "Downloads ANBIMA's files, keeps them, and imports them.\nExample: indexdsl fetch --into data --from 2025-02-10")
        {
            from, to, baseUrl, timeout, retries,
        };
        import.AddTo(command);
        command.SetAction(parsed =>
        {
            if (!Uri.TryCreate(parsed.GetValue(baseUrl), UriKind.Absolute, out var address) || address.Scheme is not ("http" or "https"))
                throw new IndexDslException("C001", "--base-url takes an address that starts with https:// or http://");
            var rules = BundledRules.Instance;
            var importFiles = import.Prepare(parsed, rules, null, terminal);

            // Brazil has kept no summer time since 2019.
            var today = SystemClock.Instance.GetCurrentInstant().WithOffset(Offset.FromHours(-3)).Date;
            var days = Fetcher.DaysOf(parsed.GetValue(from), parsed.GetValue(to) ?? today, rules.Calendar);
            var options = new PortalOptions(address, TimeSpan.FromSeconds(parsed.GetValue(timeout) ?? 30), parsed.GetValue(retries) ?? 4);
            Fetched fetched;
            using (var progress = terminal.ErrorIsScreen ? new ProgressBar(terminal.Error) : null)
                fetched = Fetcher.Fetch(import.Folder(parsed), days, options, progress is null ? null : progress.Show);

            ImportText.Write(fetched, terminal);
            if (fetched.Files.Count > 0)
                importFiles(fetched.Files);
            return fetched.Remarks.Any(remark => remark.Severity == Severity.Error) ? ExitCode.CouldNotRun
                : fetched is { Downloaded: 0, Files: [] } ? ExitCode.Found
                : ExitCode.Fine;
        });
        return command;
    }
}
