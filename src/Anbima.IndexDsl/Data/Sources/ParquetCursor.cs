using System.Runtime.CompilerServices;
using Parquet;

namespace Anbima.IndexDsl.Data.Sources;

/// <summary>
/// The rows of a Parquet file, numbered from 1, after the names of its columns as row 0. One row group is held at a time.
/// </summary>
internal sealed class ParquetCursor : RowCursor
{
    private readonly string path;
    private readonly Stream stream;
    private readonly ParquetLayout layout;
    private readonly ParquetReader reader;
    private readonly char[] room = new char[64];
    private ParquetColumn[] columns = [];
    private ParquetColumn.CellAt?[] loaded = [];
    private int nextGroup, row, rows;

    private ParquetCursor(string path, Stream file)
    {
        (this.path, stream, Line) = (path, new BufferedStream(file), -1);
        layout = new ParquetLayout(stream, path);
        layout.CheckFooter();
        reader = ParquetReader.CreateAsync(stream).GetAwaiter().GetResult();
        layout.CheckRows(reader.Metadata!);
        Count = reader.Schema.Fields.Count;
    }

    public override string ErrorHelp =>
        "write the column as text, numbers, dates or true and false, with your library's usual compression and version 1 pages";

    public override ReadOnlySpan<char> this[int field] => field >= Count ? default
        : Line == 0 ? reader.Schema.Fields[field].Name.AsSpan().Trim()
        : (loaded[field] ?? Load(field))(row, room) is { Length: <= TableLimits.LineLength } text ? text
        : throw TableLimits.Exceeded("the length of a cell", $"{TableLimits.LineLength} characters", path, Line);

    // Kept apart, so that a run without Parquet never loads the library.
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static RowCursor Open(string path, Stream file)
    {
        try
        {
            return Guarded(path, () => new ParquetCursor(path, file));
        }
        catch (IndexDslException)
        {
            file.Dispose();
            throw;
        }
    }

    public override bool MoveNext()
    {
        if (Line >= 0 && ++row >= rows && !Guarded(path, NextGroup))
            return false;
        Line++;
        return true;
    }

    public override void Dispose() => stream.Dispose();

    /// <summary>The library meets a damaged file with an exception of any type.</summary>
    private static T Guarded<T>(string path, Func<T> read, string part = "this Parquet file")
    {
        try
        {
            return read();
        }
        catch (Exception e) when (e is not IndexDslException)
        {
            throw new IndexDslException("D002", $"{part} is damaged, or is written in a way that cannot be read",
                "copy the file again, or write it with the usual settings of your library", path);
        }
    }

    private ParquetColumn.CellAt Load(int field) => loaded[field] =
        Guarded(path, columns[field].Load, $"the column {TableDiagnostics.Quote(reader.Schema.Fields[field].Name)} of this Parquet file");

    private bool NextGroup()
    {
        while (nextGroup < reader.RowGroupCount)
        {
            var group = reader.OpenRowGroupReader(nextGroup++);
            if (group.RowCount == 0)
                continue;
            columns = [.. reader.Schema.Fields.Select(field => ParquetColumn.Of(field, group, layout))];
            (loaded, row, rows) = (new ParquetColumn.CellAt?[Count], 0, (int)group.RowCount);
            Kinds = Array.ConvertAll(columns, column => column.Kind);
            return true;
        }

        return false;
    }
}
