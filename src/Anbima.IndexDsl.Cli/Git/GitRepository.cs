using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using Anbima.IndexDsl.Core.Text;

namespace Anbima.IndexDsl.Cli.Git;

/// <summary>What git printed, and what it said on standard error. It is stopped once it has printed more than was allowed.</summary>
internal sealed record GitAnswer(bool IsFine, byte[] Bytes, string Said)
{
    public string Text => Encoding.UTF8.GetString(Bytes).TrimEnd('\n', '\r');

    /// <summary>A failure of ours, with git's own reason after it.</summary>
    public string Explain(string failure) => Said.Length == 0 ? failure : $"{failure}; git says: {Said}";
}

/// <summary>Runs git, only to read.</summary>
/// <param name="folder">Where it runs.</param>
/// <param name="gitFolder">The repository, if it is not the one around the folder.</param>
internal sealed class GitRepository(string folder, string? gitFolder = null)
{
    public const string Unreadable = "V001";

    private const int LongestListing = 64 << 20;

    public GitAnswer Ask(string[] arguments, int mostBytes = LongestListing)
    {
        try
        {
            using var git = Process.Start(new ProcessStartInfo("git",
                gitFolder is null ? arguments : ["--git-dir", gitFolder, .. arguments])
            {
                WorkingDirectory = folder,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                StandardErrorEncoding = Encoding.UTF8,
            })!;
            var said = git.StandardError.ReadToEndAsync();
            var (output, block) = (new MemoryStream(), new byte[1 << 14]);
            while (output.Length <= mostBytes && git.StandardOutput.BaseStream.Read(block) is var count and > 0)
                output.Write(block, 0, count);
            if (output.Length > mostBytes)
                git.Kill();
            git.WaitForExit();
            var lines = said.GetAwaiter().GetResult().Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
            return new GitAnswer(git.ExitCode == 0 && output.Length <= mostBytes, output.ToArray(),
                PlainText.OneLine(string.Join(' ', lines)));
        }
        catch (Win32Exception missing)
        {
            throw new IndexDslException(Unreadable, $"git is needed to read a revision, and could not be run: {missing.Message}",
                "install git, or compare two files or folders");
        }
    }
}
