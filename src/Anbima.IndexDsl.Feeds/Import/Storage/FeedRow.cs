using System.Globalization;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Data;

namespace Anbima.IndexDsl.Feeds.Import.Storage;

/// <summary>A cell as the clean format writes it. An inferred value is one that no file stated.</summary>
internal readonly record struct FeedCell(string Text, bool IsInferred = false)
{
    public bool IsEmpty => Text.Length == 0;

    public double Number => double.Parse(Text, CultureInfo.InvariantCulture);

    public Day Day => Day.TryParse(Text, out var day) ? day : Day.MinValue;

    public static implicit operator FeedCell(string text) => new(text);

    public static implicit operator FeedCell(decimal? number) =>
        new(number?.ToString("0.############################", CultureInfo.InvariantCulture) ?? "");

    public static FeedCell Date(Day day) => new(day.ToString());
}

/// <summary>A row of a <see cref="FeedTable"/>, and where it came from.</summary>
internal sealed record FeedRow(FeedTable Table, RowOrigin Origin, params FeedCell[] Cells)
{
    /// <summary>The row's date; 0 in a table that has none.</summary>
    public Day Day => Table.IsDated ? Cells[0].Day : Day.MinValue;

    /// <summary>What tells it from the other rows of its date. Ids are exact; other names may be spelt in several ways.</summary>
    public string Key => Table.Columns[Table.KeyLength - 1].Name == "id"
        ? Cells[Table.KeyLength - 1].Text
        : Spelling.Fold(Cells[Table.KeyLength - 1].Text);

    public bool IsInferred => Cells[0].IsInferred;

    /// <summary>The extra column: <c>true</c> for a row inferred whole, else the names of any inferred cells.</summary>
    public string InferredMark => IsInferred ? "true"
        : string.Join(' ', Table.Columns.Where((_, i) => Cells[i] is { IsInferred: true, IsEmpty: false }).Select(column => column.Name));

    public FeedCell this[string column] => Cells[Table.IndexOf(column)];

    public FeedRow Inferred() => Marked("true");

    /// <summary>The row with the cells that an <see cref="InferredMark"/> names. A spreadsheet may have translated <c>true</c>.</summary>
    public FeedRow Marked(string mark)
    {
        var (all, names) = (Spelling.Fold(mark) is "true" or "verdadeiro" or "sim" or "1", mark.Split(' '));
        var cells = Cells.Select((cell, i) => cell with { IsInferred = all || names.Contains(Table.Columns[i].Name) });
        return this with { Cells = [.. cells] };
    }
}
