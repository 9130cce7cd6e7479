namespace Anbima.IndexDsl.Reports.Html.Layout;

/// <summary>A labelled figure. <paramref name="Column"/> is the column of the levels that it comes from, if it does.</summary>
internal sealed record Fact(string Label, string Text, string? Unit = null, string? Column = null)
{
    public bool IsAlarming { get; init; }

    public TemplateFields Describe() =>
        new() { { "label", Label }, { "text", Text }, { "unit", Unit }, { "column", Column }, { "alarming", IsAlarming } };
}

/// <summary>Figures in a list or, without a title, as a strip of headlines.</summary>
internal sealed record Facts(string? Title, IReadOnlyList<Fact> Items) : Block("facts", Title)
{
    protected override TemplateFields Content(PageLanguage words) => new() { { "items", Items.Select(fact => fact.Describe()) } };
}
