using Anbima.IndexDsl.LanguageServer.Names;
using Anbima.IndexDsl.LanguageServer.Protocol;
using Anbima.IndexDsl.Syntax;

namespace Anbima.IndexDsl.LanguageServer.Features;

/// <summary>The tree of what a file names: its sections, their entries, and each index's rules.</summary>
internal static class Outline
{
    public static DocumentSymbol[] Of(Analysis analysis) => Of(Slot.In(analysis.Root, Analysis.ShapeOf(analysis.Source.Path), []));

    private static DocumentSymbol[] Of(IEnumerable<Slot> slots) => [.. slots.Where(IsShown).Select(Symbol)];

    private static bool IsShown(Slot slot) => !string.IsNullOrWhiteSpace(slot.Entry.Name) && (slot.Field is null
        || Slot.FormOf(slot.Shape, isMapping: true) is NamedShape
        || (slot.Keys is ["templates" or "indices", _, _] && Slot.FormOf(slot.Shape, isMapping: true) is FieldsShape));

    private static DocumentSymbol Symbol(Slot slot)
    {
        var (key, value) = (slot.Entry.Key.Span, slot.Entry.Value);
        var kind = slot.Keys switch
        {
            ["indices" or "cases", _] => OutlineKind.Class,
            ["templates", _] => OutlineKind.Interface,
            ["tables" or "cash flows" or "calendars", _] => OutlineKind.Struct,
            ["enumerations", _] => OutlineKind.Enum,
            ["tables", _, "columns", _] => OutlineKind.Field,
            [.., "define" or "parameters" or "with", var name] => name.Contains('(') ? OutlineKind.Function : OutlineKind.Variable,
            _ => slot.Shape is NamedShape ? OutlineKind.Namespace : OutlineKind.Property,
        };
        var detail = slot.Shape is NamedShape ? null : (value as YamlMapping)?.Text("title") ?? (value as YamlMapping)?.Text("source");

        // An alias stands for a value that is written earlier, and outside this entry.
        var isHere = value.Span.Start >= key.End;
        var children = isHere && !ReferenceEquals(slot.Shape, RuleFileShape.Rule) ? Of(slot.Children) : [];
        return new DocumentSymbol(slot.Entry.Name, detail, kind, (isHere ? key.To(value.Span) : key).ToRange(), key.ToRange(), children);
    }
}
