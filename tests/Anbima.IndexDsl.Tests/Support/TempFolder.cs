namespace Anbima.IndexDsl.Tests.Support;

internal class TempFolder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("indexdsl-").FullName;

    public string this[string name] => Path.Combine(Root, name);

    public string Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[name]));
        File.WriteAllText(this[name], text);
        return this[name];
    }

    /// <summary>Copies a folder to <paramref name="name"/>, writable, and returns the copy's path.</summary>
    public string Copy(string folder, string name)
    {
        foreach (var file in Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories))
        {
            var copy = Path.Combine(this[name], Path.GetRelativePath(folder, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy));
            File.WriteAllBytes(copy, File.ReadAllBytes(file));
        }

        return this[name];
    }

    /// <summary>Replaces text that must be in the file.</summary>
    public void Edit(string name, string old, string replacement)
    {
        var text = File.ReadAllText(this[name]);
        Assert.Contains(old, text, StringComparison.Ordinal);
        Write(name, text.Replace(old, replacement, StringComparison.Ordinal));
    }

    public void Dispose()
    {
        // Windows will not delete a read-only file, such as one of git's objects.
        foreach (var file in OperatingSystem.IsWindows() ? Directory.GetFiles(Root, "*", SearchOption.AllDirectories) : [])
            File.SetAttributes(file, FileAttributes.Normal);
        Directory.Delete(Root, recursive: true);
    }
}
