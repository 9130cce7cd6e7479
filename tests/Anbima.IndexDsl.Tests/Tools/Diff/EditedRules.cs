using System.Collections.Concurrent;
using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.Tools.Diff;

namespace Anbima.IndexDsl.Tests.Tools.Diff;

/// <summary>Some bundled rule files and all that they use, with edits held in memory.</summary>
internal sealed class EditedRules
{
    private static readonly ConcurrentDictionary<string, Compilation> Originals = [];

    private readonly SourceSet sources;

    /// <param name="roots">The files whose indices are wanted; with none, all the methodologies.</param>
    public EditedRules(params string[] roots)
    {
        sources = roots.Length == 0 ? SourceSet.Bundled
            : SourceSet.Bundled with { Roots = [.. roots.Select(root => SourceSet.BundledFolder + root)] };
        Original = Originals.GetOrAdd(string.Join(' ', roots), _ => Compilation.Compile(sources));
        Files = Original.Documents.ToDictionary(file => NameOf(file.Source.Path), file => file.Source.Text);
    }

    public Compilation Original { get; }

    public Dictionary<string, string> Files { get; }

    /// <summary>One edit, to a methodology or to a library of one.</summary>
    public static EditedRules Of(string file, string old, string replacement) =>
        new EditedRules(file == "lib/ratings.yaml" ? "ida.yaml" : file.Contains('/') ? "ima.yaml" : file).Edit(file, old, replacement);

    /// <summary>Replaces text that must stand once in the file.</summary>
    public EditedRules Edit(string file, string old, string replacement)
    {
        Assert.True(Files[file].Split(old).Length == 2, $"'{old}' must stand once in {file}");
        Files[file] = Files[file].Replace(old, replacement, StringComparison.Ordinal);
        return this;
    }

    public Compilation Compile() => Compilation.Compile(sources with { Read = path => Files.GetValueOrDefault(NameOf(path)) });

    public RuleDiff Diff() => RuleDiff.Of(Original, Compile());

    public Change OnlyChange() => Assert.Single(Diff().Changes);

    private static string NameOf(string path) => path[SourceSet.BundledFolder.Length..];
}
