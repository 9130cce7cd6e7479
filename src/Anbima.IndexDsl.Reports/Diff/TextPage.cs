namespace Anbima.IndexDsl.Reports.Diff;

/// <summary>Something that people read, in the few forms that a comparison needs. Whatever is passed is text, never markup.</summary>
internal abstract class TextPage
{
    public abstract void Heading(string text);

    public abstract void Paragraph(string text);

    /// <summary>A thing's old and new text, either of which may be absent, and some labelled facts about it.</summary>
    public abstract void Item(string title, IReadOnlyList<string> before, IReadOnlyList<string> after,
        IEnumerable<(string Label, string Text)> facts);

    /// <summary>A table whose first <paramref name="words"/> columns hold words, and the rest figures.</summary>
    public abstract void Table(int words, string[] headings, IEnumerable<string[]> rows);
}
