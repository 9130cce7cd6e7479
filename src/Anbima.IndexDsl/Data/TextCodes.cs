namespace Anbima.IndexDsl.Data;

/// <summary>Gives each text a code, so that a column of text is a column of numbers. Codes say nothing about order.</summary>
internal sealed class TextCodes
{
    private readonly Lock gate = new();
    private readonly Dictionary<string, int> codes = new(StringComparer.Ordinal);
    private readonly List<string> texts = [];

    public string this[double code]
    {
        get
        {
            lock (gate)
                return texts[(int)code];
        }
    }

    public int CodeOf(string text)
    {
        lock (gate)
        {
            if (!codes.TryGetValue(text, out var code))
            {
                codes.Add(text, code = texts.Count);
                texts.Add(text);
            }

            return code;
        }
    }
}
