using System.Reflection;
using System.Text.RegularExpressions;
using Anbima.IndexDsl.Data.Writing;
using Anbima.IndexDsl.Reports;

namespace Anbima.IndexDsl.Tests.Architecture;

public class ArchitectureTests
{
    private const string Root = "Anbima.IndexDsl";

    private static readonly Type[] Types =
    [
        .. new[] { Root, $"{Root}.Feeds", $"{Root}.Ledger", $"{Root}.Reports", $"{Root}.LanguageServer", "indexdsl" }
            .SelectMany(name => Assembly.Load(name).GetTypes()).Where(type => FolderOf(type) is not null),
    ];

    [Fact]
    public void Every_folder_is_in_the_list_and_nothing_else_is()
    {
        var folders = Sources("src").Select(FolderOf).Distinct();

        AssertNone(folders.Except(AllowedUses.Folders).Select(folder => $"{folder} is not in {nameof(AllowedUses)}"));
        AssertNone(AllowedUses.Folders.Except(folders).Select(folder => $"{folder} is in {nameof(AllowedUses)}, and has no code"));
    }

    [Fact]
    public void A_namespace_is_its_folder()
    {
        var strays =
            from file in Sources("src").Concat(Sources("tests"))
            let declared = Regex.Match(File.ReadAllText(file), @"^namespace (.*);", RegexOptions.Multiline).Groups[1].Value
            where FolderOfNamespace(declared) != FolderOf(file) && Path.GetFileName(file) != "Program.cs"
            select file;

        Assert.Empty(strays);
    }

    [Fact]
    public void Compiled_code_uses_only_what_the_list_allows()
    {
        var uses = (
            from type in Types
            from used in CompiledUses.Types(type)
            let user = CompiledUses.Outermost(type)
            where FolderOf(used) is not null
            select (User: user.Name, From: FolderOf(user), Used: used.Name, To: FolderOf(used))).Distinct().ToList();

        Assert.True(uses.Count > 1000);
        AssertNone(uses.Where(use => !AllowedUses.Allows(use.From, use.To))
            .Select(use => $"{use.From}/{use.User} uses {use.To}/{use.Used}"));
    }

    [Fact]
    public void The_list_lets_no_other_project_past_the_door_of_the_engine() => AssertNone(
        from user in AllowedUses.Folders.Where(folder => Directory.Exists(Repository.Path($"src/{Root}.{folder}")))
        from used in AllowedUses.Folders.Where(folder => folder.StartsWith("Engine/", StringComparison.Ordinal))
        where used != "Engine/Results" && AllowedUses.Allows(user, used)
        select $"{user} may use {used}");

    // A constant leaves no trace in compiled code.
    [Fact]
    public void Using_directives_name_only_what_the_list_allows() => AssertNone(
        from file in Sources("src")
        from directive in Regex.Matches(File.ReadAllText(file), @"^using (Anbima\.[\w.]+);", RegexOptions.Multiline)
        let used = FolderOfNamespace(directive.Groups[1].Value)
        where !AllowedUses.Allows(FolderOf(file), used)
        select $"{file} uses {used}");

    [Fact]
    public void A_type_is_found_though_the_source_does_not_name_it()
    {
        var used = CompiledUses.Types(typeof(UnnamedUse)).Select(FolderOf);

        Assert.Contains("Engine/Evaluation", used);
        Assert.False(AllowedUses.Allows("Reports/Results", "Engine/Evaluation"));
    }

    [Fact]
    public void The_command_line_writes_only_its_progress_and_completion_scripts()
    {
        Type[] writers = [typeof(TextWriter), typeof(RowWriter), typeof(TextTable), typeof(Console)];
        var writing =
            from type in Types.Where(type => FolderOf(type).StartsWith("Cli", StringComparison.Ordinal))
            from member in CompiledUses.Members(type)
            where writers.Contains(member.DeclaringType) && member.Name is not ("Flush" or "OpenStandardInput" or "OpenStandardOutput")
            select CompiledUses.Outermost(type).Name;

        Assert.Equal(["CompletionCommand", "ProcessConsole", "ProgressBar"], writing.Distinct().Order());
    }

    [Fact]
    public void The_folders_of_the_tests_mirror_those_of_the_source()
    {
        string[] others = ["Architecture", "Docs", "Evening", "Grammar", "Methodologies", "Support"];
        var folders = Sources($"tests/{Root}.Tests").Select(file => FolderOf(file)["Tests/".Length..]).Distinct();

        AssertNone(folders.Except(others).Except(AllowedUses.Folders.SelectMany(folder => new[] { folder, folder.Split('/')[0] })));
    }

    [Fact]
    public void The_engine_names_no_market()
    {
        var market = new Regex(@"\b(ANBIMA|IMA|IDA|IDkA|IRF|TD2060|NTN|LTN|LFT|IPCA|IGP|VNA|PMR|Selic|252|780"
            + @"|[Dd]ebentures?|[Tt]reasury|[Ll]aspeyres|[Cc]oupons?)\b");
        var lines = Sources("src/Anbima.IndexDsl")
            .SelectMany(file => File.ReadLines(file).Select(line => $"{Path.GetFileName(file)}: {line}")).ToList();

        Assert.True(lines.Count > 1000);
        Assert.Empty(lines.FindAll(market.IsMatch));
    }

    private static void AssertNone(IEnumerable<string> faults) => Assert.True(!faults.Any(), string.Join('\n', faults));

    private static IEnumerable<string> Sources(string folder) =>
        Directory.EnumerateFiles(Repository.Path(folder), "*.cs", SearchOption.AllDirectories)
            .Where(file => !Regex.IsMatch(Path.GetRelativePath(Repository.Root, file), @"[/\\](obj|bin)[/\\]"));

    private static string FolderOf(string file) => FolderOfNamespace(
        string.Join('.', Path.GetRelativePath(Repository.Root, file).Split(Path.DirectorySeparatorChar)[1..^1]));

    /// <summary>Null for a type that is not the product's.</summary>
    private static string FolderOf(Type type) => type.Namespace == Root
        ? AllowedUses.HomeOf(CompiledUses.Outermost(type).Name)
        : FolderOfNamespace(type.Namespace ?? "");

    private static string FolderOfNamespace(string name) =>
        name == Root ? AllowedUses.Public
        : name.StartsWith(Root + ".", StringComparison.Ordinal) ? name[(Root.Length + 1)..].Replace('.', '/')
        : null;

    private static class UnnamedUse
    {
        public static int Hash(RunResult run) => run.Evaluator.GetHashCode();
    }
}
