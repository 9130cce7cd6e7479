using System.CommandLine;
using System.Text.RegularExpressions;
using Anbima.IndexDsl.Cli;
using Anbima.IndexDsl.Reports;

namespace Anbima.IndexDsl.Tests.Cli;

public class HelpTests
{
    public static TheoryData<string> Commands => [.. Names(Root())];

    [Theory]
    [MemberData(nameof(Commands))]
    public void Each_command_has_an_example_that_it_accepts(string command)
    {
        var help = Tool.Run([.. command.Split(' '), "--help"]).Expect(0).Out;
        var example = Regex.Match(help, @"Example: .*?indexdsl ([^)\n]*)").Groups[1].Value;

        Assert.StartsWith(command, example);
        Assert.Empty(Root().Parse(example).Errors);
    }

    private static RootCommand Root()
    {
        using var terminal = new Terminal(TextWriter.Null, TextWriter.Null);
        return Application.Commands(terminal);
    }

    private static IEnumerable<string> Names(Command parent) =>
        parent.Subcommands.SelectMany(command => Names(command).Select(name => $"{command.Name} {name}").Prepend(command.Name));
}
