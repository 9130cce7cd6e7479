using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Language.Advice;
using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.Plan;
using Anbima.IndexDsl.Plan.Functions;
using YamlDotNet.Core;

namespace Anbima.IndexDsl.Language.Binding;

// Names that stand for nothing, and what the author probably meant.
internal sealed partial class ExpressionBinder
{
    private bool NamesMayBeMissing => context.File.Document.IsIncomplete || Scope.Layers.IsIncomplete || Model.Diagnostics.IsFull;

    private IEnumerable<string> KnownNames =>
        context.File.Visible(SymbolKind.Definition).Select(symbol => symbol.Name).Concat(Scope.Names).Concat(context.Arguments?.Keys ?? [])
            .Concat(Builtins.Names.Select(builtin => builtin.Name))
            .Concat(context.File.Visible(SymbolKind.Table).Where(table => table.Table is { ListsInstruments: true })
                .SelectMany(table => table.Members).Select(column => column.Name));

    private Term UnknownName(string name, SourceSpan span)
    {
        var word = Hyphenated(span);
        if (NamesMayBeMissing || Model.Diagnostics.WouldDrop(Code.UnknownName, span) || Model.Diagnostics.WouldDrop(Code.UnknownName, word))
            return Silent(span);
        var tables = context.File.Visible(SymbolKind.Table);
        var owner = tables.FirstOrDefault(table => table.Members.Exists(column => column.Name == name));
        if (owner is { Table: null, IsCashFlows: false } || ReportValue(word))
            return Silent(span);

        var message = $"'{name}' is not defined";
        var (help, replacement) = Meant(name, owner);
        if (help is null && context.File.ReportUnused(SymbolKind.Definition, name, span, message))
            return Silent(span);
        help ??= Expected == DataType.Text && word.Text == scalar.Text ? $"for text, write '\"{word.Text}\"', with both kinds of quotes"
            : "define it under 'define', or use a file that does; text goes in double quotes";
        Model.Diagnostics.Error(Code.UnknownName, span, message, help, replacement, cause: message);
        return Silent(span);
    }

    /// <summary>Reports a value that lacks its quotes, or a name that is written with hyphens.</summary>
    private bool ReportValue(SourceSpan word)
    {
        var (text, diagnostics) = (word.Text, Model.Diagnostics);
        if (Expected?.Enumeration is { } enumeration && text == scalar.Text)
        {
            UnknownValue(text, word, enumeration);
        }
        else if (scalar.Style == ScalarStyle.DoubleQuoted && text == scalar.Text)
        {
            ExpressionParser.ReportLostQuotes(Code.UnknownName, scalar, diagnostics);
        }
        else if (context.File.Visible(SymbolKind.Enumeration).FirstOrDefault(e => e.Enumeration!.Spellings.ContainsKey(text)) is { } list)
        {
            diagnostics.Error(Code.UnknownName, word, $"a value of {list.Name} goes in double quotes", $"write \"{text}\"",
                scalar.Escape($"\"{text}\""));
        }
        else if (text.Contains('-') && KnownNames.FirstOrDefault(known => Spelling.Fold(known) == Spelling.Fold(text)) is { } joined)
        {
            diagnostics.Error(Code.UnknownName, word, $"'{text}' is read as a subtraction", $"did you mean '{joined}'?", joined);
        }
        else
        {
            return false;
        }

        return true;
    }

    private (string? Help, string? Replacement) Meant(string name, Symbol? owner)
    {
        if (owner is not null)
            return ($"for the column of that table, write {owner.Name}.{name}", null);
        if (context.File.Lookup(SymbolKind.Table, name) is [var table, ..])
        {
            var column = table.IsCashFlows ? "amount" : table.Members.LastOrDefault()?.Name;
            return ($"it is a table: name one of its columns, as in {name}.{column}", null);
        }

        if (Callable.Contains(name))
            return ($"it is a function: write {name}(...)", null);
        if (Spelling.Fold(name) is "monthly" or "mensal" or "daily" or "weekly" or "quarterly" or "yearly" or "annually")
            return (GrammarAdvice.Schedules, null);
        if ((ForeignWords.Value(name) ?? Spelling.Nearest(name, KnownNames)) is { } nearest)
            return ($"did you mean '{nearest}'?", nearest);
        return context.File.Visible(SymbolKind.Index)
            .FirstOrDefault(index => index.Members.Exists(member => member.Name == name)) is { } other
            ? ($"it belongs to '{other.Name}': extend that, or move the definition to the file's own 'define'", null)
            : default;
    }

    /// <summary>The word around a name, with the hyphens and signs that touch it.</summary>
    private SourceSpan Hyphenated(SourceSpan name)
    {
        var (text, start, end) = (name.Source.Text, name.Start, name.End);
        while (start > scalar.Span.Start && IsPart(text[start - 1]))
            start--;
        while (end < scalar.Span.End && IsPart(text[end]))
            end++;
        return name with { Start = start, End = end };

        static bool IsPart(char typed) => char.IsLetterOrDigit(typed) || typed is '-' or '+' or '_';
    }

    public void UnknownValue(string text, SourceSpan span, Enumeration enumeration)
    {
        if (Model.Diagnostics.WouldDrop(Code.UnknownValue, span))
            return;
        var values = string.Join(", ", enumeration.Values.Take(40)) + (enumeration.Values.Count > 40 ? ", ..." : "");
        var message = $"\"{text}\" is not a value of {enumeration.Name}";

        // Values are short and alike, so only a slip of case or punctuation is safe to mend without showing the rest.
        var nearest = Spelling.Nearest(text, enumeration.Values);
        if (nearest is not null && enumeration.Values.Count(value => Spelling.Fold(value) == Spelling.Fold(text)) == 1)
            Model.Diagnostics.Unknown(Code.UnknownValue, span, message, text, [nearest]);
        else
            Model.Diagnostics.Error(Code.UnknownValue, span, message, $"its values are: {values}");
    }

    private Term UnknownFunction(string name, SourceSpan span)
    {
        if (NamesMayBeMissing || Model.Diagnostics.WouldDrop(Code.UnknownName, span))
            return Silent(span);
        var message = $"there is no function '{name}'";
        var own = context.File.Visible(SymbolKind.Definition).Where(symbol => symbol.Parameters.Count > 0).Select(symbol => symbol.Name);
        var advice = ForeignWords.Advice(name)
            ?? (KnownNames.Contains(name) ? $"'{name}' is a value: leave the brackets out, or put * before them" : null);
        var meant = advice is not null
            ? null
            : ForeignWords.Function(name) ?? Spelling.Nearest(name, own.Concat(Scope.Names).Concat(Callable));
        if ((advice ?? meant) is not null || !context.File.ReportUnused(SymbolKind.Definition, name, span, message))
        {
            var help = advice
                ?? (meant is null ? $"the built-in ones are: {string.Join(", ", Callable.Order(StringComparer.Ordinal))}"
                : $"did you mean '{meant}'?");
            Model.Diagnostics.Error(Code.UnknownName, span, message, help, meant, cause: message);
        }

        return Silent(span);
    }
}
