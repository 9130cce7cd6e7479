using System.CommandLine;
using Anbima.IndexDsl.Ledger;
using Anbima.IndexDsl.Reports;

namespace Anbima.IndexDsl.Cli.Commands;

internal static class PublishCommand
{
    public static Command Create(Terminal terminal)
    {
        var arguments = new LedgerArguments("The reference date: the last day to publish. Days that were missed are published too.");
        var command = new Command("publish",
            "Adds days to a ledger, in which a published number never changes.\n"
            + "Example: indexdsl publish --ledger indices.db --data market --date 2025-02-11");
        arguments.AddTo(command, mayStart: true);
        command.SetAction(parsed => arguments.Run(parsed, terminal, Publisher.Publish));
        return command;
    }
}
