using NodaTime;

namespace Anbima.IndexDsl.Feeds.Sample;

/// <summary>Which made-up market to generate. The dates only choose what is shown of it: a day's figures do not depend on them.</summary>
internal sealed record SampleOptions
{
    public const int FirstYear = 1995;
    public const int LastYear = 2100;

    public long Seed { get; init; } = 1;

    /// <summary>The first day on which a run can start. The tables begin earlier, for the portfolios then in force.</summary>
    public LocalDate From { get; init; } = new(2023, 7, 3);

    public LocalDate To { get; init; } = new(2025, 12, 30);

    /// <summary>How many times the usual number of treasury bonds, which is about fifty on any day.</summary>
    public int TreasuryScale { get; init; } = 1;

    /// <summary>How many debenture series are outstanding at a time. As each one matures, a new one is issued.</summary>
    public int Debentures { get; init; } = 80;

    /// <summary>The usual dates, moved or stretched so that they hold those given.</summary>
    public static SampleOptions Covering(LocalDate? from, LocalDate? to)
    {
        var usual = new SampleOptions();
        return usual with
        {
            From = from ?? (to < usual.From ? to.Value.PlusYears(-1) : usual.From),
            To = to ?? (from > usual.To ? from.Value.PlusYears(1) : usual.To),
        };
    }

    public void Check()
    {
        if (From.Year < FirstYear || To.Year > LastYear || From.Year > LastYear || To.Year < FirstYear)
            throw Refusal($"the sample market exists only from {FirstYear} to {LastYear}", "choose dates within those years");
        if (From > To)
            throw Refusal($"the sample would begin on {From:uuuu-MM-dd}, after its end on {To:uuuu-MM-dd}", "check --from and --to");
    }

    private static IndexDslException Refusal(string message, string help) => new("F001", message, help);
}
