using System.CommandLine;
using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Data.Writing;
using Anbima.IndexDsl.Language.Formatting;
using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.Reports;
using Anbima.IndexDsl.Tools.Testing;

namespace Anbima.IndexDsl.Cli.Commands;

internal static class FmtCommand
{
    public static Command Create(Terminal terminal)
    {
        var rules = Arguments.Rules();
        rules.Description = "Rule and test files, or folders of them with their sub-folders. The bundled files are never written.";
        var check =
            new Option<bool>("--check") { Description = "Write nothing; list the files that would change, and exit with 1 if any would." };
        var command = new Command("fmt",
            "Gives the expressions in rule files one layout, and keeps comments.\nExample: indexdsl fmt my-index.yaml")
        {
            rules, check,
        };
        command.SetAction(parsed =>
        {
            var paths = parsed.GetValue(rules) is [_, ..] given ? given.SelectMany(FilesAt).Distinct().ToList() : SourceSet.BundledFiles;
            var (changed, refused) = (0, 0);
            foreach (var path in paths)
            {
                try
                {
                    changed += Format(path, parsed.GetValue(check) || SourceSet.IsBundled(path), terminal) ? 1 : 0;
                }
                catch (IndexDslException refusal)
                {
                    terminal.Report(refusal.Diagnostics);
                    refused++;
                }
            }

            terminal.Error.WriteLine($"files: {paths.Count}, {(parsed.GetValue(check) ? "to format" : "formatted")}: {changed}"
                + (refused > 0 ? $", left as they are because of errors: {refused}" : "")
                + (paths.All(SourceSet.IsBundled) ? " (these are the bundled files; name your own to format them)" : ""));
            return refused > 0 ? ExitCode.CouldNotRun : changed > 0 && parsed.GetValue(check) ? ExitCode.Found : ExitCode.Fine;
        });
        return command;
    }

    private static bool Format(string path, bool onlyCheck, Terminal terminal)
    {
        var source = new SourceText(path,
            SourceSet.ReadFile(path) ?? throw new IndexDslException(Code.Unreadable, "there is no such file", file: path));
        var formatted = Formatter.Format(source, IsTest(path) ? CaseFileShape.File : RuleFileShape.File);
        if (formatted == source.Text)
            return false;
        if (onlyCheck)
        {
            var first = source.Text.AsSpan().CommonPrefixLength(formatted);
            terminal.Out.WriteLine($"{new SourceSpan(source, first, first)}: not formatted");
            return true;
        }

        var bytes = File.ReadAllBytes(path);
        if (!TextDecoding.EncodeLike(bytes, source.Text).AsSpan().SequenceEqual(bytes))
        {
            throw new IndexDslException(Code.CannotFormat, "the file has bytes that are not text in its encoding", "save it as UTF-8", path,
                1);
        }

        using var staged = new StagedFiles();
        staged.Create(path).Write(TextDecoding.EncodeLike(bytes, formatted));
        staged.Commit();
        terminal.Out.WriteLine(path);
        return true;
    }

    // A folder may hold YAML for other tools, so only files that say which language they are in count.
    private static IEnumerable<string> FilesAt(string path)
    {
        if (!Directory.Exists(path))
            return SourceSet.FromPaths([path]).Roots;
        var options = new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 8 };
        var files = Directory.EnumerateFiles(path, "*.y*ml", options).Select(SourceSet.Normalize)
            .Where(file => IsTest(file) || (SourceSet.IsRuleFile(file) && File.ReadLines(file).Any(NamesTheLanguage))).ToList();
        return files.Count > 0 ? files.Order(StringComparer.Ordinal) : SourceSet.FromPaths([path]).Roots;

        static bool NamesTheLanguage(string line) => line.StartsWith("language:", StringComparison.Ordinal);
    }

    private static bool IsTest(string path) => path.EndsWith(SourceSet.TestSuffix, StringComparison.OrdinalIgnoreCase);
}
