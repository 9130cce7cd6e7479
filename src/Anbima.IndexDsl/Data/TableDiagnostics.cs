using System.Text;

namespace Anbima.IndexDsl.Data;

/// <summary>The errors and warnings of one table, in the order of its files and lines.</summary>
internal sealed class TableDiagnostics
{
    private const int LongestQuote = 60;

    public List<Diagnostic> Errors { get; } = [];

    public List<Diagnostic> Warnings { get; } = [];

    /// <summary>The file being read.</summary>
    public string Path { get; set; } = "";

    public bool IsEncodingAssumed { get; set; }

    public bool IsFull => Errors.Count >= TableLimits.ErrorsReported;

    /// <summary>A cell's text as a message shows it: short, and with nothing that a terminal would obey.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        var shown = text[..Math.Min(text.Length, LongestQuote)].ToArray();
        for (var i = 0; i < shown.Length; i++)
            shown[i] = char.IsControl(shown[i]) ? '?' : shown[i];
        return $"'{new string(shown)}{(text.Length > LongestQuote ? "..." : "")}'";
    }

    public void Error(string code, string message, string? help, int line, int field = 0)
    {
        if (IsEncodingAssumed && !Ascii.IsValid(message))
            help += $"{(help is null ? "" : "; ")}if these letters look wrong, the file is not Windows-1252: pass --encoding NAME";
        Errors.Add(new Diagnostic(Severity.Error, code, message, help, Path, line, field));
    }

    public void BadQuote(int line, int field) =>
        Error(
            "D013", "a quote is not closed, or is out of place", "put the whole field in quotes, and double each quote in it", line, field);

    public void Warning(string code, string message, string? help, int line, int field = 0) =>
        Warnings.Add(new Diagnostic(Severity.Warning, code, message, help, Path, line, field));

    public void GraveWarning(string code, string message, string? help, int line, int field) =>
        Warnings.Add(new Diagnostic(Severity.Warning, code, message, help, Path, line, field) { IsGrave = true });

    public void ThrowIfAny()
    {
        if (Errors.Count > 0)
            throw new IndexDslException([.. Errors.Take(TableLimits.ErrorsReported)]);
    }
}
