using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Data;

namespace Anbima.IndexDsl.Feeds.Formats.Raw;

/// <summary>A header that a format knows, and the last date seen in it or in a title above it.</summary>
internal sealed record Section(RawRow Header, Heading[] Columns, Day? TitleDate)
{
    public bool Has(Heading heading) => Columns.AsSpan().Contains(heading);
}

/// <summary>A row under a header. A cell that is not what its column holds is refused, with its place.</summary>
internal sealed record HeadedRow(Section Section, RawRow Row)
{
    private const string AsDownloaded = "import the file as it was downloaded";

    public RowOrigin Origin => Row.Origin;

    /// <summary>A cell's text; empty if it holds a sign for no value, or the file has no such column.</summary>
    public string this[Heading heading] =>
        FieldOf(heading) is >= 0 and var field && field < Row.Cells.Length && !BrazilianText.IsNothing(Row.Cells[field])
        ? Row.Cells[field]
        : "";

    public string Text(Heading heading) => this[heading] is { Length: > 0 } text ? text : throw Refusal(heading, "is empty");

    public Day Date(Heading heading) => BrazilianText.Date(Text(heading)) ?? throw Refusal(heading, "is not a date as dd/mm/yyyy");

    public decimal? Number(Heading heading) =>
        this[heading] is "" ? null : BrazilianText.Number(this[heading]) ?? throw Refusal(heading, "is not a number with a decimal comma");

    /// <summary>A number that cannot be negative, if the cell has one.</summary>
    public decimal? Amount(Heading heading) => Number(heading) is var number && number < 0 ? throw Refusal(heading, "is negative") : number;

    public decimal Required(Heading heading) => Amount(heading) ?? throw Refusal(heading, "is empty");

    /// <summary>
    /// Refuses a row of text that has lost or gained a separator, since its cells would be read under the wrong headings.
    /// </summary>
    public HeadedRow Whole()
    {
        var (cells, width) = (Row.Cells, Array.FindLastIndex(Section.Header.Cells, name => name.Length > 0) + 1);
        if (Row.Sheet is not null || (cells.Length >= width && Array.FindLastIndex(cells, cell => cell.Length > 0) < width
            && cells.Length <= Section.Header.Cells.Length + 1))
        {
            return this;
        }

        var message = $"this row has {cells.Length} fields, but the header has {width}";
        throw Row.Refusal("F014", Row.IsUnterminated ? $"the file was cut off: {message}" : message, "download it again");
    }

    public IndexDslException Refusal(Heading heading, string fault)
    {
        var field = FieldOf(heading);
        var value = this[heading] is "" ? "" : $": {TableDiagnostics.Quote(this[heading])}";
        return Row.Refusal("F015", $"{(field < 0 ? heading.ToString() : Section.Header.Cells[field])}{value} {fault}", AsDownloaded, field);
    }

    private int FieldOf(Heading heading) => Section.Columns.AsSpan().IndexOf(heading);
}
