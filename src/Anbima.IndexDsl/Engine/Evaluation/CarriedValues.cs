using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Engine.Evaluation;

/// <summary>A carried value on each business day from its earliest start, as far as it has been computed.</summary>
/// <param name="calendar">Its business days.</param>
/// <param name="first">The first of them.</param>
internal sealed class CarriedValues(BusinessDays calendar, Day first)
{
    private readonly List<double[]> byDay = [];

    /// <summary>The first day that is still to be computed.</summary>
    public Day Next => calendar.Add(first, byDay.Count);

    /// <summary>The histories that it was computed from, and the last day that all of them had closed by then.</summary>
    public (IndexHistory?[] Histories, Day Closed) Basis { get; set; } = ([], Day.MaxValue);

    /// <summary>The day on which the daily data that it reads begins.</summary>
    public required double DataFrom { get; init; }

    public required TableSchema? Universe { get; init; }

    /// <param name="values">One for each instrument, or one for all.</param>
    public void Add(double[] values) => byDay.Add(values);

    public void KeepUntil(Day day)
    {
        var count = day < first ? 0 : Math.Min(calendar.Range(first, Day.Min(day, Day.Last)).Length, byDay.Count);
        byDay.RemoveRange(count, byDay.Count - count);
    }

    /// <summary>A day that is no business day has the value of the one before.</summary>
    public double On(Day day, int instrument) => day < first ? Absent.Blank
        : calendar.Between(first, calendar.Preceding(day)) is var place && place < byDay.Count ? new Column(byDay[place])[instrument]
        : Absent.Fault;

    public Column On(Frame frame) =>
        Array.ConvertAll(frame.AllRows(), row => On(frame.Days[row], Universe is null ? 0 : frame.Instruments[row]));
}
