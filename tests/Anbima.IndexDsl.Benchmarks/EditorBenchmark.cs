using Anbima.IndexDsl.Tests.LanguageServer;

namespace Anbima.IndexDsl.Benchmarks;

/// <summary>The wait from an edit of ima.yaml to its diagnostics, through the real server process, beside a whole <c>check</c>.</summary>
internal static class EditorBenchmark
{
    private const int Edits = 100;

    public static void Run(Bench bench) => Bench.Table(
        ["Build", "Start to first diagnostics", "Edit, median", "Edit, slowest", "`check ima.yaml`", "Edit over `check`"],
        Measure(bench, "Release", Bench.ReleaseTool),
        Measure(bench, "Native", bench.NativeTool));

    private static string[] Measure(Bench bench, string build, string tool)
    {
        var path = Path.Combine(Bench.Repository, "methodologies/ima.yaml");
        var (uri, text) = (new Uri(path).AbsoluteUri, File.ReadAllText(path));
        using var client = new EditorClient(tool, bench.Scratch);
        var start = Bench.Seconds(() =>
        {
            client.Request("initialize", new { });
            client.Notify("textDocument/didOpen", new { textDocument = new { uri, version = 0, text } });
            Await(version: 0, hasMistake: false);
        });

        // Every other edit misspells a name, so that each answer differs from the last.
        var waits = Enumerable.Range(1, Edits).Select(version => Bench.Seconds(() =>
        {
            var edited = version % 2 == 1 ? text.Replace("(date, maturity)", "(date, maturty)", StringComparison.Ordinal) : text;
            client.Notify(
                "textDocument/didChange", new { textDocument = new { uri, version }, contentChanges = new[] { new { text = edited } } });
            Await(version, hasMistake: version % 2 == 1);
        })).ToList();
        var (edit, check) = (Bench.Median(waits), bench.Processes(5, [tool, "check", path])[0].Seconds);
        return [build, .. new[] { start, edit, waits.Max(), check }.Select(seconds => $"{seconds * 1000:F1} ms"), $"{edit / check:F2}"];

        void Await(int version, bool hasMistake)
        {
            var found = client.Await(message => (int?)message["params"]?["version"] == version)["params"]!["diagnostics"]!.AsArray();
            if (found.Any(diagnostic => (int?)diagnostic!["severity"] == 1) != hasMistake)
                throw new InvalidOperationException($"Edit {version} got the wrong diagnostics: {found}");
        }
    }
}
