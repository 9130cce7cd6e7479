using Anbima.IndexDsl.Data;

namespace Anbima.IndexDsl.Feeds.Formats.Raw;

/// <summary>A row of a downloaded file, whatever its form, with numbers written the Brazilian way.</summary>
internal sealed record RawRow(RowOrigin Origin, string[] Cells)
{
    /// <summary>The name of the workbook's sheet, if it is in one.</summary>
    public string? Sheet { get; init; }

    /// <summary>Whether it is a JSON object, whose fields have no columns.</summary>
    public bool IsJson { get; init; }

    /// <summary>Whether the text stops in this row, with no line end.</summary>
    public bool IsUnterminated { get; init; }

    public int Filled => Cells.Count(cell => cell.Length > 0);

    public IndexDslException Refusal(string code, string message, string? help = null, int field = -1) =>
        new(code, message, help, Origin.File, Origin.Line, IsJson ? 0 : field + 1);
}
