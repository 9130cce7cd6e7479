namespace Anbima.IndexDsl.Tests.Support;

/// <summary>Files of the checkout that the tests were built from.</summary>
internal static class Repository
{
    public static string Root { get; } = Find(new DirectoryInfo(AppContext.BaseDirectory));

    public static string Path(string relative) => System.IO.Path.Combine(Root, relative);

    private static string Find(DirectoryInfo folder) =>
        folder.EnumerateFiles("Anbima.IndexDsl.sln").Any() ? folder.FullName : Find(folder.Parent);
}
