using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Anbima.IndexDsl.Data;

namespace Anbima.IndexDsl.Feeds.Formats.Raw;

/// <summary>The objects of a JSON reply, each as a row under the names of its own fields.</summary>
internal sealed partial class JsonRows
{
    /// <summary>The fields that an object shares with the objects listed inside it.</summary>
    private static readonly Heading[] Inherited = [Heading.Date, Heading.Index];

    private readonly string path;
    private readonly byte[] bytes;
    private readonly List<HeadedRow> rows = [];
    private Section? last;
    private int offset;
    private int line = 1;

    private JsonRows(string path, string text) => (this.path, bytes) = (path, Encoding.UTF8.GetBytes(text));

    public static bool Matches(string text) => Start().IsMatch(text);

    /// <summary>Every object that is the reply or stands in a list, in order.</summary>
    public static List<HeadedRow> Of(string path, string text)
    {
        var reply = new JsonRows(path, text);
        try
        {
            reply.CheckSize();
            using var document = JsonDocument.Parse(reply.bytes);
            reply.Add(document.RootElement, null);
            return reply.rows;
        }
        catch (Exception e) when (e is JsonException or InvalidOperationException)
        {
            throw new IndexDslException("F013", "this JSON is damaged or cut off", "download it again", path,
                (int)((e as JsonException)?.LineNumber + 1 ?? 0));
        }
    }

    /// <summary>A document takes memory for each of its values, so they are counted first.</summary>
    private void CheckSize()
    {
        var reader = new Utf8JsonReader(bytes);
        for (var (objects, values) = (0, 0); reader.Read();)
        {
            objects += reader.TokenType == JsonTokenType.StartObject ? 1 : 0;
            values += reader.TokenType == JsonTokenType.PropertyName ? 0 : 1;
            if (objects > RawLimits.Rows || values > RawLimits.Cells)
                throw RawLimits.Exceeded("the length of this file", $"{RawLimits.Rows} rows and {RawLimits.Cells} cells", path);
            if (reader.CurrentDepth > RawLimits.Depth || reader.ValueSpan.Length > RawLimits.CellLength)
                throw RawLimits.Exceeded("this JSON", $"{RawLimits.Depth} levels and {RawLimits.CellLength} characters a value", path);
        }
    }

    private void Add(JsonElement element, HeadedRow? parent)
    {
        if (element.ValueKind == JsonValueKind.Array)
        {
            foreach (var item in element.EnumerateArray())
                Add(item, parent);
        }
        else if (element.ValueKind == JsonValueKind.Object)
        {
            var row = RowOf(element, parent);
            rows.Add(row);
            foreach (var list in element.EnumerateObject().Where(field => field.Value.ValueKind == JsonValueKind.Array))
                Add(list.Value, row);
        }
    }

    private HeadedRow RowOf(JsonElement element, HeadedRow? parent)
    {
        bytes.AsSpan().Overlaps(JsonMarshal.GetRawUtf8Value(element), out var start);
        (line, offset) = (line + bytes.AsSpan(offset..start).Count((byte)'\n'), start);
        if (element.GetPropertyCount() > RawLimits.Columns)
            throw RawLimits.Exceeded("the width of this object", $"{RawLimits.Columns} fields", path, line);

        List<(string Name, string Text)> fields = [.. element.EnumerateObject().Select(field => (field.Name, TextOf(field.Value)))];
        fields.AddRange(Inherited.Where(heading => parent?.Section.Has(heading) == true)
            .Select(heading => (parent!.Section.NameOf(heading), parent[heading])));
        var (origin, names) = (new RowOrigin(path, line), fields.ConvertAll(field => field.Name));
        if (last is null || !names.SequenceEqual(last.Header.Cells))
            last = new Section(new RawRow(origin, [.. names]), [.. names.Select(Headings.Of)], null);
        return new HeadedRow(last, new RawRow(origin, [.. fields.Select(field => field.Text)]) { IsJson = true });
    }

    /// <summary>A number may come as a string, and a date with a time of day.</summary>
    private static string TextOf(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Number => value.GetRawText().Replace('.', ','),
        JsonValueKind.String => value.GetString()!.Trim() switch
        {
            var text when DecimalPoint().IsMatch(text) => text.Replace('.', ','),
            [_, _, _, _, '-', _, _, '-', _, _, 'T', ..] time => time[..10],
            var text => text,
        },
        JsonValueKind.Null => "",
        _ => value.ValueKind.ToString(),
    };

    [GeneratedRegex(@"\A\s*(\{\s*[""}]|\[\s*([\[\]{]|\z))")]
    private static partial Regex Start();

    [GeneratedRegex(@"\A-?[0-9]+\.[0-9]+\z")]
    private static partial Regex DecimalPoint();
}
