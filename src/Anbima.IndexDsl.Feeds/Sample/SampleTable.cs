using System.Globalization;
using Anbima.IndexDsl.Core.Calendars;

namespace Anbima.IndexDsl.Feeds.Sample;

/// <summary>
/// Writes one table of the sample. Its text never needs quoting, and numbers go through integers: a sample may have 50 million rows.
/// </summary>
internal sealed class SampleTable
{
    private static readonly long[] Scales = [1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000];

    private readonly TextWriter output;
    private readonly char[] row = new char[256];
    private int length;

    public SampleTable(TextWriter output, string header)
    {
        this.output = output;
        Text(header).End();
    }

    public SampleTable Text(string text)
    {
        text.CopyTo(row.AsSpan(length));
        return Advance(text.Length);
    }

    public SampleTable Date(Day day)
    {
        DateOnly.FromDayNumber(day).TryFormat(row.AsSpan(length), out var written, "O", CultureInfo.InvariantCulture);
        return Advance(written);
    }

    public SampleTable Number(double value, int places)
    {
        var units = (long)(Math.Abs(value) * Scales[places] + 0.5);
        if (value < 0 && units > 0)
            row[length++] = '-';
        var (whole, fraction) = Math.DivRem(units, Scales[places]);
        whole.TryFormat(row.AsSpan(length), out var written, default, CultureInfo.InvariantCulture);
        if (places == 0)
            return Advance(written);

        // The added power of ten keeps the fraction's leading zeros, and its 1 gives way to the point.
        length += written;
        (Scales[places] + fraction).TryFormat(row.AsSpan(length), out written, default, CultureInfo.InvariantCulture);
        row[length] = '.';
        return Advance(written);
    }

    public void End()
    {
        row[length - 1] = '\n';
        output.Write(row, 0, length);
        length = 0;
    }

    private SampleTable Advance(int written)
    {
        length += written;
        row[length++] = ',';
        return this;
    }
}
