using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;
using Microsoft.Data.Sqlite;

namespace Anbima.IndexDsl.Publishing.Ledger.Storage;

/// <summary>
/// A call's hash is the SHA-256 of the hash before it and of every row that the call added, as read back from the tables.
/// </summary>
internal static class HashChain
{
    public static string Of(Database database, long call, string previous)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        Add(hash, previous);
        database.ForEach("SELECT call, time, release, date, corrects_from, reason, rules, layouts, synthetic FROM calls WHERE call = ?1",
            AddRow, call);
        foreach (var (table, order) in Schema.Tables)
        {
            Add(hash, table);
            database.ForEach($"SELECT * FROM {table} WHERE call = ?1 ORDER BY {order}", AddRow, call);
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset());

        void AddRow(SqliteDataReader row)
        {
            for (var column = 0; column < row.FieldCount; column++)
                Add(hash, row.GetValue(column));
        }
    }

    /// <summary>What is wrong with the file, its tables or its chain; nothing if the ledger is as its calls left it.</summary>
    public static List<string> Breaks(Database database)
    {
        var breaks = database.Query("PRAGMA integrity_check(5)", row => row.GetString(0)).Where(text => text != "ok")
            .Select(text => $"the file is damaged: {text}").ToList();
        using (var model = Database.InMemory())
        {
            model.Execute(Schema.Script);
            var (due, found) = (Objects(model), Objects(database));
            breaks.AddRange(due.Except(found).Concat(found.Except(due)).Select(item => $"{item.Name} was added, removed or redefined")
                .Distinct());
        }

        if (breaks.Count > 0)
            return breaks;
        var (last, previous) = (0L, "");
        var calls = database.Query("SELECT call, hash FROM calls ORDER BY call", row => (row.GetInt64(0), row.GetString(1)));
        foreach (var (call, hash) in calls)
        {
            if (call != last + 1)
                breaks.Add($"call {last + 1} is missing: the next is {call}");
            else if (Of(database, call, previous) != hash)
                breaks.Add($"the rows of call {call} do not give its hash: one was edited, added or deleted");
            (last, previous) = (call, hash);
        }

        if (database.Query("SELECT calls, hash FROM head", row => (row.GetInt64(0), row.GetString(1))) is not [var head]
            || head != (last, previous))
            breaks.Add($"the head does not match the last call, {last}: a call was deleted, or the head was edited");
        foreach (var (table, _) in Schema.Tables)
        {
            var strays = database.Query($"SELECT min(call) FROM {table} WHERE call NOT IN (SELECT call FROM calls) HAVING count(*) > 0",
                row => row.GetInt64(0));
            breaks.AddRange(strays.Select(call => $"the table {table} has a row of call {call}, and there is no such call"));
        }

        return breaks;
    }

    // SQLite's own tables, such as the statistics that ANALYZE leaves, hold nothing of the ledger.
    private static List<(string Name, string? Sql)> Objects(Database database) => database.Query(
        "SELECT 'the ' || type || ' ' || name, sql FROM sqlite_schema WHERE name NOT LIKE 'sqlite!_%' ESCAPE '!'",
        row => (row.GetString(0), Words(row.TextOrNull(1))));

    private static string? Words(string? sql) =>
        sql is null ? null : string.Join(' ', sql.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    // Each value goes in with its type and length, so that no two lists of values give the same bytes.
    private static void Add(IncrementalHash hash, object value)
    {
        var bytes = value is string text ? Encoding.UTF8.GetBytes(text) : value as byte[] ?? [];
        Span<byte> lead = stackalloc byte[9];
        (lead[0], var number) = value switch
        {
            long whole => ((byte)'i', whole),
            double real => ((byte)'r', BitConverter.DoubleToInt64Bits(real)),
            string => ((byte)'t', bytes.Length),
            byte[] => ((byte)'b', bytes.Length),
            _ => ((byte)'n', 0L),
        };
        BinaryPrimitives.WriteInt64BigEndian(lead[1..], number);
        hash.AppendData(lead);
        hash.AppendData(bytes);
    }
}
