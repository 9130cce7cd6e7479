using System.Globalization;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Data.Sources;

namespace Anbima.IndexDsl.Data.Cells;

/// <summary>How one sheet writes numbers and dates. Its first number that fits only one decimal mark settles the mark for all.</summary>
internal sealed class Notation(Sheet sheet, Header header, ReadOptions options, TableDiagnostics diagnostics)
{
    private DecimalMark? mark;
    private string reason = "";
    private bool hasReported, isDateOrderProven;
    private (string Text, int Line, int Field)? doubtfulDate;

    public ReadOptions Options { get; } = options;

    /// <summary>The decimal mark; null while no number has shown it.</summary>
    public DecimalMark? Mark => mark;

    /// <summary>The decimal mark; until it is settled, a digit, which no reader takes for a mark.</summary>
    public char MarkCharacter { get; private set; } = '0';

    /// <summary>The number under the sheet's mark; NaN, and a report, if it does not fit or the mark cannot be told.</summary>
    public double Resolve(NumberText number, ReadOnlySpan<char> text, int line, int field)
    {
        if (mark is null && number.Proves is { } proven)
            Settle(proven, $"{TableDiagnostics.Quote(text)} on line {line}");
        else if (mark is null && number.IsAmbiguous && !hasReported)
            Survey(text.Contains(',') ? DecimalMark.Comma : DecimalMark.Point);

        var value = mark is { } settled ? number.With(settled) : number.IsAmbiguous ? double.NaN : number.WithPoint;

        // Between semicolons, 998,125 beside 998.5 is likelier a row from another source than a thousands comma.
        if (mark == DecimalMark.Point && sheet.Separator == ';' && number.IsAmbiguous && text.Contains(',') && Options.DecimalMark != mark)
            value = double.NaN;
        if (double.IsNaN(value) && !hasReported)
            Report(number, TableDiagnostics.Quote(text), line, field);
        return value;
    }

    public void SawDate(ReadOnlySpan<char> text, int line, int field, bool provesOrder)
    {
        isDateOrderProven |= provesOrder;
        doubtfulDate ??= (TableDiagnostics.Quote(text), line, field);
    }

    public void Finish()
    {
        // Those who write the month first write neither semicolons nor decimal commas.
        var isOrderKnown = isDateOrderProven || Options.DateOrder is not null || sheet.Separator == ';' || mark == DecimalMark.Comma;
        if (!isOrderKnown && doubtfulDate is var (text, line, field))
        {
            const string Help = "pass --dates mdy if the month is first, or --dates dmy to confirm";
            diagnostics.Warning("D042", $"no date in this file shows its order, so {text} is read with the day first",
                Help, line, field + 1);
        }
    }

    private void Settle(DecimalMark settled, string because) =>
        (mark, reason, MarkCharacter) = (settled, because, settled == DecimalMark.Point ? '.' : ',');

    private void Report(NumberText number, string text, int line, int field)
    {
        hasReported = true;
        if (mark is null)
        {
            var point = number.WithPoint.ToString(CultureInfo.InvariantCulture);
            var comma = number.WithComma.ToString(CultureInfo.InvariantCulture);
            var help = $"pass --decimal point to read it as {point}, or --decimal comma to read it as {comma}";
            diagnostics.Error(
                "D024", $"{text} can be read in two ways, and no number in this file shows which is meant", help, line, field + 1);
            return;
        }

        var (used, other) = mark == DecimalMark.Point ? ("point", "comma") : ("comma", "point");
        diagnostics.Error("D025", $"{text} has a decimal {other}, but {reason} has a decimal {used}",
            "use one decimal mark in the whole file",
            line, field + 1);
    }

    /// <summary>
    /// Looks through the sheet for a number that shows the mark: in the table's columns, or else in the others if they agree.
    /// </summary>
    private void Survey(DecimalMark written)
    {
        var hasOtherDates = false;
        HashSet<DecimalMark> elsewhere = [];
        using var row = sheet.Open();
        while (row.MoveNext())
        {
            for (var field = 0; row.Line > header.Line && row.Count == header.Width && field < row.Count; field++)
            {
                var column = header.ColumnAt(field);
                hasOtherDates |= column?.Type.Kind == TypeKind.Date && row[field].Contains('/')
                    && DateText.Parse(row[field]).DayFirst != DateText.None;
                if (column is { Type.Kind: not TypeKind.Number } || row.KindOf(field) != CellKind.Text)
                    continue;
                if (NumberText.Parse(row[field], column is { IsPercent: true }).Proves is not { } proven)
                    continue;
                if (column is not null)
                {
                    Settle(proven, $"{TableDiagnostics.Quote(row[field])} on line {row.Line}");
                    return;
                }

                elsewhere.Add(proven);
            }
        }

        // Semicolons separate fields where the comma is decimal; commas and yyyy-mm-dd make the clean format.
        var isClean = (sheet.Separator, written) == (',', DecimalMark.Point) && !hasOtherDates;
        var isUsual = isClean || (sheet.Separator, written) == (';', DecimalMark.Comma);
        if ((Options.DecimalMark ?? (isUsual ? written : elsewhere.Count == 1 ? elsewhere.First() : null)) is { } assumed)
            Settle(assumed, "the rest of the file");
    }
}
