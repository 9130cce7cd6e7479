namespace Anbima.IndexDsl.Language.Formatting;

/// <summary>Writes one line of text so that YAML gives it back as it is.</summary>
internal static class YamlQuoting
{
    /// <param name="text">The text.</param>
    /// <param name="isInline">Whether it stands between braces or brackets, where a comma would end it.</param>
    public static string Write(string text, bool isInline) => CanBePlain(text, isInline) ? text : Quoted(text);

    public static string Quoted(string text) => $"'{text.Replace("'", "''", StringComparison.Ordinal)}'";

    private static bool CanBePlain(string text, bool isInline) =>
        text.Length > 0 && (char.IsLetterOrDigit(text[0]) || text is ['(' or '_', ..] or ['-', not (' ' or '-'), ..])
        && !text.EndsWith(':') && !text.Contains(": ", StringComparison.Ordinal) && !text.Contains(" #", StringComparison.Ordinal)
        && !text.Contains('\t') && !(isInline && text.Any(",[]{}:?".Contains));
}
