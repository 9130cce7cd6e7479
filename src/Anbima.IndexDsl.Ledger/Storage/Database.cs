using System.Runtime.InteropServices;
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

    public void Execute(string sql, params ReadOnlySpan<object?> values) => Command(sql, values).ExecuteNonQuery();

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

    /// <summary>Writes the database as the bytes of a file.</summary>
    public void CopyTo(Stream file)
    {
        var image = raw.sqlite3_serialize(connection.Handle, "main", out var size, 0);
        try
        {
            var buffer = new byte[1 << 20];
            for (long done = 0; done < (image == 0 ? throw new IOException("there is not enough memory") : size); done += buffer.Length)
            {
                var count = (int)Math.Min(buffer.Length, size - done);
                Marshal.Copy((nint)(image + done), buffer, 0, count);
                file.Write(buffer, 0, count);
            }
        }
        finally
        {
            raw.sqlite3_free(image);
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
