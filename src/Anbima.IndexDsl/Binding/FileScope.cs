using Anbima.IndexDsl.Diagnostics;
using Anbima.IndexDsl.Functions;
using Anbima.IndexDsl.Syntax;

namespace Anbima.IndexDsl.Binding;

/// <summary>The names that a file can use: its own, and those of the files that it uses, directly or not. The nearer name wins.</summary>
internal sealed class FileScope
{
    private readonly Model model;
    private readonly List<FileScope> visible;
    private readonly Dictionary<string, List<Symbol>> byName = [];

    public FileScope(Model model, Document document)
    {
        (this.model, Document) = (model, document);
        visible = [this, .. model.Files.Where(file => document.Imports.Exists(i => i.File == file.Document)).SelectMany(file => file.visible).Distinct()];
        var root = document.Root;
        Own =
        [
            .. Declare(root, "enumerations", entry => new Symbol(SymbolKind.Enumeration, entry.Name, entry, this)),
            .. Declare(root, "calendars", entry => new Symbol(SymbolKind.Calendar, entry.Name, entry, this)),
            .. Declare(root, "tables", entry => Named(SymbolKind.Table, entry)),
            .. Declare(root, "cash flows", entry => Named(SymbolKind.Table, entry, isCashFlows: true)),
            .. Declare(root, "define", Definition),
            .. Declare(root, "templates", entry => Index(entry, isTemplate: true)),
            .. Declare(root, "indices", entry => Index(entry, isTemplate: false)),
        ];

        foreach (var symbol in visible.SelectMany(file => file.Own))
        {
            if (!byName.TryGetValue(symbol.Name, out var namesakes))
                byName[symbol.Name] = namesakes = [];
            if (symbol.File == this && namesakes.Find(other => other.Kind == symbol.Kind) is { } taken)
            {
                model.Diagnostics.Error(Code.NameTaken, symbol.Span, $"the name '{symbol.Name}' is already taken on line {taken.Span.Line}", "rename one of the two");
            }
            else if (!namesakes.Exists(other => other.Kind == symbol.Kind && other.File.visible.Contains(symbol.File)))
            {
                namesakes.RemoveAll(other => other.Kind == symbol.Kind && symbol.File.visible.Contains(other.File));
                namesakes.Add(symbol);
            }
        }
    }

    public Document Document { get; }

    public IReadOnlyList<Symbol> Own { get; }

    public IEnumerable<Symbol> Visible(SymbolKind kind) => visible.SelectMany(file => file.Own).Where(symbol => symbol.Kind == kind);

    /// <summary>The symbol with this name, if any. The use is recorded, and a name that two files offer is reported.</summary>
    public Symbol? Find(SymbolKind kind, string name, SourceSpan use)
    {
        if (!byName.TryGetValue(name, out var namesakes) || namesakes.Find(s => s.Kind == kind) is not { } found)
            return null;
        if (namesakes.FindLast(s => s.Kind == kind) is { } other && other != found)
        {
            model.Diagnostics.Error(Code.AmbiguousName, use, $"'{name}' is declared both at {found.Span} and at {other.Span}",
                "use only one of those files, or declare the name in this one");
        }

        model.Use(use, found);
        return found;
    }

    /// <summary>As <see cref="Find"/>, and reports a name that is not there.</summary>
    public Symbol? Require(SymbolKind kind, string name, SourceSpan use, string what)
    {
        var found = Find(kind, name, use);
        if (found is null && !Document.IsIncomplete)
        {
            model.Diagnostics.Unknown(Code.UnknownName, use, $"there is no {what} '{name}'", name, Visible(kind).Select(symbol => symbol.Name),
                "declare it in this file, or add the file that does under 'use'");
        }

        return found;
    }

    private static IEnumerable<Symbol> Declare(YamlMapping owner, string key, Func<YamlEntry, Symbol?> declare) =>
        owner.Section(key).Select(declare).OfType<Symbol>();

    private Symbol Index(YamlEntry entry, bool isTemplate)
    {
        var symbol = new Symbol(SymbolKind.Index, entry.Name, entry, this) { IsTemplate = isTemplate };
        symbol.Members.AddRange(Declare(symbol.Body, "parameters", parameter => Named(SymbolKind.Parameter, parameter)));
        symbol.Members.AddRange(Declare(symbol.Body, "with", Definition));
        symbol.Members.AddRange(Declare(symbol.Body, "define", Definition));
        return symbol;
    }

    private Symbol? Named(SymbolKind kind, YamlEntry entry, bool isCashFlows = false) =>
        ExpressionTokenizer.IsName(entry.Name) ? new Symbol(kind, entry.Name, entry, this) { IsCashFlows = isCashFlows } : BadName(entry);

    private Symbol? Definition(YamlEntry entry)
    {
        var (name, parameters) = (entry.Name, new List<string>());
        if (!ExpressionTokenizer.IsName(name))
        {
            if (ExpressionParser.Parse(entry.Key, new DiagnosticBag()) is not Call { Over: null, Where: null, By: null, Arguments.Count: > 0 } call)
                return BadName(entry);
            name = call.Function.Text;
            parameters.AddRange(call.Arguments.Select(a => a is { Value: Name parameter, Label: null, IsElse: false } ? parameter.Text : ""));
            if (parameters.Contains("") || parameters.Distinct().Count() < parameters.Count)
                return BadName(entry);
        }

        if (!Builtins.Reserved.Contains(name))
            return new Symbol(SymbolKind.Definition, name, entry, this) { Parameters = parameters };
        model.Diagnostics.Error(Code.NameTaken, entry.Key.Span, $"'{name}' is a built-in name", "choose another name");
        return null;
    }

    private Symbol? BadName(YamlEntry entry)
    {
        model.Diagnostics.Error(Code.BadValue, entry.Key.Span, $"'{entry.Name}' cannot be used as a name in expressions",
            "begin with a letter, go on with letters, digits and '_', and avoid the language's own words");
        Document.IsIncomplete = true;
        return null;
    }
}
