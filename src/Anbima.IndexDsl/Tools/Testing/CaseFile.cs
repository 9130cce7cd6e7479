using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Engine;
using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Tools.Testing;

/// <summary>A test file without mistakes, and the rules that it tests.</summary>
internal sealed record CaseFile(string Path, YamlMapping Root, Compilation Rules, IReadOnlyList<TestCase> Cases)
{
    /// <exception cref="IndexDslException">The test file or its rule file is missing, or has mistakes.</exception>
    public static CaseFile Load(string path) => Load(path, SourceSet.ReadFile);

    public static CaseFile Load(string path, Func<string, string?> read)
    {
        var text = read(path) ?? throw new IndexDslException(Code.Unreadable, "there is no such test file", file: path);
        var (source, diagnostics) = (new SourceText(path, text), new DiagnosticBag());
        var root = YamlReader.Read(source, diagnostics);
        if (root is not null)
            new ShapeChecker(diagnostics).Check(root, CaseFileShape.File, "the file", root.Span with { End = root.Span.Start });
        if (diagnostics.HasErrors || root is not YamlMapping file)
            throw new IndexDslException(diagnostics.InOrder());

        var rules = Compilation.Compile(new SourceSet([CaseFinder.RulesOf(path)], read));
        var reader = new CaseReader(file, rules.Plan, diagnostics);
        var cases = file.Section("cases").Select(reader.Read).OfType<TestCase>().ToList();
        if (file.Section("cases").Count == 0)
            diagnostics.Error(CaseCode.NoCases, file.Entry("cases")!.Key.Span, "the file has no case", "add one under 'cases'");
        return diagnostics.HasErrors ? throw new IndexDslException(diagnostics.InOrder()) : new CaseFile(path, file, rules, cases);
    }
}

/// <summary>One run of one index, and what must come of it: something on some days, or an error.</summary>
internal sealed record TestCase(YamlEntry Entry, IndexPlan Index, MarketData Data, RunRequest Request)
{
    public string Name => Entry.Name;

    public YamlMapping Body => (YamlMapping)Entry.Value;

    public required IReadOnlyList<(Day Day, YamlMapping Expected)> Days { get; init; }

    public required double? Tolerance { get; init; }
}
