namespace Anbima.IndexDsl.Core.Text;

/// <summary>The files that systems and programs leave beside a user's own. A folder or a wildcard never stands for them.</summary>
internal static class HiddenFiles
{
    public static bool IsHidden(string path) =>
        Path.GetFileName(path) is ['.', ..] or ['~', '$', ..] or "__MACOSX" or "Thumbs.db" or "desktop.ini";

    /// <summary>Whether a file is hidden, or lies in a hidden folder below another.</summary>
    public static bool IsHiddenBelow(string folder, string file) =>
        Array.Exists(Path.GetRelativePath(folder, file).Split(Path.DirectorySeparatorChar), IsHidden);
}
