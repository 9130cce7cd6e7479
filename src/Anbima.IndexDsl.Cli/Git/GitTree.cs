using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Language.Syntax;

namespace Anbima.IndexDsl.Cli.Git;

/// <summary>A file or folder of a revision.</summary>
/// <param name="Mode">Git's number for its kind.</param>
/// <param name="Id">Its hash; of a submodule, that of its commit.</param>
/// <param name="Path">From the top of the outermost repository, through no link.</param>
internal sealed record GitEntry(GitRepository Repository, string Mode, string Id, string Path)
{
    public const string Folder = "040000";

    public bool IsFolder => Mode == Folder || IsSubmodule;

    public bool IsSubmodule => Mode == "160000";

    public bool IsLink => Mode == "120000";
}

/// <summary>
/// The files of a revision as a checkout would have them: links are followed, and submodules are at their recorded commits.
/// </summary>
/// <param name="root">The revision's tree.</param>
/// <param name="top">The top of the working copy.</param>
/// <param name="prefix">What stands before a path in messages.</param>
internal sealed class GitTree(GitEntry root, string top, string prefix)
{
    private const int MostLinks = 40;

    private readonly Dictionary<string, Dictionary<string, GitEntry>> listings = [];

    /// <summary>What a path leads to: an entry, or a place on the disk if a link leaves the repository, or neither.</summary>
    public (GitEntry? Entry, string? Outside) Find(string path)
    {
        var (walked, steps, links) = (new Stack<GitEntry>([root]), new Stack<string>(Enumerable.Reverse(path.Split('/'))), 0);
        while (steps.TryPop(out var step))
        {
            if (step is "" or ".")
                continue;
            if (step == ".." && walked.Count > 1)
            {
                walked.Pop();
                continue;
            }

            if (step == "..")
                return links == 0 ? default : FromDisk(Path.Combine(top, ".."));
            if (!walked.Peek().IsFolder || !List(walked.Peek()).TryGetValue(step, out var entry))
                return default;
            if (!entry.IsLink)
            {
                walked.Push(entry);
                continue;
            }

            if (++links > MostLinks)
                throw new IndexDslException(GitRepository.Unreadable, "links lead to each other in a circle", file: prefix + path);
            var target = System.Text.Encoding.UTF8.GetString(Read(entry));
            if (Path.IsPathRooted(target))
            {
                var inside = SourceSet.Normalize(Path.GetRelativePath(top, target));
                if (inside.Split('/')[0] == ".." || Path.IsPathRooted(inside))
                    return FromDisk(target);
                (walked, target) = (new Stack<GitEntry>([root]), inside);
            }

            foreach (var next in Enumerable.Reverse(target.Split('/')))
                steps.Push(next);
        }

        return (walked.Peek(), null);

        (GitEntry?, string?) FromDisk(string start) => (null, Path.GetFullPath(Path.Combine([start, .. steps])));
    }

    public Dictionary<string, GitEntry> List(GitEntry folder)
    {
        if (listings.TryGetValue(folder.Path, out var known))
            return known;
        var repository = folder.IsSubmodule ? new GitRepository(top, Path.Combine(top, folder.Path, ".git")) : folder.Repository;
        var listing = repository.Ask(["ls-tree", "--full-tree", "-z", folder.Id]);
        if (!listing.IsFine)
        {
            throw new IndexDslException(GitRepository.Unreadable,
                listing.Explain(folder.IsSubmodule
                    ? $"this submodule's commit {folder.Id[..7]} is not here" : "this folder cannot be read"),
                folder.IsSubmodule ? "run 'git submodule update --init', and 'git fetch' inside it" : null, prefix + folder.Path);
        }

        // Each entry is "mode type hash", a tab, and the name.
        return listings[folder.Path] = listing.Text.Split('\0', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split('\t', 2))
            .ToDictionary(line => line[1],
                line => new GitEntry(repository, line[0][..6], line[0].Split(' ')[2], $"{folder.Path}/{line[1]}".TrimStart('/')));
    }

    public byte[] Read(GitEntry file)
    {
        var blob = file.Repository.Ask(["cat-file", "blob", file.Id], RuleLimits.FileBytes);
        return blob.IsFine ? blob.Bytes : throw (blob.Bytes.Length > RuleLimits.FileBytes
            ? new IndexDslException(Code.OverLimit, $"the file is over the limit of {RuleLimits.FileBytes >> 20} MB for a rule file",
                file: prefix + file.Path)
            : new IndexDslException(GitRepository.Unreadable, blob.Explain("this file cannot be read"), file: prefix + file.Path));
    }
}
