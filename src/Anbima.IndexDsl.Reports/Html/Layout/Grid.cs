using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Text;

namespace Anbima.IndexDsl.Reports.Html.Layout;

/// <summary>A cell of a table. It sorts by <paramref name="Order"/> or, without one, by its text.</summary>
internal sealed record GridCell(string? Text, double Order = double.NaN)
{
    /// <summary>The anchor that it links to.</summary>
    public string? Link { get; init; }

    /// <summary>A class of the style sheet.</summary>
    public string? Look { get; init; }

    public static GridCell Number(PageLanguage words, double value, int? decimals)
    {
        var text = words.Number(value, decimals);
        return new(text, value) { Look = text[0] == '-' ? "loss" : null };
    }

    public static GridCell Date(PageLanguage words, Day? day) => day is { } known ? new(words.Date(known), known) : new("–");
}

internal sealed record GridColumn(string Heading, bool IsNumber = false);

/// <summary>A table that sorts by any column. On screen, a long one shows its first rows until the rest are asked for.</summary>
internal sealed record Grid(string Title, IReadOnlyList<GridColumn> Columns, IReadOnlyList<IReadOnlyList<GridCell>> Rows)
    : Block("grid", Title)
{
    private const int ShownUncut = 30;

    protected override TemplateFields Content(PageLanguage words) => new()
    {
        { "columns", Columns.Select(column => new TemplateFields { { "heading", column.Heading }, { "number", column.IsNumber } }) },
        { "rows", Rows.Select(row => new TemplateFields { { "cells", row.Zip(Columns, Describe) } }) },
        { "more", Rows.Count > ShownUncut ? words.Of($"Show all {Rows.Count} rows", $"Mostrar as {Rows.Count} linhas") : null },
    };

    private static TemplateFields Describe(GridCell cell, GridColumn column) => new()
    {
        { "text", cell.Text }, { "link", cell.Link },
        { "order", double.IsFinite(cell.Order) ? NumberFormat.ToText(cell.Order, null) : null },
        { "look", column.IsNumber ? $"n {cell.Look}".TrimEnd() : cell.Look },
    };
}
