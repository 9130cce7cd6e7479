using System.Diagnostics;
using System.Text.RegularExpressions;
using Anbima.IndexDsl.Cli;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Reports;

namespace Anbima.IndexDsl.Tests.Evening;

/// <summary>
/// The manual's script, saved in an empty folder and run by a real shell. The <c>indexdsl</c> on its PATH hands each command to this
/// process, which saves the tool's start-up 160 times over, and adds the stand-in's address to <c>fetch</c>.
/// </summary>
internal sealed class EveningScript : IDisposable
{
    private const string Mark = "@indexdsl";

    private static readonly string PowerShell = Programs.Find("pwsh");
    private static readonly string[] PathOptions = ["--into", "--data", "--ledger", "--published"];

    private readonly TempFolder temp = new();
    private readonly string[] command;
    private readonly string[] fetchOptions;

    /// <param name="language">Of the manual's block: sh or powershell.</param>
    public EveningScript(string language, params string[] fetchOptions)
    {
        var page = File.ReadAllText(Repository.Path("docs/publishing.md")).ReplaceLineEndings("\n");
        var text = Regex.Match(page, $"## The evening routine\n.*?```{language}\n(.*?)```", RegexOptions.Singleline).Groups[1].Value;
        Assert.Contains("indexdsl fetch", text, StringComparison.Ordinal);
        command = language == "sh" ? ["/bin/sh", temp.Write("indices/evening.sh", text)]
            : [PowerShell, "-NoProfile", "-File", temp.Write("indices/evening.ps1", text)];
        this.fetchOptions = fetchOptions;

        Program("indexdsl", $"echo {Mark}; pwd; printf '%s\\n' \"$@\"; echo {Mark}; read -r status; exit \"$status\"");
        Program("date", "[ \"$*\" = +%F ] && echo \"$EVENING\"");
    }

    public string Folder => temp["indices"];

    public Dictionary<string, string> Variables { get; } = [];

    public void Dispose() => temp.Dispose();

    /// <summary>Runs it from another folder and with next to no environment, as cron does.</summary>
    public Outcome Run(Day day)
    {
        var start = new ProcessStartInfo(command[0], command[0] == PowerShell ? [.. command[1..], $"{day}"] : command[1..])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            WorkingDirectory = temp.Root,
        };
        start.Environment.Clear();
        (start.Environment["PATH"], start.Environment["HOME"]) = ($"{temp["bin"]}:/usr/bin:/bin", temp.Root);
        (start.Environment["EVENING"], start.Environment["POWERSHELL_TELEMETRY_OPTOUT"]) = ($"{day}", "1");
        (start.Environment["POWERSHELL_UPDATECHECK"], start.Environment["DOTNET_ROOT"]) =
            ("Off", Environment.GetEnvironmentVariable("DOTNET_ROOT"));
        using var shell = Process.Start(start);
        StringWriter output = new() { NewLine = "\n" }, error = new() { NewLine = "\n" };
        error.WriteLine($"The evening of {day}");
        while (shell.StandardOutput.ReadLine() is { } line)
        {
            Assert.Equal(Mark, line);
            var (folder, args) = (shell.StandardOutput.ReadLine(), new List<string>());
            while (shell.StandardOutput.ReadLine() is { } word and not Mark)
                args.Add(PathOptions.Contains(args.LastOrDefault()) ? Path.Combine(folder, word) : word);
            using var terminal = new Terminal(output, error) { Variable = Variables.GetValueOrDefault };
            shell.StandardInput.WriteLine(Application.Run(args[0] == "fetch" ? [.. args, .. fetchOptions] : [.. args], terminal));
        }

        shell.WaitForExit();
        return new Outcome(shell.ExitCode, output.ToString(), error.ToString());
    }

    private void Program(string name, string text)
    {
        var path = temp.Write($"bin/{name}", $"#!/bin/sh\n{text}\n");
        if (!OperatingSystem.IsWindows())
            File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserExecute);
    }
}
