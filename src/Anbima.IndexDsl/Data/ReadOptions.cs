using System.Text;

namespace Anbima.IndexDsl.Data;

internal enum DecimalMark
{
    Point,
    Comma,
}

/// <summary>How a date that ends in its year is read.</summary>
internal enum DateOrder
{
    Dmy,
    Mdy,
}

/// <summary>
/// Settles what a file leaves in doubt. A file that shows its own decimal mark or encoding keeps it, as one run reads many files.
/// </summary>
/// <param name="DecimalMark">The mark in a file whose every number could be read both ways.</param>
/// <param name="DateOrder">Day first, unless stated.</param>
/// <param name="Encoding">The encoding of a file that is not Unicode; Windows-1252, unless stated.</param>
internal sealed record ReadOptions(DecimalMark? DecimalMark = null, DateOrder? DateOrder = null, Encoding? Encoding = null)
{
    public static ReadOptions Default { get; } = new();

    /// <summary>The encoding that <c>--encoding</c> names.</summary>
    public static Encoding EncodingNamed(string name)
    {
        try
        {
            var alias = name.ToLowerInvariant() is "utf8" or "utf16" ? name.Insert(3, "-") : name;
            return CodePagesEncodingProvider.Instance.GetEncoding(alias) ?? Encoding.GetEncoding(alias);
        }
        catch (Exception e) when (e is ArgumentException or NotSupportedException)
        {
            throw new IndexDslException("D003", $"there is no encoding named '{name}'", "try windows-1252, ibm850 or macintosh");
        }
    }
}
