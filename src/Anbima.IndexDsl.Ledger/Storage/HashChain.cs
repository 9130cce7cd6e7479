using System.Buffers;
using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Anbima.IndexDsl.Ledger.Storage;

/// <summary>
/// A call's hash is the SHA-256 of the hash before it and of every row that the call added, as read back from the tables.
/// </summary>
internal static class HashChain
{
    private const int MostShown = 5;
    private const int BytesHashedAtOnce = 1 << 16;

    public static string Of(Database database, long call, string previous)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var bytes = new ArrayBufferWriter<byte>(1 << 12);
        Add(bytes, 't', Encoding.UTF8.GetBytes(previous));
        database.ForEach("SELECT call, time, release, date, corrects_from, reason, rules, layouts, synthetic FROM calls WHERE call = ?1",
            AddRow, call);
        foreach (var (table, order) in Schema.Tables)
        {
            Add(bytes, 't', Encoding.UTF8.GetBytes(table));
            database.ForEach($"SELECT * FROM {table} WHERE call = ?1 ORDER BY {order}", AddRow, call);
        }

        hash.AppendData(bytes.WrittenSpan);
        return Convert.ToHexStringLower(hash.GetHashAndReset());

        void AddRow(SqliteDataReader row)
        {
            for (int column = 0, count = row.FieldCount; column < count; column++)
                Add(bytes, row.Handle!, column);
            if (bytes.WrittenCount < BytesHashedAtOnce)
                return;
            hash.AppendData(bytes.WrittenSpan);
            bytes.ResetWrittenCount();
        }
    }

    /// <summary>Refuses a ledger that is not as its calls left it. Only the calls up to <paramref name="until"/> count.</summary>
    public static void Require(Database database, string path, int until = int.MaxValue)
    {
        if (Breaks(database, until) is not [_, ..] breaks)
            return;
        const string Help = "restore the ledger from a backup. "
            + "'indexdsl ledger audit' lists every break, and 'indexdsl ledger export --call' prints the calls before the first";
        var shown = breaks.Take(MostShown).ToList();
        throw new IndexDslException([.. shown.Select((text, i) =>
            new Diagnostic(Severity.Error, LedgerCode.BrokenChain, text, i == shown.Count - 1 ? Help : null, path))]);
    }

    /// <summary>What is wrong with the file, its tables or its chain; nothing if the ledger is as its calls left it.</summary>
    public static List<string> Breaks(Database database, int until = int.MaxValue)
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
            if (call == until)
                break;
        }

        var heads = database.Query("SELECT calls, hash FROM head", row => (row.GetInt64(0), row.GetString(1)));
        if (last != until && (heads is not [var head] || head != (last, previous)))
            breaks.Add($"the head does not match the last call, {last}: a call was deleted, or the head was edited");
        foreach (var (table, _) in Schema.Tables)
        {
            var strays = database.Query(
                $"SELECT call FROM {table} WHERE call < 1 UNION SELECT call FROM {table} WHERE call > ?1 LIMIT 1",
                row => row.GetInt64(0), last == until ? long.MaxValue : last);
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

    // Every command hashes the whole ledger, so texts are taken as SQLite holds them, without being decoded.
    private static void Add(ArrayBufferWriter<byte> bytes, sqlite3_stmt row, int column)
    {
        switch (raw.sqlite3_column_type(row, column))
        {
            case raw.SQLITE_INTEGER:
                Add(bytes, 'i', raw.sqlite3_column_int64(row, column));
                break;
            case raw.SQLITE_FLOAT:
                Add(bytes, 'r', BitConverter.DoubleToInt64Bits(raw.sqlite3_column_double(row, column)));
                break;
            case raw.SQLITE_NULL:
                Add(bytes, 'n', 0);
                break;
            case var type:
                Add(bytes, type == raw.SQLITE_TEXT ? 't' : 'b', raw.sqlite3_column_blob(row, column));
                break;
        }
    }

    // Each value goes in with its type and length, so that no two lists of values give the same bytes.
    private static void Add(ArrayBufferWriter<byte> bytes, char type, ReadOnlySpan<byte> value)
    {
        Add(bytes, type, value.Length);
        bytes.Write(value);
    }

    private static void Add(ArrayBufferWriter<byte> bytes, char type, long number)
    {
        var lead = bytes.GetSpan(1 + sizeof(long));
        lead[0] = (byte)type;
        BinaryPrimitives.WriteInt64BigEndian(lead[1..], number);
        bytes.Advance(1 + sizeof(long));
    }
}
