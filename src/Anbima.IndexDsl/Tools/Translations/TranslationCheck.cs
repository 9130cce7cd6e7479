using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Language.Syntax;

namespace Anbima.IndexDsl.Tools.Translations;

/// <summary>Holds each translation to its rule file: nothing missing, nothing left over, and no two names made one.</summary>
internal static class TranslationCheck
{
    private const int LongestName = 80;

    /// <summary>
    /// A bundled file is checked only if it was asked for. Rules with errors are not, as some of their words may be unread.
    /// </summary>
    public static IReadOnlyList<Diagnostic> Of(Compilation rules)
    {
        var diagnostics = new DiagnosticBag();
        var known = new Dictionary<Document, HashSet<string>>();
        foreach (var file in rules.HasErrors ? [] : rules.Documents)
        {
            var own = new DiagnosticBag();
            var entries = Translation.Of(file.Source.Path, rules.Sources.Read, own);
            known[file] = [.. file.Imports.SelectMany(import => known[import.File]), .. (entries ?? []).Select(entry => entry.Original)];
            if (entries is not null && !own.HasErrors && (file.IsRoot || !SourceSet.IsBundled(file.Source.Path)))
                Compare(file, entries, known[file], diagnostics);
            foreach (var mistake in own.InOrder())
                diagnostics.Add(mistake);
        }

        return diagnostics.InOrder();
    }

    /// <summary>The translations in some folders whose rule file is gone, as after a rename.</summary>
    public static IEnumerable<Diagnostic> Orphans(IEnumerable<string> paths) =>
        from folder in paths.Where(Directory.Exists)
        from file in Directory.EnumerateFiles(folder).Where(SourceSet.IsTranslation).Order(StringComparer.Ordinal)
        where !HiddenFiles.IsHidden(file) && !SourceSet.RulesOf(file).Any(File.Exists)
        select new Diagnostic(Severity.Warning, Code.StaleTranslation,
            $"there is no {Path.GetFileName(SourceSet.RulesOf(file)[0])} beside this translation",
                "rename it as its rule file, or remove it",
            SourceSet.Normalize(file));

    private static void Compare(Document file, List<TranslatedWords> entries, HashSet<string> translated, DiagnosticBag diagnostics)
    {
        var written = AuthorsWords.In(file).ToList();
        var missing = written.FindAll(words => !words.IsOptional && !translated.Contains(words.Text));
        var (rules, translation) = (Path.GetFileName(file.Source.Path), Path.GetFileName(SourceSet.TranslationsOf(file.Source.Path)[0]));
        foreach (var entry in entries.ExceptBy(written.Select(words => words.Text), entry => entry.Original))
        {
            diagnostics.Warning(Code.StaleTranslation, entry.Span, $"{rules} does not have these words, so their translation is not used",
                "if they were changed there, change both them and their translation here; otherwise remove them");
        }

        // A definition and its arguments share one place.
        foreach (var alike in missing.GroupBy(words => words.Span))
        {
            diagnostics.Warning(Code.MissingTranslation, alike.Key,
                $"{translation} has no translation of {string.Join(" or ", alike.Select(words => $"'{Shortened(words.Text)}'"))}",
                string.Join('\n', alike.Select(words => HowToAdd(words.Text))));
        }

        foreach (var same in entries.Where(entry => ExpressionTokenizer.IsName(entry.Original)).GroupBy(entry => entry.Portuguese))
        {
            foreach (var later in same.Skip(1))
            {
                diagnostics.Warning(Code.AmbiguousTranslation, later.Span,
                    $"'{same.First().Original}' and '{later.Original}' both become '{same.Key}', so a formula would not tell them apart",
                    "translate one of them in another way");
            }
        }
    }

    private static string Shortened(string text) => text.Length <= LongestName ? text : text[..LongestName] + "...";

    private static string HowToAdd(string text)
    {
        var isPlain = char.IsLetter(text[0]) && !text.AsSpan().ContainsAny(":#");
        var original = isPlain ? text : $"'{text.Replace("'", "''", StringComparison.Ordinal)}'";
        return text.Length <= LongestName
            ? $"add under 'names:'\n  {original}: (in Portuguese)"
            : $"add under 'texts:'\n  - original: {original}\n    translation: (in Portuguese)";
    }
}
