using Anbima.IndexDsl.Core.Diagnostics;

namespace Anbima.IndexDsl.Language.Syntax;

/// <summary>A parsed rule file.</summary>
internal sealed class Document(SourceText source, YamlMapping? root)
{
    public SourceText Source { get; } = source;

    public YamlMapping Root { get; } = root ?? new YamlMapping([], false, new SourceSpan(source, 0, 0));

    /// <summary>Each <c>use</c> that was found, and the file that it leads to.</summary>
    public List<(YamlScalar Use, Document File)> Imports { get; } = [];

    /// <summary>Whether its indices were asked for, and not only its names used.</summary>
    public bool IsRoot { get; set; }

    /// <summary>Whether names may be missing because of a mistake that is already reported.</summary>
    public bool IsIncomplete { get; set; } = root is null;

    /// <summary>Whether an entry may stand in several places, and mean something else in each.</summary>
    public bool MayHaveAliases { get; } = source.Text.Contains('&');

    public static Document Parse(SourceText source, DiagnosticBag diagnostics, ShapeChecker? checker = null)
    {
        var root = YamlReader.Read(source, diagnostics);
        if (root is not null)
        {
            (checker ?? new ShapeChecker(diagnostics))
                .Check(root, RuleFileShape.File, "the file", new SourceSpan(source, root.Span.Start, root.Span.Start));
        }

        var document = new Document(source, root as YamlMapping);
        document.IsIncomplete |= document.Root.Entries.Any(LosesNames);
        return document;
    }

    private static bool LosesNames(YamlEntry entry) => RuleFileShape.File[entry.Name]?.Shape switch
    {
        null => entry.Value is not YamlScalar,
        NamedShape => entry.Value is not (YamlMapping or YamlScalar { IsEmpty: true }),
        ListShape => !entry.Value.IsListOfNames,
        _ => false,
    };
}
