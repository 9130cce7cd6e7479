namespace Anbima.IndexDsl.Data;

/// <summary>In CSV, an apostrophe goes before text that a spreadsheet would take as a formula, and reading takes it off again.</summary>
internal static class FormulaGuard
{
    public static string Add(string text) => IsNeeded(text) ? "'" + text : text;

    public static ReadOnlySpan<char> Remove(ReadOnlySpan<char> cell) => cell is ['\'', .. var text] && IsNeeded(text) ? text : cell;

    // Text that looks guarded already is guarded again, so that it reads back the same.
    private static bool IsNeeded(ReadOnlySpan<char> text) => text.TrimStart('\'').TrimStart() is ['=' or '+' or '-' or '@', ..];
}
