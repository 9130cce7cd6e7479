using System.CommandLine;
using Anbima.IndexDsl.Feeds;
using Anbima.IndexDsl.Feeds.Sources;
using Anbima.IndexDsl.Reports;
using Anbima.IndexDsl.Reports.Import;
using NodaTime;

namespace Anbima.IndexDsl.Cli.Commands;

internal static class FetchCommand
{
    private const string Free = "free";

    public static Command Create(Terminal terminal)
    {
        var (import, run) = (new ImportArguments(), new RunArguments());
        var from = Arguments.Date("--from", "The first day. By default, four business days before the last, and any that were missed.");
        var to = Arguments.Date("--to", "The last day. By default, today in Brasília.");
        var source = new Option<string[]>("--source") { Description = "A server to ask; may be repeated. By default, free." };
        source.AcceptOnlyFromAmong([Free, .. Server.All.Select(server => server.Name)]);
        var baseUrl = Arguments.Text("--base-url", "URL", "A mirror, which is asked in the place of every server.");
        var timeout = Arguments.Count("--timeout", "Seconds to wait for a file. By default, 30.", 1, 3600);
        var retries = Arguments.Count("--retries", "Times to try a file again. By default, 4.", 0, 20);
        var pause = Arguments.Count("--pause", "Milliseconds between two requests. By default, 500, or 0 to this machine.", 0, 60_000);
        var command = new Command("fetch",
            "Downloads what the indices need, keeps it, and imports it.\nExample: indexdsl fetch --into data --from 2025-02-10")
        {
            run.Rules, from, to, source, baseUrl, timeout, retries, pause,
        };
        import.AddTo(command);
        command.SetAction(parsed =>
        {
            var options = new ClientOptions(
                Mirror(parsed.GetValue(baseUrl)), TimeSpan.FromSeconds(parsed.GetValue(timeout) ?? 30), parsed.GetValue(retries) ?? 4);
            options = parsed.GetValue(pause) is { } rest ? options with { Pause = TimeSpan.FromMilliseconds(rest) } : options;
            var names = parsed.GetValue(source) is [_, ..] given ? given : [Free];
            var servers =
                Server.All.Where(server => names.Contains(server.Name) || (names.Contains(Free) && server != Server.Feed)).ToList();
            var rules = parsed.GetValue(run.Rules) is [_, ..] ? run.Compile(parsed, terminal) : BundledRules.Instance.Compilation;
            var importFiles = import.Prepare(parsed, rules, terminal, importing => importing with { SetsAside = true });

            // Brazil has kept no summer time since 2019.
            var today = terminal.Clock.GetCurrentInstant().WithOffset(Offset.FromHours(-3)).Date;
            var days = FetchDays.Of(parsed.GetValue(from), parsed.GetValue(to) ?? today, today, BundledRules.Instance.Calendar);
            var indices = import.Chosen(parsed, rules) is [_, ..] chosen
                ? chosen
                : [.. rules.Plan.Indices.Where(index => !(index.LastDay < days.First))];
            var needs = SourceNeeds.Of(indices, servers, days.Last);

            var archive = new RawArchive(import.Folder(parsed));
            var login = servers.Contains(Server.Feed) ? FeedLogin.From(terminal.Variable) : null;
            Fetched fetched;
            using (var client = new SourceClient(options, login))
            using (var progress = terminal.ErrorIsScreen ? new ProgressBar(terminal.Error) : null)
                fetched = new Fetcher(archive, days, client).Fetch(needs, progress is null ? null : progress.Show);

            ImportText.Write(fetched, terminal);
            var isAnySetAside = fetched.Files.Count > 0 && importFiles(fetched.Files, fetched.Known).SetAside.Count > 0;
            archive.SetPending([]);
            return fetched.HasFailures || isAnySetAside ? ExitCode.CouldNotRun
                : fetched.HasSilence || fetched is { Downloaded: 0, Files: [] } ? ExitCode.Found
                : ExitCode.Fine;
        });
        return command;
    }

    private static Uri? Mirror(string? text) => text is null ? null
        : Uri.TryCreate(text, UriKind.Absolute, out var address) && address.Scheme is "http" or "https" ? address
        : throw new IndexDslException("C001", "--base-url takes an address that starts with https:// or http://");
}
