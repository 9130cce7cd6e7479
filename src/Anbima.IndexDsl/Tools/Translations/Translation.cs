using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Language.Syntax;

namespace Anbima.IndexDsl.Tools.Translations;

/// <summary>Some words of a rule file, their place in its translation, and their Portuguese.</summary>
internal sealed record TranslatedWords(string Original, SourceSpan Span, string Portuguese);

/// <summary>
/// Reads <c>NAME.pt-BR.yaml</c>. An entry is found by the author's own words, so one whose original was reworded is never shown.
/// </summary>
internal static class Translation
{
    private static readonly FieldsShape Pair = new(
    [
        new("original", Shape.Text, "The text as the rule file has it.", true),
        new("translation", Shape.Text, "The same in Portuguese.", true),
    ]);

    private static readonly FieldsShape File = new(
    [
        new("names", new NamedShape(Shape.Text), "Each name or short text, and the same in Portuguese."),
        new("texts", new ListShape(Pair), "Longer texts, each with its translation."),
    ]);

    /// <summary>The entries of a rule file's translation; null if it has none.</summary>
    public static List<TranslatedWords>? Of(string rules, Func<string, string?> read, DiagnosticBag diagnostics)
    {
        try
        {
            return SourceSet.TranslationsOf(rules).Select(path => read(path) is { } text ? new SourceText(path, text) : null)
                .FirstOrDefault(source => source is not null) is { } found ? Parse(found, diagnostics) : null;
        }
        catch (IndexDslException unreadable)
        {
            diagnostics.Add(unreadable.Diagnostics[0]);
            return [];
        }
    }

    /// <summary>
    /// All the words of some rules, each with its Portuguese or else with itself. A file's translation wins over those of the files that it
    /// uses, and a later version's over an earlier one's.
    /// </summary>
    public static Dictionary<string, string> ForPage(params IEnumerable<Compilation> versions)
    {
        var words = new Dictionary<string, string>();
        var bundled = SourceSet.BundledLibraries.Select(path => Of(path, SourceSet.ReadFile, new DiagnosticBag()) ?? []).ToList();
        foreach (var (file, read) in versions.SelectMany(rules => rules.Documents.Select(file => (file, rules.Sources.Read))))
        {
            // A file that has most of a bundled one's words is a copy of it, which needs no translation of its own.
            var written = AuthorsWords.In(file).Select(own => own.Text).ToHashSet();
            var entries = Of(file.Source.Path, read, new DiagnosticBag())
                ?? bundled.Where(other => 2 * other.Count(entry => written.Contains(entry.Original)) > other.Count)
                    .SelectMany(other => other);
            foreach (var text in written)
                words.TryAdd(text, text);
            foreach (var entry in entries.Where(entry => written.Contains(entry.Original)))
                words[entry.Original] = entry.Portuguese;
        }

        return words;
    }

    /// <summary>Words as they are looked up, which is the same however their lines are broken.</summary>
    public static string Key(string words) =>
        Accents.Compose(string.Join(' ', words.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)));

    private static List<TranslatedWords> Parse(SourceText source, DiagnosticBag diagnostics)
    {
        // A file that is still empty is how an author asks 'check' for all that there is to translate.
        if (source.Text.Split('\r', '\n').All(line => line.TrimStart() is "" or ['#', ..])
            || YamlReader.Read(source, diagnostics) is not { } root)
            return [];
        new ShapeChecker(diagnostics).Check(root, File, "the translation", new SourceSpan(source, root.Span.Start, root.Span.Start));
        var names = ((root as YamlMapping)?.Section("names") ?? [])
            .Select(entry => (Original: (YamlScalar?)entry.Key, entry.Value as YamlScalar));
        var texts = (((root as YamlMapping)?["texts"] as YamlSequence)?.Items ?? []).OfType<YamlMapping>()
            .Select(pair => (pair.Scalar("original"), pair.Scalar("translation")));
        var entries = new List<TranslatedWords>();
        var seen = new HashSet<string>();
        foreach (var (original, portuguese) in names.Concat(texts))
        {
            if (original is null || portuguese is null || Key(portuguese.Text).Length == 0)
                continue;
            if (seen.Add(Key(original.Text)))
                entries.Add(new TranslatedWords(Key(original.Text), original.Span, Key(portuguese.Text)));
            else
                diagnostics.Error(Code.DuplicateKey, original.Span, "this is translated twice", "remove one");
        }

        return entries;
    }
}
