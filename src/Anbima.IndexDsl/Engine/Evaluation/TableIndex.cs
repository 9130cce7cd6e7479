using System.Numerics;
using System.Runtime.CompilerServices;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Engine.Evaluation;

/// <summary>
/// Finds rows in a sorted table. A series is the rows of one key in order of date; for events, all those of one instrument.
/// The table's dates are numbered, so in a series that skips none of them a row is found by a subtraction.
/// </summary>
internal sealed class TableIndex
{
    private readonly int[] key;
    private readonly int[]? dates;
    private readonly Series[] series;
    private readonly int[] firstSeriesOfInstrument;

    /// <summary>Each instrument's first series, or one without rows.</summary>
    private readonly Series[] seriesOfInstrument;

    private readonly bool holdsOn;

    /// <summary>For each day from the table's first date to its last, how many of its dates are up to that day.</summary>
    private readonly int[] datesUpTo;

    private readonly Day firstDate;
    private Dictionary<double[], int>? seriesByKey;

    public TableIndex(Table table, int instruments)
    {
        var (schema, days) = (table.Schema, table.Dates);
        (Table, dates) = (table, schema.DateColumn < 0 ? null : table.Columns[schema.DateColumn].Codes);
        key = [.. schema.Holds != Holds.AsEvents ? schema.Key : schema.Key.Take(schema.Instruments is null ? 0 : 1)];
        (holdsOn, firstDate) = (schema.Holds == Holds.UntilNextRow, days.FirstOrDefault());
        datesUpTo = new int[days.Length == 0 ? 0 : days[^1] - firstDate + 1];
        for (var i = 0; i < days.Length; i++)
            datesUpTo.AsSpan(days[i] - firstDate, i + 1 < days.Length ? days[i + 1] - days[i] : 1).Fill(i + 1);

        var found = new List<Series>();
        firstSeriesOfInstrument = new int[(schema.Instruments is null ? 1 : instruments) + 1];
        for (int start = 0, end; start < table.Count; start = end)
        {
            end = EndOfSeries(start);
            found.Add(dates is null ? new Series(start, end, 0, 0)
                : new Series(start, end, NumberOf(new Day(dates[start])).Count, NumberOf(new Day(dates[end - 1])).Count));
            firstSeriesOfInstrument[(schema.Instruments is null ? 0 : (int)table.Columns[key[0]][start]) + 1]++;
        }

        series = [.. found];
        for (var i = 1; i < firstSeriesOfInstrument.Length; i++)
            firstSeriesOfInstrument[i] += firstSeriesOfInstrument[i - 1];
        seriesOfInstrument = [.. firstSeriesOfInstrument.Zip(firstSeriesOfInstrument.Skip(1),
            (own, next) => own < next ? series[own] : new Series(-1, -1, int.MaxValue, 0))];
    }

    public Table Table { get; }

    public int Instruments => seriesOfInstrument.Length;

    /// <summary>How many rows can hold for one instrument on one day, on average.</summary>
    public double RowsOfAnInstrument =>
        (Table.Schema.Holds == Holds.AsEvents ? Table.Count : series.Length) / Math.Max(firstSeriesOfInstrument.Length - 1.0, 1);

    /// <summary>The date of the earliest row; infinite if there is none.</summary>
    public double FirstDate => datesUpTo.Length == 0 ? double.PositiveInfinity : firstDate;

    /// <summary>The first of the rising values from <paramref name="start"/> up to <paramref name="end"/> that is above a limit.</summary>
    public static int FirstAfter<T>(T[] values, int start, int end, T limit)
        where T : struct, IComparisonOperators<T, T, bool>
    {
        while (start < end)
        {
            var middle = (start + end) >>> 1;
            (start, end) = values[middle] <= limit ? (middle + 1, end) : (start, middle);
        }

        return start;
    }

    /// <summary>For each row of a frame, the number of the table's row that holds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(Frame frame, Column[] keys, int? latestOf, Day knownUntil, Span<double> result)
    {
        var (instruments, firsts) = (Table.Schema.Instruments is null ? null : frame.Instruments, firstSeriesOfInstrument);
        var (keyed, latest) = (keys.Length == 0 ? null : SeriesOf(keys, instruments, result), latestOf is { } c ? Table.Columns[c] : null);
        var (days, starts) = DaysOf(frame);
        for (int k = 0, i = 0; i < result.Length; k++)
        {
            // Past what is known, the last row of a table that is not daily, such as a monthly figure, stands in whatever its date.
            var (day, isAhead) = (Day.Min(days[k], knownUntil), days[k] > knownUntil && !Table.Schema.IsDaily);
            var (number, mayBeOlder) = (NumberOf(day), holdsOn || isAhead || latest is not null);
            var end = starts?[k + 1] ?? k + 1;
            if (instruments is not null && keyed is null && latest is null)
            {
                FindOwn(instruments.AsSpan(i..end), day, number, mayBeOlder, result[i..end]);
                i = end;
            }

            for (; i < end; i++)
            {
                var instrument = instruments?[i] ?? 0;
                var own = keyed?[i] ?? (firsts[instrument] < firsts[instrument + 1] ? firsts[instrument] : -1);
                var row = own < 0 ? -1 : RowOn(series[own], day, number, mayBeOlder);
                while (latest is not null && row >= 0 && double.IsNaN(latest[row]))
                    row = row > series[own].Start ? row - 1 : -1;
                if (row >= 0 || keyed is null)
                    result[i] = row >= 0 ? row : Absent.Missing;
            }
        }
    }

    /// <summary>The rows that hold for each row of a frame.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Expansion Expand(TableRows set, Frame frame, Day knownUntil)
    {
        var (instruments, firsts) = (set.Table.Instruments is null ? null : frame.Instruments, firstSeriesOfInstrument);
        var (starts, rows, (days, ends)) = (new int[frame.Count + 1], new List<int>(), DaysOf(frame));
        for (int k = 0, i = 0; i < frame.Count; k++)
        {
            var day = Day.Min(days[k], knownUntil);
            for (var (number, end) = (NumberOf(day), ends?[k + 1] ?? k + 1); i < end; starts[++i] = rows.Count)
            {
                for (int instrument = instruments?[i] ?? 0, own = firsts[instrument]; own < firsts[instrument + 1]; own++)
                {
                    if (RowOn(series[own], day, number, holdsOn) is >= 0 and var row)
                        rows.Add(row);
                }
            }
        }

        return new Expansion(frame.WithRows(set, [.. rows], Expansion.Owners(starts)), starts, null);
    }

    /// <summary>The events of each row of a frame that are dated after one day and up to another.</summary>
    /// <param name="gaps">For each instrument, two dates with no event between them. It is the caller's own, and is kept up.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Expansion Events(TableRows set, Frame frame, ColumnReader after, ColumnReader until, Day knownUntil, (int From, int To)[] gaps)
    {
        var (instruments, (days, ends)) = (set.Table.Instruments is null ? null : frame.Instruments, DaysOf(frame));
        var (starts, rows, up, absences) = (new int[frame.Count + 1], new List<int>(), new List<int>(), (double[]?)null);
        for (int k = 0, i = 0, count = 0; i < frame.Count; k++)
        {
            for (var (day, end) = (Day.Min(days[k], knownUntil), ends?[k + 1] ?? k + 1); i < end; starts[++i] = count)
            {
                var instrument = instruments?[i] ?? 0;
                if (after[i] >= gaps[instrument].From && until[i] >= 0 && day < gaps[instrument].To)
                    continue;
                if (after[i] + until[i] is var absence && double.IsNaN(absence))
                {
                    (absences ??= new double[frame.Count])[i] = absence;
                    continue;
                }

                var own = seriesOfInstrument[instrument];
                var row = FirstAfter(dates!, own.Start, own.End, Day.Of(after[i]).Number);
                gaps[instrument] = (row > own.Start ? dates![row - 1] : 0, row < own.End ? dates![row] : int.MaxValue);
                for (var last = Math.Min(day, until[i]); row < own.End && dates![row] <= last; row++, count++)
                {
                    rows.Add(row);
                    up.Add(i);
                }
            }
        }

        return new Expansion(frame.WithRows(set, [.. rows], [.. up]), starts, absences);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void FindOwn(ReadOnlySpan<int> instruments, Day day, (int Count, bool IsOne) number, bool mayBeOlder, Span<double> result)
    {
        var (own, isPlain) = (seriesOfInstrument, dates is not null && number.IsOne && !mayBeOlder);
        var missing = BitConverter.DoubleToInt64Bits(Absent.Missing);
        for (var i = 0; i < instruments.Length; i++)
        {
            // Whether an instrument is alive cannot be foreseen, so the usual case has no branch on it.
            var one = own[instruments[i]];
            var isAlive = ((number.Count - one.FirstDate) | (one.LastDate - number.Count)) >= 0 ? 1 : 0;
            if (!isPlain || (isAlive * (one.LastDate - one.FirstDate - (one.End - 1 - one.Start))) != 0)
            {
                result[i] = RowOn(one, day, number, mayBeOlder) is >= 0 and var row ? row : Absent.Missing;
                continue;
            }

            var found = BitConverter.DoubleToInt64Bits(one.Start + number.Count - one.FirstDate);
            result[i] = BitConverter.Int64BitsToDouble(missing ^ ((found ^ missing) & -(long)isAlive));
        }
    }

    /// <summary>A frame's days, and where the rows of each begin; without those, each row has its own.</summary>
    private static (Day[] Days, int[]? Starts) DaysOf(Frame frame) =>
        frame.Starts is not null ? (frame.Parent!.Days, frame.Starts)
        : frame.Root.Count == 1 ? (frame.Root.Days, (int[]?)[0, frame.Count])
        : (frame.Days, null);

    /// <summary>How many of the table's dates are up to a day, and whether it is one of them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Count, bool IsOne) NumberOf(Day day)
    {
        var place = day - firstDate;
        return place < 0 || datesUpTo.Length == 0 ? (0, false)
            : place >= datesUpTo.Length ? (datesUpTo[^1], false)
            : (datesUpTo[place], place == 0 || datesUpTo[place - 1] < datesUpTo[place]);
    }

    /// <summary>A series' row on a day or, if that will do, its last before; -1 if it has none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int RowOn(Series one, Day day, (int Count, bool IsOne) number, bool mayBeOlder)
    {
        if (dates is null)
            return one.Start;
        if (number.Count < one.FirstDate || (!mayBeOlder && (number.Count > one.LastDate || !number.IsOne)))
            return -1;
        if (number.Count >= one.LastDate)
            return one.End - 1;

        // It is no further from either end of the series than its date is from that end's.
        var (least, most) = (one.End - 1 - (one.LastDate - number.Count), one.Start + number.Count - one.FirstDate);
        if (least == most)
            return most;
        var row = FirstAfter(dates, Math.Max(least, one.Start) + 1, Math.Min(most + 1, one.End), day.Number) - 1;
        return mayBeOlder || dates[row] == day ? row : -1;
    }

    private int EndOfSeries(int start)
    {
        var end = Table.Count;
        foreach (var column in key)
        {
            var values = Table.Columns[column];
            var length = values.HasCodes ? values.Codes.AsSpan(start..end).IndexOfAnyExcept(values.Codes[start])
                : values.Numbers.AsSpan(start..end).IndexOfAnyExcept(values.Numbers[start]);
            end = length < 0 ? end : start + length;
        }

        return end;
    }

    /// <summary>The series that each row's keys name, or -1.</summary>
    /// <param name="absences">Gets why each row has no value, should it find none.</param>
    private int[] SeriesOf(Column[] keys, int[]? instruments, Span<double> absences)
    {
        var byKey = seriesByKey ??= series.Index().ToDictionary(
            one => Array.ConvertAll(key, column => Table.Columns[column][one.Item.Start]), one => one.Index, new KeyComparer());
        var (found, wanted) = (new int[absences.Length], new double[key.Length]);
        for (var i = 0; i < found.Length; i++)
        {
            var isSame = i > 0 && (instruments is null || instruments[i] == instruments[i - 1]);
            if (instruments is not null)
                wanted[0] = instruments[i];
            for (int k = 0, place = key.Length - keys.Length; k < keys.Length; k++, place++)
            {
                isSame &= wanted[place] == keys[k][i];
                wanted[place] = keys[k][i] + 0.0;
            }

            (found[i], absences[i]) = isSame ? (found[i - 1], absences[i - 1])
                : byKey.TryGetValue(wanted, out var known) ? (known, Absent.Missing)
                : (-1, new Column(wanted).FirstAbsent() is >= 0 and var absent ? wanted[absent] : Absent.Missing);
        }

        return found;
    }

    /// <summary>Its rows, and the numbers of their first and last dates.</summary>
    private readonly record struct Series(int Start, int End, int FirstDate, int LastDate);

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
