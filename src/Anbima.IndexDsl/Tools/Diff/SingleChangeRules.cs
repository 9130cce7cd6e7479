using Anbima.IndexDsl.Language.Syntax;
using YamlDotNet.Core;

namespace Anbima.IndexDsl.Tools.Diff;

/// <summary>Makes one change alone to the old rules, by editing a copy of their files.</summary>
internal sealed class SingleChangeRules(RuleDiff diff)
{
    private readonly Dictionary<Document, YamlMapping> edited = [];

    /// <summary>The old rules with the change; null if they then do not compile, or differ from the old by anything else.</summary>
    public static Compilation? Apply(RuleDiff diff, Change change)
    {
        foreach (var isInPlace in (bool[])[true, false])
        {
            var isolation = new SingleChangeRules(diff);
            isolation.AddNewDefinitions();
            isolation.Make(change, isInPlace);
            var rules = isolation.Compile();
            if (!rules.HasErrors && RuleDiff.Of(diff.Old.Compilation, rules).Changes is [var only]
                && Reached(only).SetEquals(Reached(change)))
            {
                return rules;
            }
        }

        return null;

        static HashSet<string> Reached(Change change) =>
            [.. change.Reaches.Where(reach => reach.Effect == ChangeEffect.Calculation).Select(reach => reach.Index)];
    }

    // The changed rule may use them, and they change nothing until it does.
    private void AddNewDefinitions()
    {
        foreach (var fileEntry in diff.New.Entries.Where(fileEntry =>
            fileEntry.Parent?.Entry.Name == "define" && !diff.Old.Defines(fileEntry.Entry.Name.Split('(')[0])))
            Set(diff.Old.Counterpart(fileEntry.Document, diff.New), fileEntry.Keys, fileEntry.Entry.Value);
    }

    /// <summary>
    /// Puts the new text where the old stood, which suits a rule that also moved; or where it stands itself, which suits an override.
    /// </summary>
    private void Make(Change change, bool isInPlace)
    {
        if (change.Before is { } before && (isInPlace || change.After is null || !IsKept(before)))
            Set(before.Document, before.Keys, isInPlace ? change.After?.Entry.Value : null);
        if (change.After is { } after && (!isInPlace || change.Before is null))
            Set(diff.Old.Counterpart(after.Document, diff.New), after.Keys, after.Entry.Value);

        bool IsKept(RuleFileEntry fileEntry) => diff.New.Entries.Any(other => other.Keys.SequenceEqual(fileEntry.Keys));
    }

    private void Set(Document? file, IReadOnlyList<string> keys, YamlNode? value)
    {
        // A key is never put in a template or an index that the old rules lack.
        if (file is not null && (keys is not ["indices" or "templates", _, ..] || file.Root.Section(keys[0]).Any(e => e.Name == keys[1])))
            edited[file] = With(edited.GetValueOrDefault(file, file.Root), [.. keys], value);
    }

    private static YamlMapping With(YamlMapping mapping, ReadOnlySpan<string> keys, YamlNode? value)
    {
        var (entries, known) = (mapping.Entries.ToList(), mapping.Entry(keys[0]));
        var inner = keys.Length == 1 ? value
            : With(known?.Value as YamlMapping ?? new YamlMapping([], true, mapping.Span), keys[1..], value);
        var place = known is null ? entries.Count : entries.IndexOf(known);
        entries.RemoveAll(entry => entry == known);
        if (inner is not (null or YamlMapping { Entries.Count: 0 }))
            entries.Insert(place, new YamlEntry(new YamlScalar(keys[0], ScalarStyle.DoubleQuoted, mapping.Span), inner));
        return new YamlMapping(entries, true, mapping.Span);
    }

    private Compilation Compile() => EditedCompilation.Compile(
        diff.Old.Compilation,
        diff.Old.Compilation.Documents.Where(file => file.IsRoot).Select(file => file.Source.Path),
        edited.Select(file => (file.Key.Source.Path, EditedCompilation.Write(file.Value))));
}
