using System.Text;
using Anbima.IndexDsl.Language.Syntax;

namespace Anbima.IndexDsl.LanguageServer.Files;

/// <summary>Bundled files are inside the program, so an editor is shown read-only copies in the user's cache folder.</summary>
internal static class BundledCopies
{
    private static string Folder => field ??= SourceSet.Normalize(Path.Combine(CacheFolder(), "indexdsl", Version, "bundled")) + "/";

    private static string Version => typeof(SourceSet).Assembly.GetName().Version!.ToString(3);

    /// <summary>The bundled file of which a path is the copy, or else the path itself.</summary>
    public static string Original(string path) =>
        path.StartsWith(Folder, StringComparison.Ordinal) ? SourceSet.BundledFolder + path[Folder.Length..] : path;

    /// <summary>Brings a bundled file's copy up to date, and gives its path.</summary>
    public static string Write(string bundled)
    {
        var (copy, text) = (Folder + bundled[SourceSet.BundledFolder.Length..], SourceSet.ReadFile(bundled) ?? "");
        if (File.Exists(copy) && File.ReadAllText(copy) == text)
            return copy;

        // Another editor's server may be at the same work, so the copy appears whole or not at all.
        var staged = $"{copy}.{Environment.ProcessId}.tmp";
        Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
        File.WriteAllBytes(staged, Encoding.UTF8.GetBytes(text));
        if (File.Exists(copy))
            new FileInfo(copy).IsReadOnly = false;
        File.Move(staged, copy, overwrite: true);
        new FileInfo(copy).IsReadOnly = true;
        return copy;
    }

    private static string CacheFolder() =>
        Environment.GetEnvironmentVariable("XDG_CACHE_HOME") is { } chosen && Path.IsPathRooted(chosen) ? chosen
        : OperatingSystem.IsWindows() ? Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData)
        : Path.Combine(
            Environment.GetFolderPath(Environment.SpecialFolder.UserProfile, Environment.SpecialFolderOption.DoNotVerify), ".cache");
}
