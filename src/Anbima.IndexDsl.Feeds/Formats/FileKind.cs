namespace Anbima.IndexDsl.Feeds.Formats;

/// <summary>What a file holds, whoever serves it. One that holds several things is of the last kind among them.</summary>
internal enum FileKind
{
    TreasuryPrices,
    DebenturePrices,
    IndexNumbers,
    IdkaResults,
    ImaPortfolios,
    IdaPortfolio,
    MarketQuantities,
    Curves,
    Indicators,
    Vna,
    Auctions,
    CentralBankSeries,
    Registry,

    /// <summary>A source's way of saying that it has nothing for the day asked for.</summary>
    NoData,
}
