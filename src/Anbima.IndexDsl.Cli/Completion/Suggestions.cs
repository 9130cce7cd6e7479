using System.CommandLine;
using System.CommandLine.Completions;
using Anbima.IndexDsl.Language.Syntax;

namespace Anbima.IndexDsl.Cli.Completion;

/// <summary>What may stand at the cursor: some words, and perhaps paths, which the shell lists itself.</summary>
/// <param name="Kind">For the shell's script: <c>words</c>, <c>files</c> or <c>folders</c>.</param>
/// <param name="Words">Those that begin as the word at the cursor does. After <c>--option=</c>, they are the values alone.</param>
internal sealed record Suggestions(string Kind, IReadOnlyList<string> Words)
{
    /// <param name="root">The commands.</param>
    /// <param name="typed">The words after the program's name, up to and with the one at the cursor.</param>
    public static Suggestions For(RootCommand root, IReadOnlyList<string> typed)
    {
        var (before, word) = (typed.SkipLast(1).ToList(), typed[^1]);
        if (word.StartsWith("--", StringComparison.Ordinal) && word.Split('=', 2) is [var name, var value])
            (before, word) = ([.. before, name], value);
        var parsed = root.Parse(before, Application.Parsing);
        var (kind, words) = At(parsed.CommandResult.Command, before, word, parsed.GetCompletionContext());
        return new Suggestions(kind,
            [.. words.Where(offer => offer.StartsWith(word, StringComparison.Ordinal) && !offer.Any(char.IsControl)).Distinct()]);
    }

    private static (string Kind, IEnumerable<string> Words) At(Command command, List<string> before, string word, CompletionContext context)
    {
        if (command.Options.FirstOrDefault(option => option.Name == before.LastOrDefault()) is { Arity.MinimumNumberOfValues: > 0 } open)
            return (KindOf(open), Values(open.CompletionSources));

        var options = command.Options
            .Where(option => !option.Hidden && (option.Arity.MaximumNumberOfValues > 1 || !before.Exists(given => Names(given, option))))
            .Select(option => option.Name).Append("--help");
        if (word.StartsWith('-'))
            return ("words", options);
        if (command.Subcommands.Count > 0)
            return ("words", command.Subcommands.Select(sub => sub.Name));

        // Arguments are mostly written first, and options after them.
        var hasOptions = before.Exists(given => given.StartsWith("--", StringComparison.Ordinal));
        var argument = command.Arguments.FirstOrDefault(argument =>
            (context.ParseResult.GetResult(argument)?.Tokens.Count ?? 0) < argument.Arity.MaximumNumberOfValues);
        var bundled = word.Length > 0 ? SourceSet.Bundled.Roots.Select(SourceSet.UseOf) : [];
        var (kind, values) = argument?.Name switch
        {
            null => ("words", []),
            "RULES" or "OLD" or "NEW" => ("files", bundled),
            "FILE" => ("files", []),
            _ => ("words", Values(argument.CompletionSources)),
        };
        return (kind, hasOptions || argument is null ? values.Concat(options) : values);

        IEnumerable<string> Values(IEnumerable<Func<CompletionContext, IEnumerable<CompletionItem>>> sources) =>
            sources.SelectMany(source => source(context)).Select(item => item.Label);
    }

    private static bool Names(string word, Option option) => word.Split('=')[0] == option.Name;

    private static string KindOf(Option option) => option.HelpName switch
    {
        "DIR" => "folders",
        ['F', 'I', 'L', 'E', ..] => "files",
        _ => "words",
    };
}
