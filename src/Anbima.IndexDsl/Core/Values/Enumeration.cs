namespace Anbima.IndexDsl.Core.Values;

/// <summary>A closed list of values. A value's rank is its place in <see cref="Values"/>, lowest first when the list is ordered.</summary>
internal sealed class Enumeration(string name, IReadOnlyList<string> values, bool isOrdered, IReadOnlyDictionary<string, int> spellings)
{
    public string Name { get; } = name;

    public IReadOnlyList<string> Values { get; } = values;

    public bool IsOrdered { get; } = isOrdered;

    /// <summary>The rank of every spelling that data may use, the values' own included.</summary>
    public IReadOnlyDictionary<string, int> Spellings { get; } = spellings;
}
