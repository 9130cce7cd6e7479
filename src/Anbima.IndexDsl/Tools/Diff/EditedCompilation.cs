using System.Globalization;
using Anbima.IndexDsl.Language.Syntax;

namespace Anbima.IndexDsl.Tools.Diff;

/// <summary>Compiles rule files again, as they were read, with some of them replaced or added. Nothing is read or written.</summary>
internal static class EditedCompilation
{
    public static Compilation Compile(Compilation rules, IEnumerable<string> roots, IEnumerable<(string Path, string Text)> files)
    {
        var texts = rules.Documents.ToDictionary(file => Identity(file.Source.Path), file => file.Source.Text);
        foreach (var (path, text) in files)
            texts[Identity(path)] = text;
        return Compilation.Compile(new SourceSet([.. roots], path => texts.GetValueOrDefault(Identity(path))));

        static string Identity(string path) => SourceSet.IsBundled(path) ? path : Path.GetFullPath(path);
    }

    /// <summary>A piece of a rule file as YAML between braces, where indentation plays no part.</summary>
    public static string Write(YamlNode node) => node switch
    {
        YamlMapping mapping => $"{{{string.Join(",\n ", mapping.Entries.Select(entry => $"{Write(entry.Key)}: {Write(entry.Value)}"))}}}",
        YamlSequence list => $"[{string.Join(", ", list.Items.Select(Write))}]",
        _ => Quote(((YamlScalar)node).Text),
    };

    public static string Quote(string text) => $"\"{string.Concat(text.Select(Escape))}\"";

    private static string Escape(char c) =>
        c is '"' or '\\' || char.IsControl(c) ? @"\x" + ((int)c).ToString("x2", CultureInfo.InvariantCulture) : $"{c}";
}
