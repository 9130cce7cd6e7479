namespace Anbima.IndexDsl.Feeds.Sample;

/// <summary>
/// Random numbers as a function of a seed and a position, so that no figure depends on what was drawn before it.
/// Only integer arithmetic and + − × ÷ are used, which give the same bits on every machine.
/// </summary>
internal readonly record struct SeededRandom(ulong Seed)
{
    /// <summary>An independent source, through SplitMix64's mixing step.</summary>
    public SeededRandom For(int position)
    {
        var bits = Seed + 0x9E3779B97F4A7C15 * (ulong)(position + 1L);
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return new SeededRandom(bits ^ (bits >> 31));
    }

    /// <summary>A whole number from 0 up to, and not including, a bound.</summary>
    public int Below(int position, int bound) => (int)(For(position).Seed % (ulong)bound);

    public double Between(int position, double low, double high) => low + (high - low) * ((For(position).Seed >> 11) / (double)(1L << 53));

    /// <summary>A smooth line from −1 to 1 that turns about once a period.</summary>
    public double Wave(int time, int period)
    {
        var (knot, past) = Math.DivRem(time, period);
        var (from, to, x) = (Between(knot, -1, 1), Between(knot + 1, -1, 1), (double)past / period);
        return from + (to - from) * x * x * (3 - 2 * x);
    }

    /// <summary>Like a random walk that stays near 0: waves of 1 to 1024 days, each as high as the root of its length.</summary>
    public double Walk(int time)
    {
        var sum = 0.0;
        for (var octave = 0; octave <= 5; octave++)
            sum += For(octave).Wave(time, 1 << (2 * octave)) * (1 << octave) / 32;
        return sum;
    }
}
