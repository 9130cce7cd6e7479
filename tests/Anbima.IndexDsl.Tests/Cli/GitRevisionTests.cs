using Anbima.IndexDsl.Cli.Git;
using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.Tools.Diff;

namespace Anbima.IndexDsl.Tests.Cli;

public sealed class GitRevisionTests : IDisposable
{
    private const string Rules = "language: 1\nuse: [ima, lib/term]\nindices:\n  Long: { part of: IMA-B, where: months_left > least }\n";

    private readonly TempFolder folder = new();
    private readonly List<Diagnostic> warnings = [];

    public GitRevisionTests()
    {
        folder.Write("repo/rules/long.yaml", Rules);
        folder.Write("repo/rules/long.pt-BR.yaml", "names: { Long: Longo }");
        Git("repo", "init", "-q");
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_revision_is_read_with_its_own_libraries()
    {
        Commit("repo", "rules/lib/term.yaml", 60);
        Git("repo", "branch", "proposal/one");
        folder.Write("repo/rules/lib/term.yaml", Library(72));
        var edited = Compilation.FromFiles(folder["repo/rules"]);
        foreach (var (revision, path, from) in new[] { ("HEAD", "rules/long.yaml", "repo"), ("proposal/one", "./long.yaml", "repo/rules"),
            ("HEAD", "long.yaml", "repo/rules"), ("HEAD", "rules", "repo/rules/lib"), ("HEAD@{2090-12-24 10:00}", "rules", "repo"),
            ("HEAD^{/Term: 60}", "rules", "repo") })
        {
            var change = Assert.Single(RuleDiff.Of(Compilation.Compile(Sources($"{revision}:{path}", from)), edited).Changes);
            Assert.Equal($"{revision}:/rules/lib/term.yaml", change.Before.Span.Source.Path);
        }

        Assert.Empty(warnings);
        if (!OperatingSystem.IsWindows())
            Assert.Null(Sources(Path.GetFileName(folder.Write("repo/HEAD:rules", ""))));
    }

    [Fact]
    public void A_failure_gives_the_reason_that_git_gave()
    {
        Commit("repo", "rules/lib/term.yaml", 60);
        Assert.Contains("no revision", Refusal("HEAD~5:rules"));
        Assert.Contains("no revision", Refusal("--all:rules"));
        Assert.Contains("no such rule file", Refusal("HEAD:old"));
        Assert.Contains("git says: fatal: no upstream configured", Refusal("@{upstream}:rules"));
        Sources("HEAD@{2001-01-01 10:00}:rules");
        Assert.Contains("only goes back to", Assert.Single(warnings).Message);

        var blob = Git("repo", "rev-parse", "HEAD:rules/lib/term.yaml").Trim();
        var stored = new FileInfo(folder[$"repo/.git/objects/{blob[..2]}/{blob[2..]}"]) { IsReadOnly = false };
        stored.Delete();
        Assert.Contains("this file cannot be read; git says", Compilation.Compile(Sources("HEAD:rules")).Diagnostics[0].Message);

        folder.Write("repo/.git/config", "[broken");
        Assert.Contains("git says: fatal: bad config", Refusal("HEAD:rules"));
    }

    [UnixFact]
    public void Links_are_followed_within_the_revision()
    {
        Directory.CreateSymbolicLink(folder["repo/rules/lib"], "../shared");
        Directory.CreateDirectory(folder["repo/shared"]);
        File.CreateSymbolicLink(folder["repo/shared/term.yaml"], "v1/real.yaml");
        File.CreateSymbolicLink(folder["repo/circle.yaml"], "circle.yaml");
        Commit("repo", "shared/v1/real.yaml", 60);
        Commit("repo", "shared/v1/real.yaml", 72);

        Assert.Equal((Library(60), Library(72)), (LibraryAt("HEAD~1"), LibraryAt("HEAD")));
        Assert.Contains("circle", Refusal("HEAD:circle.yaml"));
        Assert.Empty(warnings);
    }

    [UnixFact]
    public void A_link_out_of_the_repository_is_read_from_the_disk_with_a_warning()
    {
        Directory.CreateSymbolicLink(folder["repo/rules/lib"], "../../elsewhere");
        Commit("repo", "../elsewhere/term.yaml", 60);

        Assert.Equal(Library(60), LibraryAt("HEAD"));
        Assert.Contains("is read as it is today", Assert.Single(warnings).Message);
    }

    [Fact]
    public void A_submodule_is_read_at_the_commit_that_the_revision_records()
    {
        Git(".", "init", "-q", "library");
        Commit("library", "term.yaml", 60);
        Git("repo", "-c", "protocol.file.allow=always", "submodule", "-q", "add", folder["library"], "rules/lib");
        Commit("repo", "unused.yaml", 1);
        Commit("repo/rules/lib", "term.yaml", 72);
        Commit("repo", "unused.yaml", 2);
        Assert.Equal((Library(60), Library(72)), (LibraryAt("HEAD~1"), LibraryAt("HEAD")));
        Assert.Equal(["HEAD:/rules/lib/term.yaml"], Sources("HEAD:rules/lib").Roots);

        Git("repo", "submodule", "-q", "deinit", "-f", "rules/lib");
        Assert.Contains("git submodule update --init", Compilation.Compile(Sources("HEAD:rules")).Diagnostics[0].Help);
    }

    private static string Library(int months) => $"language: 1\ndefine:\n  least: {months}\n";

    private SourceSet Sources(string version, string from = "repo") => GitRevision.Sources(version, folder[from], warnings.Add);

    private string Refusal(string version) => Assert.Throws<IndexDslException>(() => Sources(version)).Message;

    private string LibraryAt(string revision) => Compilation.Compile(Sources(revision + ":rules")).Documents
        .Single(document => document.Source.Path == revision + ":/rules/lib/term.yaml").Source.Text;

    private void Commit(string repository, string library, int months)
    {
        folder.Write($"{repository}/{library}", Library(months));
        Git(repository, "add", ".");
        Git(repository, "-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false",
            "commit", "-qm", $"Term: {months}");
    }

    private string Git(string where, params string[] args) => Programs.Run(folder[where], "git", args).Expect(0).Out;
}
