using System.CommandLine;
using Anbima.IndexDsl.Cli.Commands;
using Anbima.IndexDsl.Reports;

namespace Anbima.IndexDsl.Cli;

/// <summary>Lists the commands, and turns every failure into a message and an exit code.</summary>
internal static class Application
{
    /// <summary>An argument that begins with @ is not the name of a file of arguments.</summary>
    public static ParserConfiguration Parsing => new() { ResponseFileTokenReplacer = null };

    public static RootCommand Commands(Terminal terminal) => new("Defines and computes indices from rule files.")
    {
        RunCommand.Create(terminal),
        CheckCommand.Create(terminal),
        ExplainCommand.Create(terminal),
        DiffCommand.Create(terminal),
        TestCommand.Create(terminal),
        NewCommand.Create(terminal),
        FmtCommand.Create(terminal),
        ListCommand.Create(terminal),
        ReportCommand.Create(terminal),
        PreviewCommand.Create(terminal),
        PublishCommand.Create(terminal),
        LedgerCommand.Create(terminal),
        VerifyCommand.Create(terminal),
        ImportCommand.Create(terminal),
        FetchCommand.Create(terminal),
        SampleCommand.Create(terminal),
        LspCommand.Create(terminal),
        CompletionCommand.Create(terminal),
    };

    public static int Run(string[] args, Terminal terminal)
    {
        var parsed = Commands(terminal).Parse(args.Length == 0 ? ["--help"] : args, Parsing);
        try
        {
            if (parsed.Errors.Count > 0 && parsed.Action is System.CommandLine.Invocation.ParseErrorAction)
            {
                var command = parsed.CommandResult.Command is RootCommand ? "" : parsed.CommandResult.Command.Name + " ";
                throw new IndexDslException("C001", parsed.Errors[0].Message, $"see 'indexdsl {command}--help'");
            }

            var exit = parsed.Invoke(new InvocationConfiguration
            {
                Output = terminal.Out,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            });
            terminal.Out.Flush();
            return exit;
        }
        catch (IndexDslException refusal)
        {
            terminal.Report(refusal.Diagnostics);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            terminal.Report([new Diagnostic(Severity.Error, "C002", failure.Message)]);
        }
        catch (Exception fault)
        {
            terminal.Report([new Diagnostic(Severity.Error, "C003", $"indexdsl failed: {fault.GetType().Name}: {fault.Message}",
                "this is a fault in indexdsl, not in your files; please report it with the command that you ran")]);
        }

        return ExitCode.CouldNotRun;
    }
}
