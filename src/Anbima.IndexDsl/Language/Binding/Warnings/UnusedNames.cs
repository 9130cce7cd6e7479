using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Core.Text;

namespace Anbima.IndexDsl.Language.Binding.Warnings;

/// <summary>Definitions and templates that nothing uses. A file without indices is a library, whose names are there for others.</summary>
internal static class UnusedNames
{
    public static void Report(SemanticModel model)
    {
        var files = model.Files.FindAll(file => model.IsWatched(file.Document.Source) && file.Document.Root.Section("indices").Count > 0);
        if (files.Count == 0)
            return;
        var used = model.References.Select(reference => reference.Symbol).ToHashSet();
        var usedInIndices = model.Files.SelectMany(file => file.Own).SelectMany(symbol => symbol.Members).Where(used.Contains)
            .Select(member => member.Name).ToHashSet();
        var unused = files.SelectMany(file => file.Own).SelectMany(symbol => Unused(symbol).Select(name => (name, symbol)));
        foreach (var (name, owner) in unused.Take(DiagnosticBag.MostMessages))
        {
            if (name.IsTemplate)
                model.Diagnostics.Warning(Code.Unused, name.Span, $"no index extends the template '{name.Name}'",
                    "name it under an index's 'extends', or remove it");
            else
                Report(name, owner, model);
        }

        IEnumerable<Symbol> Unused(Symbol symbol)
        {
            // A template's or a file's definition may be a default that every index replaces.
            if (symbol.Kind == SymbolKind.Definition || (symbol.IsTemplate && !used.Contains(symbol)))
                return used.Contains(symbol) || usedInIndices.Contains(symbol.Name) ? [] : [symbol];
            return symbol.Kind != SymbolKind.Index ? [] : symbol.Members.Where(member =>
                member.Kind == SymbolKind.Definition && !used.Contains(member)
                    && !(symbol.IsTemplate && usedInIndices.Contains(member.Name)));
        }
    }

    private static void Report(Symbol definition, Symbol owner, SemanticModel model)
    {
        var (name, file) = (definition.Name, definition.File);
        var others = file.Visible(SymbolKind.Definition).Concat(file.Visible(SymbolKind.Index).SelectMany(index => index.Members))
            .Where(other => other != definition && other.IsUsed).ToList();
        if (owner == definition && others.Find(other => other.Name == name) is { } hidden)
        {
            model.Diagnostics.Warning(Code.Unused, definition.Span,
                $"this '{name}' changes nothing: the rules that use that name still read the one at {hidden.Span}",
                "to replace it for an index, move this under that index's own 'define'");
            return;
        }

        var meant = Spelling.Nearest(name, others.Select(other => other.Name));
        model.Diagnostics.Warning(Code.Unused, definition.Span,
            owner == definition ? $"'{name}' is never used" : $"no rule of '{owner.Name}' uses '{name}'",
            meant is not null && owner != definition ? $"did you mean to replace '{meant}'?" : "use it in a rule, or remove it");
    }
}
