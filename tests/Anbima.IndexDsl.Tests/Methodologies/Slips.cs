using System.Globalization;
using static Anbima.IndexDsl.Tests.Methodologies.SlippedMarket;

namespace Anbima.IndexDsl.Tests.Methodologies;

/// <summary>Everyday slips in each family's data. Each is put at a random place, and says where.</summary>
internal sealed class Slips(Random random, SlippedMarket market)
{
    private static readonly decimal[] Shifts = [10, 100, 1000, 0.1m, 0.01m, 0.001m];

    public Func<string>[] OfTreasury =>
    [
        () => ShiftPoint("bond_quotes", "price"), () => ShiftPoint("bond_quotes", "rate"), () => ShiftPoint("vna", "vna"),
        () => ShiftPoint("bond_quantities", "quantity"), () => SwapDigits("bond_quotes", "price"), LoseOfferings,
        () => LosePartOfADay("bond_quotes"), LoseWeeksOfQuotes, LoseQuantities, ListTwice, DateOnASaturday, () => CutOff("bond_quotes"),
    ];

    public Func<string>[] OfDebentures =>
    [
        () => ShiftPoint("debenture_quotes", "price"), () => ShiftPoint("debenture_events", "amount"), LosePayment,
        () => ShiftPoint("debenture_quantities", "quantity", isAnyRow: true), () => LosePartOfADay("debenture_quotes"), LoseZeros,
        MovePaymentsToAnotherFile,
    ];

    public Func<string>[] OfCurves =>
    [
        () => ShiftPoint("curves", $"beta{random.Next(1, 5)}"), () => ShiftPoint("curves", $"lambda{random.Next(1, 3)}"),
        () => Change("curves", $"beta{random.Next(1, 5)}", -1), () => CutOff("curves"),
    ];

    public Func<string>[] OfInflation => [() => ShiftPoint("ipca_month", "rate"), () => ShiftPoint("vna_anchors", "vna")];

    /// <summary>Makes a slip of a kind, or gives null if the data has no place for it, as for a price where there are only rates.</summary>
    public static string Make(Func<string> kind)
    {
        try
        {
            return kind();
        }
        catch (NoPlaceException)
        {
            return null;
        }
    }

    private T Any<T>(IReadOnlyList<T> items) => items.Count > 0 ? items[random.Next(items.Count)] : throw new NoPlaceException();

    private string ShiftPoint(string table, string column, bool isAnyRow = false) => Change(table, column, Any(Shifts), isAnyRow);

    private string Change(string table, string name, decimal factor, bool isAnyRow = false)
    {
        var column = market.Column(table, name);
        var row = Any((isAnyRow ? market[table][1..] : market.InRun(table)).FindAll(row => row[column].Length > 0));
        Scale(row, column, factor);
        return $"{table}.{name} × {factor}: {string.Join(',', row)}";
    }

    private string SwapDigits(string table, string name)
    {
        var column = market.Column(table, name);
        var row = Any(market.InRun(table).FindAll(row => row[column].IndexOf('.') >= 3));
        var (digits, place) = (row[column].ToCharArray(), random.Next(row[column].IndexOf('.') - 1));
        Array.Reverse(digits, place, 2);
        row[column] = new string(digits);
        return $"two digits of {table}.{name} swapped: {string.Join(',', row)}";
    }

    private string LoseOfferings()
    {
        var id = Any(market.InRun("bond_quotes"))[1];
        market["offerings"].RemoveAll(row => row[1] == id);
        return $"no offerings of {id}";
    }

    private string LosePartOfADay(string table)
    {
        var (day, part) = (Any(market.InRun(table))[0], 0.05 + 0.85 * random.NextDouble());
        return $"{market[table].RemoveAll(row => row[0] == day && random.NextDouble() < part)} rows of {table} lost on {day}";
    }

    private string LoseWeeksOfQuotes()
    {
        var from = Any(market.InRun("bond_quotes"));
        market["bond_quotes"].RemoveAll(row => row[1] == from[1] && IsWithin(row[0], from[0], market.To));
        return $"no quotes of {from[1]} from {from[0]}";
    }

    private string LoseQuantities()
    {
        var (chosen, isOne) = (Any(market.InRun("bond_quantities")), random.Next(2) == 0);
        market["bond_quantities"].RemoveAll(row => row[0] == chosen[0] && (!isOne || row == chosen));
        return $"no quantity of {(isOne ? chosen[1] : "any bond")} on {chosen[0]}";
    }

    private string ListTwice()
    {
        var id = Any(market.InRun("bond_quotes"))[1];
        var other = random.Next(2) == 0 ? id.ToLowerInvariant() : $"BRSTN{random.Next(1000)}";
        foreach (var table in (string[])["bonds", "bond_quotes", "bond_quantities", "offerings"])
            market[table].AddRange(
                [.. market[table].Where(row => row.Contains(id)).Select(row => Array.ConvertAll(row, cell => cell == id ? other : cell))]);
        return $"{id} also as {other}";
    }

    private string DateOnASaturday()
    {
        var row = Any(market.InRun("bond_quotes").FindAll(row => Date(row[0]).DayOfWeek == DayOfWeek.Monday));
        row[0] = Date(row[0]).AddDays(-2).ToString("O", CultureInfo.InvariantCulture);
        return $"a Monday's quote on {row[0]}: {row[1]}";

        static DateOnly Date(string text) => DateOnly.Parse(text, CultureInfo.InvariantCulture);
    }

    private string CutOff(string table)
    {
        var last = Any(market.InRun(table).FindAll(row => row[^1].Length > 3));
        market[table].Remove(last);
        market[table].Add(last);
        var lost = random.Next(last[^1].Length - last[^1].IndexOf('.'), last[^1].Length);
        market.Spoil = (name, text) => name == table ? text[..^(lost + 1)] : text;
        return $"{table} cut {lost} characters short of {string.Join(',', last)}";
    }

    private string LosePayment()
    {
        var row = Any(market.InRun("debenture_events").FindAll(row => row[3].Length > 0));
        market["debenture_events"].Remove(row);
        return $"no event {string.Join(',', row)}";
    }

    private string MovePaymentsToAnotherFile()
    {
        var moved = market.InRun("debenture_events").FindAll(_ => random.Next(2) == 0);
        market["debenture_events"].RemoveAll(moved.Contains);
        market["debenture_events (1)"] = [market["debenture_events"][0], .. moved];
        return $"{moved.Count} events in another file";
    }

    // Only an issuer that the cap cuts can matter, so the largest are taken.
    private string LoseZeros()
    {
        var (issuer, volume) = (market.Column("debentures", "issuer"), market.Column("debentures", "issued_volume"));
        var series = Any([.. market["debentures"][1..].Where(row => row[issuer].StartsWith('0')).GroupBy(row => row[issuer])
            .OrderByDescending(rows =>
                rows.Sum(row => decimal.TryParse(row[volume], CultureInfo.InvariantCulture, out var size) ? size : 0))
            .Take(3).SelectMany(rows => rows)]);
        series[issuer] = series[issuer].TrimStart('0');
        return $"the issuer of {series[0]} without its zeros";
    }

    private sealed class NoPlaceException : Exception;
}
