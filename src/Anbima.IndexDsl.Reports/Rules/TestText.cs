using Anbima.IndexDsl.Reports.Messages;
using Anbima.IndexDsl.Tools.Testing;

namespace Anbima.IndexDsl.Reports.Rules;

/// <summary>What <c>test</c> prints: why each case failed, and a count for each file.</summary>
internal static class TestText
{
    public static void Write(CaseFileOutcome file, Terminal terminal)
    {
        foreach (var reason in file.Failures.SelectMany(reasons => reasons))
            terminal.Out.Write(DiagnosticText.Render(reason));
        terminal.Out.WriteLine($"{Count(file.Passed, file.Failures.Count)} in {file.Path}");
    }

    /// <summary>One file needs no total.</summary>
    public static void WriteTotal(IReadOnlyList<CaseFileOutcome> files, Terminal terminal)
    {
        if (files.Count > 1)
            terminal.Out.WriteLine($"{Count(files.Sum(file => file.Passed), files.Sum(file => file.Failures.Count))} in all");
    }

    private static string Count(int passed, int failed) => failed == 0 ? $"{passed} passed" : $"{passed} passed, {failed} failed";
}
