using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Engine.Evaluation;

// Values at other dates, and the search along a schedule.
internal sealed partial class Evaluator
{
    private const int ScheduleChunk = 64;
    private const int LongestWait = 40 * 366;

    private readonly Dictionary<Node, bool[]?[]> ownSchedules = [];
    private readonly Dictionary<Node, Day[]> announcements = [];
    private readonly Dictionary<Day, Evaluator> forecasters = [];

    /// <summary>Holidays that became known after this day are not seen.</summary>
    private Day HolidaysKnownOn { get; init; } = Day.MaxValue;

    /// <summary>The days that each schedule names, in chunks, as far as any thread has worked them out.</summary>
    private Dictionary<(Node Schedule, Day HolidaysKnownOn), bool[]?[]> Schedules { get; init; } = [];

    /// <summary>The frame with each row moved to the date that a node gives it. A row with no such date stays where it is.</summary>
    public Frame Redate(Frame frame, Node date)
    {
        foreach (var derived in frame.Derived)
        {
            if (derived.Set is null && derived.First == date)
                return derived.Result.Frame;
        }

        if (frame.Bindings is { } bindings && !date.IsOpen)
        {
            var source = Redate(bindings.Source, date);
            var same = (bindings.Rows is null ? source : source.Subset(bindings.Rows)).Holding(bindings with { Source = source });
            frame.Derived.Add((null, date, null, new Expansion(same, [], null)));
            return same;
        }

        var owner = date is { IsOpen: false, Grain: { Universe: null, Rows: null } } ? frame.Root : frame;
        var dates = Get(date, owner).Reader;
        var days = new Day[owner.Count];
        for (var i = 0; i < days.Length; i++)
            days[i] = double.IsNaN(dates[i]) ? owner.Days[i] : (Day)dates[i];
        var moved = owner is { Parent: null, Bindings: null } ? frame.Redated(days) : frame.Pick(frame.AllRows(), days);
        moved.Root.IsMoved = (moved.Bindings?.Source ?? moved).Root.IsMoved = true;
        frame.Derived.Add((null, date, null, new Expansion(moved, [], null)));
        return moved;
    }

    /// <summary>Whether a schedule names a business day.</summary>
    public bool IsScheduled(Node schedule, BusinessCalendar calendar, Day day) => IsScheduled(schedule, ChunksOf(schedule), calendar, day);

    /// <summary>The schedule's closest day after a day (direction 1) or before it (-1).</summary>
    public Day? Scheduled(Node schedule, BusinessCalendar calendar, Day day, int direction)
    {
        if (schedule.Value == 0)
            return null;
        var chunks = ChunksOf(schedule);
        for (var other = day + direction; Day.InRange(other) && Math.Abs(other - day) < LongestWait; other += direction)
        {
            if (IsScheduled(schedule, chunks, calendar, other))
                return other;
        }

        return null;
    }

    private bool IsScheduled(Node schedule, bool[]?[] chunks, BusinessCalendar calendar, Day day)
    {
        var (chunk, offset) = Math.DivRem(day - Day.First, ScheduleChunk);
        if (chunks[chunk] is not { } named)
        {
            Day[] days = [.. Day.Range(day - offset, Day.Min(day - offset + ScheduleChunk - 1, Day.Last))];
            chunks[chunk] = named = Array.ConvertAll(Column.Full(Evaluate(schedule, Frame.OfDays(days)), days.Length), value => value == 1);
        }

        return named[offset] && calendar.KnownOn(HolidaysKnownOn).Contains(day);
    }

    private bool[]?[] ChunksOf(Node schedule)
    {
        if (ownSchedules.TryGetValue(schedule, out var chunks))
            return chunks;
        lock (Schedules)
        {
            if (!Schedules.TryGetValue((schedule, HolidaysKnownOn), out chunks))
                Schedules[(schedule, HolidaysKnownOn)] = chunks = new bool[]?[(Day.Last - Day.First) / ScheduleChunk + 1];
            return ownSchedules[schedule] = chunks;
        }
    }

    private Column ScheduleDates(ScheduleDate date, Node schedule, Frame frame) =>
        EachDay(frame, day => (date.IsNext
            ? Forecaster(schedule, date.Calendar, day).Scheduled(schedule, date.Calendar, day, 1)
            : Scheduled(schedule, date.Calendar, day, -1)) ?? Absent.Missing);

    /// <summary>An evaluator that sees a schedule's coming days with just the holidays that are known on a day.</summary>
    private Evaluator Forecaster(Node schedule, BusinessCalendar calendar, Day day)
    {
        if (!announcements.TryGetValue(schedule, out var days))
        {
            var calendars = Node.Walk([schedule]).Select(node => (node.Operation as Apply)?.Calendar).OfType<BusinessCalendar>();
            announcements[schedule] = days = [.. calendars.Append(calendar).SelectMany(one => one.Announcements).Distinct().Order()];
        }

        var next = Array.BinarySearch(days, day + 1);
        next = next < 0 ? ~next : next;
        if (next == days.Length || days[next] > HolidaysKnownOn)
            return this;
        if (!forecasters.TryGetValue(days[next], out var forecaster))
        {
            forecasters[days[next]] = forecaster =
                new Evaluator(Data) { HolidaysKnownOn = days[next] - 1, Indexes = Indexes, Schedules = Schedules };
        }

        return forecaster;
    }

    private Column Shift(Node value, Node date, Frame frame)
    {
        if (date is { IsOpen: false, Grain: { Universe: null, Rows: null } } && AreKnown(Get(date, frame.Root), frame.Root.Days))
            return FromOwnDays(value, date, frame) ?? Get(value, Redate(frame, date));
        ColumnReader values = Get(value, Redate(frame, date)).Reader, dates = Get(date, frame).Reader;
        var (result, days, mustBeKnown) = (New(frame.Count, frame), frame.Days, value.ReadsData || value.ReadsState);
        var to = result.Span;
        for (var i = 0; i < to.Length; i++)
            to[i] = double.IsNaN(dates[i]) ? dates[i] : mustBeKnown && dates[i] > days[i] ? Absent.Fault : values[i];
        return result;
    }

    /// <summary>
    /// Where every day has the same rows, the day before is mostly one of the frame's own, and its values need not be computed again.
    /// </summary>
    private Column? FromOwnDays(Node value, Node date, Frame frame)
    {
        var days = frame.Root.Days;
        if (days.Length < 2 || value.ReadsState || frame.Bindings is not null || (frame.Parent is not null && !frame.IsGrid))
            return null;
        var (dates, lag) = (Get(date, frame.Root), 0);
        while (lag < days.Length && dates[lag] != days[0])
            lag++;
        var end = lag;
        while (end < days.Length && dates[end] == days[end - lag])
            end++;
        if (lag == 0 || 2 * lag > days.Length || end < days.Length)
            return null;
        var (own, earlier) = (Get(value, frame), Get(value, FirstDays(frame, date, lag)));
        if (own.Length == 1 && earlier.IsAll(own[0]))
            return own;
        var (result, rows) = (New(frame.Count, frame), frame.Count / days.Length * lag);
        earlier.CopyTo(result.Span[..rows]);
        own.CopyTo(result.Span[rows..]);
        return result;
    }

    /// <summary>The rows of a frame's first days, each moved to the date that a node gives it.</summary>
    private Frame FirstDays(Frame frame, Node date, int count)
    {
        foreach (var derived in frame.Derived)
        {
            if (derived.Set is null && derived.Second == date)
                return derived.Result.Frame;
        }

        var dates = Get(date, frame.Root);
        var moved = frame.Parent is null ? frame.OnDays([.. Enumerable.Range(0, count).Select(i => (Day)dates[i])])
            : FirstDays(frame.Parent, date, count).WithGrid(frame.Universe!, frame.Keys.AsSpan(0, frame.Starts![1]));
        moved.Root.IsMoved = true;
        frame.Derived.Add((null, null, date, new Expansion(moved, [], null)));
        return moved;
    }

    private static bool AreKnown(Column dates, Day[] days)
    {
        var i = 0;
        while (i < days.Length && dates[i] <= days[i])
            i++;
        return i == days.Length;
    }
}
