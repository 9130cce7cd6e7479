using System.Text.Json.Nodes;

namespace Anbima.IndexDsl.Tests.Engine.Evaluation;

/// <summary>Four things of sizes 50, 30, 15 and 5, at a price of 1, and a daily rate of 10%. Values are asked of <c>explain</c>.</summary>
internal sealed class ValueMarket : TestMarket
{
    public static readonly List<string> Days = Weekdays("2024-01-02", "2024-02-09");

    public ValueMarket(string define = "", string index = "", string more = "", string use = "")
    {
        WithTable("things", "id,size,limit,group,sector,since",
            "A,50,40,x,p,2024-01-29", "B,30,35,x,q,2024-02-01", "C,15,100,y,p,2024-02-05", "D,5,100,z,q,2024-02-06");
        WithQuotes("closes", "price", Days, ["A", "B", "C", "D"], (_, _) => "1");
        WithTable("rates", "date,rate", Days.Select(day => $"{day},10"));
        WithRules($$"""
            language: 1
            use: [lib/anbima-calendar, lib/laspeyres{{use}}]
            {{more}}
            tables:
              things: { key: id, columns: { id: text, size: number, limit: percent, group: text, sector: text, since: date } }
              closes: { holds: on its date, daily: yes, key: id, columns: { date: date, id: things, price: number } }
              rates: { holds: on its date, daily: yes, columns: { date: date, rate: percent } }
              listed: { key: [id, due], optional: yes, columns: { id: things, due: date, amount: number } }
              points: { key: term, optional: yes, columns: { term: number, rate: percent } }
            define:
              price: closes.price
              cash: 0
              {{define.ReplaceLineEndings("\n  ")}}
            indices:
              X:
                extends: laspeyres
                universe: things
                base: { date: 2024-02-01, level: 100 }
                rebalance: monthly on business day 1
                quantity: size
                {{index.ReplaceLineEndings("\n    ")}}

            """);
    }

    public Outcome Explain(string value, string id = null, string date = "2024-02-05", params string[] more) => Tool.Run(
        ["explain", .. Inputs, "--index", "X", "--date", date, "--value", value, .. id is null ? [] : (string[])["--id", id], .. more]);

    public JsonNode Value(string value, string id = null, string date = "2024-02-05") =>
        JsonNode.Parse(Explain(value, id, date, "--format", "json").Expect(0).Out)["value"]["value"];

    public double Number(string value, string id = null, string date = "2024-02-05") => (double)Value(value, id, date);

    public double[] OfEach(string value) => [.. "ABCD".Select(id => Math.Round(Number(value, $"{id}"), 9))];

    /// <summary>In percent, after the first close.</summary>
    public double[] Weights() => [.. Compute("X")["X"].Portfolios.Where(member => member.Date == Date("2024-02-01"))
        .Select(member => Math.Round(100 * member.Weight.Value, 8))];
}
