namespace Anbima.IndexDsl.Tests.Architecture;

/// <summary>
/// Who may use whom. A folder is named from <c>src/Anbima.IndexDsl</c> or, in another project, from the last part of the project's name.
/// Each may use itself and what is listed for it; <c>Data/*</c> stands for <c>Data</c> and every folder under it.
/// </summary>
internal static class AllowedUses
{
    /// <summary>The files directly in <c>src/Anbima.IndexDsl</c>.</summary>
    public const string Public = "Public";

    private const string Planned = "Core/* Plan/*";
    private const string Door = "Engine Engine/Results";

    /// <summary>What a project outside the core starts from.</summary>
    private const string Outside = $"{Planned} Data/* {Door} {Public}";

    private static readonly (string Folders, string MayUse)[] List =
    [
        ("Core/Calendars Core/Values", ""),
        ("Core/Diagnostics", "Core/Text"),
        ("Core/Text", "Core/Diagnostics"),

        ("Plan/Functions", "Core/*"),
        ("Plan", Planned),

        ("Language/Syntax Language/Advice", "Core/* Language/Syntax Language/Advice Language/Formatting"),
        ("Language/Formatting", "Core/* Language/Syntax"),
        ("Language/Binding Language/Binding/Warnings", $"{Planned} Language/Syntax Language/Advice Language/Binding/*"),

        ("Data/Sources Data/Writing", "Core/* Data"),
        ("Data Data/Cells Data/Start Data/Unread", $"{Planned} Data Data/Cells Data/Sources"),

        ("Engine/Solvers", "Core/*"),
        ("Engine/Evaluation", $"{Planned} Data Engine/Solvers"),
        ("Engine/Days Engine/Scope", $"{Planned} Data/* {Door} Engine/Evaluation Engine/Solvers Engine/Days Engine/Scope"),
        ("Engine/Alerts", $"{Planned} Data/* {Door} Engine/Evaluation Engine/Days Engine/Scope"),
        ("Engine Engine/Results Engine/Running", $"{Planned} Data/* Engine/*"),

        (Public, $"{Planned} Language/* Data/* Engine/*"),

        ("Tools/Explain Tools/Preview", $"{Planned} Data/* Engine/* {Public}"),
        ("Tools/Diff Tools/Testing", $"{Planned} Language/* Data/* Engine/* {Public}"),
        ("Tools/Translations", $"{Planned} Language/Syntax {Public}"),
        ("Tools/Formatting", "Core/* Language/Syntax Language/Formatting Data/Writing Tools/Testing"),

        ("Feeds/Formats/Raw", "Core/* Data/*"),
        ("Feeds/Import/Storage", $"{Planned} Data/*"),
        ("Feeds/Formats", "Core/* Data/* Feeds/Formats/Raw Feeds/Import/Storage"),
        ("Feeds/Sources", $"{Outside} Feeds/Formats/* Feeds/Import/Storage"),
        ("Feeds/Sample", "Core/* Data/*"),
        ("Feeds Feeds/Verify", $"{Outside} Feeds/Formats Feeds/Import/Storage"),
        ("Feeds/Import", $"{Outside} Feeds Feeds/Formats Feeds/Import/Storage Feeds/Sample"),

        ("Ledger/Storage", $"{Outside} Language/Syntax"),
        ("Ledger", $"{Outside} Language/Syntax Tools/Diff Tools/Explain Ledger/Storage"),

        ("Reports/Messages", "Core/* Reports"),
        ("Reports", "Core/* Data/Writing Tools/Testing Feeds/Sample Reports/Messages"),
        ("Reports/Diff", "Core/* Tools/Diff Reports"),
        ("Reports/Explain", $"{Outside} Tools/Explain Reports"),
        ("Reports/Import", "Core/* Feeds/* Reports"),
        ("Reports/Ledger", $"{Outside} Ledger/* Reports Reports/Messages Reports/Results"),
        ("Reports/Results", $"{Outside} Tools/Preview Feeds/Verify Reports"),
        ("Reports/Rules", $"{Outside} Language/Syntax Tools/Formatting Tools/Testing Reports Reports/Messages"),
        ("Reports/Html/Layout", "Core/* Data/Writing Reports/Html"),
        ("Reports/Html/Methodology", $"{Outside} Language/Syntax Language/Binding Reports/Html Reports/Html/Layout"),
        ("Reports/Html/Performance", $"{Outside} Tools/Explain Reports/Html Reports/Html/Layout"),
        ("Reports/Html Reports/Html/Changes", $"{Outside} Language/Syntax Language/Binding Tools/* Reports/Html/*"),

        ("LanguageServer/Protocol", "Core/*"),
        ("LanguageServer/Files", "Core/* Language/Syntax LanguageServer/Protocol"),
        ("LanguageServer/Names", $"{Planned} Language/* {Public} Tools/Testing LanguageServer/Protocol LanguageServer/Files"),
        ("LanguageServer/Completion LanguageServer/Features",
            $"{Planned} Language/* {Public} Tools/* LanguageServer/Protocol LanguageServer/Files LanguageServer/Names"),
        ("LanguageServer", "Core/* LanguageServer/*"),

        ("Cli/Git", "Core/* Language/Syntax"),
        ("Cli/Completion", "Language/Syntax Cli"),
        ("Cli Cli/Commands", $"{Outside} Language/Syntax Tools/* Feeds/* Ledger/* Reports/* LanguageServer Cli/*"),
    ];

    private static readonly Dictionary<string, string[]> ByFolder = List
        .SelectMany(row => row.Folders.Split(' ').Select(folder => (folder, row.MayUse.Split(' ')))).ToDictionary();

    public static IEnumerable<string> Folders => ByFolder.Keys;

    public static bool Allows(string user, string used) => user == used || ByFolder.GetValueOrDefault(user, [])
        .Any(entry => entry is [.., '*'] ? (used + "/").StartsWith(entry[..^1], StringComparison.Ordinal) : entry == used);

    /// <summary>The public types share one namespace. Most count as part of the folder whose work they show.</summary>
    public static string HomeOf(string publicType) => publicType switch
    {
        nameof(Diagnostic) or nameof(Severity) or nameof(IndexDslException) => "Core/Diagnostics",
        nameof(MarketData) => "Data",
        nameof(RunResult) or nameof(IndexResult) or nameof(IndexLevel) or nameof(IndexMember) => "Engine/Results",
        _ => Public,
    };
}
