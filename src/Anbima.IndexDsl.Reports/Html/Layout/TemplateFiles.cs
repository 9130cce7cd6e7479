using Microsoft.Extensions.FileProviders;
using Microsoft.Extensions.Primitives;

namespace Anbima.IndexDsl.Reports.Html.Layout;

/// <summary>The templates, style sheet and script that are built into the assembly.</summary>
internal sealed class TemplateFiles : IFileProvider
{
    // A browser hashes a script after it has made every line end a line feed.
    public static string Read(string name)
    {
        using var reader = new StreamReader(new Resource(name).CreateReadStream());
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }

    public IFileInfo GetFileInfo(string subpath) => new Resource(Path.ChangeExtension(subpath, "liquid"));

    public IDirectoryContents GetDirectoryContents(string subpath) => NotFoundDirectoryContents.Singleton;

    public IChangeToken Watch(string filter) => NullChangeToken.Singleton;

    private sealed record Resource(string Name) : IFileInfo
    {
        public bool Exists => true;

        public bool IsDirectory => false;

        public long Length => -1;

        public string? PhysicalPath => null;

        public DateTimeOffset LastModified => default;

        public Stream CreateReadStream() => typeof(Resource).Assembly.GetManifestResourceStream($"reports/{Name}")!;
    }
}
