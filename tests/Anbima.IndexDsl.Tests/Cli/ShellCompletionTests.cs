namespace Anbima.IndexDsl.Tests.Cli;

/// <summary>Types into real shells, and presses Tab. Bash and zsh run on a pseudo-terminal, which zsh provides.</summary>
public sealed class ShellCompletionTests : IDisposable
{
    /// <summary>What is typed after the program's name, and the last argument once it is completed.</summary>
    private static readonly (string Typed, string Last)[] Cases =
    [
        ("expl", "explain"),
        ("ledger corr", "correct"),
        ("run --data market --fr", "--from"),
        ("run --data 'my data' --data market --ind", "--index"),
        ("check regr", "regras próprias.yaml"),
        ("check td2", "td2060"),
        ("run --data mar", "market"),
        ("run --data=mar", "--data=market"),
        ("run --start marg", "margins.csv"),
        ("run --format=j", "--format=json"),
        ("run --from marg", "marg"),
        ("run --index TD2", "TD2060"),
        ("run 'regras próprias.yaml' --index Mé", "Médio & $longo"),
        ("run 'regras próprias.yaml' --index 'Médio ", "Médio & $longo"),
        ("run 'regras próprias.yaml' --index \"Médio ", "Médio & $longo"),
    ];

    /// <summary>Starts a shell, types each line and Tab, and has the shell write the last argument to a file.</summary>
    private const string Typist = """
        zmodload zsh/zpty
        export LC_ALL=C.UTF-8 TERM=dumb
        zpty shell "$1"
        zpty -w shell "$2"'; last() { shift $(($# - 1)); printf "%s\n" "$1" >>completed; echo "do""ne"; }; echo "do""ne"'
        zpty -r shell seen '*done*'
        for typed in "${@:3}"; do
          zpty -w shell "indexdsl $typed"$'\t\C-a'"last "
          zpty -r shell seen '*done*'
        done
        zpty -d shell
        cat completed
        """;

    private readonly TempFolder folder = new();

    public ShellCompletionTests()
    {
        folder.Write("market/bonds.csv", "");
        folder.Write("margins.csv", "");
        folder.Write("explain/notes.txt", "");
        folder.Write("regras próprias.yaml", "language: 1\nuse: [ima]\nindices:\n  Médio & $longo: { part of: IMA-B }\n");
    }

    private static IEnumerable<string> Typed => Cases.Select(one => one.Typed);

    public void Dispose() => folder.Dispose();

    [UnixFact("bash", "zsh")]
    public void Bash_completes() =>
        Check(Run("zsh", ["-fc", Typist, "-", "bash --norc -i", "unset HISTFILE; source <(indexdsl completion bash)", .. Typed]));

    [UnixFact("zsh")]
    public void Zsh_completes() => Check(Run("zsh",
        ["-fc", Typist, "-", "zsh -fi", "bindkey -e; autoload compinit; compinit -uD; source <(indexdsl completion zsh)", .. Typed]));

    [UnixFact("fish")]
    public void Fish_completes() => Check(Run("fish", ["--no-config", "-c", """
        set -x LC_ALL C.UTF-8
        indexdsl completion fish | source
        for typed in $argv
          set -l offers (complete -C "indexdsl $typed")
          set -q offers[1]; or set offers (string split ' ' -- $typed)[-1]
          echo $offers
        end
        """, .. Typed]));

    [UnixFact("pwsh")]
    public void PowerShell_completes() => Check(Run("pwsh", ["-NoProfile", "-File", folder.Write("typist.ps1", """
        indexdsl completion powershell | Out-String | Invoke-Expression
        foreach ($typed in $args) {
          $line = "indexdsl $typed"
          $offers = try { (TabExpansion2 $line $line.Length).CompletionMatches.CompletionText } catch { $null }
          if (-not $offers) { $offers = $typed.Split(' ')[-1] }
          (Invoke-Expression "& { `$args } $offers") -replace '(?<=^|=)\./' -join ' '
        }
        """), .. Typed]));

    [Fact]
    public void After_an_option_and_its_value_come_the_options_that_are_left()
    {
        var (kind, words) = Suggest("run", "--data", "market", "--from", "2024-01-02", "");
        Assert.Equal("files", kind);
        Assert.Superset(new HashSet<string> { "--data", "--to", "--out" }, words.ToHashSet());
        Assert.DoesNotContain("--from", words);
        Assert.Empty(Suggest("check", "").Words);
        Assert.Equal(["--format", "--help"], Suggest("check", "-").Words);
    }

    private static IndexDsl.Cli.Completion.Suggestions Suggest(params string[] typed)
    {
        using var terminal = new IndexDsl.Reports.Terminal(TextWriter.Null, TextWriter.Null);
        return IndexDsl.Cli.Completion.Suggestions.For(IndexDsl.Cli.Application.Commands(terminal), typed);
    }

    private static void Check(string completed) =>
        Assert.Equal(Cases.Select(one => one.Last), completed.TrimEnd('\n').Split('\n').Select(line => line.TrimEnd('/')));

    private string Run(string shell, string[] args) => Programs.Run(folder.Root, shell, args).Expect(0).Out;
}
