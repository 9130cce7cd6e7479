using System.Text.Json;
using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.Tools.Translations;

namespace Anbima.IndexDsl.Tests.Tools.Translations;

public sealed class TranslationCheckTests : IDisposable
{
    private const string Rules = """
        language: 1
        use: [ima]
        define:
          beyond(span): let edge = date + span years in maturity > edge
        indices:
          Long bonds:
            title: 'Linkers: the long end'
            about: >-
              Pension funds match their liabilities with these bonds, and hold
              most of them until they are paid back.
            part of: IMA-B
            eligible:
              far away: { is: beyond(10), source: Fund §2 }
              outlives the window: { is: true, source: IMA §2.a }
        """;

    private const string Portuguese = """
        names:
          beyond: além_de
          span: extensão
          edge: limite
          'Linkers: the long end': Indexados longos
          far away: distante
          Fund §2: Fundo §2
        texts:
          - original: Pension funds match their liabilities with these bonds,
              and hold most of them until they are paid back.
            translation: Os fundos de pensão casam seus passivos com estes títulos.
        """;

    private readonly TempFolder folder = new();

    public TranslationCheckTests()
    {
        folder.Write("long.yaml", Rules + "\n");
        folder.Write("long.pt-BR.yaml", Portuguese);
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_whole_translation_passes_and_so_does_none()
    {
        Assert.Empty(Check());
        folder.Write("long.pt-BR.yaml", $"# Tradução\n{Portuguese}".ReplaceLineEndings("\r"));
        Assert.Empty(Check());
        File.Delete(folder["long.pt-BR.yaml"]);
        Assert.Empty(Check());
    }

    [Fact]
    public void An_empty_one_is_told_what_to_add_in_lines_that_can_be_pasted()
    {
        folder.Write("long.pt-BR.yaml", "# A fazer\n");
        var found = Check();
        Assert.Equal(
            ["R320 long.yaml:4", "R320 long.yaml:4", "R320 long.yaml:7", "R320 long.yaml:8", "R320 long.yaml:13", "R320 long.yaml:13"],
            found.Select(message => message.Place));

        var lines = found.SelectMany(message => message.Help.Split('\n')).Where(line => line[0] == ' ')
            .Select((line, i) => line.Replace("(in Portuguese)", $"texto {i}", StringComparison.Ordinal))
            .ToLookup(line => line.StartsWith("  - ", StringComparison.Ordinal) || line[2] == ' ');
        folder.Write("long.pt-BR.yaml", string.Join('\n', ["names:", .. lines[false], "texts:", .. lines[true]]));
        Assert.Empty(Check());
    }

    [Theory]
    [InlineData("long.yaml", "most of them", "all of them", 0, "R321 long.pt-BR.yaml:9", "R320 long.yaml:8")]
    [InlineData("long.yaml", "far away", "far off", 0, "R321 long.pt-BR.yaml:6", "R320 long.yaml:13")]
    [InlineData("long.yaml", "and hold\n     ", "and\n      hold", 0)]
    [InlineData("long.pt-BR.yaml", "limite", "extensão", 0, "R322 long.pt-BR.yaml:4")]
    [InlineData("long.pt-BR.yaml", "limite", "''", 0, "R320 long.yaml:4")]
    [InlineData("long.pt-BR.yaml", "limite", "", 1, "R006 long.pt-BR.yaml:4")]
    [InlineData("long.pt-BR.yaml", "texts:", "textos:", 1, "R004 long.pt-BR.yaml:8")]
    [InlineData("long.pt-BR.yaml", "distante", "longe: muito", 1, "R002 long.pt-BR.yaml:6")]
    [InlineData("long.pt-BR.yaml", "texts:", "texts:\n  - { original: edge, translation: borda }", 1, "R003 long.pt-BR.yaml:9")]
    public void A_change_on_one_side_is_found(string file, string old, string replacement, int exit, params string[] expected)
    {
        folder.Edit(file, old, replacement);
        Assert.Equal(expected, Check(exit).Select(message => message.Place));
        Tool.Run("list", folder.Root).Expect(0);
    }

    [Fact]
    public void A_translation_whose_rule_file_is_gone_is_found()
    {
        File.Move(folder["long.yaml"], folder["longer.yaml"]);
        Assert.Contains("warning R321: there is no long.yaml beside this translation", Tool.Run("check", folder.Root).Expect(0).Out);
        Assert.Contains("this is a translation, and not a rule file", Tool.Run("run", folder["long.pt-BR.yaml"]).Expect(2).Error);
    }

    [Fact]
    public void No_command_takes_it_for_a_rule_file()
    {
        var (rules, translation) = (folder["long.yaml"], folder["long.pt-BR.yaml"]);
        foreach (var paths in (string[][])[[folder.Root], [translation, rules], [translation]])
        {
            Assert.Equal(["Long bonds"], Compilation.FromFiles(paths).Indices);
            Tool.Run(["fmt", .. paths]).Expect(0);
        }

        Assert.Equal(Portuguese, File.ReadAllText(translation));
        Tool.Run("diff", folder.Root, rules).Expect(0);
        Tool.Run("check", "ima.pt-BR").Expect(2);
        folder.Edit("long.yaml", "[ima]", "[ima, long.pt-BR]");
        Assert.Contains("this is a translation, and not a rule file", Tool.Run("check", rules).Expect(1).Out);
    }

    [Fact]
    public void Every_bundled_file_is_translated_whole()
    {
        foreach (var path in SourceSet.BundledFiles.Where(SourceSet.IsRuleFile))
        {
            // A file without a translation is held to an empty one.
            var sources = new SourceSet([path], wanted => SourceSet.ReadFile(wanted) ?? (SourceSet.IsTranslation(wanted) ? "" : null));
            var rules = Compilation.Compile(sources);
            Assert.False(rules.HasErrors);
            Assert.Empty(TranslationCheck.Of(rules));
        }
    }

    [Fact]
    public void The_bundled_libraries_agree_on_each_name_as_they_share_pages()
    {
        var entries = SourceSet.BundledLibraries.SelectMany(path => Translation.Of(path, SourceSet.ReadFile, new DiagnosticBag()) ?? [])
            .Select(entry => (entry.Original, entry.Portuguese)).Distinct().ToList();
        Assert.True(entries.Count > 300);
        Assert.DoesNotContain(entries.CountBy(entry => entry.Original), name => name.Value > 1);
        Assert.DoesNotContain(entries.Where(entry => ExpressionTokenizer.IsName(entry.Original)).CountBy(entry => entry.Portuguese),
            name => name.Value > 1);
    }

    private List<(string Place, string Help)> Check(int exit = 0) =>
    [
        .. from found in JsonElement.Parse(Tool.Run("check", folder.Root, "--format", "json").Expect(exit).Out).GetProperty("diagnostics")
               .EnumerateArray()
           let file = Path.GetFileName(found.GetProperty("file").GetString())
           select ($"{found.GetProperty("code")} {file}:{found.GetProperty("line")}", found.GetProperty("help").GetString()),
    ];
}
