using System.Runtime.CompilerServices;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Plan.Functions;

namespace Anbima.IndexDsl.Engine.Evaluation;

/// <summary>The dates of every instrument's cash flows, earliest first.</summary>
/// <param name="Dates">All the dates, an instrument's after another's.</param>
/// <param name="Starts">Where each instrument's begin, and where the last one's end.</param>
/// <param name="Absences">For an instrument whose terms have no value, that absence; 0 for the rest.</param>
/// <param name="Frame">Every flow, for values that do not change with the day.</param>
internal sealed record CashFlowTable(double[] Dates, int[] Starts, double[] Absences, Frame Frame)
{
    private readonly int[] lastFound = new int[Absences.Length];

    public static CashFlowTable Of(Plan.CashFlows flows, Frame instruments, Column last, Column every, Column after, Column endOfMonth)
    {
        var (dates, up) = (new List<double>(), new List<int>());
        var (starts, absences) = (new int[instruments.Count + 1], new double[instruments.Count]);
        for (var i = 0; i < instruments.Count; i++)
        {
            absences[i] = double.IsNaN(last[i]) ? last[i]
                : every[i] < 1 ? Absent.Fault
                : IsLacking(every[i]) ? every[i]
                : IsLacking(after[i]) ? after[i]
                : IsLacking(endOfMonth[i]) ? endOfMonth[i]
                : 0;

            // Each date is counted from the last, not from its neighbour, so that a short month does not move the rest.
            // The day after a month's last is always a first, so that is the one to count from where flows keep to the ends of months.
            var shift = absences[i] == 0 && endOfMonth[i] == 1 && ((Day)last[i] + 1).ToDate().Day == 1 ? 1 : 0;
            for (var (date, n) = (last[i], 1); absences[i] == 0 && !double.IsNaN(date) && !(date <= after[i]); n++)
            {
                dates.Add(date);
                up.Add(i);
                date = double.IsNaN(every[i]) ? every[i] : Kernels.Date(Operators.PlusMonths((Day)last[i] + shift, -n * every[i]) - shift);
            }

            dates.Reverse(starts[i], dates.Count - starts[i]);
            starts[i + 1] = dates.Count;
        }

        return new CashFlowTable([.. dates], starts, absences, instruments.WithRows(flows, [.. Enumerable.Range(0, dates.Count)], [.. up]));
    }

    /// <summary>The flows of each row of a frame of instruments that are dated after one day and up to another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Expansion Expand(Frame frame, ColumnReader after, ColumnReader until)
    {
        var (dates, instruments, absences, guesses) = (Dates, frame.Instruments, (double[]?)null, lastFound);
        var (starts, firsts) = (new int[instruments.Length + 1], new int[instruments.Length]);
        for (var i = 0; i < instruments.Length; i++)
        {
            var (lowest, highest) = (Starts[instruments[i]], Starts[instruments[i] + 1]);
            ref var guess = ref guesses[instruments[i]];
            if (after[i] + until[i] + Absences[instruments[i]] is var absence && double.IsNaN(absence))
            {
                (starts[i + 1], (absences ??= new double[instruments.Length])[i]) = (starts[i], absence);
                continue;
            }

            firsts[i] = guess = Seek(dates, guess, lowest, highest, after[i]);
            starts[i + 1] = starts[i] - guess + Seek(dates, until[i] < Day.Last ? guess : highest, guess, highest, until[i]);
        }

        return new Expansion(frame.WithRanges(Frame.Rows!, firsts, starts), starts, absences);
    }

    // From one day to the next the answer seldom changes, so the last one is tried before a search.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Seek(double[] dates, int guess, int start, int end, double day) =>
        guess >= start && guess <= end && (guess == end || dates[guess] > day) && (guess == start || dates[guess - 1] <= day)
            ? guess
            : TableIndex.FirstAfter(dates, start, end, day);

    private static bool IsLacking(double value) => double.IsNaN(value) && !Absent.IsBlank(value);
}
