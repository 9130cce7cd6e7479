using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.LanguageServer.Names;
using Anbima.IndexDsl.LanguageServer.Protocol;

namespace Anbima.IndexDsl.LanguageServer.Features;

/// <summary>The tree of what a file names: its sections, their entries, and each index's rules.</summary>
internal static class Outline
{
    public static DocumentSymbol[] Of(FileAnalysis analysis) =>
        Of(KeyContext.In(analysis.Root, FileAnalysis.ShapeOf(analysis.Source.Path), []));

    private static DocumentSymbol[] Of(IEnumerable<KeyContext> contexts) => [.. contexts.Where(IsShown).Select(Symbol)];

    private static bool IsShown(KeyContext context) => !string.IsNullOrWhiteSpace(context.Entry.Name) && (context.Field is null
        || KeyContext.FormOf(context.Shape, isMapping: true) is NamedShape
        || (context.Keys is ["templates" or "indices", _, _] && KeyContext.FormOf(context.Shape, isMapping: true) is FieldsShape));

    private static DocumentSymbol Symbol(KeyContext context)
    {
        var (key, value) = (context.Entry.Key.Span, context.Entry.Value);
        var kind = context.Keys switch
        {
            ["indices" or "cases", _] => OutlineKind.Class,
            ["templates", _] => OutlineKind.Interface,
            ["tables" or "cash flows" or "calendars", _] => OutlineKind.Struct,
            ["enumerations", _] => OutlineKind.Enum,
            ["tables", _, "columns", _] => OutlineKind.Field,
            [.., "define" or "parameters" or "with", var name] => name.Contains('(') ? OutlineKind.Function : OutlineKind.Variable,
            _ => context.Shape is NamedShape ? OutlineKind.Namespace : OutlineKind.Property,
        };
        var detail = context.Shape is NamedShape ? null : (value as YamlMapping)?.Text("title") ?? (value as YamlMapping)?.Text("source");

        // An alias stands for a value that is written earlier, and outside this entry.
        var isHere = value.Span.Start >= key.End;
        var children = isHere && context.Shape is not EitherShape { Short: ExpressionShape } ? Of(context.Children) : [];
        return new DocumentSymbol(context.Entry.Name, detail, kind, (isHere ? key.To(value.Span) : key).ToRange(), key.ToRange(), children);
    }
}
