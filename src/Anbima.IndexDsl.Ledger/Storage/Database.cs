using System.Globalization;
using Anbima.IndexDsl.Core.Calendars;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Anbima.IndexDsl.Ledger.Storage;

/// <summary>A connection that prepares each statement once. Values are bound to ?1, ?2 and so on.</summary>
internal sealed class Database : IDisposable
{
    private readonly SqliteConnection connection;
    private readonly Dictionary<string, SqliteCommand> commands = [];

    private Database(string source, SqliteOpenMode mode, int patience)
    {
        Batteries_V2.Init();
        var settings = new SqliteConnectionStringBuilder { DataSource = source, Mode = mode, Pooling = false, DefaultTimeout = patience };
        connection = new SqliteConnection(settings.ConnectionString);
        connection.Open();
    }

    /// <summary>Opens a file that exists, and waits so many seconds for each lock on it.</summary>
    public static Database OfFile(string path, int patience) => new(Path.GetFullPath(path), SqliteOpenMode.ReadWrite, patience);

    public static Database InMemory() => new(":memory:", SqliteOpenMode.Memory, 1);

    /// <summary>A database that is in memory while it is small, then in the temporary folder, and gone once it is closed.</summary>
    public static Database Temporary()
    {
        var database = new Database("", SqliteOpenMode.ReadWriteCreate, 1);
        database.Execute("PRAGMA cache_size = -16384");
        return database;
    }

    public void Execute(string sql, params ReadOnlySpan<object?> values) => Command(sql, values).ExecuteNonQuery();

    /// <summary>
    /// Binds a long text to ?1 as UTF-8, and other values from ?2. As strings, a year's rows would be hundreds of megabytes of garbage.
    /// </summary>
    public void ExecuteWithText(string sql, ReadOnlySpan<byte> text, params ReadOnlySpan<object?> values)
    {
        Check(raw.sqlite3_prepare_v2(connection.Handle, sql, out var statement));
        using (statement)
        {
            Check(text.IsEmpty ? raw.sqlite3_bind_text(statement, 1, "") : raw.sqlite3_bind_text(statement, 1, text));
            for (var i = 0; i < values.Length; i++)
            {
                Check(values[i] switch
                {
                    null => raw.sqlite3_bind_null(statement, i + 2),
                    string word => raw.sqlite3_bind_text(statement, i + 2, word),
                    var number => raw.sqlite3_bind_int64(statement, i + 2, Convert.ToInt64(number, CultureInfo.InvariantCulture)),
                });
            }

            Check(raw.sqlite3_step(statement));
        }

        void Check(int result) => SqliteException.ThrowExceptionForRC(result, connection.Handle);
    }

    public List<T> Query<T>(string sql, Func<SqliteDataReader, T> read, params ReadOnlySpan<object?> values)
    {
        var rows = new List<T>();
        ForEach(sql, row => rows.Add(read(row)), values);
        return rows;
    }

    public void ForEach(string sql, Action<SqliteDataReader> read, params ReadOnlySpan<object?> values)
    {
        // Tables are loaded side by side.
        lock (commands)
        {
            using var reader = Command(sql, values).ExecuteReader();
            while (reader.Read())
                read(reader);
        }
    }

    /// <summary>Closes it, which undoes a transaction that is still open.</summary>
    public void Dispose()
    {
        foreach (var command in commands.Values)
            command.Dispose();
        connection.Dispose();
    }

    private SqliteCommand Command(string sql, ReadOnlySpan<object?> values)
    {
        if (!commands.TryGetValue(sql, out var command))
        {
            commands[sql] = command = connection.CreateCommand();
            command.CommandText = sql;
            for (var i = 1; i <= values.Length; i++)
                command.Parameters.Add(new SqliteParameter { ParameterName = $"?{i}" });
        }

        for (var i = 0; i < values.Length; i++)
            command.Parameters[i].Value = values[i] is null or double.NaN ? DBNull.Value : values[i];
        return command;
    }
}

/// <summary>Dates are stored as yyyy-mm-dd, which sorts, and which a person with only SQLite can read.</summary>
internal static class Cells
{
    public static string? Date(Day? day) => day?.ToString();

    public static Day DayOf(string? text) =>
        Day.TryParse(text, out var day) && Day.InRange(day) ? day : throw new FormatException($"'{text}' is not a date");

    public static Day GetDay(this SqliteDataReader row, int column) => DayOf(row.GetString(column));

    public static Day? DayOrNull(this SqliteDataReader row, int column) => row.IsDBNull(column) ? null : row.GetDay(column);

    public static string? TextOrNull(this SqliteDataReader row, int column) => row.IsDBNull(column) ? null : row.GetString(column);
}
