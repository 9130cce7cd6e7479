using Anbima.IndexDsl.Feeds.Sample;
using Anbima.IndexDsl.Tools.Testing;

namespace Anbima.IndexDsl.Reports;

/// <summary>What a command says when its result is a file that it wrote.</summary>
internal static class WrittenFiles
{
    public static void TellOfPage(string path, Terminal terminal) => terminal.Error.WriteLine($"wrote {path}");

    public static void Tell(NewRuleFile files, Terminal terminal)
    {
        terminal.Out.WriteLine(files.RulesPath);
        terminal.Out.WriteLine(files.TestsPath);
        terminal.Error.WriteLine($"edit the first, then try it with: indexdsl test \"{files.RulesPath}\"");
    }

    public static void Tell(SampleOptions sample, string folder, Terminal terminal) =>
        terminal.Out.WriteLine($"Wrote a synthetic market to {folder}, for runs from {sample.From:uuuu-MM-dd} to {sample.To:uuuu-MM-dd}.");
}
