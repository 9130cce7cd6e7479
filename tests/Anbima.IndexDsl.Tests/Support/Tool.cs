using System.Diagnostics;
using System.Text;
using Anbima.IndexDsl.Cli;
using Anbima.IndexDsl.Reports;

namespace Anbima.IndexDsl.Tests.Support;

internal sealed record Outcome(int Exit, string Out, string Error)
{
    public Outcome Expect(int exit)
    {
        Assert.True(Exit == exit, $"exit {Exit}, expected {exit}\n{Error}\n{Out[..Math.Min(Out.Length, 4000)]}");
        return this;
    }
}

/// <summary>Runs <c>indexdsl</c> in this process, or as the program that INDEXDSL_TOOL names, such as a native build.</summary>
internal static class Tool
{
    public static readonly string Other = Environment.GetEnvironmentVariable("INDEXDSL_TOOL");

    public static Outcome Run(params string[] args)
    {
        if (Other is not null)
            return RunOther(args);
        StringWriter output = new() { NewLine = "\n" }, error = new() { NewLine = "\n" };
        using var terminal = new Terminal(output, error);
        var exit = Application.Run(args, terminal);
        return new Outcome(exit, output.ToString(), error.ToString());
    }

    private static Outcome RunOther(string[] args)
    {
        using var process =
            Process.Start(new ProcessStartInfo(Other, args) { RedirectStandardOutput = true, RedirectStandardError = true });
        using var output = new MemoryStream();
        var error = process.StandardError.ReadToEndAsync();
        process.StandardOutput.BaseStream.CopyTo(output);
        process.WaitForExit();
        return new Outcome(process.ExitCode, Encoding.UTF8.GetString(output.ToArray()), error.Result);
    }
}
