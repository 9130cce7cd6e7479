using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Language.Syntax;

namespace Anbima.IndexDsl.Language.Advice;

/// <summary>Reports a key that its place does not have: misspelt, misplaced, or a date written in another way.</summary>
internal static class KeyAdvice
{
    /// <summary>Whether the key that was meant is clear. The entry then bears that name, and its value can be checked.</summary>
    public static bool Report(YamlEntry entry, YamlMapping mapping, FieldsShape shape, string owner, DiagnosticBag diagnostics)
    {
        if (diagnostics.IsFull)
            return false;
        var (typed, span) = (entry.Name, entry.Key.Span);
        if (shape.Dated is not null && (typed.Count(char.IsAsciiDigit) >= 4 || typed.Split(' ')[0] == "from"))
        {
            ReportDate(entry, diagnostics);
            return false;
        }

        var keys = shape.Fields.Select(field => field.Key).ToList();
        var meant = Spelling.Nearest(typed, keys) ?? ForeignWords.Keys(typed).FirstOrDefault(keys.Contains);
        var help = meant is not null ? $"did you mean '{meant}'?"
            : shape == RuleFileShape.File && RuleFileShape.IsIndexKey(typed) ? "it belongs to an index: indent it under the index's name"
            : shape == RuleFileShape.File && entry.Value is YamlMapping { Entries: [var first, ..] } && RuleFileShape.IsIndexKey(first.Name)
                ? "if it is an index, indent it under 'indices:'"
            : keys.Contains("extends") && RuleFileShape.File[typed] is not null
            ? "it belongs to the file: begin it at the start of the line"
            : keys.Contains("extends") && typed == "parameters" ? "only a template has parameters; an index gives their values under 'with'"
            : (keys.Contains("define") ? "a name of your own goes under 'define'; " : "")
                + $"the keys here are: {string.Join(", ", keys)}{(shape.Dated is null ? "" : ", from <date>")}";
        diagnostics.Error(Code.UnknownKey, span, $"{owner} has no key '{typed}'", help, meant);
        if (meant is null || mapping[meant] is not null)
            return false;
        entry.Name = meant;
        return true;
    }

    private static void ReportDate(YamlEntry entry, DiagnosticBag diagnostics)
    {
        var words = entry.Name.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var date = DateAdvice.Explain(words[^1], default);
        var (message, help, key) = words switch
        {
            ["from", _] when date.Replacement is null => (date.Message, date.Help, null),
            ["from", _] => (date.Message, null, $"from {date.Replacement}"),
            [_] or [_, _]
                when date.Replacement is not null && Spelling.Fold(words[0]) is not ("until" or "before" or "after" or "to" or "ate") =>
                ("a rule's date comes after the word 'from'", null, $"from {date.Replacement}"),
            _ => ($"'{entry.Name}' does not say from when a wording holds",
                "write 'initially: expression' for the first wording, and 'from 2030-08-15: expression' for each later one", (string?)null),
        };
        diagnostics.Error(Code.BadValue, entry.Key.Span, message, key is null ? help : $"write {key}", key);
    }
}
