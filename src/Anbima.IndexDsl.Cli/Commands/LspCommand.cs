using System.CommandLine;
using System.Runtime.CompilerServices;
using Anbima.IndexDsl.LanguageServer;
using Anbima.IndexDsl.Reports;

namespace Anbima.IndexDsl.Cli.Commands;

internal static class LspCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("lsp", "Serves an editor over standard input and output. The editor starts it.\nExample: indexdsl lsp")
        {
            new Option<bool>("--stdio") { Description = "Changes nothing; some editors pass it.", Hidden = true },
        };
        command.SetAction(_ => Serve(terminal));
        return command;
    }

    // Kept apart, so that no other command loads the server's assemblies.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int Serve(Terminal terminal) =>
        Server.Run(Console.OpenStandardInput(), Console.OpenStandardOutput(), terminal.Error) ? ExitCode.Fine : ExitCode.Found;
}
