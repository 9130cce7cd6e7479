using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Language.Syntax;

namespace Anbima.IndexDsl.Language.Binding;

/// <summary>The names that a file can use: its own, and those of the files that it uses, directly or not. The nearer name wins.</summary>
internal sealed partial class FileScope
{
    private readonly SemanticModel model;
    private readonly List<FileScope> visible;
    private readonly Dictionary<string, List<Symbol>> ownByName = [];
    private readonly Dictionary<string, Symbol[]>?[] nearest = new Dictionary<string, Symbol[]>[(int)SymbolKind.Index + 1];
    private readonly Dictionary<string, List<Symbol>> byColumn = [];
    private readonly List<Symbol>?[] byKind = new List<Symbol>[(int)SymbolKind.Index + 1];

    public FileScope(SemanticModel model, Document document)
    {
        (this.model, Document) = (model, document);
        visible = [this, .. model.Files.Where(file => document.Imports.Exists(i => i.File == file.Document))
            .SelectMany(file => file.visible).Distinct()];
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

        foreach (var symbol in Own)
        {
            if (ownByName.TryAdd(symbol.Name, [symbol]))
                continue;
            if (ownByName[symbol.Name].Find(other => other.Kind == symbol.Kind) is { } taken)
                model.Diagnostics.Error(Code.NameTaken, symbol.Span, $"the name '{symbol.Name}' is already taken on line {taken.Span.Line}",
                    "rename one of the two");
            else
                ownByName[symbol.Name].Add(symbol);
        }
    }

    public Document Document { get; }

    public IReadOnlyList<Symbol> Own { get; }

    public IReadOnlyList<Symbol> Visible(SymbolKind kind) =>
        byKind[(int)kind] ??= [.. visible.SelectMany(file => file.Own).Where(symbol => symbol.Kind == kind)];

    /// <summary>The tables of instruments in sight that have a column. It may be asked only once all tables are bound.</summary>
    public IReadOnlyList<Symbol> InstrumentTablesWith(string column)
    {
        if (!byColumn.TryGetValue(column, out var tables))
        {
            byColumn[column] = tables =
                [.. Visible(SymbolKind.Table).Where(s => s.Table is { ListsInstruments: true } t && t.IndexOf(column) >= 0)];
        }

        return tables;
    }

    /// <summary>
    /// The symbols with this name that no nearer one hides. There are several if files that do not use each other offer it.
    /// </summary>
    public Symbol[] Lookup(SymbolKind kind, string name)
    {
        var known = nearest[(int)kind] ??= [];
        if (known.TryGetValue(name, out var found))
            return found;
        var namesakes = new List<Symbol>();
        foreach (var file in visible)
        {
            if (file.ownByName.GetValueOrDefault(name)?.Find(own => own.Kind == kind) is { } symbol
                && !namesakes.Exists(other => other.File.visible.Contains(file)))
            {
                namesakes.RemoveAll(other => file.visible.Contains(other.File));
                namesakes.Add(symbol);
            }
        }

        // A name that a later release adds to a bundled file must not clash with an author's own.
        if (namesakes.Count > 1 && namesakes.Exists(symbol => !SourceSet.IsBundled(symbol.Span.Source.Path)))
            namesakes.RemoveAll(symbol => SourceSet.IsBundled(symbol.Span.Source.Path));
        return known[name] = [.. namesakes];
    }

    /// <summary>The symbol with this name, if any. The use is recorded, and a name that two files offer is reported.</summary>
    public Symbol? Find(SymbolKind kind, string name, SourceSpan use)
    {
        var namesakes = Lookup(kind, Accents.Compose(name));
        if (namesakes is not [var found, ..])
            return null;
        if (namesakes is [_, .., var other])
        {
            model.Diagnostics.Error(Code.AmbiguousName, use, $"'{name}' is declared both at {found.Span} and at {other.Span}",
                "use only one of those files, or declare the name in this one", cause: $"{Code.AmbiguousName} {name}");
        }

        model.Use(use, found);
        return found;
    }

    /// <summary>As <see cref="Find"/>, and reports a name that is not there.</summary>
    public Symbol? Require(SymbolKind kind, string name, SourceSpan use, string what)
    {
        var found = Find(kind, name, use);
        if (found is not null || name.Length == 0 || Document.IsIncomplete || model.Diagnostics.WouldDrop(Code.UnknownName, use))
            return found;
        var message = $"there is no {what} '{name}'";
        if (!ReportUnused(kind, name, use, message))
        {
            var names = Visible(kind).Select(symbol => symbol.Name).ToList();
            var help = name.Contains(',') ? $"write a list in square brackets: [{name}]"
                : names.Count is > 0 and <= 12 ? $"those in sight are: {string.Join(", ", names)}"
                : "declare it in this file, or add the file that does under 'use'";
            model.Diagnostics.Unknown(Code.UnknownName, use, message, name, names, help);
        }

        return null;
    }

    /// <summary>Reports a name that a bundled file would bring, if there is one.</summary>
    public bool ReportUnused(SymbolKind kind, string name, SourceSpan use, string message)
    {
        if (BundledNames.Offering(kind, name) is not { } file)
            return false;
        model.Diagnostics.Error(Code.UnknownName, use, message, $"the bundled file {file} has it: add that under 'use'");
        Document.IsIncomplete = true;
        return true;
    }
}
