using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Data.Writing;
using Anbima.IndexDsl.Language.Formatting;
using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.Tools.Testing;

namespace Anbima.IndexDsl.Tools.Formatting;

/// <summary>What came of formatting a file.</summary>
/// <param name="FirstChange">Where it first differs from its formatted text; null if nowhere, or if it was refused.</param>
/// <param name="IsWritten">Whether the formatted text took its place.</param>
/// <param name="Errors">Why it cannot be formatted.</param>
internal sealed record FormattedFile(string Path, SourceSpan? FirstChange, bool IsWritten, IReadOnlyList<Diagnostic> Errors)
{
    public bool IsRefused => Errors.Count > 0;
}

/// <summary>Formats rule and test files where they lie, each in its own encoding. A bundled file is only ever checked.</summary>
internal static class FileFormatter
{
    /// <summary>The files that paths name, with those in and below folders; with no path, the bundled ones.</summary>
    public static IReadOnlyList<string> Find(IReadOnlyList<string> paths) =>
        paths.Count == 0 ? SourceSet.BundledFiles
            : [.. paths.Where(path => !SourceSet.IsTranslation(path)).SelectMany(FilesAt).Distinct()];

    public static FormattedFile Format(string path, bool onlyChecks)
    {
        try
        {
            var text = SourceSet.ReadFile(path) ?? throw new IndexDslException(Code.Unreadable, "there is no such file", file: path);
            var source = new SourceText(path, text);
            var formatted = Formatter.Format(source, IsTest(path) ? CaseFileShape.File : RuleFileShape.File);
            if (formatted == source.Text)
                return new FormattedFile(path, null, IsWritten: false, []);
            var (first, writes) = (source.Text.AsSpan().CommonPrefixLength(formatted), !onlyChecks && !SourceSet.IsBundled(path));
            if (writes)
                Replace(source, formatted);
            return new FormattedFile(path, new SourceSpan(source, first, first), writes, []);
        }
        catch (IndexDslException refusal)
        {
            return new FormattedFile(path, null, IsWritten: false, refusal.Diagnostics);
        }
    }

    private static void Replace(SourceText source, string formatted)
    {
        var bytes = File.ReadAllBytes(source.Path);
        if (!TextDecoding.EncodeLike(bytes, source.Text).AsSpan().SequenceEqual(bytes))
        {
            throw new IndexDslException(
                Code.CannotFormat, "the file has bytes that are not text in its encoding", "save it as UTF-8", source.Path, 1);
        }

        using var staged = new StagedFiles();
        staged.Create(source.Path).Write(TextDecoding.EncodeLike(bytes, formatted));
        staged.Commit();
    }

    // A folder may hold YAML for other tools, so only files that say which language they are in count.
    private static IEnumerable<string> FilesAt(string path)
    {
        if (!Directory.Exists(path))
            return SourceSet.FromPaths([path]).Roots;
        var options = new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 8 };
        var files = Directory.EnumerateFiles(path, "*.y*ml", options).Where(file => !HiddenFiles.IsHiddenBelow(path, file))
            .Select(SourceSet.Normalize)
            .Where(file => IsTest(file) || (SourceSet.IsRuleFile(file) && File.ReadLines(file).Any(NamesTheLanguage))).ToList();
        return files.Count > 0 ? files.Order(StringComparer.Ordinal) : SourceSet.FromPaths([path]).Roots;

        static bool NamesTheLanguage(string line) => line.StartsWith("language:", StringComparison.Ordinal);
    }

    private static bool IsTest(string path) => path.EndsWith(SourceSet.TestSuffix, StringComparison.OrdinalIgnoreCase);
}
