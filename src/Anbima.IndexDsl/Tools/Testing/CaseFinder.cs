using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Language.Syntax;

namespace Anbima.IndexDsl.Tools.Testing;

/// <summary>Finds test files. The cases of <c>name.yaml</c> are in <c>name.test.yaml</c> beside it.</summary>
internal static class CaseFinder
{
    private static readonly EnumerationOptions Below =
        new() { RecurseSubdirectories = true, MaxRecursionDepth = 8, MatchCasing = MatchCasing.CaseInsensitive };

    /// <summary>The test files of some rule files, test files and folders; with no path, those of the bundled methodologies.</summary>
    /// <exception cref="IndexDslException">A path does not exist, or leads to no test file.</exception>
    public static IReadOnlyList<string> Find(IReadOnlyList<string> paths) => paths.Count == 0
        ? [.. SourceSet.Bundled.Roots.Select(TestsOf)]
        : [.. paths.SelectMany(Under).Select(SourceSet.Normalize).DistinctBy(Path.GetFullPath)];

    public static string TestsOf(string rules) => Path.ChangeExtension(rules, null) + SourceSet.TestSuffix;

    public static string RulesOf(string tests)
    {
        var stem = tests[..^SourceSet.TestSuffix.Length];
        return !File.Exists(stem + ".yaml") && File.Exists(stem + ".yml") ? stem + ".yml" : stem + ".yaml";
    }

    private static IEnumerable<string> Under(string path)
    {
        if (Directory.Exists(path))
        {
            var files = Directory.EnumerateFiles(path, "*" + SourceSet.TestSuffix, Below)
                .Where(file => !HiddenFiles.IsHiddenBelow(path, file)).Order(StringComparer.Ordinal).ToList();
            if (files.Count > 0)
                return files;
            if (SourceSet.BundledNamed(path) is null || Directory.EnumerateFiles(path).Any(SourceSet.IsListedRuleFile))
            {
                throw new IndexDslException(CaseCode.NoCases,
                    $"the folder holds no test file (*{SourceSet.TestSuffix})", "'indexdsl new' writes one to start from", path);
            }
        }

        if (path.EndsWith(SourceSet.TestSuffix, StringComparison.OrdinalIgnoreCase))
            return [path];
        var rules = SourceSet.FromPaths([path]).Roots[0];
        return SourceSet.ReadFile(TestsOf(rules)) is not null ? [TestsOf(rules)]
            : throw new IndexDslException(CaseCode.NoCases, "this rule file has no cases", $"write them in {TestsOf(rules)}", rules);
    }
}
