namespace Anbima.IndexDsl.Reports.Html.Layout;

/// <summary>One screen of a document, which starts a new sheet in print.</summary>
/// <param name="Id">Its anchor.</param>
/// <param name="Group">The heading under which the menu lists it.</param>
/// <param name="Title">Its name, on the page and in the menu.</param>
/// <param name="Rows">Blocks that stand side by side where there is room.</param>
internal sealed record Page(string Id, string? Group, string Title, IReadOnlyList<IReadOnlyList<Block?>> Rows)
{
    public string? Subtitle { get; init; }

    public string? Period { get; init; }

    /// <summary>Paragraphs under the title.</summary>
    public IReadOnlyList<string?> Lead { get; init; } = [];

    public TemplateFields Describe(PageLanguage words) => new()
    {
        { "id", Id }, { "group", Group }, { "title", Title }, { "subtitle", Subtitle }, { "period", Period },
        { "lead", Lead.OfType<string>().Select(text => new TemplateFields { { "text", text } }) },
        {
            "rows", Rows.Select(row => row.OfType<Block>().ToList()).Where(row => row.Count > 0)
                .Select(row => new TemplateFields { { "blocks", row.Select(block => block.Describe(words)) } })
        },
    };

    /// <summary>Blocks in rows of at most some number, as even as they can be.</summary>
    public static IEnumerable<Block[]> InRows(IReadOnlyList<Block> blocks, int most) =>
        blocks.Count == 0 ? [] : blocks.Chunk((int)Math.Ceiling(blocks.Count / Math.Ceiling((double)blocks.Count / most)));
}

/// <summary>A titled part of a page, drawn by the template that <paramref name="Kind"/> names.</summary>
internal abstract record Block(string Kind, string? Title)
{
    public string? Unit { get; init; }

    public string? Note { get; init; }

    /// <summary>Whether it takes twice the width of its neighbours.</summary>
    public bool IsWide { get; init; }

    public TemplateFields Describe(PageLanguage words)
    {
        var fields = Content(words);
        fields.Add("kind", Kind);
        fields.Add("title", Title);
        fields.Add("unit", Unit);
        fields.Add("note", Note);
        fields.Add("wide", IsWide);
        return fields;
    }

    protected abstract TemplateFields Content(PageLanguage words);
}
