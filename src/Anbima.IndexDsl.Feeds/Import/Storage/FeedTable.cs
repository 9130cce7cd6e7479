using Anbima.IndexDsl.Core.Values;

namespace Anbima.IndexDsl.Feeds.Import.Storage;

/// <summary>What to do when a stored value and a new one differ, and neither outranks the other by being real.</summary>
internal enum OnDifference
{
    Refuse,

    /// <summary>Files print the figure to different places: where they agree that far, the finer is kept.</summary>
    KeepFiner,

    /// <summary>Between inferred values, rounding accounts for a few units.</summary>
    AllowRounding,

    /// <summary>Between inferred values, the stored one stays.</summary>
    KeepStored,

    /// <summary>Between inferred values, the new one rests on more data.</summary>
    TakeNew,

    /// <summary>Between inferred dates, the earlier stays.</summary>
    KeepEarlier,
}

internal sealed record FeedColumn(string Name, DataType Type, OnDifference OnDifference = OnDifference.Refuse, bool IsPercent = false)
{
    /// <summary>Whether a new file has the column only if some row has a value for it.</summary>
    public bool IsExtra { get; init; }

    /// <summary>The places that the publisher counts. Where a file prints more, and agrees that far, the shorter figure is kept.</summary>
    public int? Places { get; init; }
}

/// <summary>A table that imports write. Its first <paramref name="KeyLength"/> columns identify a row.</summary>
internal sealed record FeedTable(string Name, int KeyLength, params FeedColumn[] Columns)
{
    private static readonly FeedColumn Date = new("date", DataType.Date);
    private static readonly FeedColumn Id = Text("id");
    private static readonly FeedColumn Rate = new("rate", DataType.Number, IsPercent: true) { Places = 4 };
    private static readonly FeedColumn Price = Number("price") with { Places = 6 };

    public static FeedTable Bonds { get; } = new("bonds", 1, Id, Text("type"), new("maturity", DataType.Date));

    public static FeedTable BondQuotes { get; } = new("bond_quotes", 2, Date, Id, Rate, Price);

    public static FeedTable BondQuantities { get; } = new("bond_quantities", 2, Date, Id, Number("quantity", OnDifference.AllowRounding));

    public static FeedTable Offerings { get; } = new("offerings", 2, Date, Id);

    public static FeedTable ImaStandings { get; } = new("ima_standings", 2, Date, Id, Text("status"), Boolean("held"));

    public static FeedTable Vna { get; } = new("vna", 2, Date, Text("type"), Number("vna", OnDifference.TakeNew));

    public static FeedTable VnaAnchors { get; } = new("vna_anchors", 1, Date, Number("vna"));

    public static FeedTable IpcaMonth { get; } = new("ipca_month", 1, Date, Rate with { OnDifference = OnDifference.KeepStored });

    public static FeedTable Curves { get; } = new("curves", 2,
        Date, Text("curve"), Number("beta1"), Number("beta2"), Number("beta3"), Number("beta4"), Number("lambda1"), Number("lambda2"));

    public static FeedTable Vertices { get; } = new("vertices", 3, Date, Text("curve"), Number("term"), Rate);

    public static FeedTable Debentures { get; } = new("debentures", 1,
        Id, Text("issuer", OnDifference.KeepStored), Text("issuer_name", OnDifference.KeepStored), Text("indexer", OnDifference.KeepStored),
        new("maturity", DataType.Date, OnDifference.KeepStored), Number("issued_volume"), Text("combo", OnDifference.KeepStored),
        Boolean("infrastructure", OnDifference.KeepStored), new("priced_since", DataType.Date, OnDifference.KeepEarlier),
        new("combo_since", DataType.Date, OnDifference.KeepEarlier) { IsExtra = true });

    public static FeedTable DebentureChanges { get; } = new("debenture_changes", 2,
        Date, Id, Text("issuer"), Text("issuer_name"), Text("indexer"), new("maturity", DataType.Date), Number("issued_volume"),
        Boolean("infrastructure"));

    public static FeedTable DebentureQuotes { get; } = new("debenture_quotes", 2,
        Date, Id, Rate, Price, Rounded("duration") with { Places = 2 }, Number("percent_of_par") with { IsExtra = true, Places = 4 });

    public static FeedTable DebentureQuantities { get; } =
        new("debenture_quantities", 2, Date, Id, Number("quantity", OnDifference.KeepStored));

    public static FeedTable DebentureEvents { get; } =
        new("debenture_events", 3, Date, Id, Text("kind"), Number("amount"), new("call_date", DataType.Date), Text("new_indexer"))
        {
            KeepsInferredApart = true,
        };

    public static FeedTable Ratings { get; } = new("ratings", 3, Date, Id, Text("agency"), Text("rating"));

    public static FeedTable IdaMembers { get; } = new("ida_members", 2, Date, Id, Boolean("in_geral"));

    public static FeedTable IdaAssumptions { get; } = new("ida_assumptions", 1, Date, Boolean("investment_grade"));

    public static FeedTable Selic { get; } = new("selic", 1, Date, Rate);

    public static FeedTable Di { get; } = new("di", 1, Date, Rate);

    public static FeedTable Ipca { get; } = new("ipca", 1, Date, Rate);

    public static FeedTable Dollar { get; } = new("dollar", 1, Date, Number("rate"));

    public static FeedTable Published { get; } = new("published", 2,
        Date, Text("index"), Number("level") with { Places = 6 }, Percent("return_day"), Percent("return_month"),
        Percent("return_year"), Percent("return_12m"), Percent("return_24m"), Rounded("duration"), Rounded("pmr"), Rounded("convexity"),
        Percent("yield"), Percent("redemption_yield"), Rounded("market_value"), Percent("volatility"));

    /// <summary>Every table, each after those that it refers to.</summary>
    public static IReadOnlyList<FeedTable> All { get; } =
    [
        Bonds, BondQuantities, Offerings, ImaStandings, Vna, VnaAnchors, IpcaMonth, Curves, Vertices, BondQuotes,
        Debentures, DebentureChanges, DebentureQuantities, DebentureQuotes, DebentureEvents, Ratings, IdaMembers, IdaAssumptions,
        Selic, Di, Ipca, Dollar, Published,
    ];

    /// <summary>Whether an inferred row and a real one with its key are two rows.</summary>
    public bool KeepsInferredApart { get; private init; }

    public bool IsDated => ReferenceEquals(Columns[0], Date);

    public int IndexOf(string column) => Array.FindIndex(Columns, candidate => candidate.Name == column);

    private static FeedColumn Text(string name, OnDifference onDifference = default) => new(name, DataType.Text, onDifference);

    private static FeedColumn Number(string name, OnDifference onDifference = default) => new(name, DataType.Number, onDifference);

    private static FeedColumn Boolean(string name, OnDifference onDifference = default) => new(name, DataType.Boolean, onDifference);

    private static FeedColumn Rounded(string name) => Number(name, OnDifference.KeepFiner);

    private static FeedColumn Percent(string name) => Rounded(name) with { IsPercent = true };
}
