using System.CommandLine;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Ledger;
using Anbima.IndexDsl.Ledger.Storage;
using Anbima.IndexDsl.Reports;
using Anbima.IndexDsl.Reports.Ledger;
using NodaTime;

namespace Anbima.IndexDsl.Cli.Commands;

internal static class LedgerCommand
{
    public static Command Create(Terminal terminal) =>
        new("ledger", "Reads, audits, corrects or backs up what was published.\nExample: indexdsl ledger export --ledger indices.db")
        {
            Export(terminal), Log(terminal), Audit(terminal), Correct(terminal), Backup(terminal),
        };

    private static Command Export(Terminal terminal)
    {
        var file = LedgerArguments.File();
        var format = new FormatArguments("How to print them; CSV by default.", "csv", "json", "parquet");
        var index = new Option<string[]>("--index") { Description = "An index to print. By default, all.", HelpName = "NAME" };
        var from = Arguments.Date("--from", "The first day to print.");
        var to = Arguments.Date("--to", "The last day to print.");
        var asOf = Arguments.Date("--as-of", "Prints what was known at the end of this day: without later calls and corrections.");
        var call = new Option<int?>("--call") { Description = "Prints what was known after this call.", HelpName = "NUMBER" };
        var portfolios = new Option<bool>("--portfolios") { Description = "Prints the columns of portfolios.csv instead." };
        var command = new Command("export", "Prints the published levels, with the columns of levels.csv.\n"
            + "Example: indexdsl ledger export --ledger indices.db --as-of 2025-02-11")
        {
            file, index, from, to, asOf, call, portfolios,
        };
        format.AddTo(command);
        command.SetAction(parsed =>
        {
            if (parsed.GetValue(from) > parsed.GetValue(to))
                throw new IndexDslException(Code.OutsideData, "--from is after --to");
            var export = new LedgerFile(parsed.GetValue(file)!).ReadChecked(ledger =>
            {
                var known = LedgerExport.Known(ledger, parsed.GetValue(call), DayOf(parsed.GetValue(asOf)));
                var members = parsed.GetValue(index) is [_, ..] names ? [.. names.Select(ledger.Require).Distinct()] : known.Members;
                return LedgerExport.Of(known, members, DayOf(parsed.GetValue(from)), DayOf(parsed.GetValue(to)),
                    parsed.GetValue(portfolios));
            }, until: parsed.GetValue(call));
            using var writer = format.Writer(parsed, terminal)!;
            if (parsed.GetValue(portfolios))
                LedgerTables.WritePortfolios(export, writer);
            else
                LedgerTables.WriteLevels(export, writer);
            return ExitCode.Fine;
        });
        return command;
    }

    private static Command Log(Terminal terminal)
    {
        var file = LedgerArguments.File();
        var command = new Command("log", "Lists the calls, with their hashes, reasons, rule changes and notes.\n"
            + "Example: indexdsl ledger log --ledger indices.db") { file };
        command.SetAction(parsed =>
        {
            CallLog.Write(new LedgerFile(parsed.GetValue(file)!), terminal);
            return ExitCode.Fine;
        });
        return command;
    }

    private static Command Audit(Terminal terminal)
    {
        var file = LedgerArguments.File();
        var head = Arguments.Text("--head", "HASH", "A hash that 'publish' printed, which one of the calls must still have.");
        var command = new Command("audit", "Checks the hash chain, and computes every number again from the ledger alone.\n"
            + "Example: indexdsl ledger audit --ledger indices.db") { file, head };
        command.SetAction(parsed =>
        {
            var audit = Auditor.Run(new LedgerFile(parsed.GetValue(file)!), parsed.GetValue(head));
            LedgerText.Write(audit, terminal);
            return audit.Problems.Count > 0 ? ExitCode.Found : ExitCode.Fine;
        });
        return command;
    }

    private static Command Correct(Terminal terminal)
    {
        var arguments = new LedgerArguments("The first day that is wrong. Every later day is computed again too.");
        var reason = Arguments.Text("--reason", "TEXT", "What the error was. It is kept with the revision.");
        reason.Required = true;
        var command = new Command("correct", "Adds a revision of published days and keeps the originals, where the methodology allows it.\n"
            + "Example: indexdsl ledger correct --ledger indices.db --data market --date 2025-02-10 --reason \"wrong curve\"") { reason };
        arguments.AddTo(command, mayStart: false);
        command.SetAction(parsed => parsed.GetValue(reason) is { } why && !string.IsNullOrWhiteSpace(why)
            ? arguments.Run(parsed, terminal, (request, day) => Corrector.Correct(request, day, why))
            : throw new IndexDslException("C001", "--reason must say what the error was"));
        return command;
    }

    private static Command Backup(Terminal terminal)
    {
        var file = LedgerArguments.File();
        var into = Arguments.Text("--into", "DIR", "The folder for the copy, which is named for the ledger and its last day.");
        var output = Arguments.Text("--out", "FILE", "The copy's own name, in the place of --into.");
        var command = new Command("backup", "Copies the ledger, and checks the copy. It is safe while another command publishes.\n"
            + "Example: indexdsl ledger backup --ledger indices.db --into backups") { file, into, output };
        command.SetAction(parsed =>
        {
            var ledger = new LedgerFile(parsed.GetValue(file)!);
            LedgerText.Write((parsed.GetValue(into), parsed.GetValue(output)) switch
            {
                ({ Length: > 0 } folder, null) => LedgerBackup.Into(ledger, folder),
                (null, { Length: > 0 } path) => LedgerBackup.To(ledger, path),
                _ => throw new IndexDslException("C001", "a backup takes either --into and a folder, or --out and a file"),
            }, terminal);
            return ExitCode.Fine;
        });
        return command;
    }

    private static Day? DayOf(LocalDate? date) => date is { } given ? Day.Of(given) : null;
}
