using System.CommandLine;
using Anbima.IndexDsl.Reports;

namespace Anbima.IndexDsl.Cli.Commands;

/// <summary>Each script asks the tool itself, through System.CommandLine's <c>[suggest]</c>, so it never goes out of date.</summary>
internal static class CompletionCommand
{
    private const string Bash = """
        _indexdsl() {
          local line="${COMP_LINE:0:COMP_POINT}" word
          line="${line#* }"
          COMPREPLY=()
          while IFS= read -r word; do
            [[ -n $word && $word == "$2"* ]] && COMPREPLY+=("$(printf '%q' "$word")")
          done < <(indexdsl "[suggest:${#line}]" "$line" 2>/dev/null)
        }
        complete -o default -F _indexdsl indexdsl
        """;

    private const string Zsh = """
        _indexdsl() {
          local line="${words[2,CURRENT]}"
          compadd -- ${(f)"$(indexdsl "[suggest:${#line}]" "$line" 2>/dev/null)"} || _files
        }
        compdef _indexdsl indexdsl
        """;

    private const string Fish = """
        function __indexdsl_suggest
          set -l line (commandline -cp | string replace -r '^\S+\s' '')
          indexdsl "[suggest:"(string length -- "$line")"]" "$line" 2>/dev/null
        end
        complete -c indexdsl -a '(__indexdsl_suggest)'
        """;

    public static Command Create(Terminal terminal)
    {
        var shell = new Argument<string>("SHELL") { Description = "The shell." }.AcceptOnlyFromAmong("bash", "zsh", "fish");
        var command = new Command("completion", "Prints a script for shell completion.\nExample: source <(indexdsl completion bash)");
        command.Add(shell);
        command.SetAction(parsed => terminal.Out.WriteLine(parsed.GetValue(shell) switch { "bash" => Bash, "zsh" => Zsh, _ => Fish }));
        return command;
    }
}
