using System.Buffers;
using System.Xml;
using Anbima.IndexDsl.Data;

namespace Anbima.IndexDsl.Feeds.Formats.Raw;

/// <summary>ANBIMA's XML keeps a row in an element's attributes, and its index and date in those of the elements around it.</summary>
internal static class XmlRows
{
    private static readonly XmlReaderSettings NoEntities = new() { DtdProcessing = DtdProcessing.Prohibit, XmlResolver = null };

    private static readonly SearchValues<string> PageTags = SearchValues.Create(
        ["<p>", "<p ", "<br", "<b>", "<h1", "<div", "<font", "<center", "<body", "<script", "<span"], StringComparison.OrdinalIgnoreCase);

    /// <summary>For each TOTAL and CARTEIRA element, a header and a row.</summary>
    public static IEnumerable<RawRow> Of(string path, string text)
    {
        if (text.Contains("<!DOCTYPE", StringComparison.OrdinalIgnoreCase))
            throw new IndexDslException("F013", "this XML has a DOCTYPE, and entities are never read", "ANBIMA's files have none", path);

        // The reader takes an element whole before it can be asked how many attributes it has.
        foreach (var tag in text.AsSpan().Split('<'))
        {
            if (tag.End.Value - tag.Start.Value > RawLimits.XmlTagLength)
                throw RawLimits.Exceeded("the length of an element", $"{RawLimits.XmlTagLength} characters", path);
        }

        // A scrap of a page is not damaged XML.
        if (text.AsSpan(0, Math.Min(text.Length, 200)).ContainsAny(PageTags))
            yield break;

        using var reader = XmlReader.Create(new StringReader(text.TrimStart()), NoEntities);
        List<(int Depth, string Name, string Value)> attributes = [];
        while (Next(reader, path))
        {
            if (reader.NodeType != XmlNodeType.Element)
                continue;
            var (depth, element, origin) = (reader.Depth, reader.Name, new RowOrigin(path, ((IXmlLineInfo)reader).LineNumber));
            if (depth > RawLimits.Depth || reader.AttributeCount > RawLimits.Columns)
                throw RawLimits.Exceeded("this element", $"{RawLimits.Depth} levels and {RawLimits.Columns} attributes", path,
                    origin.Line);

            while (attributes.Count > 0 && attributes[^1].Depth >= depth)
                attributes.RemoveAt(attributes.Count - 1);
            while (reader.MoveToNextAttribute())
                attributes.Add((depth, reader.Name, reader.Value.Trim()));
            if (element is "TOTAL" or "CARTEIRA")
            {
                yield return new RawRow(origin, [.. attributes.Select(attribute => attribute.Name)]);
                yield return new RawRow(origin, [.. attributes.Select(attribute => attribute.Value)]);
            }
        }
    }

    private static bool Next(XmlReader reader, string path)
    {
        try
        {
            return reader.Read();
        }
        catch (XmlException e)
        {
            throw new IndexDslException("F013", $"this XML is damaged or cut off: {e.Message}", "download it again", path, e.LineNumber,
                e.LinePosition);
        }
    }
}
