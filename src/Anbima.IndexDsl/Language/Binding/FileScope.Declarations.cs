using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.Plan.Functions;

namespace Anbima.IndexDsl.Language.Binding;

// Turns a file's entries into symbols, and refuses names that expressions could not use.
internal sealed partial class FileScope
{
    private static IEnumerable<Symbol> Declare(YamlMapping owner, string key, Func<YamlEntry, Symbol?> declare) =>
        owner.Section(key).Select(declare).OfType<Symbol>();

    private Symbol Index(YamlEntry entry, bool isTemplate)
    {
        var symbol = new Symbol(SymbolKind.Index, entry.Name, entry, this) { IsTemplate = isTemplate };
        symbol.Members.AddRange(Declare(symbol.Body, "parameters", parameter => Named(SymbolKind.Parameter, parameter)));
        foreach (var given in Declare(symbol.Body, "with", Definition))
        {
            given.GivesAParameter = true;
            symbol.Members.Add(given);
        }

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
            if (ExpressionParser.Parse(entry.Key, new DiagnosticBag()) is not Call
                {
                    Over: null, Where: null, By: null,
                    Arguments.Count: > 0
                } call)
                return BadName(entry);
            name = call.Function.Text;
            parameters.AddRange(call.Arguments.Select(a => a is { Value: Name parameter, Label: null, IsElse: false }
                ? parameter.Text
                : ""));
            if (parameters.Contains("") || parameters.Distinct().Count() < parameters.Count)
                return BadName(entry);
        }

        if (!Builtins.Reserved.Contains(name))
            return new Symbol(SymbolKind.Definition, name, entry, this) { Parameters = parameters };
        model.Diagnostics.Error(Code.NameTaken, entry.Key.Span, $"'{name}' is a built-in name",
            RuleFileShape.IsIndexKey(name)
                ? $"choose another name; to set an index's {name}, make '{name}:' a key of the index itself"
                : "choose another name");
        return null;
    }

    private Symbol? BadName(YamlEntry entry)
    {
        var joined = entry.Name.Replace(' ', '_').Replace('-', '_');
        var help = ExpressionTokenizer.Keywords.Contains(entry.Name) ? "it is one of the language's own words: choose another"
            : ExpressionTokenizer.IsName(joined) ? $"a name has no spaces or hyphens: write {joined}"
            : entry.Name.Contains('(') ? "give each argument a name of its own, as in: spread(a, b)"
            : "begin with a letter, and go on with letters, digits and '_'";
        model.Diagnostics.Error(Code.BadValue, entry.Key.Span, $"'{entry.Name}' cannot be used as a name in expressions", help,
            ExpressionTokenizer.IsName(joined) ? joined : null);
        Document.IsIncomplete = true;
        return null;
    }
}
