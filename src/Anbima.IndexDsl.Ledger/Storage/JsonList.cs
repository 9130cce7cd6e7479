using System.Text.Json;
using Anbima.IndexDsl.Engine.Results;

namespace Anbima.IndexDsl.Ledger.Storage;

/// <summary>
/// A portfolio or its weights, as read from a ledger or as computed. The text of a computed one is made only when asked for, and not kept:
/// it is several times the size of the numbers. Two lists of the same computed portfolio are equal.
/// </summary>
internal sealed record JsonList
{
    private readonly object source;

    private JsonList(object source) => this.source = source;

    public string Text => source as string ?? JsonLists.Text(Writing);

    public Action<Utf8JsonWriter> Writing => source switch
    {
        PositionList positions => JsonLists.Writing(positions),
        double[] numbers => JsonLists.Writing(numbers),
        _ => json => json.WriteRawValue(Text),
    };

    public static JsonList? Of(string? text) => text is null ? null : new(text);

    public static JsonList? Of(PositionList? positions) => positions is null ? null : new(positions);

    public static JsonList? Of(double[]? numbers) => numbers is null ? null : new(numbers);
}
