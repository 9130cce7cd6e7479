using System.CommandLine;
using Anbima.IndexDsl.Cli.Completion;
using Anbima.IndexDsl.Reports;

namespace Anbima.IndexDsl.Cli.Commands;

/// <summary>
/// Each script asks the tool itself, so it never goes out of date. It calls this command with the line so far in
/// <c>INDEXDSL_COMPLETE</c>, where no shell's quoting can change it, and reads the kind of suggestion and then the words.
/// </summary>
internal static class CompletionCommand
{
    public static Command Create(Terminal terminal)
    {
        var shell = new Argument<string>("SHELL") { Description = "The shell." }.AcceptOnlyFromAmong("bash", "zsh", "fish", "powershell");
        var command = new Command("completion", "Prints a script for shell completion.\nExample: source <(indexdsl completion bash)");
        command.Add(shell);
        command.SetAction(parsed =>
        {
            var name = parsed.GetRequiredValue(shell);
            if (Environment.GetEnvironmentVariable("INDEXDSL_COMPLETE") is { } line)
                Suggest(line, isPowerShell: name == "powershell", terminal);
            else
                terminal.Out.Write(Script(name == "powershell" ? "ps1" : name));
        });
        return command;
    }

    private static void Suggest(string line, bool isPowerShell, Terminal terminal)
    {
        if (TypedWords.Of(line, isPowerShell ? '`' : '\\') is not [_, _, ..] typed)
            return;
        var suggestions = Suggestions.For(Application.Commands(terminal), typed[1..]);
        terminal.Out.WriteLine(suggestions.Kind);

        // PowerShell reads a program's output in the console's code page, so it is sent only ASCII.
        foreach (var word in suggestions.Words)
            terminal.Out.WriteLine(isPowerShell ? Uri.EscapeDataString(word) : word);
    }

    private static string Script(string extension)
    {
        using var reader = new StreamReader(typeof(CompletionCommand).Assembly.GetManifestResourceStream("indexdsl." + extension)!);
        return reader.ReadToEnd();
    }
}
