using Anbima.IndexDsl.Language.Syntax;

namespace Anbima.IndexDsl.Cli.Git;

/// <summary>Reads rule files, and the files that they use, from one revision of the git repository around a folder.</summary>
internal sealed class GitRevision
{
    private const string Unreadable = GitRepository.Unreadable;
    private const string NotAsAsked = "V003";

    private readonly GitTree tree;
    private readonly Action<Diagnostic> warn;

    /// <summary>The current folder, from the top of the repository.</summary>
    private readonly string here;

    /// <summary>What stands before each file's path. It ends in a slash, so that the revision is a folder to a <c>use</c>.</summary>
    private readonly string prefix;

    private GitRevision(string revision, string folder, Action<Diagnostic> warn)
    {
        (this.warn, prefix) = (warn, SourceSet.Normalize(revision + ":") + "/");
        var git = new GitRepository(folder);
        var place = git.Ask(["rev-parse", "--show-prefix"]);
        if (!place.IsFine)
        {
            throw new IndexDslException(Unreadable,
                place.Explain($"there is no file or folder '{revision}:...', and git cannot read a repository here"),
                "run diff inside the repository");
        }

        var found = revision.StartsWith('-') ? new GitAnswer(false, [], "")
            : git.Ask(["rev-parse", "--verify", "--end-of-options", revision + "^{tree}"]);
        if (!found.IsFine)
        {
            throw new IndexDslException(Unreadable, found.Explain($"git knows no revision '{revision}'"),
                "'git log --oneline' lists them; write it as in HEAD~1:methodologies");
        }

        // For a date before its log begins, or a name that is both a branch and a tag, git only warns and takes what it has.
        if (found.Said.Length > 0)
            warn(new Diagnostic(Severity.Warning, NotAsAsked, found.Explain($"'{revision}' may not be the revision that you mean")));
        here = place.Text;
        var top = Path.GetFullPath(Path.Combine([folder, .. here.Where(letter => letter == '/').Select(_ => "..")]));
        tree = new GitTree(new GitEntry(git, GitEntry.Folder, found.Text, ""), top, prefix);
    }

    /// <summary>The files that <c>REVISION:PATH</c> names; null if the text is not of that form, or is a path on the disk.</summary>
    public static SourceSet? Sources(string version, string folder, Action<Diagnostic> warn)
    {
        var colon = EndOfRevision(version);
        if (colon <= 0 || Path.IsPathRooted(version) || Path.Exists(Path.Combine(folder, version)))
            return null;
        var revision = new GitRevision(version[..colon], folder, warn);
        return new SourceSet([.. revision.Roots(version[(colon + 1)..].Replace('\\', '/'), version).Select(path => revision.prefix + path)],
            revision.Read);
    }

    /// <summary>The first colon outside braces, as a revision such as <c>HEAD@{2026-01-05 10:00}</c> may have its own.</summary>
    private static int EndOfRevision(string version)
    {
        for (int i = 0, depth = 0; i < version.Length; i++)
        {
            depth = version[i] switch { '{' => depth + 1, '}' => Math.Max(depth - 1, 0), _ => depth };
            if (version[i] == ':' && depth == 0)
                return i;
        }

        return -1;
    }

    // As in git, a path is from the top of the repository unless it starts with a dot. One that is not there is sought from the current
    // folder.
    private List<string> Roots(string path, string version)
    {
        foreach (var candidate in (path.Split('/')[0] is "." or ".." ? [here + path] : new[] { path, here + path })
            .Select(place => SourceSet.Normalize(place).Trim('/')))
        {
            var (entry, outside) = tree.Find(candidate);
            if (entry is { IsFolder: false } || File.Exists(outside))
                return [candidate];
            if (entry is null && !Directory.Exists(outside))
                continue;
            var names = entry is null ? new DirectoryInfo(outside!).EnumerateFiles().Select(file => file.Name)
                : tree.List(entry).Where(named => !named.Value.IsFolder).Select(named => named.Key);
            var files = names.Where(SourceSet.IsListedRuleFile).Order(StringComparer.Ordinal)
                .Select(name => $"{candidate}/{name}".TrimStart('/'));
            return files.ToList() is [_, ..] roots ? roots
                : throw new IndexDslException(Unreadable, "the folder holds no rule file (*.yaml)", file: version);
        }

        throw new IndexDslException(Unreadable, "that revision has no such rule file or folder",
            "give the path from the top of the repository", version);
    }

    private string? Read(string path)
    {
        if (!path.StartsWith(prefix, StringComparison.Ordinal))
            return SourceSet.IsBundled(path) || Path.IsPathRooted(path) ? SourceSet.ReadFile(path) : null;
        var (entry, outside) = tree.Find(path[prefix.Length..]);
        if (!File.Exists(outside))
            return entry is { IsFolder: false } ? SourceSet.Decode(tree.Read(entry), path) : null;
        warn(new Diagnostic(Severity.Warning, NotAsAsked, $"a link leads out of the repository, so {outside} is read as it is today",
            "a change in that file cannot be seen; keep it in the repository or in a submodule", path));
        return SourceSet.ReadFile(outside);
    }
}
