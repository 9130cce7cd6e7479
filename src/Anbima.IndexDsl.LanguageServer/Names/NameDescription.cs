using System.Text.RegularExpressions;
using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Language.Binding;
using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.LanguageServer.Protocol;
using Anbima.IndexDsl.Plan;
using Anbima.IndexDsl.Plan.Functions;

namespace Anbima.IndexDsl.LanguageServer.Names;

/// <summary>What an editor says about a name.</summary>
/// <param name="Usage">How it is written.</param>
/// <param name="Type">Its type and grain, or its kind.</param>
/// <param name="Notes">Paragraphs of plain text.</param>
internal sealed partial record NameDescription(string Usage, string? Type, params string?[] Notes)
{
    /// <summary>Every built-in that can be called, by name.</summary>
    public static IReadOnlyDictionary<string, NameDescription> Functions => field ??= Builtins.Forms.Concat(Builtins.Aggregates)
        .Select(builtin => (builtin.Name, new NameDescription(builtin.Usage, builtin.Reducer is null ? null : "aggregate", builtin.About)))
        .Concat(RowFunctions.All.Select(plain => (plain.Name, new NameDescription(plain.Usage, plain.Result.ToString(), plain.About))))
        .ToDictionary();

    public string Heading => Type is null ? Usage : $"{Usage}: {Type}";

    /// <summary>The author's words are escaped, so that they stay text.</summary>
    public MarkupContent Markdown => new(string.Join("\n\n",
        Notes.OfType<string>().Select(note => Markup().Replace(OneLine(note), @"\$0")).Prepend($"````indexdsl\n{OneLine(Heading)}\n````")));

    public static NameDescription Of(Builtin name) => new(name.Usage, "built in", name.About);

    public static NameDescription Of(Symbol symbol)
    {
        var written = (symbol.Entry.Value as YamlScalar)?.Text;
        var (type, facts) = symbol.Kind switch
        {
            SymbolKind.Definition => (TypeOf(symbol.Rule), Wordings(symbol.Entry)),
            SymbolKind.Parameter => ($"{written}, a parameter", []),
            SymbolKind.Column => ($"{written}, a column of {symbol.File.Own.First(table => table.Members.Contains(symbol)).Name}", []),
            SymbolKind.Table when symbol.IsCashFlows => ($"cash flows of {symbol.Body.Text("of")}", ["Columns: date, amount"]),
            SymbolKind.Table => ("table", [$"Columns: {string.Join(", ", symbol.Members.Select(column => column.Name))}"]),
            SymbolKind.Enumeration => ("enumeration", [$"Values: {string.Join(", ", symbol.Enumeration?.Values ?? [])}"]),
            SymbolKind.Calendar => ("calendar", []),
            _ => (symbol.IsTemplate ? "template" : "index", new[] { symbol.Body.Text("title") }),
        };
        return new NameDescription(symbol.Entry.Key.Text, type, [About(symbol.Entry), .. facts, Clause(symbol.Body.Text("source"))]);
    }

    public static string? TypeOf(Rule? rule) => rule is { Body.IsError: false, Node: var node } ? $"{node.Type}, {node.Grain}" : null;

    /// <summary>The <c>about</c> of an entry, or else the comment that ends its line, or else the one above it.</summary>
    public static string? About(YamlEntry entry) => (entry.Value as YamlMapping)?.Text("about") ?? Comment(entry);

    public static string? Clause(string? source) => source is null ? null : $"Source: {source}";

    private static string?[] Wordings(YamlEntry entry) => entry.Value switch
    {
        YamlScalar only => [$"= {only.Text}"],
        YamlMapping details => [.. details.Entries.Where(wording => wording.Name is not ("about" or "source"))
            .Select(wording => $"{(wording.Name == "is" ? "=" : wording.Name + ":")} {(wording.Value as YamlScalar)?.Text}")],
        _ => [],
    };

    private static string? Comment(YamlEntry entry)
    {
        var (source, line) = (entry.Key.Span.Source, entry.Key.Span.Line);
        if (!source.Text.AsSpan(source.StartOfLine(line)..entry.Key.Span.Start).IsWhiteSpace())
            return null;
        var end = (entry.Value is YamlScalar { Span: var value } && source.LineOf(value.End) == line ? value : entry.Key.Span).End;
        if (source.Text.AsSpan(end).TrimStart(": ") is ['#', .. var beside])
            return (beside.IndexOfAny('\r', '\n') is >= 0 and var length ? beside[..length] : beside).Trim().ToString();
        var above = LinesAbove(source, line).TakeWhile(text => text.StartsWith('#')).Select(text => text.TrimStart('#', ' ')).Reverse()
            .ToList();
        return above.Count == 0 ? null : string.Join(' ', above);
    }

    private static IEnumerable<string> LinesAbove(SourceText source, int line) =>
        Enumerable.Range(1, line - 1).Select(back => source.LineText(line - back).Trim());

    private static string OneLine(string text) => string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    // An underscore inside a word means nothing to Markdown, and names are full of them.
    [GeneratedRegex(@"[\\`*\[\]<>&~]|^[#+-]|(?<![\p{L}\d])_|_(?![\p{L}\d])")]
    private static partial Regex Markup();
}
