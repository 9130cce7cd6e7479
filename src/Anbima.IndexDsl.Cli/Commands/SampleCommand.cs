using System.CommandLine;
using Anbima.IndexDsl.Feeds;
using Anbima.IndexDsl.Feeds.Sample;
using Anbima.IndexDsl.Reports;

namespace Anbima.IndexDsl.Cli.Commands;

internal static class SampleCommand
{
    public static Command Create(Terminal terminal)
    {
        var usual = new SampleOptions();
        var output = new Option<string>("--out") { Description = "The folder to write.", HelpName = "DIR", Required = true };
        var seed = new Option<long>("--seed")
        {
            Description = "Chooses the market.",
            HelpName = "N",
            DefaultValueFactory = _ => usual.Seed,
        };
        var from = Arguments.Date("--from", "The first day on which a run can start.");
        var to = Arguments.Date("--to", "The last day.");
        var years = Arguments.Count("--years", "The length, from --from or up to --to.", 1,
            SampleOptions.LastYear - SampleOptions.FirstYear);
        var debentures = Arguments.Count("--debentures", $"Series outstanding at a time. By default, {usual.Debentures}.",
            SampleSeries.Steady, 100_000);
        var scale = Arguments.Count("--treasury-scale", "Times the usual fifty or so treasury bonds.", 1, 25);
        var command = new Command("sample",
            "Writes a made-up market as a data folder.\nExample: indexdsl sample --out sample --years 5 --debentures 300")
        {
            output, seed, from, to, years, debentures, scale,
        };
        command.SetAction(parsed =>
        {
            var (first, last) = (parsed.GetValue(from), parsed.GetValue(to));
            (first, last) = (parsed.GetValue(years), first, last) switch
            {
                (null, _, _) => (first, last),
                ({ } length, { } start, null) => (start, start.PlusYears(length)),
                ({ } length, null, _) => ((last ?? usual.To).PlusYears(-length), last ?? usual.To),
                _ => throw new IndexDslException("C001", "--from, --to and --years cannot all be given", "leave one out"),
            };
            var options = SampleOptions.Covering(first, last) with
            {
                Seed = parsed.GetValue(seed),
                Debentures = parsed.GetValue(debentures) ?? usual.Debentures,
                TreasuryScale = parsed.GetValue(scale) ?? usual.TreasuryScale,
            };
            new SampleMarket(options, BundledRules.Instance.Calendar).WriteTo(parsed.GetRequiredValue(output));
            WrittenFiles.Tell(options, parsed.GetRequiredValue(output), terminal);
            return ExitCode.Fine;
        });
        return command;
    }
}
