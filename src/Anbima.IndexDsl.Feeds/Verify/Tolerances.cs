using System.Globalization;
using Anbima.IndexDsl.Core.Text;

namespace Anbima.IndexDsl.Feeds.Verify;

/// <summary>The largest miss that passes: of a level, in points, or of a day's return, in basis points.</summary>
internal sealed record Tolerance(double Most, bool IsOfReturns)
{
    public override string ToString() =>
        $"{Most.ToString("0.############", CultureInfo.InvariantCulture)} {(IsOfReturns ? "basis points of return" : "points")}";
}

/// <summary>Each index's tolerance, from texts such as <c>0.00002</c>, <c>0.01bp</c> and <c>IDA=2bp</c>.</summary>
internal sealed class Tolerances(IEnumerable<string> texts)
{
    private static readonly Tolerance Usual = new(0.00001, IsOfReturns: false);

    private readonly List<(string Start, Tolerance Tolerance)> given = [("", Usual), .. texts.Select(Parse)];

    /// <summary>That of the longest name with which the index's own starts.</summary>
    public Tolerance Of(string index) => given.Where(entry => Spelling.Fold(index).StartsWith(entry.Start, StringComparison.Ordinal))
        .OrderBy(entry => entry.Start.Length).Last().Tolerance;

    private static (string, Tolerance) Parse(string text)
    {
        var split = text.LastIndexOf('=') + 1;
        var isOfReturns = text.EndsWith("bp", StringComparison.OrdinalIgnoreCase);
        var number = text[split..^(isOfReturns ? 2 : 0)].Replace(',', '.');
        return double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out var most) && most is >= 0 and < 1e9
            ? (Spelling.Fold(text.AsSpan(0, Math.Max(split - 1, 0))), new Tolerance(most, isOfReturns))
            : throw new IndexDslException("C001", $"--tolerance takes a number of index points, such as 0.00002, not '{text}'",
                "for daily returns give basis points, as in 0.01bp; for some indices put the start of their names first, as in IDA=2bp");
    }
}
