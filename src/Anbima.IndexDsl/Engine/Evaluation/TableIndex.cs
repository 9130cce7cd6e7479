using System.Runtime.CompilerServices;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Engine.Evaluation;

/// <summary>
/// Finds rows in a sorted table. A series is the rows of one key in order of date; for events, all those of one instrument.
/// </summary>
internal sealed class TableIndex
{
    private readonly Table table;
    private readonly int[] key;
    private readonly double[]? dates;
    private readonly int[] seriesStarts;
    private readonly int[] firstSeriesOfInstrument;
    private Dictionary<double[], int>? seriesByKey;

    public TableIndex(Table table, int instruments)
    {
        var schema = table.Schema;
        (this.table, dates) = (table, schema.DateColumn < 0 ? null : table.Columns[schema.DateColumn]);
        key = [.. schema.Holds != Holds.AsEvents ? schema.Key : schema.Key.Take(schema.Instruments is null ? 0 : 1)];

        var starts = new List<int>();
        var keyColumns = Array.ConvertAll(key, column => table.Columns[column]);
        for (var row = 0; row < table.Count; row++)
        {
            var isNew = row == 0;
            foreach (var column in keyColumns)
                isNew = isNew || column[row] != column[row - 1];
            if (isNew)
                starts.Add(row);
        }

        seriesStarts = [.. starts, table.Count];
        firstSeriesOfInstrument = new int[(schema.Instruments is null ? 1 : instruments) + 1];
        foreach (var start in starts)
            firstSeriesOfInstrument[(schema.Instruments is null ? 0 : (int)keyColumns[0][start]) + 1]++;
        for (var i = 1; i < firstSeriesOfInstrument.Length; i++)
            firstSeriesOfInstrument[i] += firstSeriesOfInstrument[i - 1];
    }

    /// <summary>How many rows can hold for one instrument on one day, on average.</summary>
    public double RowsOfAnInstrument =>
        (table.Schema.Holds == Holds.AsEvents ? table.Count : seriesStarts.Length - 1.0) / Math.Max(firstSeriesOfInstrument.Length - 1, 1);

    /// <summary>The date of the earliest row; infinite if there is none.</summary>
    public double FirstDate => seriesStarts.SkipLast(1).Select(row => dates![row]).Append(double.PositiveInfinity).Min();

    /// <summary>The first of the rows from <paramref name="start"/> up to <paramref name="end"/> that is dated after a day.</summary>
    public static int FirstAfter(double[] dates, int start, int end, double day)
    {
        while (start < end)
        {
            var middle = (start + end) >>> 1;
            (start, end) = dates[middle] <= day ? (middle + 1, end) : (start, middle);
        }

        return start;
    }

    /// <summary>For each row of a frame, the number of the table's row that holds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(Frame frame, Column[] keys, int? latestOf, Day knownUntil, Span<double> result)
    {
        var (days, instruments) = (frame.Days, table.Schema.Instruments is null ? null : frame.Instruments);
        var (wanted, next, latest) = (new double[key.Length], 0, latestOf is { } column ? table.Columns[column] : null);
        var (lastSeries, lastResult) = (-1, double.NaN);
        for (var i = 0; i < result.Length; i++)
        {
            var instrument = instruments?[i] ?? 0;
            var series = firstSeriesOfInstrument[instrument];
            series = series < firstSeriesOfInstrument[instrument + 1] ? series : -1;
            result[i] = Absent.Missing;
            if (keys.Length > 0)
            {
                var isSame = i > 0 && instrument == (instruments?[i - 1] ?? 0);
                if (instruments is not null)
                    wanted[0] = instrument;
                for (int k = 0, place = key.Length - keys.Length; k < keys.Length; k++, place++)
                {
                    isSame &= wanted[place] == keys[k][i];
                    wanted[place] = keys[k][i] + 0.0;
                }

                if (!isSame)
                {
                    lastSeries = SeriesOf(wanted);
                    lastResult = new Column(wanted).FirstAbsent() is >= 0 and var absent ? wanted[absent] : Absent.Missing;
                }

                (series, result[i]) = (lastSeries, lastResult);
            }

            // Past what is known, the last row of a table that is not daily, such as a monthly figure, stands in whatever its date.
            var needed = days[i] > knownUntil && !table.Schema.IsDaily ? latest ?? dates : latest;
            if (series >= 0 && RowOn(series, Day.Min(days[i], knownUntil), needed, ref next) is >= 0 and var row)
                result[i] = row;
        }
    }

    /// <summary>Adds the rows of an instrument that hold on a day: of events, those dated after one day and up to another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddRows(int instrument, Day day, double after, double until, List<int> rows)
    {
        var next = 0;
        for (var series = firstSeriesOfInstrument[instrument]; series < firstSeriesOfInstrument[instrument + 1]; series++)
        {
            var (start, end) = (seriesStarts[series], seriesStarts[series + 1]);
            if (table.Schema.Holds == Holds.AsEvents)
            {
                for (var row = FirstAfter(dates!, start, end, after); row < end && dates![row] <= Math.Min(day, until); row++)
                    rows.Add(row);
            }
            else if (RowOn(series, day, null, ref next) is >= 0 and var row)
            {
                rows.Add(row);
            }
        }
    }

    // Days usually come in order, so the answer is most often one row on from the last, and no search is needed.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int RowOn(int series, Day day, double[]? latest, ref int next)
    {
        var (start, end) = (seriesStarts[series], seriesStarts[series + 1]);
        if (dates is null)
            return start;
        next = next >= start && next < end && dates[next] == day ? next + 1 : FirstAfter(dates, start, end, day);
        var row = next - 1;
        while (latest is not null && row >= start && double.IsNaN(latest[row]))
            row--;
        return row >= start && (latest is not null || table.Schema.Holds == Holds.UntilNextRow || dates[row] == day) ? row : -1;
    }

    private int SeriesOf(double[] wanted)
    {
        if (seriesByKey is null)
        {
            var found = new Dictionary<double[], int>(new KeyComparer());
            for (var series = 0; series < seriesStarts.Length - 1; series++)
                found[Array.ConvertAll(key, column => table.Columns[column][seriesStarts[series]])] = series;
            seriesByKey = found;
        }

        return seriesByKey.TryGetValue(wanted, out var known) ? known : -1;
    }

    private sealed class KeyComparer : IEqualityComparer<double[]>
    {
        public bool Equals(double[]? x, double[]? y) => x.AsSpan().SequenceEqual(y);

        public int GetHashCode(double[] values)
        {
            var hash = 0;
            foreach (var value in values)
                hash = HashCode.Combine(hash, value.GetHashCode());
            return hash;
        }
    }
}
