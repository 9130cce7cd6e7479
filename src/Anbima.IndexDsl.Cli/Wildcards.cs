using System.IO.Enumeration;
using Anbima.IndexDsl.Core.Text;

namespace Anbima.IndexDsl.Cli;

/// <summary>Expands * and ? in a path, as the shells of Windows do not.</summary>
internal static class Wildcards
{
    /// <summary>What a path stands for, in order. One that matches nothing stays, for the command to refuse.</summary>
    public static IEnumerable<string> Expand(string path) =>
        HasAny(path) && !Path.Exists(path) && Matches(path) is [_, ..] found ? found : [path];

    private static bool HasAny(string path) => path.AsSpan().ContainsAny('*', '?');

    private static List<string> Matches(string path)
    {
        var (parent, pattern) = (Path.GetDirectoryName(path) ?? "", Path.GetFileName(path));
        var folders = (HasAny(parent) ? Matches(parent) : [parent]).Where(folder => folder is "" || Directory.Exists(folder));
        return [.. folders.SelectMany(folder => NamesIn(folder, pattern).Select(name => Path.Join(folder, name))).Where(Path.Exists)];
    }

    private static IEnumerable<string> NamesIn(string folder, string pattern) => !HasAny(pattern) ? [pattern]
        : new DirectoryInfo(folder is "" ? "." : folder).EnumerateFileSystemInfos("*", new EnumerationOptions()).Select(entry => entry.Name)
            .Where(name => !HiddenFiles.IsHidden(name)
                && FileSystemName.MatchesSimpleExpression(pattern, name, OperatingSystem.IsWindows()))
            .Order(StringComparer.Ordinal);
}
