using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Feeds.Verify;

namespace Anbima.IndexDsl.Reports.Results;

/// <summary>What <c>verify</c> prints: a row for each index, then each one's first miss and how to look into it.</summary>
internal static class VerificationText
{
    /// <param name="explaining">Gives the words of the command that explains an index's day.</param>
    public static void Write(
        List<Verification> indices, Tolerances most, bool isOfALedger, Func<Verification, Day, string[]> explaining, Terminal terminal)
    {
        var table = new TextTable().Left("Index", "From", "To").Right("Days compared", "Days exact", "Worst miss")
            .Left("On", "First day over");
        foreach (var index in indices)
        {
            table.Row(index.Index, $"{index.Days[0].Day}", $"{index.Days[^1].Day}", $"{index.Days.Count}", $"{index.Exact}",
                NumberFormat.ToText(index.Worst.Miss, 6), index.Worst.Miss > 0 ? $"{index.Worst.Day}" : "",
                index.FirstOver(most.Of(index.Index))?.Day.ToString());
        }

        table.WriteTo(terminal);
        var missed = indices.FindAll(index => index.FirstOver(most.Of(index.Index)) is not null);
        foreach (var index in missed)
        {
            var miss = index.FirstOver(most.Of(index.Index))!;
            terminal.Out.WriteLine($"\n{index.Index} on {miss.Day}: {(isOfALedger ? "in the ledger" : "computed")} "
                + $"{NumberFormat.ToText(miss.Computed, null)}, published {NumberFormat.ToText(miss.Published, null)}");
            terminal.Out.WriteLine($"  {string.Join(' ', explaining(index, miss.Day).Select(Quoted))}");
        }

        var limit = string.Join(" or ", indices.Select(index => most.Of(index.Index)).Distinct());
        terminal.Out.WriteLine(missed.Count == 0
            ? $"\nEvery day is within {limit}."
            : $"\nIndices with a miss of over {limit}: {missed.Count} of {indices.Count}.");
    }

    /// <summary>
    /// A word as a shell takes it for text. Double quotes serve every shell, but only single ones stop a Unix shell's expansions.
    /// </summary>
    private static string Quoted(string word) =>
        word.All(letter => char.IsLetterOrDigit(letter) || "-_./:+".Contains(letter)) ? word
        : OperatingSystem.IsWindows() || !word.Any("\"$`\\!".Contains) ? $"\"{word}\""
        : $"'{word.Replace("'", "'\\''", StringComparison.Ordinal)}'";
}
