using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Core.Text;

namespace Anbima.IndexDsl.Language.Syntax;

/// <summary>The rule files to compile, and a way to read those that they use.</summary>
/// <param name="Roots">The files whose indices are wanted.</param>
/// <param name="Read">Gives a file's text, or null if there is none. Bundled files are asked for under <see cref="BundledFolder"/>.</param>
internal sealed record SourceSet(IReadOnlyList<string> Roots, Func<string, string?> Read)
{
    public const string BundledFolder = "<bundled>/";
    public const string TestSuffix = ".test.yaml";
    private const string TranslationMark = ".pt-BR";
    private const string ResourcePrefix = "methodologies/";

    /// <summary>
    /// For a plan that is only to be run, the indices that will be; none for all. The compiler then does less: it leaves out the bundled
    /// methodologies that have no bearing on them, takes bundled files to be sound, and lets indices share their rules.
    /// </summary>
    public IReadOnlyList<string>? Wanted { get; init; }

    /// <summary>The path of every bundled rule or test file, those in sub-folders included.</summary>
    public static IReadOnlyList<string> BundledFiles => field ??=
        [.. Resources.Keys.Where(path => !IsTranslation(path)).Order(StringComparer.Ordinal)];

    /// <summary>The bundled methodologies that run by default.</summary>
    public static SourceSet Bundled =>
        new([.. BundledFiles.Where(path => path.LastIndexOf('/') < BundledFolder.Length && IsRuleFile(path))], ReadFile);

    /// <summary>The bundled files that are meant to be used by others: the methodologies and their libraries.</summary>
    public static IEnumerable<string> BundledLibraries =>
        Bundled.Roots.Concat(BundledFiles.Where(path => path.StartsWith(BundledFolder + "lib/", StringComparison.Ordinal)
            && IsRuleFile(path)));

    private static Dictionary<string, string> Resources => field ??=
        typeof(SourceSet).Assembly.GetManifestResourceNames().Where(name => name.StartsWith(ResourcePrefix, StringComparison.Ordinal))
            .ToDictionary(name => BundledFolder + name[ResourcePrefix.Length..].Replace('\\', '/'));

    /// <summary>Files, and the rule files directly inside folders; the bundled ones when no path is given.</summary>
    public static SourceSet FromPaths(IEnumerable<string> paths)
    {
        var roots = paths.SelectMany(Expand).Select(Normalize).Distinct().ToList();
        return roots.Count == 0 ? Bundled : new SourceSet(roots, ReadFile);
    }

    /// <summary>One rule file given as text. It may use the bundled files.</summary>
    public static SourceSet FromText(string path, string text) => new([path], wanted => wanted == path ? text : ReadFile(wanted));

    public static bool IsBundled(string path) => path.StartsWith(BundledFolder, StringComparison.Ordinal);

    /// <summary>What to write under <c>use</c> for a bundled file.</summary>
    public static string UseOf(string bundled) => bundled[BundledFolder.Length..^".yaml".Length];

    public static bool IsRuleFile(string path) =>
        IsYaml(path) && !path.EndsWith(TestSuffix, StringComparison.OrdinalIgnoreCase) && !IsTranslation(path);

    public static bool IsTranslation(string path) =>
        IsYaml(path) && Path.ChangeExtension(path, null).EndsWith(TranslationMark, StringComparison.OrdinalIgnoreCase);

    /// <summary>Where a rule file's translation may be, in order.</summary>
    public static string[] TranslationsOf(string rules) => AsYaml(Path.ChangeExtension(rules, null) + TranslationMark);

    /// <summary>Where a translation's rule file may be, in order.</summary>
    public static string[] RulesOf(string translation) => AsYaml(Path.ChangeExtension(translation, null)[..^TranslationMark.Length]);

    /// <summary>Whether a folder stands for this file of its own. A hidden one is read only where it is named.</summary>
    public static bool IsListedRuleFile(string path) => IsRuleFile(path) && !HiddenFiles.IsHidden(path);

    /// <summary>Reads a file from the disk or the bundle.</summary>
    public static string? ReadFile(string path)
    {
        using var stream = IsBundled(path)
            ? Resources.TryGetValue(path, out var resource) ? typeof(SourceSet).Assembly.GetManifestResourceStream(resource) : null
            : File.Exists(path) ? File.OpenRead(path) : null;
        if (stream is null)
            return null;
        var bytes = new byte[Math.Min(stream.CanSeek && stream.Length > 0 ? stream.Length : int.MaxValue, RuleLimits.FileBytes + 1)];
        var length = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        return length <= RuleLimits.FileBytes
            ? Decode(bytes[..length], path)
            : throw new IndexDslException(Code.OverLimit, $"the file is over the limit of {RuleLimits.FileBytes >> 20} MB for a rule file",
                file: path, line: 1);
    }

    /// <summary>Where a <c>use</c> in a file may lead, in order: beside the file, then among the bundled ones.</summary>
    public static IEnumerable<string> Candidates(string from, string use)
    {
        var beside = Path.IsPathRooted(use) ? "" : from[..(from.LastIndexOf('/') + 1)];
        string[] names = IsRuleFile(use) ? [use] : AsYaml(use);
        return new[] { beside, BundledFolder }.SelectMany(folder => names.Select(name => Normalize(folder + name)));
    }

    /// <summary>A path with forward slashes, and without the steps that cancel out.</summary>
    public static string Normalize(string path)
    {
        var steps = new List<string>();
        foreach (var step in path.Replace('\\', '/').Split('/'))
        {
            if (step == ".." && steps is [.., not (".." or "")])
                steps.RemoveAt(steps.Count - 1);
            else if (step != "." && (step != "" || steps is [] or [""]))
                steps.Add(step);
        }

        return string.Join('/', steps);
    }

    // Read in either encoding, some accented names and texts would be garbled, and a test of them would fail without a word.
    public static string Decode(byte[] bytes, string path) => TextDecoding.LineOfOtherEncoding(bytes) is { } line
        ? throw new IndexDslException(Code.Unreadable, "this line has a character that is not in UTF-8, as the rest of the file is",
            "type its accented letters and signs again, and save the file as UTF-8", path, line)
        : TextDecoding.Decode(bytes);

    /// <summary>The bundled file that a name such as 'ima' or 'ima.yaml' stands for; null if there is none.</summary>
    public static string? BundledNamed(string name) =>
        Candidates(BundledFolder, name).FirstOrDefault(path => Resources.ContainsKey(path) && !IsTranslation(path));

    private static bool IsYaml(string path) => Path.GetExtension(path).ToLowerInvariant() is ".yaml" or ".yml";

    private static string[] AsYaml(string stem) => [stem + ".yaml", stem + ".yml"];

    // What is on the disk comes first, but a folder without rules, such as one of data, does not hide the bundled file of its name.
    private static List<string> Expand(string path)
    {
        var isFolder = Directory.Exists(path);

        // A shell's *.yaml brings translations in, and each stands for the file that it translates.
        if (IsTranslation(path) && File.Exists(path) && RulesOf(path).FirstOrDefault(File.Exists) is { } translated)
            return [translated];
        List<string> files = isFolder ? [.. Directory.EnumerateFiles(path).Where(IsListedRuleFile).Order(StringComparer.Ordinal)]
            : File.Exists(path) ? [path] : [];
        return files.Count > 0 ? files : BundledNamed(path) is { } bundled ? [bundled] : throw new IndexDslException(
            Code.Unreadable, isFolder ? "the folder holds no rule file (*.yaml)" : "there is no such rule file or folder",
            BundledNamed(Path.GetFileName(path.TrimEnd('/', '\\'))) is { } meant
                ? $"for the bundled rules, write just {UseOf(meant)}" : null,
            path);
    }
}
