using System.Text.RegularExpressions;

namespace Anbima.IndexDsl.Tests.Docs;

public sealed class WindowsPageTests
{
    [UnixFact("pwsh")]
    public void Its_scripts_write_results_and_export()
    {
        using var folder = new TempFolder();
        var scripts =
            Regex.Matches(File.ReadAllText(Repository.Path("docs/windows.md")), "```powershell\n(.*?)```", RegexOptions.Singleline)
            .Select(block => block.Groups[1].Value).ToList();
        Tool.Run("sample", "--out", folder["market"], "--from", "2025-02-03", "--to", "2025-02-07", "--debentures", "80").Expect(0);
        Tool.Run("publish", "--ledger", folder["indices.db"], "--data", folder["market"], "--from", "2025-02-03", "--date", "2025-02-04")
            .Expect(0);

        Programs.Run(folder.Root, "pwsh", "-NoProfile", "-File", folder.Write("script.ps1", string.Concat(scripts))).Expect(0);

        Assert.True(File.Exists(folder["results.xlsx"]));
        Assert.Contains("2025-02-04,IDkA Pré 2A,", File.ReadAllText(folder["published.csv"]));
    }
}
