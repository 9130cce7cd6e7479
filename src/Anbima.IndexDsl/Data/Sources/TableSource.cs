namespace Anbima.IndexDsl.Data.Sources;

/// <summary>A file, or rows in memory, with rows of a table. It can be read many times, from many threads.</summary>
internal abstract class TableSource(string path)
{
    /// <summary>The name that messages show.</summary>
    public string Path { get; } = path;

    /// <summary>The source in a file, known by its content and not by its name.</summary>
    public static TableSource OfFile(string path) => new FileSource(path);

    /// <summary>
    /// The places where the table's header may be, likeliest first: each separator of a text, or each sheet of a workbook.
    /// </summary>
    public abstract IEnumerable<Sheet> Sheets(string table, ReadOptions options);
}

/// <summary>One way to see a source as rows of cells.</summary>
/// <param name="Path">The name that messages show.</param>
/// <param name="Open">Starts a reading from the top.</param>
/// <param name="Separator">What separates the fields, in a text.</param>
/// <param name="Lines">About how many lines it has, if that is known.</param>
internal sealed record Sheet(string Path, Func<RowCursor> Open, char? Separator = null, int Lines = 0)
{
    /// <summary>Whether the text is not Unicode, and nobody said what it is.</summary>
    public bool IsEncodingAssumed { get; init; }

    /// <summary>Whether it is a file whose last field has no line end or closing quote after it, and so may be cut off.</summary>
    public bool LacksLineEnd { get; init; }

    /// <summary>All its lines again, in parts that can be read side by side; none where that is not safe, or not worth while.</summary>
    public IReadOnlyList<TextPart> Parts { get; init; } = [];

    /// <summary>The workbook's visible sheets that are not read, as others have the table's name.</summary>
    public IReadOnlyList<(string Name, Sheet Sheet)> Skipped { get; init; } = [];
}

/// <summary>Some whole lines of a text.</summary>
internal sealed record TextPart(int FirstLine, int Lines, Func<RowCursor> Open);
