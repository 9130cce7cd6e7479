using System.Runtime.CompilerServices;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Text;
using Parquet;
using Parquet.Schema;

namespace Anbima.IndexDsl.Data.Writing;

/// <summary>Writes Parquet a row group at a time. Every column may hold nulls. The stream is flushed at the end, and left open.</summary>
internal sealed class ParquetRowWriter : RowWriter
{
    private readonly Stream stream;
    private readonly int groupRows;
    private readonly char[] digits = new char[NumberFormat.Longest];
    private Column[] columns = [];
    private ParquetWriter? writer;
    private int cell, rows;

    private ParquetRowWriter(Stream stream, int groupRows) => (this.stream, this.groupRows) = (stream, groupRows);

    // Kept apart, so that a run without Parquet never loads the library.
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static RowWriter To(Stream stream, int groupRows = 1 << 17) => new ParquetRowWriter(stream, groupRows);

    public override void Header(IReadOnlyList<OutputColumn> columns)
    {
        this.columns = [.. columns.Select(column => new Column(column))];
        var options = new ParquetOptions { CompressionMethod = CompressionMethod.Snappy };
        foreach (var column in columns.Where(column => column.Type == OutputType.Text))
            options.ColumnEncodingHints[column.Name] = EncodingHint.Dictionary;
        writer = ParquetWriter.CreateAsync(new ParquetSchema(this.columns.Select(column => column.Field)), stream, options)
            .GetAwaiter().GetResult();
    }

    public override void Text(string? text)
    {
        var column = columns[cell++];
        if (column.Type == OutputType.Text || text is not null)
            column.Texts.Add(text);
        else
            column.Numbers.Add(null);
    }

    public override void Date(Day day) => columns[cell++].Numbers.Add((int)day);

    public override void Number(double value, int? decimals) => columns[cell++].Numbers.Add(AsShown(value, decimals, digits));

    public override void EndRow()
    {
        cell = 0;
        if (++rows == groupRows)
            WriteGroup();
    }

    public override void Dispose()
    {
        if (writer is null)
            return;
        if (rows > 0 && cell == 0)
            WriteGroup();
        writer.DisposeAsync().AsTask().GetAwaiter().GetResult();
        writer = null;
        stream.Flush();
    }

    private void WriteGroup()
    {
        rows = 0;
        using var group = writer!.CreateRowGroup();
        foreach (var column in columns)
        {
            column.WriteTo(group).GetAwaiter().GetResult();
            column.Texts.Clear();
            column.Numbers.Clear();
        }
    }

    private sealed class Column(OutputColumn column)
    {
        public OutputType Type => column.Type;

        public DataField Field { get; } = column.Type switch
        {
            OutputType.Text => new DataField<string>(column.Name),
            OutputType.Date => new DateTimeDataField(column.Name, DateTimeFormat.Date, isNullable: true),
            OutputType.Number => new DataField<double?>(column.Name),
            _ => new DataField<long?>(column.Name),
        };

        public List<string?> Texts { get; } = [];

        /// <summary>The cells of any column but one of text; a date is its day number.</summary>
        public List<double?> Numbers { get; } = [];

        public Task WriteTo(ParquetRowGroupWriter group) => Type switch
        {
            OutputType.Text => group.WriteAsync(Field, Texts),
            OutputType.Date => Write(group, day => DateTime.SpecifyKind(DateTime.MinValue.AddDays(day), DateTimeKind.Utc)),
            OutputType.Number => Write(group, number => number),
            _ => Write(group, number => (long)number),
        };

        private Task Write<T>(ParquetRowGroupWriter group, Func<double, T> convert)
            where T : struct => group.WriteAsync<T>(Field, Numbers.Select(cell => cell is { } known ? convert(known) : (T?)null).ToArray());
    }
}
