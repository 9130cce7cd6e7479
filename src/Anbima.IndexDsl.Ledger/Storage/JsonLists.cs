using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Engine.Results;

namespace Anbima.IndexDsl.Ledger.Storage;

/// <summary>The lists that are stored in one cell. A number has the digits that give back the same double; an absent one is null.</summary>
internal static class JsonLists
{
    public static Action<Utf8JsonWriter> Writing(PositionList positions) => List(positions, (json, position) =>
    {
        json.WriteStartArray();
        json.WriteStringValue(position.Id);
        json.WriteNumberValue(position.Quantity);
        json.WriteNumberValue(position.Holding);
        json.WriteEndArray();
    });

    public static Position[] Positions(string text) =>
        Items(text, item => new Position(item[0].GetString()!, item[1].GetDouble(), item[2].GetDouble()));

    public static Action<Utf8JsonWriter> Writing(double[] numbers) => List(numbers, Write);

    public static double[] Numbers(string text) => Items(text, Number);

    public static string Of(IEnumerable<string> texts) => Text(List(texts, (json, text) => json.WriteStringValue(text)));

    public static string[] Texts(string text) => Items(text, item => item.GetString()!);

    public static string Of(IEnumerable<(Day Day, double Level)> levels) => Of(levels.Select(row => (row.Day.ToString(), row.Level)));

    public static (Day Day, double Level)[] Levels(string text) =>
        [.. Figures(text).Select(figure => (Cells.DayOf(figure.Key), figure.Value))];

    public static string Of(IEnumerable<(string Name, double Value)> figures) => Text(json =>
    {
        json.WriteStartObject();
        foreach (var (name, value) in figures)
        {
            json.WritePropertyName(name);
            Write(json, value);
        }

        json.WriteEndObject();
    });

    public static OrderedDictionary<string, double> Figures(string text) => Parse(text, root =>
        new OrderedDictionary<string, double>(
            root.EnumerateObject().Select(figure => KeyValuePair.Create(figure.Name, Number(figure.Value)))));

    public static string Quote(string text) => Text(json => json.WriteStringValue(text));

    public static T[] Items<T>(string text, Func<JsonElement, T> read) => Parse(text, root => root.EnumerateArray().Select(read).ToArray());

    public static string Text(Action<Utf8JsonWriter> write) => Encoding.UTF8.GetString(Bytes(write, new ArrayBufferWriter<byte>()));

    /// <summary>The text as UTF-8, in a buffer that is emptied first. Accents stay readable, as the text is never part of a page.</summary>
    public static ReadOnlySpan<byte> Bytes(Action<Utf8JsonWriter> write, ArrayBufferWriter<byte> buffer)
    {
        buffer.ResetWrittenCount();
        using (var json = new Utf8JsonWriter(buffer, new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
            write(json);
        return buffer.WrittenSpan;
    }

    private static T Parse<T>(string text, Func<JsonElement, T> read)
    {
        using var document = JsonDocument.Parse(text);
        try
        {
            return read(document.RootElement);
        }
        catch (Exception failure) when (failure is InvalidOperationException or IndexOutOfRangeException or ArgumentException)
        {
            throw new JsonException("a stored list has the wrong shape", failure);
        }
    }

    private static double Number(JsonElement item) => item.ValueKind == JsonValueKind.Null ? Absent.Blank : item.GetDouble();

    private static void Write(Utf8JsonWriter json, double number)
    {
        if (double.IsFinite(number))
            json.WriteNumberValue(number);
        else
            json.WriteNullValue();
    }

    private static Action<Utf8JsonWriter> List<T>(IEnumerable<T> items, Action<Utf8JsonWriter, T> write) => json =>
    {
        json.WriteStartArray();
        foreach (var item in items)
            write(json, item);
        json.WriteEndArray();
    };
}
