using System.CommandLine;
using Anbima.IndexDsl.Reports;
using Anbima.IndexDsl.Tools.Testing;

namespace Anbima.IndexDsl.Cli.Commands;

internal static class NewCommand
{
    public static Command Create(Terminal terminal)
    {
        var name = new Argument<string>("NAME") { Description = "The new index's name. The files are named after it." };
        var from = new Option<string>("--from")
        {
            Description = "The bundled index to extend.",
            HelpName = "INDEX",
            DefaultValueFactory = _ => "IMA-B",
        };
        var folder = new Option<string>("--out")
        {
            Description = "The folder to write in.",
            HelpName = "DIR",
            DefaultValueFactory = _ => ".",
        };
        var command = new Command("new", "Starts a rule file and its test.\nExample: indexdsl new \"My IRF-M\" --from IRF-M")
        {
            name, from, folder,
        };
        command.SetAction(parsed =>
        {
            var files = NewRuleFile.Of(parsed.GetRequiredValue(name), parsed.GetRequiredValue(from), parsed.GetRequiredValue(folder));
            files.Write();
            WrittenFiles.Tell(files, terminal);
            return ExitCode.Fine;
        });
        return command;
    }
}
