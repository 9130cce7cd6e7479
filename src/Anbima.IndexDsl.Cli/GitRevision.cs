using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Language.Syntax;

namespace Anbima.IndexDsl.Cli;

/// <summary>Reads rule files, and the files that they use, from one revision of the git repository around a folder.</summary>
internal sealed class GitRevision
{
    private const string Unreadable = "V001";

    private readonly string folder;
    private readonly string tree;

    /// <summary>What stands before each file's path. It ends in a slash, so that the revision is a folder to a <c>use</c>.</summary>
    private readonly string prefix;

    private GitRevision(string revision, string folder)
    {
        (this.folder, prefix) = (folder, SourceSet.Normalize(revision + ":") + "/");
        if (Git("rev-parse", "--git-dir") is null)
            throw new IndexDslException(Unreadable, $"there is no file or folder '{revision}:...', and git finds no repository here",
                "run diff inside the repository");
        tree = (revision.StartsWith('-') ? null : Line("rev-parse", "--verify", "--quiet", "--end-of-options", revision + "^{tree}"))
            ?? throw new IndexDslException(Unreadable, $"git knows no revision '{revision}'",
                "'git log --oneline' lists them; write it as in HEAD~1:methodologies");
    }

    /// <summary>The files that <c>REVISION:PATH</c> names; null if the text is not of that form, or is a path on the disk.</summary>
    public static SourceSet? Sources(string version, string folder)
    {
        var colon = version.IndexOf(':');
        if (colon <= 0 || Path.IsPathRooted(version) || Path.Exists(Path.Combine(folder, version)))
            return null;
        var revision = new GitRevision(version[..colon], folder);
        return new SourceSet([.. revision.Roots(version[(colon + 1)..].Replace('\\', '/'), version).Select(path => revision.prefix + path)],
            revision.Read);
    }

    // As in git, a path is from the top of the repository unless it starts with a dot. One that is not there is sought from the current
    // folder.
    private List<string> Roots(string path, string version)
    {
        var here = Line("rev-parse", "--show-prefix") + path;
        foreach (var candidate in (path.Split('/')[0] is "." or ".." ? [here] : new[] { path, here })
            .Select(place => SourceSet.Normalize(place).Trim('/')))
        {
            switch (Line("cat-file", "-t", $"{tree}:{candidate}"))
            {
                case "blob":
                    return [candidate];
                case "tree":
                    var files = (Line("ls-tree", "--full-tree", "-z", "--name-only", $"{tree}:{candidate}") ?? "").Split('\0')
                        .Where(SourceSet.IsRuleFile)
                        .Order(StringComparer.Ordinal).Select(name => $"{candidate}/{name}".TrimStart('/')).ToList();
                    return files.Count > 0 ? files
                        : throw new IndexDslException(Unreadable, "the folder holds no rule file (*.yaml)", file: version);
            }
        }

        throw new IndexDslException(Unreadable, "that revision has no such rule file or folder",
            "give the path from the top of the repository", version);
    }

    private string? Read(string path)
    {
        if (!path.StartsWith(prefix, StringComparison.Ordinal))
            return SourceSet.IsBundled(path) || Path.IsPathRooted(path) ? SourceSet.ReadFile(path) : null;
        return Git("cat-file", "blob", $"{tree}:{path[prefix.Length..]}") is { } bytes ? TextDecoding.Decode(bytes) : null;
    }

    private string? Line(params string[] arguments) =>
        Git(arguments) is { } bytes ? Encoding.UTF8.GetString(bytes).TrimEnd('\n', '\r') : null;

    /// <summary>What git prints; null if it fails.</summary>
    private byte[]? Git(params string[] arguments)
    {
        try
        {
            using var git = Process.Start(new ProcessStartInfo("git", arguments)
            {
                WorkingDirectory = folder,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            })!;
            git.BeginErrorReadLine();
            var bytes = GC.AllocateUninitializedArray<byte>(RuleLimits.FileBytes + 1);
            var length = git.StandardOutput.BaseStream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
            if (length == bytes.Length)
            {
                git.Kill();
                throw new IndexDslException(Code.OverLimit,
                    $"the file is over the limit of {RuleLimits.FileBytes >> 20} MB for a rule file",
                    file: prefix + arguments[^1].Split(':', 2)[^1]);
            }

            git.WaitForExit();
            return git.ExitCode == 0 ? bytes[..length] : null;
        }
        catch (Win32Exception missing)
        {
            throw new IndexDslException(Unreadable, $"git is needed to read a revision, and could not be run: {missing.Message}",
                "install git, or compare two files or folders");
        }
    }
}
