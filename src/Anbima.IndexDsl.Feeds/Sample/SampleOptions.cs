using NodaTime;

namespace Anbima.IndexDsl.Feeds.Sample;

/// <summary>Which made-up market to generate. The dates only choose what is shown of it: a day's figures do not depend on them.</summary>
internal sealed record SampleOptions
{
    public const int FirstYear = 1995;
    public const int LastYear = 2100;
    public const int MostDebentures = 100_000;
    public const int LargestTreasuryScale = 25;

    public long Seed { get; init; } = 1;

    /// <summary>The first day on which a run can start. The tables begin earlier, for the portfolios then in force.</summary>
    public LocalDate From { get; init; } = new(2023, 7, 3);

    public LocalDate To { get; init; } = new(2025, 12, 30);

    /// <summary>How many times the usual number of treasury bonds, which is about fifty on any day.</summary>
    public int TreasuryScale { get; init; } = 1;

    /// <summary>How many debenture series are outstanding at a time. As each one matures, a new one is issued.</summary>
    public int Debentures { get; init; } = 80;

    public void Check()
    {
        if (From.Year < FirstYear || To.Year > LastYear || From.Year > LastYear || To.Year < FirstYear)
            throw Refusal($"the sample market exists only from {FirstYear} to {LastYear}", "choose dates within those years");
        if (From > To)
            throw Refusal($"the sample would begin on {From:uuuu-MM-dd}, after its end on {To:uuuu-MM-dd}", "check --from and --to");
        if (Debentures is < SampleSeries.Steady or > MostDebentures)
            throw Refusal($"--debentures must be from {SampleSeries.Steady} to {MostDebentures}", "fewer cannot meet a 10% cap by issuer");
        if (TreasuryScale is < 1 or > LargestTreasuryScale)
            throw Refusal($"--treasury-scale must be from 1 to {LargestTreasuryScale}", null);
    }

    private static IndexDslException Refusal(string message, string? help) => new("F001", message, help);
}
