namespace Anbima.IndexDsl.Tests.Data;

/// <summary>A data folder and an index that reads tables of every kind from it.</summary>
internal sealed class SmallFund : TestMarket
{
    public const string Prices = "date,id,price\n2024-01-02,A1,10\n2024-01-02,B2,20\n";

    private const string RuleFile = """
        language: 1
        calendars: { week: { weekend: [Saturday, Sunday] } }
        tables:
          assets: { key: id, columns: { id: text, owner: text, name: optional text } }
          prices: { holds: on its date, daily: yes, key: id, columns: { date: date, id: assets, price: number } }
          prices_bid: { holds: on its date, key: id, columns: { date: date, id: assets, price: number } }
          fees: { holds: on its date, optional: yes, columns: { date: date, rate: number } }
          scores: { holds: until the next row, optional: yes, key: owner, columns: { date: date, owner: text, score: number } }
        indices:
          Fund:
            base: { date: 2024-01-02, level: 100 }
            universe: assets
            rebalance: monthly on business day 1
            where: owner != "State Bank"
            quantity: scores[owner].score otherwise 1
            holding: quantity
            level: sum(holding * prices.price) - (fees.rate otherwise 0)
            label: name
        """;

    public SmallFund()
    {
        WithRules(RuleFile);
        WithTable("assets", "id,owner", "A1,X", "B2,Y");
        WriteData("prices.csv", Prices);
    }

    /// <summary>The warnings with a code that a run gives.</summary>
    public List<Diagnostic> Warnings(string code, params string[] otherFolders) =>
        [.. Compile().Run(MarketData.FromFolders([Data, .. otherFolders])).Notes.Where(note => note.Code == code)];
}
