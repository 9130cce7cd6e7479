using Anbima.IndexDsl.Cli;

namespace Anbima.IndexDsl.Tests.Support;

internal sealed record Outcome(int Exit, string Out, string Error)
{
    public Outcome Expect(int exit)
    {
        Assert.True(Exit == exit, $"exit {Exit}, expected {exit}\n{Error}\n{Out[..Math.Min(Out.Length, 4000)]}");
        return this;
    }
}

/// <summary>Runs <c>indexdsl</c> in this process.</summary>
internal static class Tool
{
    public static Outcome Run(params string[] args)
    {
        StringWriter output = new() { NewLine = "\n" }, error = new() { NewLine = "\n" };
        using var terminal = new Terminal(output, error);
        var exit = Application.Run(args, terminal);
        return new Outcome(exit, output.ToString(), error.ToString());
    }
}
