using Anbima.IndexDsl.Language.Syntax;

namespace Anbima.IndexDsl.LanguageServer.Files;

/// <summary>Converts between the editor's URIs and the compiler's paths.</summary>
internal static class FileUris
{
    private const string Scheme = "file://";

    /// <summary>A document that is no file, such as one never saved, keeps its URI as a name, without any slash.</summary>
    public static string PathOf(string uri)
    {
        if (!uri.StartsWith("file:/", StringComparison.OrdinalIgnoreCase))
            return Uri.EscapeDataString(uri);
        var path = Uri.UnescapeDataString(uri["file:".Length..]);
        path = path.StartsWith("///", StringComparison.Ordinal) ? path[2..] : path;
        if (OperatingSystem.IsWindows() && path is ['/', var drive, ':', ..])
            path = char.ToUpperInvariant(drive) + path[2..];
        return BundledCopies.Original(SourceSet.Normalize(path));
    }

    public static string UriOf(string path)
    {
        if (!SourceSet.IsBundled(path) && !Path.IsPathRooted(path))
            return Uri.UnescapeDataString(path);
        var file = SourceSet.IsBundled(path) ? BundledCopies.Write(path) : path;
        var escaped = string.Join('/', file.Split('/').Select(Uri.EscapeDataString));
        return file switch { ['/', '/', ..] => Scheme + escaped[2..], ['/', ..] => Scheme + escaped, _ => $"{Scheme}/{escaped}" };
    }
}
