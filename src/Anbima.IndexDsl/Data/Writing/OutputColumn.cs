namespace Anbima.IndexDsl.Data.Writing;

internal enum OutputType
{
    Text,
    Date,
    Number,
    WholeNumber,
}

/// <summary>A column to write. Its type matters to a format that keeps one, even for a column that stays empty.</summary>
internal readonly record struct OutputColumn(string Name, OutputType Type)
{
    /// <summary>A name alone is a column of text.</summary>
    public static implicit operator OutputColumn(string name) => new(name, OutputType.Text);

    public static IEnumerable<OutputColumn> Dates(params IEnumerable<string> names) => Of(names, OutputType.Date);

    public static IEnumerable<OutputColumn> Numbers(params IEnumerable<string> names) => Of(names, OutputType.Number);

    public static OutputColumn Date(string name) => new(name, OutputType.Date);

    public static OutputColumn Number(string name) => new(name, OutputType.Number);

    public static OutputColumn WholeNumber(string name) => new(name, OutputType.WholeNumber);

    private static IEnumerable<OutputColumn> Of(IEnumerable<string> names, OutputType type) =>
        names.Select(name => new OutputColumn(name, type));
}
