using System.Globalization;
using Anbima.IndexDsl.Cli;
using Anbima.IndexDsl.Reports;
using Microsoft.Data.Sqlite;
using NodaTime;

namespace Anbima.IndexDsl.Tests.Ledger;

/// <summary>An operator's folder: a small index, a market whose prices never move unless a test moves them, and a ledger.</summary>
internal sealed class Desk : TestMarket, IClock
{
    private const string RuleFile = """
        language: 1
        methodology: Toy
        use: [lib/anbima-calendar, lib/laspeyres]
        tables:
          papers: { key: id, columns: { id: text } }
          quotes:
            holds: on its date
            daily: yes
            key: id
            columns: { date: date, id: papers, price: number, rate: percent }
          stocks:
            holds: until the next row
            key: id
            columns: { date: date, id: papers, quantity: number }
        define:
          price: latest(quotes.price)
          cash: 0
          fee: 0%
        indices:
          Toy:
            extends: laspeyres
            universe: papers
            rebalance: monthly on business day 1
            eligible: { issued: exists(stocks.quantity) }
            quantity: stocks.quantity
            level: trunc(sum(points) * (1 - fee), 6)
            statistics:
              yield: 100 * average(latest(quotes.rate))
            notes: { had no quote: not exists(quotes.price) }
            publication: { largest move: 10%, corrections: false }

        """;

    public Desk()
    {
        WithRules(RuleFile, "toy.yaml");
        WithTable("papers", "id", "B", "C");
        WithTable("stocks", "date,id,quantity", "2024-05-01,B,3", "2024-05-01,C,1");
        WithQuotes("quotes", "price,rate", Weekdays("2024-05-27", "2024-08-02"), ["B", "C"],
            (_, id) => id == "B" ? "100,10.07" : "200,5.8");
    }

    public string Ledger => this["ledger.db"];

    public Instant Now { get; set; } = Instant.FromUtc(2024, 9, 2, 23, 0);

    public Instant GetCurrentInstant() => Now;

    /// <summary>Runs the tool with a clock that is three hours behind Greenwich.</summary>
    public Outcome Command(params string[] args)
    {
        StringWriter output = new() { NewLine = "\n" }, error = new() { NewLine = "\n" };
        using var terminal =
            new Terminal(output, error) { Clock = new ZonedClock(this, DateTimeZone.ForOffset(Offset.FromHours(-3)), CalendarSystem.Iso) };
        return new Outcome(Application.Run(args, terminal), output.ToString(), error.ToString());
    }

    public string[] Publishing(string date, params string[] more) =>
        ["publish", .. Inputs, "--ledger", Ledger, "--from", "2024-06-04", "--date", date, .. more];

    public Outcome Publish(string date, params string[] more) => Command(Publishing(date, more));

    public Outcome Correct(string date, params string[] more) =>
        Command(["ledger", "correct", .. Inputs, "--ledger", Ledger, "--date", date, "--reason", "a typo", .. more]);

    public Outcome Audit(params string[] more) => Command(["ledger", "audit", "--ledger", Ledger, .. more]);

    public string Export(params string[] more) => Command(["ledger", "export", "--ledger", Ledger, .. more]).Expect(0).Out;

    public string Log() => Command("ledger", "log", "--ledger", Ledger).Expect(0).Out;

    public double[] Levels(params string[] more) => [.. Csv.Parse(Export(more)).Select(row => row.Number("level"))];

    /// <summary>Changes B's price on one day. B is three fifths of the index.</summary>
    public void Quote(string date, double price) =>
        Edit("data/quotes.csv", $"{date},B,100,", $"{date},B,{price.ToString(CultureInfo.InvariantCulture)},");

    public object Sql(string sql)
    {
        using var connection = new SqliteConnection($"Data Source={Ledger};Pooling=False");
        connection.Open();
        using var command = new SqliteCommand(sql, connection);
        return command.ExecuteScalar();
    }

    /// <summary>Does something that must leave the ledger, or its absence, and the files beside it just as they are.</summary>
    public Outcome Untouched(Func<Outcome> work)
    {
        var before = State();
        var outcome = work();
        Assert.Equal(before, State());
        return outcome;

        List<string> State() =>
            [.. Directory.GetFiles(Root).Order().Select(file => file + Convert.ToBase64String(File.ReadAllBytes(file)))];
    }
}
