using System.CommandLine;
using System.Globalization;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Data.Writing;
using NodaTime;

namespace Anbima.IndexDsl.Cli;

/// <summary>Arguments and options that mean the same in every command that has them.</summary>
internal static class Arguments
{
    public static Argument<string[]> Rules() =>
        Paths("RULES", "Rule files, or folders of them. By default, the bundled methodologies.", ArgumentArity.ZeroOrMore);

    public static Argument<string[]> Paths(string name, string description, ArgumentArity arity) => new(name)
    {
        Description = description,
        Arity = arity,
        CustomParser = result => [.. result.Tokens.SelectMany(token => Wildcards.Expand(token.Value))],
        Validators =
        {
            // A mistyped option would otherwise be taken for the name of a file.
            result =>
            {
                if (result.Tokens.FirstOrDefault(token => token.Value.StartsWith("--", StringComparison.Ordinal)) is { } option)
                    result.AddError($"there is no option '{option.Value}'");
            },
        },
    };

    public static Option<string?> Text(string name, string helpName, string description) =>
        new(name) { Description = description, HelpName = helpName };

    public static Option<LocalDate?> Date(string name, string description) => new(name)
    {
        Description = description,
        HelpName = "yyyy-mm-dd",
        Arity = ArgumentArity.ExactlyOne,
        CustomParser = result =>
        {
            var text = result.Tokens[^1].Value;
            if (!Day.TryParse(text, out var day))
                result.AddError($"{name} takes a date as year-month-day, such as 2025-02-11, not '{text}'");
            else if (day.ToDate() is { Year: > Day.FirstYear and < Day.LastYear } date)
                return date;
            else
                result.AddError($"{name} {text} is outside the limit on dates, {Day.FirstYear + 1} to {Day.LastYear - 1}");
            return null;
        },
    };

    public static Option<int?> Count(string name, string description, int least, int most) => new(name)
    {
        Description = description,
        HelpName = "N",
        Arity = ArgumentArity.ExactlyOne,
        CustomParser = result =>
        {
            var text = result.Tokens[^1].Value;
            if (int.TryParse(text, CultureInfo.InvariantCulture, out var count) && count >= least && count <= most)
                return count;
            result.AddError($"{name} takes a whole number from {least} to {most}, not '{text}'");
            return null;
        },
    };

    /// <summary>An option that takes one of some words, in any case. It gives the word as spelt here; null when not given.</summary>
    public static Option<string?> Choice(string name, string description, params string[] words)
    {
        var option = new Option<string?>(name)
        {
            Description = description,
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = result =>
            {
                var word = Array.Find(words, word => word.Equals(result.Tokens[^1].Value, StringComparison.OrdinalIgnoreCase));
                if (word is null)
                    result.AddError($"{name} takes {string.Join(" or ", words)}, not '{result.Tokens[^1].Value}'");
                return word;
            },
        };
        option.CompletionSources.Add(words);
        return option;
    }

    public static Option<string?> Locale(string description) => Choice("--locale", description, "en", "pt-BR");

    public static OutputLocale LocaleOf(string? word) => word == "pt-BR" ? OutputLocale.Brazilian : OutputLocale.Invariant;
}
