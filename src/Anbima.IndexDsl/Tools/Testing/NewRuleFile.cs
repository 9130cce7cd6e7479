using System.Text;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Tools.Testing;

/// <summary>A rule file that extends a bundled index, and a test file with one of that index's own cases.</summary>
internal sealed record NewRuleFile(string RulesPath, string Rules, string Tests)
{
    private const int LongestStem = 60;
    private static readonly string[] Offered = ["with", "base", "until", "rebalance", "combines", "eligible", "share", "cap", "floor"];

    public string TestsPath => CaseFinder.TestsOf(RulesPath);

    /// <exception cref="IndexDslException">There is no such bundled index, or the new one cannot have that name.</exception>
    public static NewRuleFile Of(string name, string from, string folder)
    {
        var original = Compilation.Bundled().Plan.Find(from);
        if (Spelling.Fold(name).Length == 0 || Spelling.Fold(name) == Spelling.Fold(original.Name))
            throw new IndexDslException(CaseCode.BadName, "the new index needs a name of its own", $"try \"My {original.Name}\"");

        var cases = CaseFile.Load(CaseFinder.TestsOf(original.Span.Source.Path));
        var test = cases.Cases.First(test => test.Index.Name == original.Name && test.Days.Any(day => day.Expected["level"] is not null));
        var stem = StemOf(name);
        var files = new NewRuleFile(SourceSet.Normalize(Path.Combine(folder, stem + ".yaml")),
            RuleFile(YamlText.Quoted(name), stem, test.Index, cases.Rules), TestFile(YamlText.Quoted(name), stem, test, cases));
        files.Prove();
        return files;
    }

    /// <summary>Writes both files, or neither.</summary>
    /// <exception cref="IndexDslException">One of them is already there.</exception>
    public void Write()
    {
        if (Array.Find([RulesPath, TestsPath], Path.Exists) is { } taken)
            throw new IndexDslException(CaseCode.Exists, "this file exists, so nothing was written", "use another name or --out", taken);
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(RulesPath))!);
        var made = new List<string>();
        try
        {
            foreach (var (path, text) in new[] { (RulesPath, Rules), (TestsPath, Tests) })
            {
                using var file = new FileStream(path, FileMode.CreateNew);
                made.Add(path);
                file.Write(Encoding.UTF8.GetBytes(text));
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            made.ForEach(File.Delete);
            throw;
        }
    }

    // A file of the bundled one's name in the folder would be used in its place, so success cannot be taken for granted.
    private void Prove()
    {
        var file = CaseFile.Load(TestsPath, path => path == RulesPath ? Rules : path == TestsPath ? Tests : SourceSet.ReadFile(path));
        if (CaseRunner.Run(file.Rules, file.Cases[0]) is [var failure, ..])
        {
            throw new IndexDslException(CaseCode.Unmet, $"the new index would fail its test, so nothing was written: {failure.Message}",
                "if the folder has its own copy of a bundled rule file, choose another --out");
        }
    }

    private static string StemOf(string name)
    {
        var letters = string.Concat(name.Select(letter =>
            char.IsLetterOrDigit(letter) ? Spelling.Fold([letter]) : letter == '+' ? " plus " : " "));
        var stem = string.Join('-', letters.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        return stem.Length == 0 ? "index" : stem[..Math.Min(stem.Length, LongestStem)];
    }

    private static string RuleFile(string name, string stem, IndexPlan original, Compilation rules)
    {
        var layers = rules.ScopeOf(original).Layers;
        var inherited = Offered.Select(key => layers[key]?.Entry).OfType<YamlEntry>();
        var idea = original.Universe is not { } universe ? "" : $"""

                # Or add a rule. This one narrows the instruments, and may use any column of '{universe.Name}':
                # where: {universe.Columns[universe.Key[0]].Name} != "an id to leave out"

            """;
        return $"""
            # A variant of {original.Name}. As it stands, it gives the same numbers.
            #   indexdsl test {stem}.yaml    runs the cases in {stem}{SourceSet.TestSuffix}
            #   indexdsl run {stem}.yaml     computes it, on a sample market unless you give --data
            language: 1
            methodology: {name}
            use: [{Path.GetFileNameWithoutExtension(original.Span.Source.Path)}] # the bundled rule file that has {original.Name}

            indices:
              {name}:
                extends: {original.Name} # takes all its rules; a rule written here wins

                # Some of the rules that it takes. To change one, remove the '# ' before its lines and edit it.
            {YamlText.Of(inherited, "    # ")}{idea}
            """.ReplaceLineEndings("\n");
    }

    private static string TestFile(string name, string stem, TestCase test, CaseFile cases)
    {
        var read = new DataNeeds(_ => true).Tables(test.Index).Select(table => table.Name).ToList();
        var shared = YamlText.Of(cases.Root.Section("rows").Where(table => read.Contains(table.Name)), "  ");
        return $"""
            # Cases for {stem}.yaml. When you change a rule, work out by hand what it should give, and write that under 'expect'.
            language: 1

            # Made-up rows for every case. A date written first..last repeats its row on each business day.
            {(shared.Length == 0 ? "" : "rows:\n" + shared)}
            cases:
              # A number is compared at the digits written.
              gives the numbers of {test.Index.Name}:
                index: {name}
            {YamlText.Of(test.Body.Entries.Where(entry => entry.Name != "index"), "    ")}
            """.ReplaceLineEndings("\n");
    }
}
