using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Feeds.Formats.Raw;
using Anbima.IndexDsl.Feeds.Import.Storage;

namespace Anbima.IndexDsl.Feeds.Formats;

/// <summary>The day's VNA of each linked type: as text, from ANBIMA Feed, or as the portal's page.</summary>
internal static class VnaFormats
{
    public static void Read(List<HeadedRow> records, FileContents contents)
    {
        foreach (var record in records)
        {
            // The LFT's row is shorter than the header, but the VNA is never its last cell.
            if (record.Row is { IsJson: false, IsUnterminated: true }
                && record.Row.Cells.Length <= Array.IndexOf(record.Section.Columns, Heading.Vna) + 1)
                throw record.Row.Refusal("F014", "the file was cut off in this row", "download it again");
            if (contents.TypeOf(record) is not { } type)
                continue;
            if (record.Amount(Heading.Vna) is not { } vna)
            {
                contents.LeaveOut("with no VNA");
                continue;
            }

            var date = contents.On(record.DateInRowOrTitle());
            contents.Add(FeedTable.Vna, record, date, type, vna > 0 ? vna : throw record.Refusal(Heading.Vna, "is zero"));

            // The rate is printed to two places, and a projection may change during its day.
            if (type == "NTN-B" && !record.Row.IsJson && record.Number(Heading.Index) is { } rate)
                contents.Rows.Add(new FeedRow(FeedTable.IpcaMonth, record.Origin, date, rate).Inferred());
        }
    }

    public static bool IsPage(List<RawRow> rows) => Enumerable.Range(0, rows.Count).Any(at => BlockAt(rows, at) is not null);

    /// <summary>The page has a table for each type: its name, the date, a header, and a row for each of its Selic codes.</summary>
    public static void ReadPage(List<RawRow> rows, FileContents contents)
    {
        contents.Kind = FileKind.Vna;
        for (var at = 0; at < rows.Count; at++)
        {
            if (BlockAt(rows, at) is not var (type, day))
                continue;
            var header = new RawRow(rows[at].Origin, ["Título", "Código Selic", "VNA", "Índice"]);
            var section = new Section(header, Array.ConvertAll(header.Cells, Headings.Of), day);
            var codes = rows.Skip(at + 3).TakeWhile(row => row.Cells is [[>= '0' and <= '9', ..], _, ..]);
            Read([.. codes.Select(row => new HeadedRow(section, row with { Cells = [type, .. row.Cells] }))], contents);
        }
    }

    private static (string Type, Day Day)? BlockAt(List<RawRow> rows, int at) =>
        at + 2 < rows.Count && rows[at + 2].Cells is ["VNA", ..] && rows[at].Cells is [var name]
        && rows[at + 1].Cells is [var code, var date] && Spelling.Fold(code) == "codigoselic"
        && Bond.TypeOf(name) is { } type && BrazilianText.Date(date) is { } day
            ? (type, day)
            : null;
}
