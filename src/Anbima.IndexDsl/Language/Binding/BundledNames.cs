using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Language.Syntax;

namespace Anbima.IndexDsl.Language.Binding;

/// <summary>Which bundled file declares a name, for the message about a name that is not in sight.</summary>
internal static class BundledNames
{
    private static readonly Lazy<ILookup<(string Section, string Name), string>> Files = new(Read);

    /// <summary>What to add under <c>use</c> to get the name, if exactly one file has it.</summary>
    public static string? Offering(SymbolKind kind, string name)
    {
        string[] sections = kind switch
        {
            SymbolKind.Index => ["templates", "indices"],
            SymbolKind.Table => ["tables", "cash flows"],
            SymbolKind.Definition => ["define"],
            SymbolKind.Enumeration => ["enumerations"],
            _ => ["calendars"],
        };
        return sections.SelectMany(section => Files.Value[(section, name)]).ToList() is [var only] ? only : null;
    }

    private static ILookup<(string, string), string> Read() => (
        from path in SourceSet.BundledLibraries
        let root = YamlReader.Read(new SourceText(path, SourceSet.ReadFile(path)!), new DiagnosticBag()) as YamlMapping
        from section in root?.Entries ?? []
        from entry in root!.Section(section.Name)
        select (Key: (section.Name, entry.Name.Split('(')[0]), File: SourceSet.UseOf(path))).ToLookup(name => name.Key, name => name.File);
}
