using System.Text.RegularExpressions;

namespace Anbima.IndexDsl.Tests.Docs;

public sealed class WindowsPageTests
{
    [UnixFact("pwsh")]
    public void Its_scripts_publish_export_and_stop_at_a_failure()
    {
        using var folder = new TempFolder();
        var scripts =
            Regex.Matches(File.ReadAllText(Repository.Path("docs/windows.md")), "```powershell\n(.*?)```", RegexOptions.Singleline)
            .Select(block => block.Groups[1].Value).ToList();
        Outcome Run(string script, params string[] args) =>
            Programs.Run(folder.Root, "pwsh", ["-NoProfile", "-File", folder.Write("script.ps1", script), .. args]);
        Tool.Run("sample", "--out", folder["market"], "--from", "2025-02-03", "--to", "2025-02-07", "--debentures", "80").Expect(0);
        Tool.Run("publish", "--ledger", folder["indices.db"], "--data", folder["market"], "--from", "2025-02-03", "--date", "2025-02-04")
            .Expect(0);

        // The sample market stands in for the download, and the levels of a run for the published ones.
        var evening = string.Join('\n', scripts[2].Split('\n').Where(line => !line.Contains("fetch", StringComparison.Ordinal)));
        Run(evening, "2025-02-05").Expect(2);
        Assert.False(Directory.Exists(folder["backups"]));
        folder.Write("published-levels.csv", Tool.Run("run", "--data", folder["market"], "--from", "2025-02-03", "--format", "csv").Out);
        Run(evening, "2025-02-06").Expect(0);
        Run(scripts[0] + scripts[1]).Expect(0);

        Assert.True(File.Exists(folder["backups/indices-2025-02-06.db"]) && File.Exists(folder["results.xlsx"]));
        Assert.Contains("2025-02-06,IDkA Pré 2A,", File.ReadAllText(folder["published.csv"]));
    }
}
