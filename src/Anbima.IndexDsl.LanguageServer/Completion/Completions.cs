using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Language.Binding;
using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.LanguageServer.Files;
using Anbima.IndexDsl.LanguageServer.Names;
using Anbima.IndexDsl.LanguageServer.Protocol;

namespace Anbima.IndexDsl.LanguageServer.Completion;

/// <summary>
/// Offers keys, and the values that are not expressions, by the place in the file. The editor narrows them by what is typed.
/// </summary>
internal sealed class Completions(FileAnalysis analysis, Cursor cursor, int offset, string restOfLine)
{
    private static readonly CompletionOffer Dated = new(
        FieldsShape.DatedPrefix, CompletionKind.Property, new NameDescription("from 2016-12-01", null, "The expression from a date on."));

    private readonly VisibleNames? visible = analysis.NamesVisibleAt(cursor.Keys);

    public static CompletionItem[] At(Workspace workspace, SourceText source, Position position)
    {
        var offset = source.OffsetOf(position);
        if (SourceSet.IsTranslation(source.Path) || Cursor.At(source, offset) is not { } cursor)
            return [];
        var lineEnd = source.OffsetOf(position with { Character = int.MaxValue });
        var (before, after) = (source.Text[..offset], source.Text[lineEnd..]);
        string[] attempts = [source.Text, before + cursor.Ending + after, $"{before}x{cursor.Ending}{after}", $"{before}:{after}"];
        var text = attempts.FirstOrDefault(attempt => YamlRepair.Parse(attempt) is not null) ?? attempts[1];
        var analysis = FileAnalysis.Of(source.Path, path => path == source.Path ? text : workspace.Read(path));

        var lineStart = source.StartOfLine(source.LineOf(offset));
        var offers = new Completions(analysis, cursor, offset, source.Text[offset..lineEnd]).Offers();
        return [.. offers.DistinctBy(offer => (offer.Label, offer.Kind)).Select(Item)];

        CompletionItem Item(CompletionOffer offer, int rank)
        {
            var edit = new TextEdit(new SourceSpan(source, Math.Max(offset - offer.Replaces, lineStart), offset).ToRange(), offer.Text);
            return new CompletionItem(offer.Label, offer.Kind, offer.Description?.Type, offer.Description?.Markdown, $"{rank:D4}", edit);
        }
    }

    private IEnumerable<CompletionOffer> Offers()
    {
        var shape = cursor.Keys.Aggregate((Shape?)FileAnalysis.ShapeOf(analysis.Source.Path), KeyContext.Under);
        var written = cursor.Keys.Aggregate((YamlNode?)analysis.Root, (node, key) => (node as YamlMapping)?[key]) as YamlMapping;
        var others = written?.Entries.Where(entry => !entry.Key.Span.Touches(offset)).Select(entry => entry.Name).ToList() ?? [];
        var mayBeKey = cursor.IsKey || cursor.BeginsLine;
        var keys = mayBeKey ? Keys(KeyContext.FormOf(shape, isMapping: true)).Where(key => !others.Contains(key.Label)) : [];
        return cursor.IsKey || (mayBeKey && others.Count > 0) ? keys : keys.Concat(Values(KeyContext.FormOf(shape, isMapping: false)));
    }

    private IEnumerable<CompletionOffer> Keys(Shape? shape)
    {
        var keys = (shape, cursor.Keys) switch
        {
            (FieldsShape fields, _) =>
                fields.Fields.Select(key =>
                    new CompletionOffer(key.Key, CompletionKind.Property, new NameDescription(key.Key, null, key.About))),
            (NamedShape, ["templates" or "indices", _, "with"]) =>
                visible?.Members.Where(member => member.Kind == SymbolKind.Parameter).Select(CompletionOffer.Of),
            (NamedShape, ["templates" or "indices", _, "define"]) =>
                visible?.Members.Where(member => member.Kind == SymbolKind.Definition)
                    .Select(member => CompletionOffer.Of(member) with { Text = member.Entry.Name }),
            (NamedShape, ["templates" or "indices", _, var section]) => CompletionOffer.Words(
                visible?.Scope.Layers.Merged(section).Where(rule => !rule.Entry.Key.Span.Touches(offset) || rule.File != visible.File)
                    .Select(rule => rule.Entry.Name) ?? [], CompletionKind.Property),
            (NamedShape, ["cases", _, "expect", _, "values"]) => visible?.Names.Select(CompletionOffer.Of),
            _ => null,
        };
        var colon = restOfLine.TakeWhile(typed => typed is not (',' or '}' or '#')).Contains(':') ? "" : ": ";
        var offers = keys?.Select(key => key with { Text = key.Text + colon }) ?? [];
        return (shape is FieldsShape { Dated: not null } ? offers.Append(Dated) : offers).Select(Whole);
    }

    private IEnumerable<CompletionOffer> Values(Shape? shape) => shape switch
    {
        ListShape list => Values(list.Item),
        WordShape word => CompletionOffer.Words(word.Words, CompletionKind.EnumMember).Select(Whole),
        ExpressionShape when visible is not null && BareValues(visible) is { } values =>
            CompletionOffer.Words(values, CompletionKind.EnumMember).Select(Whole),
        ExpressionShape when visible is not null => new ExpressionCompletions(visible, cursor, restOfLine).Offers(),
        TextShape => Texts(),
        _ => [],
    };

    private IReadOnlyList<string>? BareValues(VisibleNames names) =>
        cursor.Keys is ["templates" or "indices", _, "with", var name]
            && names.Scope.Parameter(name) is { Entry.Value: YamlScalar type } parameter
        && cursor.Typed.AsSpan().IndexOfAny("\"( ") < 0
            ? TableBinder.TypeNamed(type.Text, type.Span, parameter.File)?.Enumeration?.Values : null;

    private IEnumerable<CompletionOffer> Texts()
    {
        const string Optional = "optional ";
        var named = (visible is null ? null : NamingKeys.Of(cursor.Keys, visible))?.Select(CompletionOffer.Of) ?? [];
        var types = CompletionOffer.Words(TableBinder.Types.Keys).Concat(named);
        return cursor.Keys switch
        {
            ["tables", _, "columns", _] when cursor.Typed.StartsWith(Optional, StringComparison.Ordinal) =>
                types.Select(type => type with { Replaces = cursor.Typed.Length - Optional.Length }),
            ["tables", _, "columns", _] => types.Append(new CompletionOffer(Optional, CompletionKind.Keyword)).Select(Whole),
            ["tables", _, "calendar"] => named.Append(new CompletionOffer(TableBinder.NoCalendar, CompletionKind.Keyword)).Select(Whole),
            ["templates", _, "parameters", _] => types.Select(Whole),
            [_, _, "alerts", _, "for each"] => CompletionOffer.Words(AlertKeys.Subjects.Concat(
                visible?.Visible(SymbolKind.Table).Where(table => !table.IsCashFlows).Select(table => AlertKeys.RowOf + table.Name) ?? []),
                CompletionKind.EnumMember).Select(Whole),
            ["calendars", _, "weekend"] => CompletionOffer.Words(Enum.GetNames<DayOfWeek>(), CompletionKind.EnumMember).Select(Whole),
            ["use"] => CompletionOffer.Words(Usable(), CompletionKind.File).Select(Whole),
            _ => named.Select(Whole),
        };
    }

    /// <summary>The rule files in and below the folder that is typed so far, then the bundled ones.</summary>
    private IEnumerable<string> Usable()
    {
        var (path, typed) = (analysis.Source.Path, cursor.Typed[..(cursor.Typed.LastIndexOf('/') + 1)]);
        var folder = Path.IsPathRooted(path) ? SourceSet.Normalize(Path.Combine(Path.GetDirectoryName(path)!, typed)) : "";
        var near = Workspace.YamlFiles(folder, depth: 2).Where(file => file != path && SourceSet.IsRuleFile(file))
            .Select(file => typed + Path.GetRelativePath(folder, file).Replace('\\', '/')).Order(StringComparer.Ordinal);
        return near.Concat(SourceSet.BundledFiles.Where(SourceSet.IsRuleFile).Select(file => file[SourceSet.BundledFolder.Length..]))
            .Select(file => Path.ChangeExtension(file, null));
    }

    private CompletionOffer Whole(CompletionOffer offer) => offer with { Replaces = cursor.Typed.Length };
}
