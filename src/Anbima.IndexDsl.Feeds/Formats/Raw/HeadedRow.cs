using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Data;

namespace Anbima.IndexDsl.Feeds.Formats.Raw;

/// <summary>A header that a format knows, and the last date seen in it or in a title above it.</summary>
internal sealed record Section(RawRow Header, Heading[] Columns, Day? TitleDate)
{
    /// <summary>The lines between the header and the table before it.</summary>
    public string[] Titles
    {
        get;
        init
        {
            field = value;
            StatedDate = DateAfter("datadereferencia");
        }
    } = [];

    /// <summary>The date that a title calls the file's own. Another title may have a date too, such as that of an export.</summary>
    public Day? StatedDate { get; private init; }

    public bool Has(Heading heading) => Columns.AsSpan().Contains(heading);

    /// <summary>A column's name as the file has it, if it does.</summary>
    public string NameOf(Heading heading) => Has(heading) ? Header.Cells[Array.IndexOf(Columns, heading)] : heading.ToString();

    /// <summary>The date that follows some words, given folded, in a title.</summary>
    public Day? DateAfter(string words) => Titles.Select(title => Spelling.Fold(title.Replace('-', '~')).Split(words, 2))
        .Select(parts => parts is [_, var rest] ? BrazilianText.DateWithin(rest.Replace('~', '-')) : null)
        .FirstOrDefault(day => day is not null);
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

    public Day DateInRowOrTitle() => Section.Has(Heading.Date) ? Date(Heading.Date)
        : Section.StatedDate ?? Section.TitleDate
            ?? throw Section.Header.Refusal("F017", "there is no date in or above this header", AsDownloaded);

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
        if (Row.Sheet is not null || Row.IsJson || (cells.Length >= width && Array.FindLastIndex(cells, cell => cell.Length > 0) < width
            && cells.Length <= Section.Header.Cells.Length + 1))
        {
            return this;
        }

        var message = $"this row has {cells.Length} fields, but the header has {width}";
        throw Row.Refusal("F014", Row.IsUnterminated ? $"the file was cut off: {message}" : message, "download it again");
    }

    public IndexDslException Refusal(Heading heading, string fault)
    {
        var value = this[heading] is "" ? "" : $": {TableDiagnostics.Quote(this[heading])}";
        return Row.Refusal("F015", $"{Section.NameOf(heading)}{value} {fault}", AsDownloaded, FieldOf(heading));
    }

    private int FieldOf(Heading heading) => Section.Columns.AsSpan().IndexOf(heading);
}
