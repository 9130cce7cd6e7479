namespace Anbima.IndexDsl.Tools.Diff;

internal static class Pairing
{
    /// <summary>Pairs the items of two lists by each test in turn. An item that passes none is paired with null.</summary>
    public static List<(T? Old, T? New)> Of<T>(IEnumerable<T> olds, IEnumerable<T> news, params Func<T, T, bool>[] tests)
        where T : class
    {
        var (pairs, free) = (olds.Select(old => (Old: (T?)old, New: (T?)null)).ToList(), news.ToList());
        foreach (var test in tests)
        {
            for (var i = 0; i < pairs.Count; i++)
            {
                if (pairs[i] is ({ } old, null) && free.FindIndex(item => test(old, item)) is >= 0 and var found)
                {
                    pairs[i] = (old, free[found]);
                    free.RemoveAt(found);
                }
            }
        }

        return [.. pairs, .. free.Select(item => ((T?)null, (T?)item))];
    }

    /// <summary>As <see cref="Of"/>, without the items that have no partner.</summary>
    public static IEnumerable<(T Old, T New)> Both<T>(IEnumerable<T> olds, IEnumerable<T> news, params Func<T, T, bool>[] tests)
        where T : class =>
        Of(olds, news, tests).Where(pair => pair is (not null, not null)).Select(pair => (pair.Old!, pair.New!));
}
