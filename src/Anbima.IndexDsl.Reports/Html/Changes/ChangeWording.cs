using System.Text.RegularExpressions;
using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.Tools.Diff;

namespace Anbima.IndexDsl.Reports.Html.Changes;

/// <summary>What a comparison quotes from rule files, and its remarks on them, in a page's language.</summary>
internal sealed partial class ChangeWording(PageLanguage words)
{
    private static readonly Dictionary<string, string> Remarks = new()
    {
        ["the text is the same, but what it refers to is not"] = "o texto é o mesmo, mas aquilo a que se refere não é",
        ["'next_rebalancing' follows it already at the last rebalancing before its date"] =
            "o próximo rebalanceamento já a considera no último rebalanceamento anterior à sua data",
        ["without 'known from', it also changes the counts of business days that were made before it"] =
            "sem 'conhecido desde', também muda as contagens de dias úteis feitas antes dele",
    };

    public string Name(RuleFileEntry entry)
    {
        var keys = entry.Keys is ["indices", var index, ..] ? entry.Keys.Skip(2).Select(words.Key).Prepend(index)
            : entry.Keys.Skip(entry.Keys is ["templates" or "define", _, ..] ? 1 : 0).Select(words.Key);
        return words.Of(entry.Name, string.Join(" > ", keys));
    }

    /// <summary>What stands under a key that is not a rule, such as a whole index or a holiday.</summary>
    public string Lines(RuleFileEntry entry) => string.Join('\n', entry.Lines.Select(line => words.Of(line,
        entry.Entry.Value is YamlMapping && KeyAndValue().Match(line) is { Success: true, Groups: var parts }
            ? $"{parts[1]}{words.Key(parts[2].Value)}:{parts[3]}{Value(parts[2].Value, parts[4].Value)}"
            : Value(entry.Entry.Name, line))));

    /// <summary>A remark is an English sentence around the author's names.</summary>
    public string Remark(string remark) => words.Of(remark, Remarks.GetValueOrDefault(remark) ?? (
        Reordered().Match(remark) is { Success: true, Groups: var order }
            ? $"a ordem era {Names(order[1].Value)}, e passa a ser {Names(order[2].Value)}"
        : remark.StartsWith("the caps now go: ", StringComparison.Ordinal)
            ? "os limites passam a valer nesta ordem: " + string.Join(", depois ", remark.Split(": ", 2)[1].Split(", then ")
                .Select(step => string.Join(" com ", step.Split(" with ").Select(words.Key))))
        : Added().Replace(remark, added => $"{words.Key(added.Groups[1].Value)} é novo: {words.Expression(added.Groups[2].Value)}")));

    [GeneratedRegex(@"^( *)([^:""]+):( ?)(.*)$")]
    private static partial Regex KeyAndValue();

    [GeneratedRegex("^the steps ran as (.*), and now run as (.*)$")]
    private static partial Regex Reordered();

    [GeneratedRegex("(?<=^|; )([^;]+?) is new: ([^;]*)")]
    private static partial Regex Added();

    private string Names(string list) => string.Join(", ", list.Split(", ").Select(words.Name));

    private string Value(string key, string value) => key switch
    {
        "part of" or "combines" or "to" or "use" or "also written" => value,
        "source" => words.Clause(value)!,
        "title" or "about" or "methodology" or "calendar" => words.Text(value),
        "extends" or "values" => value is ['[', .. var list, ']']
            ? $"[{string.Join(", ", list.Split(", ").Select(words.Text))}]" : words.Text(value),
        _ => words.Text(value) is var whole && whole != value ? whole : words.Expression(value),
    };
}
